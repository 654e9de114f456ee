/** Takes the cursor from one side to the other, and from finding to finding. */
import { EditorView } from '@codemirror/view';
import type { EditorFinding, EditorPlace, RecordReview } from '../messages.js';

const CONTROLS = 'input, select, textarea';

/** Where the cursor is, on either side. */
export function cursorPlace(view: EditorView): EditorPlace {
  const focused = document.activeElement;
  if (view.dom.contains(focused)) return { line: view.state.doc.lineAt(view.state.selection.main.head).number };
  const row = focused?.closest<HTMLElement>('[data-row]')?.dataset.row;
  return {
    formKey: focused?.closest<HTMLElement>('[data-fact]')?.dataset.fact,
    row: row === undefined ? undefined : Number(row),
  };
}

export function isAtPlace(candidate: EditorPlace, cursor: EditorPlace): boolean {
  if (cursor.line !== undefined) return candidate.line === cursor.line;
  const isSameRow = candidate.row === undefined || candidate.row === cursor.row;
  return cursor.formKey !== undefined && candidate.formKey === cursor.formKey && isSameRow;
}

/** False if the form has no such field. */
export function focusForm({ formKey, row }: EditorPlace): boolean {
  if (formKey === undefined) return false;
  const fact = document.querySelector(`[data-fact="${CSS.escape(formKey)}"]`);
  const section = fact?.closest('details');
  if (section) section.open = true;
  const control = (fact?.querySelector(`[data-row="${row}"]`) ?? fact)?.querySelector<HTMLElement>(CONTROLS);
  control?.focus();
  fact?.scrollIntoView({ block: 'nearest' });
  return Boolean(control);
}

export function focusFirstFact(): boolean {
  return focusForm({ formKey: document.querySelector<HTMLElement>('[data-fact]')?.dataset.fact });
}

/** Puts the MARC side's cursor at the end of a line, without moving the focus. */
export function showLine(view: EditorView, line: number | undefined): void {
  if (line === undefined || line > view.state.doc.lines) return;
  const anchor = view.state.doc.line(line).to;
  view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { yMargin: 90 }) });
}

/** Goes to the same field on the other side. */
export function switchSide(view: EditorView, review: RecordReview | undefined): void {
  const cursor = cursorPlace(view);
  const place = review?.places.find((each) => isAtPlace(each, cursor));
  if (cursor.line === undefined) {
    showLine(view, place?.line);
    view.focus();
  } else if (!focusForm(place ?? {})) focusFirstFact();
}

/** Shows a finding on both sides. The focus stays on its side, if the finding can be seen there. */
export function goToFinding(view: EditorView, finding: EditorFinding): void {
  showLine(view, finding.line);
  if (!view.hasFocus && !focusForm(finding)) view.focus();
}
