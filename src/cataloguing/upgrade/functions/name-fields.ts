// Small steps that several rewrites take on a name field.
import type { DataField, Subfield } from '../../../formats/marc/record.js';
import { accessPoint, type HeadingWords, isPseudonymMark } from '../../../model/names/heading.js';

export function noteField(tag: string, ...subfields: Subfield[]): DataField {
  return { tag, ind1: ' ', ind2: ' ', subfields };
}

export function withoutClosingComma(value: string): string {
  return value.replace(/[\s,]+$/, '');
}

/** The field without its "pseud.", and with the punctuation that its neighbours then need. */
export function withoutPseudonymMark(field: DataField, words: HeadingWords): DataField {
  const index = field.subfields.findIndex((subfield) => isPseudonymMark(subfield, words));
  const before = field.subfields[index - 1];
  if (!before) return field;
  const value = punctuatedBefore(field.subfields[index + 1], withoutClosingComma(before.value));
  const subfields = field.subfields.toSpliced(index - 1, 2, { ...before, value });
  return withoutPseudonymMark({ ...field, subfields }, words);
}

function punctuatedBefore(next: Subfield | undefined, value: string): string {
  if (next?.code === 't') return /[.\-?)]$/.test(value) ? value : `${value}.`;
  const takesComma = next?.code === 'd' || (next?.code === 'c' && !next.value.trimStart().startsWith('('));
  return takesComma && !value.endsWith('-') ? `${value},` : value;
}

/** The name as a note spells it out. */
export function spelledOutName(field: DataField, words: HeadingWords): string {
  return accessPoint(withoutPseudonymMark(field, words), words);
}

/** A heading as a variant or a reference. Its links to other fields and records stay behind. */
export function nameUnderTag(heading: DataField, tag: string): DataField {
  return { ...heading, tag, subfields: heading.subfields.filter(({ code }) => code >= 'a') };
}

export function withDesignation(field: DataField, designation: string): DataField {
  const subfields = [{ code: 'w', value: 'r' }, { code: 'i', value: designation }, ...field.subfields];
  return { ...field, subfields };
}
