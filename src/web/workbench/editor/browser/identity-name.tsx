import type { JSX } from 'preact';
import type { GivenIdentity, ListedRecord } from '../messages.js';
import type { Desk } from './desk.js';
import { phrase, WORDS } from './start.js';
import { useAnswer } from './use-answer.js';

interface IdentityNameProps {
  readonly desk: Desk;
  readonly entry: GivenIdentity;
  readonly title: string;
  readonly mayLackRecord: boolean;
  readonly isRemovable: boolean;
  /** Without an entry, it is removed. */
  readonly onChange: (entry: GivenIdentity | undefined) => void;
}

const NAME_FACTS = ['surname', 'forenames'] as const;
const DATE_FACTS = ['birth', 'death'] as const;

export function nameOfEntry({ heading, facts }: GivenIdentity): string {
  const parts = NAME_FACTS.map((key) => facts?.[key]?.trim());
  return heading ?? parts.filter(Boolean).join(', ');
}

/** One name of the pattern: a record that exists, or the facts of a new one, with the namesakes to take instead. */
export function IdentityName(props: IdentityNameProps): JSX.Element {
  const { desk, entry, title, onChange } = props;
  const { role, facts } = entry;
  const words = WORDS.identities;
  const name = facts && nameOfEntry(entry);
  const { answer: namesakes = [] } = useAnswer<ListedRecord[]>(desk, 'namesakes', name ? { name } : undefined, 150);
  // A pseudonym takes the dates of its person.
  const keys = role === 'real' ? [...NAME_FACTS, ...DATE_FACTS] : NAME_FACTS;
  return (
    <fieldset class="identity-name" aria-label={title}>
      <div class="fact-row">
        <select
          aria-label={words.role}
          value={role}
          onChange={({ currentTarget }) =>
            onChange({ ...entry, role: currentTarget.value === 'real' ? 'real' : 'pseudonym', withoutRecord: false })
          }
        >
          <option value="real">{words.roles.real}</option>
          <option value="pseudonym">{words.roles.pseudonym}</option>
        </select>
        {!facts && <b>{entry.heading}</b>}
        {facts &&
          keys.map((key) => (
            <input
              type="text"
              class={key}
              autocomplete="off"
              aria-label={words.facts[key]}
              placeholder={words.facts[key]}
              value={facts[key] ?? ''}
              onInput={({ currentTarget }) => onChange({ ...entry, facts: { ...facts, [key]: currentTarget.value } })}
            />
          ))}
        <button
          type="button"
          class="remove"
          disabled={!props.isRemovable}
          aria-label={phrase(WORDS.form.remove, { row: title })}
          onClick={() => onChange(undefined)}
        >
          ×
        </button>
      </div>
      {facts && role === 'real' && props.mayLackRecord && (
        <label>
          <input
            type="checkbox"
            checked={entry.withoutRecord}
            onChange={() => onChange({ ...entry, withoutRecord: !entry.withoutRecord })}
          />{' '}
          {words.withoutRecord}
        </label>
      )}
      {namesakes.map(({ id, heading, summary }) => (
        <p>
          <button type="button" class="as-link" onClick={() => onChange({ key: id, role, heading })}>
            {phrase(words.useRecord, { heading })}
          </button>{' '}
          <small>{summary}</small>
        </p>
      ))}
    </fieldset>
  );
}
