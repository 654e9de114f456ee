import { type DataField, type Field, isDataField, type MarcRecord } from '../../../formats/marc/record.js';
import { NUMERIC_TAGS, tagNumber } from '../../../formats/marc/tags.js';
import { byTag, inBlock } from '../../../mapping/profile/field-set.js';

// A selector is how a rule file names values in a record:
//
//   LDR/06, 008/00-05   character positions in the leader or a control field
//   001, 9XX -998       whole fields; X is any digit, and a minus leaves a tag out
//   100 400 $a $c       subfields
//   100 ind1            an indicator
//   670 codes           the subfield codes in their order, as one text
//
// A selector without tags looks within the field being checked.

const POSITIONS = /(?<fixedField>LDR|00\d)\/(?<from>\d\d)(?:-(?<to>\d\d))?/;
const TAGS = /(?<tags>(?:-?[\dX]{3}(?: |$))*)/;
const PART = /(?<part>ind[12]|codes|\$\w(?: \$\w)*)/;
const SELECTOR = new RegExp(`^(?:${POSITIONS.source}|${TAGS.source}${PART.source}?)$`);

/** A value, and where it stands, as a finding shows them. */
export interface LocatedValue {
  readonly field: string;
  readonly value: string;
  /** The field that a finding shows instead of the value. */
  readonly wholeField?: DataField;
  /** The field that holds the value. */
  readonly source?: Field | undefined;
}

/** Gives the values that a selector names. `within` is the field being checked, if there is one. */
export type FieldSelector = (record: MarcRecord, within?: Field) => LocatedValue[];

export function isFieldSelector(text: string): boolean {
  return text !== '' && SELECTOR.test(text);
}

/** Compiles a list of tags, such as `100 4XX -499`, into a test of whether a tag is among them. */
export function tagTest(tags: string): (tag: string) => boolean {
  const blocks = tags.trim().split(' ');
  const [first = ''] = blocks;
  // One plain tag is the usual case, and the quickest to test.
  if (blocks.length === 1 && /^\d+$/.test(first)) return (tag) => tag === first;
  const included = blocks.filter((block) => !block.startsWith('-'));
  const excluded = blocks.filter((block) => block.startsWith('-')).map((block) => block.slice(1));
  const isIn = (tag: string, list: readonly string[]): boolean => list.some((block) => inBlock(tag, block));
  return byTag((tag) => isIn(tag, included) && !isIn(tag, excluded));
}

/** The numbers of the tags of the record that is being checked. Each of a hundred checks looks through them. */
let lastTags: { readonly record: MarcRecord; readonly numbers: readonly number[] } | undefined;

/** Compiles a list of tags into a function that gives a record's fields with those. */
export function fieldFinder(tags: string): (record: MarcRecord) => Field[] {
  const isWanted = tagTest(tags);
  const isKnownUnwanted = new Uint8Array(NUMERIC_TAGS.length);
  return (record) => {
    if (lastTags?.record !== record) lastTags = { record, numbers: record.fields.map(({ tag }) => tagNumber(tag)) };
    const { numbers } = lastTags;
    const found: Field[] = [];
    for (let index = 0; index < numbers.length; index++) {
      const number = numbers[index] as number;
      if (number >= 0 && isKnownUnwanted[number]) continue;
      const field = record.fields[index] as Field;
      if (isWanted(field.tag)) found.push(field);
      else if (number >= 0) isKnownUnwanted[number] = 1;
    }
    return found;
  };
}

/** A field as a finding shows it, such as `$a Tamm, Jaan, $d 1900-1980`. */
export function fieldText(field: Field): string {
  return isDataField(field)
    ? field.subfields.map(({ code, value }) => `$${code} ${value.trim()}`).join(' ')
    : field.value;
}

/** A value without the punctuation that only closes it. */
export function bareValue(value: string): string {
  let end = value.length;
  while (end > 0 && ' .,;:'.includes(value.charAt(end - 1))) end--;
  return value.slice(0, end).trimStart();
}

/** Adds the selected values of one field to a list. One list for the record saves making an array for each field. */
type ValueCollector = (field: Field, values: LocatedValue[]) => void;

/** The character positions that a selector names, if it names any. `end` is the first position after them. */
export function selectedPositions(text: string): { start: number; end: number } | undefined {
  const { from, to = from } = SELECTOR.exec(text)?.groups ?? {};
  return from === undefined ? undefined : { start: Number(from), end: Number(to) + 1 };
}

export function compileSelector(text: string): FieldSelector {
  const { fixedField, tags, part } = SELECTOR.exec(text)?.groups ?? {};
  const positions = selectedPositions(text);
  if (!positions) return selectInFields(tags, collectorOf(part));
  const { start, end } = positions;
  const cut = (value: string, source?: Field): LocatedValue => ({
    field: text,
    value: value.slice(start, end).padEnd(end - start),
    source,
  });
  if (fixedField === 'LDR') return ({ leader }) => [cut(leader)];
  return selectInFields(fixedField, (field, values) => values.push(cut(fieldText(field), field)));
}

function collectorOf(part: string | undefined): ValueCollector {
  if (!part) return (field, values) => values.push({ field: field.tag, value: fieldText(field), source: field });
  return (field, values) => {
    if (!isDataField(field)) return;
    if (part === 'ind1' || part === 'ind2') {
      values.push({ field: `${field.tag} ${part}`, value: field[part], wholeField: field, source: field });
    } else if (part === 'codes') {
      const codes = field.subfields.map(({ code }) => code).join('');
      values.push({ field: field.tag, value: codes, wholeField: field, source: field });
    } else {
      for (const { code, value } of field.subfields) {
        if (part.includes(code)) values.push({ field: `${field.tag} $${code}`, value: value.trim(), source: field });
      }
    }
  };
}

function selectInFields(tags: string | undefined, collect: ValueCollector): FieldSelector {
  const fieldsOf = tags ? fieldFinder(tags) : undefined;
  return (record, within) => {
    const values: LocatedValue[] = [];
    if (fieldsOf) {
      for (const field of fieldsOf(record)) collect(field, values);
    } else if (within) {
      collect(within, values);
    }
    return values;
  };
}
