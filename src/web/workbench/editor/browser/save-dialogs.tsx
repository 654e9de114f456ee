/** The questions that a save may ask. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { HeadingChange, HeadingDecision, NewerVersion, OpenRecord } from '../messages.js';
import { Dialog } from './dialog.js';
import { DifferenceColumns, DifferenceLines } from './difference-views.js';
import { countedPhrase, phrase, WORDS } from './start.js';

interface QuestionProps<Decision> {
  readonly onDecide: (decision: Decision) => void;
  readonly onClose: () => void;
}

interface HeadingDialogProps extends QuestionProps<HeadingDecision[]> {
  readonly changes: readonly HeadingChange[];
  /** These are to be saved too, so the save starts again. */
  readonly onInclude: (records: readonly OpenRecord[]) => void;
}

export function HeadingDialog(props: HeadingDialogProps): JSX.Element {
  const words = WORDS.heading;
  const [declined, setDeclined] = useState<readonly string[]>(
    props.changes.flatMap(({ key, referrers }) =>
      referrers.filter(({ isDoubtful }) => isDoubtful).map(({ id }) => `${key} ${id}`),
    ),
  );
  const isTicked = (name: string): boolean => !declined.includes(name);
  const tick = (name: string): JSX.Element => (
    <input
      type="checkbox"
      checked={isTicked(name)}
      onChange={() => setDeclined(isTicked(name) ? [...declined, name] : declined.filter((each) => each !== name))}
    />
  );
  const decisions = props.changes.map(({ key, referrers }) => ({
    key,
    keepOld: isTicked(key),
    referrers: referrers.map(({ id }) => id).filter((id) => isTicked(`${key} ${id}`)),
  }));
  const save = (
    <button type="submit" data-first-focus>
      {WORDS.save.button}
    </button>
  );
  return (
    <Dialog title={words.title} buttons={save} onSubmit={() => props.onDecide(decisions)} onClose={props.onClose}>
      {props.changes.map(({ key, before, after, oldVariant, referrers, lackingDeath, staleNotes }) => (
        <section>
          <h3>
            {before} → {after}
          </h3>
          {lackingDeath.length > 0 && (
            <p class="notice warning">
              {phrase(words.lackingDeath, { headings: lackingDeath.map(({ heading }) => heading).join('; ') })}{' '}
              <button
                type="button"
                class="as-link"
                onClick={() => props.onInclude(lackingDeath.map(({ open }) => open))}
              >
                {words.addDeath}
              </button>
            </p>
          )}
          {oldVariant && (
            <div class="ticked">
              {/* biome-ignore lint/a11y/noLabelWithoutControl: `tick` draws it */}
              <label>
                {tick(key)} {words.keepOld}
              </label>
              <p class="quiet">{words.keepOldHelp}</p>
              <DifferenceLines rows={[{ change: 'added', before: [], after: [{ text: oldVariant, differs: true }] }]} />
            </div>
          )}
          {referrers.length > 0 && <p class="afterword">{countedPhrase(words.referrers, referrers.length)}</p>}
          {referrers.map(({ id, heading, rows, isDoubtful }) => (
            <div class="ticked">
              {/* biome-ignore lint/a11y/noLabelWithoutControl: `tick` draws it */}
              <label>
                {tick(`${key} ${id}`)} {heading}
              </label>
              {isDoubtful && <p class="quiet">{words.doubtful}</p>}
              <DifferenceLines rows={rows} />
            </div>
          ))}
          {staleNotes.length > 0 && <p class="afterword">{words.staleNotes}</p>}
          {staleNotes.map(({ id, heading, line }) => (
            <div class="ticked">
              <a href={`/records/${id}`} target="_blank" rel="noopener">
                {heading}
              </a>
              <DifferenceLines rows={[{ change: 'same', before: [], after: [{ text: line, differs: false }] }]} />
            </div>
          ))}
        </section>
      ))}
    </Dialog>
  );
}

export function NewerVersionDialog(
  props: QuestionProps<OpenRecord[]> & { versions: readonly NewerVersion[] },
): JSX.Element {
  const words = WORDS.newer;
  const choose = (choice: keyof NewerVersion['choices']): void =>
    props.onDecide(props.versions.map(({ choices }) => choices[choice]));
  const buttons = (
    <>
      <button type="submit" data-first-focus>
        {words.combine}
      </button>
      <button type="button" class="secondary" onClick={() => choose('mine')}>
        {words.keepMine}
      </button>
      <button type="button" class="secondary" onClick={() => choose('theirs')}>
        {words.takeTheirs}
      </button>
    </>
  );
  return (
    <Dialog title={words.title} buttons={buttons} onSubmit={() => choose('combined')} onClose={props.onClose} isWide>
      <p>{words.about}</p>
      {props.versions.map(({ heading, origin, rows, theirChanges, myChanges, clashingTags }) => (
        <section>
          <h3>{heading}</h3>
          {clashingTags.length > 0 && <p>{phrase(words.clash, { tags: clashingTags.join(', ') })}</p>}
          <div class="both-changes">
            <div>
              <b>{words.theirChanges}</b>
              <DifferenceLines rows={theirChanges} />
            </div>
            <div>
              <b>{WORDS.views.changes}</b>
              <DifferenceLines rows={myChanges} />
            </div>
          </div>
          <DifferenceColumns rows={rows} titles={[origin, words.yours]} />
        </section>
      ))}
    </Dialog>
  );
}

export function DisclosureDialog(
  props: QuestionProps<'keep' | 'disclose'> & { disclosures: readonly string[] },
): JSX.Element {
  const words = WORDS.disclosure;
  const buttons = (
    <>
      <button type="submit" data-first-focus>
        {words.keep}
      </button>
      <button type="button" class="secondary" onClick={() => props.onDecide('disclose')}>
        {words.disclose}
      </button>
    </>
  );
  return (
    <Dialog title={words.title} buttons={buttons} onSubmit={() => props.onDecide('keep')} onClose={props.onClose}>
      <p>{words.about}</p>
      <ul>
        {props.disclosures.map((text) => (
          <li>{text}</li>
        ))}
      </ul>
    </Dialog>
  );
}
