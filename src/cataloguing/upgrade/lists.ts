// The two lists that an upgrade gives beside its records: the log of changes, and what a cataloguer must confirm.
import type { Field } from '../../formats/marc/record.js';
import { inertCell } from '../../formats/tables/csv.js';
import type { Mend } from '../../model/mend.js';
import { fieldText } from '../../quality/validate/record/selectors.js';

/** Which record a row is about. `record` is its 001. */
export interface UpgradedRecordLabel {
  readonly record: string;
  readonly heading: string;
  readonly file: string;
  readonly position: number;
}

/** One change, or one record that was left as it is or could not be written. Several fields stand on a line each. */
export interface UpgradeLogEntry extends UpgradedRecordLabel {
  readonly action: 'changed' | 'left' | 'skipped' | 'rejected';
  readonly rewrite: string;
  readonly before: string;
  readonly after: string;
  readonly message: string;
  readonly section: string;
}

/** One question for a cataloguer. */
export interface UpgradeReviewEntry extends UpgradedRecordLabel {
  readonly rewrite: string;
  readonly question: string;
  /** The fields concerned, as they stand in the upgraded record. */
  readonly fields: string;
  /** What "yes" would do. Empty if the answer must be typed by hand. */
  readonly proposal: string;
  /** `yes` if the record is not marked as following the present rules while this is open. */
  readonly holds_back: 'yes' | 'no';
  readonly section: string;
}

/** Entries that can be gone through, or written as a table. */
export interface UpgradeList<Entry> extends Iterable<Entry> {
  /** The names of the columns, and then a row for each entry. No cell can run as a formula. */
  rows(): Iterable<string[]>;
}

export const UPGRADE_LOG_COLUMNS: readonly (keyof UpgradeLogEntry)[] = [
  'record',
  'heading',
  'action',
  'rewrite',
  'before',
  'after',
  'message',
  'section',
  'file',
  'position',
];

export const UPGRADE_REVIEW_COLUMNS: readonly (keyof UpgradeReviewEntry)[] = [
  'record',
  'heading',
  'rewrite',
  'question',
  'fields',
  'proposal',
  'holds_back',
  'section',
  'file',
  'position',
];

export function upgradeList<Entry>(
  columns: readonly (keyof Entry & string)[],
  entries: () => Iterable<Entry>,
): UpgradeList<Entry> {
  return {
    [Symbol.iterator]: () => entries()[Symbol.iterator](),
    *rows() {
      yield [...columns];
      for (const entry of entries()) yield columns.map((column) => cellOf(column, String(entry[column])));
    },
  };
}

/** Without its sign, a spreadsheet would take the section 4.7 for a date. */
function cellOf(column: string, text: string): string {
  return column === 'section' && text !== '' ? `§ ${text}` : inertCell(text);
}

/** A field as a cataloguer reads it: `400 0# $a Jaan Tamm`. */
export function taggedField(field: Field): string {
  const indicators = field.subfields ? ` ${field.ind1}${field.ind2} `.replace(/(?<=.) (?=.)/g, '#') : ' ';
  return field.tag + indicators + fieldText(field).trimEnd();
}

export function taggedFields(fields: readonly (Field | undefined)[]): string {
  return fields.flatMap((field) => (field ? [taggedField(field)] : [])).join('\n');
}

export function beforeAndAfter(mend: Mend): { before: string; after: string } {
  return { before: taggedFields(mend.map(({ remove }) => remove)), after: taggedFields(mend.map(({ add }) => add)) };
}
