// Whether two versions of a record say the same. A catalogue that loads a record gives it a new 005, may sort its
// fields, and adds local fields of its own: none of that makes it another version.
import { type Field, isDataField, type MarcRecord, SIERRA_FIELD, subfieldValue } from '../../formats/marc/record.js';
import { controlNumber } from '../store/numbers.js';
import type { RecordContent } from './content.js';
import { isSierraField } from './field-changes.js';

/** A record as lines of text. */
interface ComparedLines {
  /** The fields that catalogues exchange, by their tags. */
  readonly shared: readonly string[];
  /** The fields that a library system fills in as it likes, and the leader. */
  readonly local: readonly string[];
  /** Sierra's codes, which only some kinds of export have. */
  readonly codes: string | undefined;
  readonly register: string | undefined;
}

const IGNORED_TAGS = ['001', '003', '005'];
const SHARED_TAG = /^[0-8]\d\d$/;
/** What a catalogue may rewrite when it gives a record its own number. */
const ADMINISTRATIVE_LINE = /^(008|035|040)/;

const comparedLines = new WeakMap<MarcRecord, ComparedLines>();

/** Equal for two records that differ only in their numbers and their 005. */
export function comparedText(record: MarcRecord): string {
  const { shared, local, codes } = linesOf(record);
  return [...shared, ...local, codes].join('\n');
}

/** Whether the catalogue's version is still the one that an edit was based on. */
export function isUnchangedSince(base: RecordContent, catalogue: RecordContent): boolean {
  const before = linesOf(base.record);
  const now = linesOf(catalogue.record);
  const codesDiffer = before.codes !== undefined && now.codes !== undefined && before.codes !== now.codes;
  return (
    base.deleted === catalogue.deleted &&
    catalogue.marks.every((mark) => base.marks.includes(mark)) &&
    !codesDiffer &&
    areEqual(before.shared, now.shared) &&
    areEqual(before.local, now.local)
  );
}

/** Whether the catalogue's version says what the edit does, whatever either withholds. */
export function holdsEdit(catalogue: RecordContent, edit: RecordContent, base: RecordContent | undefined): boolean {
  if (edit.deleted || catalogue.deleted) return edit.deleted === catalogue.deleted;
  if (!areEqual(linesOf(catalogue.record).shared, linesOf(edit.record).shared)) return false;
  if (!base) return true;

  // Of the local fields, only those count that the edit added or removed.
  const before = localLinesOf(base.record);
  const ours = localLinesOf(edit.record);
  const theirs = localLinesOf(catalogue.record);
  const added = ours.filter((line) => !before.includes(line));
  const removed = before.filter((line) => !ours.includes(line));
  return added.every((line) => theirs.includes(line)) && !removed.some((line) => theirs.includes(line));
}

/** Whether a record that came back under the catalogue's number has the same content as ours. */
export function isReturnOf(returned: MarcRecord, ours: MarcRecord): boolean {
  const contentOf = (record: MarcRecord) => linesOf(record).shared.filter((line) => !ADMINISTRATIVE_LINE.test(line));
  return areEqual(contentOf(returned), contentOf(ours));
}

function localLinesOf(record: MarcRecord): readonly string[] {
  const { local, register } = linesOf(record);
  return register === undefined ? local : [...local, `register ${register}`];
}

function linesOf(record: MarcRecord): ComparedLines {
  const known = comparedLines.get(record);
  if (known) return known;
  // The download gives a composed record its own number in a 035.
  const ownNumber = `035  \x1fa(${controlNumber(record, '003')})${controlNumber(record, '001')}`;
  const sierra = record.fields.find(isSierraField);
  const fields = record.fields
    .filter((field) => !IGNORED_TAGS.includes(field.tag) && field !== sierra)
    .sort(byFieldTag);
  const shared = fields.filter(({ tag }) => SHARED_TAG.test(tag)).map(comparedField);
  const local = fields.filter(({ tag }) => !SHARED_TAG.test(tag)).map(comparedField);
  const lines = {
    shared: shared.filter((line) => line !== ownNumber),
    local: [`LDR${leaderContent(record)}`, ...local],
    codes: sierra && comparedField(sierra),
    register: sierra && subfieldValue(sierra, SIERRA_FIELD.register),
  };
  comparedLines.set(record, lines);
  return lines;
}

/** The leader's type of record, encoding level and punctuation. The rest tells of the file, or of the last change. */
export function leaderContent({ leader }: MarcRecord): string {
  return leader.charAt(6) + leader.slice(17, 19);
}

/** A field as one text, for comparing. */
export function comparedField(field: Field): string {
  if (!isDataField(field)) return field.tag + field.value;
  return field.tag + field.ind1 + field.ind2 + field.subfields.map(({ code, value }) => `\x1f${code}${value}`).join('');
}

function byFieldTag(one: Field, other: Field): number {
  if (one.tag === other.tag) return 0;
  return one.tag < other.tag ? -1 : 1;
}

function areEqual(one: readonly string[], other: readonly string[]): boolean {
  return one.length === other.length && one.every((line, index) => line === other[index]);
}
