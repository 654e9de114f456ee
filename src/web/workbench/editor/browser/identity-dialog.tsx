import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { IdentityPattern } from '../../../../cataloguing/compose/form.js';
import type { GivenIdentity, IdentityAnswer } from '../messages.js';
import type { Desk } from './desk.js';
import { Dialog } from './dialog.js';
import { DifferenceLines } from './difference-views.js';
import { IdentityName, nameOfEntry } from './identity-name.js';
import { inPageLanguage, phrase, START, WORDS } from './start.js';
import { useAnswer } from './use-answer.js';

type Role = GivenIdentity['role'];
const ROLES: readonly Role[] = ['real', 'pseudonym'];

interface IdentityDialogProps {
  readonly desk: Desk;
  /** The current record, and the identities that it is linked to already. */
  readonly known: readonly GivenIdentity[];
  readonly onAdded: (count: number) => void;
  readonly onClose: () => void;
}

function limitsOf(pattern: IdentityPattern, role: Role): IdentityPattern['realNames'] {
  return role === 'real' ? pattern.realNames : pattern.pseudonyms;
}

function blankEntry(role: Role, pattern: IdentityPattern): GivenIdentity {
  const key = `new-${Math.random().toString(36).slice(2)}`;
  return { key, role, facts: {}, withoutRecord: role === 'real' && pattern.mayLackRecord };
}

/** The names that were given, and an empty one for each that the pattern still needs. At least one is to be added. */
function fitted(entries: readonly GivenIdentity[], pattern: IdentityPattern, knownCount: number): GivenIdentity[] {
  const fit = entries
    .filter((entry) => nameOfEntry(entry) !== '')
    .map((entry) => (pattern.mayLackRecord ? entry : { ...entry, withoutRecord: false }));
  const countOf = (role: Role): number => fit.filter((entry) => entry.role === role).length;
  for (const role of ROLES) {
    while (countOf(role) < limitsOf(pattern, role).min) fit.push(blankEntry(role, pattern));
  }
  const roomy = ROLES.find((role) => countOf(role) < limitsOf(pattern, role).max);
  if (fit.length === knownCount && roomy) fit.push(blankEntry(roomy, pattern));
  return fit;
}

/** The pattern that one more name most likely gives. */
function likelyPattern(known: readonly GivenIdentity[]): IdentityPattern | undefined {
  const realNames = known.filter(({ role }) => role === 'real').length;
  const id = realNames > 1 ? 'joint' : known.length > 1 ? 'several' : 'pair';
  return START.patterns.find((pattern) => pattern.id === id) ?? START.patterns[0];
}

