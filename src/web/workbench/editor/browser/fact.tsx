/** One fact of the form, and the notes on it. */
import type { JSX } from 'preact';
import type { FormField, FormRow } from '../../../../cataloguing/compose/form.js';
import type { EditorFinding, RecordReview } from '../messages.js';
import type { Desk } from './desk.js';
import { FactControl } from './fact-control.js';
import { FactRows } from './fact-rows.js';
import { FindingNote } from './finding-note.js';
import { inPageLanguage, START, WORDS } from './start.js';

export interface FormProps {
  readonly desk: Desk;
  readonly review: RecordReview | undefined;
  readonly onMend: (finding: EditorFinding) => void;
}

export function isWideFact(field: FormField): boolean {
  if (field.control !== 'list') return field.control === 'long-text';
  const isWholeField = !field.marc?.includes('$');
  return isWholeField || field.columns.length > 1;
}

function findingsAt({ key }: FormField, { desk, review }: FormProps): EditorFinding[] {
  const problems = desk.current().problems.filter((problem) => problem.key === key);
  return [
    ...problems.map(({ message }) => ({ severity: 'violation' as const, message: inPageLanguage(message) })),
    ...(review?.findings.filter(({ formKey }) => formKey === key) ?? []),
  ];
}

/** Why a part of this fact is private. A fact that is always private needs no reason. */
function privacyReasons({ key }: FormField, { review }: FormProps): string[] {
  const marks = review?.privateMarks.filter(({ formKey }) => formKey === key) ?? [];
  return START.privateKeys.includes(key) ? [] : [...new Set(marks.map(({ why }) => why))];
}

export function FactNotes({ field, ...props }: FormProps & { field: FormField }): JSX.Element {
  return (
    <div class="fact-notes" id={`fact-${field.key}-notes`}>
      {privacyReasons(field, props).map((why) => (
        <p class="private-reason">{why}</p>
      ))}
      {findingsAt(field, props).map((finding) => (
        <FindingNote finding={finding} onMend={props.onMend} isBrief />
      ))}
    </div>
  );
}

export function Fact({ field, ...props }: FormProps & { field: FormField }): JSX.Element {
  const { desk } = props;
  const { key } = field;
  const { facts } = desk.current();
  const id = `fact-${key}`;
  const findings = findingsAt(field, props);
  const alwaysPrivate = START.privateKeys.includes(key);
  const value = facts[key];
  const write = (written: string | FormRow[], group?: string): void =>
    desk.edit({ facts: { ...desk.current().facts, [key]: written } }, group);
  const title = (
    <>
      {inPageLanguage(field.label)}
      {field.required && <span aria-hidden="true"> *</span>} <small>{field.marc}</small>{' '}
      {(alwaysPrivate || privacyReasons(field, props).length > 0) && (
        <span class="private-mark">{alwaysPrivate ? WORDS.privacy.whole : WORDS.privacy.partly}</span>
      )}
    </>
  );
  return (
    <div
      class={isWideFact(field) ? 'fact wide' : 'fact'}
      data-fact={key}
      data-severity={findings[0]?.severity}
      data-always-private={alwaysPrivate ? '' : undefined}
    >
      {field.control === 'list' ? (
        <fieldset aria-describedby={`${id}-help ${id}-notes`}>
          <legend>{title}</legend>
          <FactRows list={field} rows={Array.isArray(value) ? value : []} findings={findings} onChange={write} />
        </fieldset>
      ) : (
        <>
          <label for={id}>{title}</label>
          <FactControl
            input={field}
            value={typeof value === 'string' ? value : ''}
            onChange={(text) => write(text, key)}
            attributes={{
              id,
              'aria-describedby': `${id}-help ${id}-notes`,
              'aria-invalid': findings.some(({ severity }) => severity === 'violation'),
            }}
          />
        </>
      )}
      <p class="fact-help" id={`${id}-help`}>
        {inPageLanguage(field.help)}
      </p>
    </div>
  );
}
