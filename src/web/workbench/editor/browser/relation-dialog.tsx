import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ListedRecord, RelationAnswer } from '../messages.js';
import type { Desk } from './desk.js';
import { Dialog } from './dialog.js';
import { DifferenceLines } from './difference-views.js';
import { phrase, WORDS } from './start.js';
import { useAnswer } from './use-answer.js';

interface RelationDialogProps {
  readonly desk: Desk;
  readonly onAdded: (count: number) => void;
  readonly onClose: () => void;
}

/** "Add a related name": the other record is found by search, and may refer back. */
export function RelationDialog({ desk, onAdded, onClose }: RelationDialogProps): JSX.Element {
  const words = WORDS.relations;
  const { key, saved } = desk.current();
  const [text, setText] = useState('');
  const [target, setTarget] = useState<ListedRecord>();
  const [relation, setRelation] = useState('');
  const [refersBack, setRefersBack] = useState(true);
  const [isSubmitted, setSubmitted] = useState(false);
  const found = useAnswer<ListedRecord[]>(desk, 'find', text.trim() ? { text, except: saved?.id } : undefined, 150);
  const question = target && { records: desk.state().records, key, target: target.id, relation, refersBack };
  const { answer, isCurrent } = useAnswer<RelationAnswer>(desk, 'relation', question, 0);
  const isChosen = answer?.choices.some(({ id }) => id === relation) === true;

  // Enter may come before the answer to the last choice has.
  useEffect(() => {
    if (!isSubmitted || (target && !isCurrent)) return;
    setSubmitted(false);
    if (!answer?.records.length) return;
    desk.open(answer.records.map(({ open }) => open));
    onAdded(desk.state().records.length);
  }, [isSubmitted, isCurrent]);

  function search(typed: string): void {
    setText(typed);
    setTarget(undefined);
  }

  function hint(): string {
    if (!target) return found.isCurrent && found.answer?.length === 0 ? words.notFound : words.chooseRecord;
    if (!isCurrent) return '';
    if (answer?.choices.length === 0) return words.noRelation;
    if (!isChosen) return words.chooseRelation;
    return answer?.records.length === 0 ? words.present : '';
  }

  const submit = <button type="submit">{words.add}</button>;
  return (
    <Dialog title={words.title} buttons={submit} onSubmit={() => setSubmitted(true)} onClose={onClose}>
      <div class="relation-steps">
        <label>
          {words.search}
          <input
            type="text"
            autocomplete="off"
            data-first-focus
            value={text}
            onInput={(event) => search(event.currentTarget.value)}
          />
        </label>
        <fieldset aria-label={words.found} hidden={!found.answer?.length}>
          {found.answer?.map((each) => (
            <label class="choice" key={each.id}>
              <input type="radio" name="target" checked={each.id === target?.id} onChange={() => setTarget(each)} />
              <span>
                {each.heading} <small>{[each.summary, each.id].filter(Boolean).join(' · ')}</small>
              </span>
            </label>
          ))}
        </fieldset>
        {target && (
          <label>
            {phrase(words.relation, { other: target.heading, own: desk.review()?.heading ?? '' })}
            <select value={isChosen ? relation : ''} onChange={(event) => setRelation(event.currentTarget.value)}>
              <option value="" />
              {answer?.choices.map(({ id, label }) => (
                <option value={id}>{label}</option>
              ))}
            </select>
          </label>
        )}
        {answer?.reverseLabel && (
          <label class="choice">
            <input type="checkbox" checked={refersBack} onChange={() => setRefersBack(!refersBack)} />
            <span>{phrase(words.refersBack, { relation: answer.reverseLabel })}</span>
          </label>
        )}
        <p class="quiet" role="status">
          {hint()}
        </p>
        {answer?.records.map(({ open, heading, rows }) => (
          <section key={open.key}>
            <h3>{heading}</h3>
            <DifferenceLines rows={rows} />
          </section>
        ))}
      </div>
    </Dialog>
  );
}