/** "Add a pseudonym": the pattern in plain words, the names, and the fields that they give in each record. */
export function IdentityDialog({ desk, known, onAdded, onClose }: IdentityDialogProps): JSX.Element | null {
  const words = WORDS.identities;
  const [pattern, setPattern] = useState(likelyPattern(known));
  const [entries, setEntries] = useState(() => (pattern ? fitted(known, pattern, known.length) : []));
  const [hub, setHub] = useState(known.find(({ isHub }) => isHub)?.key);
  const [notes, setNotes] = useState<Record<string, string>>({});
  const [isSubmitted, setSubmitted] = useState(false);
  const isComplete = entries.every((entry) => nameOfEntry(entry) !== '');
  const hubKey = (entries.find(({ key }) => key === hub) ?? entries.find(({ role }) => role === 'real'))?.key;
  const question = { records: desk.state().records, pattern: pattern?.id, entries, hub: hubKey, notes };
  const { answer, isCurrent } = useAnswer<IdentityAnswer>(desk, 'identities', isComplete ? question : undefined, 100);

  // Enter may come before the answer to the last key has.
  useEffect(() => {
    if (!isSubmitted || (isComplete && !isCurrent)) return;
    setSubmitted(false);
    if (!answer || answer.problems.length > 0) return;
    desk.open(answer.records.map(({ open }) => open));
    onAdded(answer.records.length);
  }, [isSubmitted, isCurrent]);

  if (!pattern) return null;

  function choosePattern(chosen: IdentityPattern): void {
    // Where the real names need no record, the record in hand is most likely the pseudonym's.
    const role: Role = chosen.mayLackRecord ? 'pseudonym' : 'real';
    const isUntouched = entries.filter((entry) => nameOfEntry(entry) !== '').length === 1 && known.length === 1;
    setEntries(fitted(isUntouched ? known.map((entry) => ({ ...entry, role })) : entries, chosen, known.length));
    setPattern(chosen);
    setNotes({});
  }

  const replace = (old: GivenIdentity, entry: GivenIdentity | undefined): void => {
    const changed = entries.flatMap((each) => (each === old ? (entry ?? []) : each));
    setEntries(entry && entry.role !== old.role ? fitted(changed, pattern, known.length) : changed);
  };
  const hasRoom = (role: Role): boolean =>
    entries.filter((entry) => entry.role === role).length < limitsOf(pattern, role).max;

  const submit = <button type="submit">{words.add}</button>;
  return (
    <Dialog title={words.title} buttons={submit} onSubmit={() => setSubmitted(true)} onClose={onClose} isWide>
      <div class="identity-columns">
        <fieldset>
          <legend>{words.pattern}</legend>
          {START.patterns.map((each) => (
            <label class="choice">
              <input
                type="radio"
                name="pattern"
                value={each.id}
                checked={each === pattern}
                data-first-focus={each === pattern ? '' : undefined}
                onChange={() => choosePattern(each)}
              />
              <span>
                {inPageLanguage(each.label)}
                {each === pattern && <small>{inPageLanguage(each.help)}</small>}
              </span>
            </label>
          ))}
        </fieldset>
        <div>
          {entries.map((entry, index) => (
            <IdentityName
              key={entry.key}
              desk={desk}
              entry={entry}
              title={phrase(words.name, { number: index + 1 })}
              mayLackRecord={pattern.mayLackRecord && pattern.realNames.max > 1}
              isRemovable={index > 0}
              onChange={(changed) => replace(entry, changed)}
            />
          ))}
          <div class="row">
            {ROLES.filter(hasRoom).map((role) => (
              <button
                type="button"
                class="secondary"
                onClick={() => setEntries([...entries, blankEntry(role, pattern)])}
              >
                + {words.another[role]}
              </button>
            ))}
          </div>
          {pattern.choosesHub && isComplete && (
            <label class="row afterword">
              {words.hub}
              <select value={hubKey} onChange={(event) => setHub(event.currentTarget.value)}>
                {entries.map((entry) => (
                  <option value={entry.key}>{nameOfEntry(entry)}</option>
                ))}
              </select>
            </label>
          )}
          <IdentityResult answer={answer} notes={notes} onNote={(key, note) => setNotes({ ...notes, [key]: note })} />
        </div>
      </div>
    </Dialog>
  );
}

interface IdentityResultProps {
  readonly answer: IdentityAnswer | undefined;
  readonly notes: Readonly<Record<string, string>>;
  readonly onNote: (key: string, note: string) => void;
}

function IdentityResult({ answer, notes, onNote }: IdentityResultProps): JSX.Element {
  const words = WORDS.identities;
  return (
    <div class="identity-result">
      <div role="status">
        {!answer && <p class="quiet">{words.incomplete}</p>}
        {answer?.problems.map((problem) => (
          <p class="notice error">{problem}</p>
        ))}
      </div>
      {answer?.records.map(({ key, open, heading, rows, note }) => (
        <section key={key}>
          <h3>
            {heading} {!open.saved && <span class="badge">{WORDS.status.new}</span>}{' '}
            {open.startsHidden && <span class="private-mark">{WORDS.status.hidden}</span>}
          </h3>
          <DifferenceLines rows={rows} />
          {note !== undefined && (
            <label>
              <small>{words.note}</small>
              <textarea
                rows={2}
                value={notes[key] ?? note}
                onInput={(event) => onNote(key, event.currentTarget.value)}
              />
            </label>
          )}
        </section>
      ))}
    </div>
  );
}
