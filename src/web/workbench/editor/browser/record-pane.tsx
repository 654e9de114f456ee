import type { EditorView } from '@codemirror/view';
import type { JSX, RefObject } from 'preact';
import type { EditorFinding } from '../messages.js';
import type { Desk } from './desk.js';
import { DifferenceLines } from './difference-views.js';
import { MarcSide } from './marc-side.js';
import { Preview } from './preview.js';
import { Shortcut } from './shortcuts.js';
import { WORDS } from './start.js';

export type PaneView = 'marc' | 'changes' | 'preview';

interface RecordPaneProps {
  readonly desk: Desk;
  readonly shown: PaneView;
  readonly onShow: (shown: PaneView) => void;
  readonly view: RefObject<EditorView | null>;
  readonly onMend: (finding: EditorFinding) => void;
}

/** The side beside the form: the MARC text, or in its place the unsaved changes or the public preview. */
export function RecordPane({ desk, shown, onShow, view, onMend }: RecordPaneProps): JSX.Element {
  const review = desk.review();
  const { saved } = desk.current();
  const views: PaneView[] = saved ? ['marc', 'changes', 'preview'] : ['marc', 'preview'];
  const namesakes = review?.namesakes ?? [];
  return (
    <section class="record-pane" aria-label={WORDS.marc.pane}>
      <div class="pane-views">
        {views.map((each) => (
          <button type="button" aria-pressed={each === shown} onClick={() => onShow(each)}>
            {WORDS.views[each]} {each === 'marc' && <Shortcut command="switchSide" />}
            {each === 'preview' && <Shortcut command="preview" />}
          </button>
        ))}
      </div>
      <div class="pane-content" hidden={shown !== 'marc'}>
        <MarcSide desk={desk} review={review} view={view} onMend={onMend} />
      </div>
      {shown !== 'marc' && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <div class="pane-content padded" tabIndex={0}>
          {shown === 'preview' && <Preview desk={desk} />}
          {shown === 'changes' && <DifferenceLines rows={review?.differences ?? []} />}
          {shown === 'changes' && review?.differences.length === 0 && <p class="quiet">{WORDS.views.noChanges}</p>}
        </div>
      )}
      <div class="pane-notes" hidden={shown !== 'marc' || namesakes.length === 0}>
        <div class="namesakes" aria-live="polite">
          <h2>{WORDS.namesakes}</h2>
          <ul class="plain">
            {namesakes.map(({ id, heading, summary }) => (
              <li key={id}>
                <a href={`/records/${id}`} target="_blank" rel="noopener">
                  {heading}
                </a>{' '}
                <small>{summary}</small>
              </li>
            ))}
          </ul>
        </div>
      </div>
    </section>
  );
}
