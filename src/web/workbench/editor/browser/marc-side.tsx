import { defaultKeymap } from '@codemirror/commands';
import { Annotation, type ChangeSpec } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap } from '@codemirror/view';
import { diffWordsWithSpace } from 'diff';
import type { JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { pageStyleNonce } from '../../frame/browser/server.js';
import type { EditorFinding, RecordReview } from '../messages.js';
import type { Desk } from './desk.js';
import { marcMarks, showReview } from './marc-marks.js';
import { WORDS } from './start.js';

interface MarcSideProps {
  readonly desk: Desk;
  readonly review: RecordReview | undefined;
  readonly view: RefObject<EditorView | null>;
  readonly onMend: (finding: EditorFinding) => void;
}

/** Texts that take longer to compare have little in common, and the one replaces the other whole. */
const COMPARISON_LIMIT_MS = 30;

/** Marks a change that comes from the desk, and so must not be reported to it. */
const FROM_DESK = Annotation.define<true>();

/** The record as text. CodeMirror has no history of its own here: the desk's undo covers both sides. */
export function MarcSide({ desk, review, view, onMend }: MarcSideProps): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: desk.current().text,
      extensions: [
        EditorView.cspNonce.of(pageStyleNonce()),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': WORDS.marc.label, tabindex: '0' }),
        highlightActiveLine(),
        keymap.of(defaultKeymap.filter(({ key }) => key !== 'Mod-Enter')),
        marcMarks(onMend),
        EditorView.domEventHandlers({
          blur() {
            // A turn to another window, to copy something there, does not end the work on a line.
            if (document.hasFocus()) void desk.tidy();
          },
        }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (!docChanged || transactions.some((each) => each.annotation(FROM_DESK))) return;
          const isPaste = transactions.some((each) => each.isUserEvent('input.paste'));
          const addedLines = state.doc.lines - desk.current().text.split('\n').length;
          desk.edit({ text: state.doc.toString() }, isPaste ? undefined : 'marc');
          if (isPaste && addedLines !== 0) void desk.tidy();
        }),
      ],
    });
    view.current = editor;
    // The text follows the desk at once, not at the next drawing, so that no key lands in an outdated text.
    desk.subscribe(() => {
      const shown = editor.state.doc.toString();
      const { text } = desk.current();
      if (shown === text) return;
      const changes = changesBetween(shown, text);
      editor.dispatch({ changes, annotations: FROM_DESK.of(true) });
    });
  }, []);

  useLayoutEffect(() => {
    const editor = view.current;
    if (review && review.text === editor?.state.doc.toString()) editor.dispatch({ effects: showReview.of(review) });
  }, [review, desk.current().text]);

  return <div class="marc-text" ref={parent} />;
}

/** Replaces only the words that differ, so that the cursor and the marks around it stay where they are. */
function changesBetween(before: string, after: string): ChangeSpec {
  const runs = diffWordsWithSpace(before, after, { timeout: COMPARISON_LIMIT_MS });
  if (!runs) return { from: 0, to: before.length, insert: after };
  const changes: ChangeSpec[] = [];
  let from = 0;
  for (const { value, added, removed } of runs) {
    if (added) changes.push({ from, insert: value });
    if (removed) changes.push({ from, to: from + value.length });
    if (!added) from += value.length;
  }
  return changes;
}
