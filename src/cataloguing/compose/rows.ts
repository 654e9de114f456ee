import type { MarcRecord } from '../../formats/marc/record.js';
import { typedValue } from './field-edits.js';
import type { FormRow } from './form.js';

// Carries the changes to a list of the form into the record, row by row.

/** The key of the id by which a row is recognized after it was edited. */
const ROW_ID = '_field';

/** A row in a record. */
export interface StoredRow {
  readonly row: FormRow;
  /** The record with this row changed, or removed if `next` is undefined. */
  change(next: FormRow | undefined): MarcRecord;
}

/** Where the rows of one list stand in a record. */
export interface RowStore {
  readonly columns: readonly string[];
  /** A typed row as the record would give it back, where that differs. */
  readBack?(row: FormRow): FormRow;
  rows(record: MarcRecord): StoredRow[];
  add(record: MarcRecord, row: FormRow): MarcRecord;
}

export function numberedRows(rows: readonly StoredRow[]): FormRow[] {
  return rows.map(({ row }, index) => ({ ...row, [ROW_ID]: String(index) }));
}

/** Rows that are the same in `previous` and `next` are not touched, and neither is what the form never showed. */
export function applyRows(
  record: MarcRecord,
  store: RowStore,
  previous: readonly FormRow[],
  next: readonly FormRow[],
): MarcRecord {
  function cleaned(row: FormRow): FormRow {
    const typed = Object.fromEntries(store.columns.map((key) => [key, typedValue(row[key] ?? '')]));
    return store.readBack?.(typed) ?? typed;
  }
  const contentOf = (row: FormRow): string => Object.values(cleaned(row)).join('\n');
  const isFilled = (row: FormRow): boolean => contentOf(row).trim() !== '';
  const oldRows = previous.filter(isFilled);
  const newRows = next.filter(isFilled);
  const successors = pairRows(oldRows, newRows, contentOf);

  let result = record;
  // From the last row up, so that a change does not alter which of several equal rows an earlier one is.
  for (const [index, old] of [...oldRows.entries()].reverse()) {
    const successor = successors.get(old);
    if (successor && contentOf(successor) === contentOf(old)) continue;
    const isEqual = (row: FormRow): boolean => contentOf(row) === contentOf(old);
    const equalBefore = oldRows.slice(0, index).filter(isEqual).length;
    const stored = store.rows(result).filter(({ row }) => isEqual(row))[equalBefore];
    if (stored) result = stored.change(successor && changedColumns(cleaned(old), cleaned(successor)));
    else if (successor) result = store.add(result, cleaned(successor));
  }
  const paired = new Set(successors.values());
  for (const row of newRows) {
    if (!paired.has(row)) result = store.add(result, cleaned(row));
  }
  return result;
}

function changedColumns(old: FormRow, next: FormRow): FormRow {
  return Object.fromEntries(Object.entries(next).filter(([key, value]) => value !== old[key]));
}

/** What each old row has become: the row with its id, else one with its content, else the next one that has no id. */
function pairRows(
  oldRows: readonly FormRow[],
  newRows: readonly FormRow[],
  contentOf: (row: FormRow) => string,
): Map<FormRow, FormRow> {
  const tests: ((old: FormRow, row: FormRow) => boolean)[] = [
    (old, row) => Boolean(old[ROW_ID]) && old[ROW_ID] === row[ROW_ID],
    (old, row) => contentOf(old) === contentOf(row),
    (old, row) => !old[ROW_ID] && !row[ROW_ID],
  ];
  const successors = new Map<FormRow, FormRow>();
  const unpaired = [...newRows];
  for (const isSuccessor of tests) {
    for (const old of oldRows.filter((row) => !successors.has(row))) {
      const index = unpaired.findIndex((row) => isSuccessor(old, row));
      const [successor] = index < 0 ? [] : unpaired.splice(index, 1);
      if (successor) successors.set(old, successor);
    }
  }
  return successors;
}
