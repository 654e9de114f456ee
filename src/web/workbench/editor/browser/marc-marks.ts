/** What is drawn over the MARC text: its tags and subfield codes, findings, and private parts. */
import { type EditorState, type Extension, type Line, type Range, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import { h, render } from 'preact';
import type { EditorFinding, EditorPlace, RecordReview } from '../messages.js';
import { FindingNote } from './finding-note.js';
import { WORDS } from './start.js';

const FIELD_START = /^=?(LDR|\d{3})(?: +[\d#\\ ]{2}(?= *[$|]))?/;
const SUBFIELD_CODE = /\$[a-z\d]/g;

/** The findings under one line. */
class FindingWidget extends WidgetType {
  constructor(
    readonly findings: readonly EditorFinding[],
    readonly onMend: (finding: EditorFinding) => void,
  ) {
    super();
  }

  override eq(other: FindingWidget): boolean {
    return JSON.stringify(other.findings) === JSON.stringify(this.findings);
  }

  toDOM(): HTMLElement {
    const element = document.createElement('div');
    element.className = 'marc-finding';
    const notes = this.findings.map((finding) => h(FindingNote, { finding, onMend: this.onMend }));
    render(notes, element);
    return element;
  }
}

function syntaxMarks(state: EditorState): DecorationSet {
  const marks: Range<Decoration>[] = [];
  const mark = (name: string, from: number, length: number): void => {
    if (length > 0) marks.push(Decoration.mark({ class: name }).range(from, from + length));
  };
  for (let number = 1; number <= state.doc.lines; number++) {
    const { text, from } = state.doc.line(number);
    const [start = '', tag = ''] = FIELD_START.exec(text) ?? [];
    const tagEnd = start.indexOf(tag) + tag.length;
    if (/^1\d\d$/.test(tag)) marks.push(Decoration.line({ class: 'marc-heading' }).range(from));
    mark('marc-tag', from, tagEnd);
    mark('marc-indicators', from + tagEnd, start.length - tagEnd);
    for (const code of text.matchAll(SUBFIELD_CODE)) mark('marc-code', from + code.index, code[0].length);
  }
  return Decoration.set(marks, true);
}

/** The stretches of a line that a place covers: its subfields, or else none. */
function subfieldRanges(line: Line, { subfields = [] }: EditorPlace): { from: number; to: number }[] {
  const starts = [...line.text.matchAll(SUBFIELD_CODE)].map(({ index }) => index);
  return subfields.flatMap((index) => {
    const start = starts[index];
    if (start === undefined) return [];
    const length = line.text.slice(start, starts[index + 1]).trimEnd().length;
    return [{ from: line.from + start, to: line.from + start + length }];
  });
}

/**
 * The widget is put before the next line. Were it put after its own, CodeMirror 6.44 would drop the line break when
 * something is typed at the line's end, and so join two fields.
 */
function underLine({ doc }: EditorState, line: Line, widget: WidgetType): Range<Decoration> {
  if (line.number === doc.lines) return Decoration.widget({ widget, block: true, side: 1 }).range(line.to);
  return Decoration.widget({ widget, block: true, side: -1 }).range(doc.line(line.number + 1).from);
}

function reviewMarks(state: EditorState, review: RecordReview, onMend: FindingWidget['onMend']): DecorationSet {
  const marks: Range<Decoration>[] = [];
  const lineOf = ({ line }: EditorPlace): Line | undefined =>
    line !== undefined && line <= state.doc.lines ? state.doc.line(line) : undefined;
  for (const place of review.privateMarks) {
    const line = lineOf(place);
    if (!line) continue;
    const label = place.subfields ? WORDS.privacy.partly : WORDS.privacy.whole;
    const attributes = { title: place.why, 'data-private': label };
    marks.push(Decoration.line({ class: place.subfields ? '' : 'marc-private', attributes }).range(line.from));
    for (const { from, to } of subfieldRanges(line, place)) {
      marks.push(Decoration.mark({ class: 'marc-private' }).range(from, to));
    }
  }
  for (const number of new Set(review.findings.map(({ line }) => line))) {
    const line = lineOf({ line: number });
    if (!line) continue;
    const findings = review.findings.filter((finding) => finding.line === number);
    for (const finding of findings.filter(({ isMissing }) => !isMissing)) {
      marks.push(Decoration.line({ class: `marc-${finding.severity}` }).range(line.from));
      for (const { from, to } of subfieldRanges(line, finding)) {
        marks.push(Decoration.mark({ class: 'marc-faulty' }).range(from, to));
      }
    }
    marks.push(underLine(state, line, new FindingWidget(findings, onMend)));
  }
  return Decoration.set(marks, true);
}

/** Shows a review of the present text. Its marks then move with their lines until the next one comes. */
export const showReview = StateEffect.define<RecordReview>();

export function marcMarks(onMend: FindingWidget['onMend']): Extension {
  const reviewed = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, transaction) {
      const effect = transaction.effects.find((each) => each.is(showReview));
      return effect ? reviewMarks(transaction.state, effect.value, onMend) : marks.map(transaction.changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
  return [reviewed, EditorView.decorations.compute(['doc'], syntaxMarks)];
}
