import type { JSX } from 'preact';
import type { FormList, FormRow } from '../../../../cataloguing/compose/form.js';
import type { EditorFinding } from '../messages.js';
import { FactControl } from './fact-control.js';
import { inPageLanguage, phrase, WORDS } from './start.js';

interface FactRowsProps {
  readonly list: FormList;
  readonly rows: readonly FormRow[];
  readonly findings: readonly EditorFinding[];
  readonly onChange: (rows: FormRow[], group?: string) => void;
}

/** A fact that may repeat. An empty row always waits at its end, so adding one takes no button. */
export function FactRows({ list, rows, findings, onChange }: FactRowsProps): JSX.Element {
  const isFilled = (row: FormRow | undefined): boolean => list.columns.some(({ key }) => row?.[key]);
  const shown = rows.length === 0 || isFilled(rows.at(-1)) ? [...rows, {}] : rows;

  function write(index: number, key: string, value: string): void {
    const written = [...rows];
    written[index] = { ...rows[index], [key]: value };
    onChange(written, `${list.key} ${index} ${key}`);
  }

  function remove(index: number, button: HTMLElement): void {
    // The next row takes this one's place, and with it the focus.
    button.parentElement?.querySelector<HTMLElement>('input, select, textarea')?.focus();
    onChange(rows.toSpliced(index, 1));
  }

  return (
    <>
      {shown.map((row, index) => {
        const rowName = `${inPageLanguage(list.label)} ${index + 1}`;
        const isFaulty = findings.some((finding) => finding.row === index && finding.severity !== 'info');
        return (
          <div class="fact-row" data-row={index} key={index}>
            {list.columns.map((column) => {
              const name = inPageLanguage(column.label);
              const hasColumns = list.columns.length > 1;
              return (
                <FactControl
                  input={column}
                  value={row[column.key] ?? ''}
                  onChange={(value) => write(index, column.key, value)}
                  attributes={{
                    'aria-label': hasColumns ? `${rowName}: ${name}` : rowName,
                    'aria-invalid': isFaulty,
                    placeholder: hasColumns ? name : undefined,
                  }}
                />
              );
            })}
            <button
              type="button"
              class="remove"
              disabled={index === shown.length - 1}
              aria-label={phrase(WORDS.form.remove, { row: rowName })}
              onClick={(event) => remove(index, event.currentTarget)}
            >
              ×
            </button>
          </div>
        );
      })}
    </>
  );
}
