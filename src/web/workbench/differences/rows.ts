import { diffArrays } from 'diff';

/** A run of text, and whether the other version lacks it. */
export interface DifferencePart {
  readonly text: string;
  readonly differs: boolean;
}

/** A line of two versions of a record, side by side. An added line has no `before`, and a removed one no `after`. */
export interface DifferenceRow {
  readonly change: 'same' | 'added' | 'removed' | 'changed';
  readonly before: readonly DifferencePart[];
  readonly after: readonly DifferencePart[];
}

/** A word, a run of spaces or one other sign. */
const TOKEN = /[\p{L}\p{M}\p{N}]+|\s+|./gsu;

/** Compares two records as `recordToText` writes them. An empty text stands for no record. */
export function differenceRows(before: string, after: string): DifferenceRow[] {
  const rows: DifferenceRow[] = [];
  let removed: string[] = [];
  let added: string[] = [];
  for (const run of diffArrays(linesOf(before), linesOf(after))) {
    if (run.removed) removed.push(...run.value);
    else if (run.added) added.push(...run.value);
    else {
      rows.push(...pairedRows(removed, added), ...run.value.map(sameRow));
      removed = [];
      added = [];
    }
  }
  return [...rows, ...pairedRows(removed, added)];
}

/** Only the lines that differ. */
export function changedRows(before: string, after: string): DifferenceRow[] {
  return differenceRows(before, after).filter(({ change }) => change !== 'same');
}

function tagOfLine(line: string): string {
  return line.slice(0, 3);
}

function linesOf(text: string): string[] {
  return text.split('\n').filter((line) => line.trim() !== '');
}

function sameRow(text: string): DifferenceRow {
  const parts = [{ text, differs: false }];
  return { change: 'same', before: parts, after: parts };
}

/** A removed line and an added one with the same tag are shown as one field that has changed. */
function pairedRows(removed: readonly string[], added: readonly string[]): DifferenceRow[] {
  const rows: DifferenceRow[] = [];
  const waiting = [...added];
  const addedRow = (text: string): DifferenceRow => ({
    change: 'added',
    before: [],
    after: [{ text, differs: false }],
  });
  for (const text of removed) {
    const partner = waiting.findIndex((line) => tagOfLine(line) === tagOfLine(text));
    if (partner < 0) {
      rows.push({ change: 'removed', before: [{ text, differs: false }], after: [] });
      continue;
    }
    rows.push(...waiting.splice(0, partner).map(addedRow));
    rows.push(changedRow(text, waiting.shift() ?? ''));
  }
  return [...rows, ...waiting.map(addedRow)];
}

function changedRow(before: string, after: string): DifferenceRow {
  const runs = diffArrays(before.match(TOKEN) ?? [], after.match(TOKEN) ?? []);
  return {
    change: 'changed',
    before: runs.filter(({ added }) => !added).map((run) => ({ text: run.value.join(''), differs: run.removed })),
    after: runs.filter(({ removed }) => !removed).map((run) => ({ text: run.value.join(''), differs: run.added })),
  };
}
