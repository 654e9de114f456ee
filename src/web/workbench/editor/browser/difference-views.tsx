import type { JSX } from 'preact';
import type { DifferenceRow } from '../../differences/rows.js';

interface RowsProps {
  readonly rows: readonly DifferenceRow[];
}

function Side({ row, side }: { row: DifferenceRow; side: 'before' | 'after' }): JSX.Element {
  const Mark = side === 'before' ? 'del' : 'ins';
  const isWholeLine = row.change === 'added' || row.change === 'removed';
  return <>{row[side].map(({ text, differs }) => (differs || isWholeLine ? <Mark>{text}</Mark> : text))}</>;
}

/** Differences in one column, where there is little room: each old line stands above its new form. */
export function DifferenceLines({ rows }: RowsProps): JSX.Element {
  return (
    <div class="difference-lines">
      {rows.map((row) => (
        <>
          {row.change !== 'same' && row.before.length > 0 && (
            <div class="removed">
              <Side row={row} side="before" />
            </div>
          )}
          {row.after.length > 0 && (
            <div class={row.change === 'same' ? 'same' : 'added'}>
              <Side row={row} side="after" />
            </div>
          )}
        </>
      ))}
    </div>
  );
}

/** Two versions side by side, as `differenceTable` draws them on the server. */
export function DifferenceColumns({ rows, titles }: RowsProps & { titles: readonly string[] }): JSX.Element {
  return (
    <table class="differences">
      <thead>
        <tr>
          {titles.map((title) => (
            <th scope="col">{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr class={row.change}>
            <td>
              <Side row={row} side="before" />
            </td>
            <td>
              <Side row={row} side="after" />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
