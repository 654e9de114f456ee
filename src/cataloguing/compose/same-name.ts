import type { DataField, Subfield } from '../../formats/marc/record.js';
import { headingForms, mentionForms } from '../../mapping/facts/heading-forms.js';
import { accessPoint, isPseudonymMark, kindOf, nameCodes } from '../../model/names/heading.js';
import type { ComposeRules } from './rules.js';

// A heading as other fields repeat it. Names are compared as the linker compares them.

/** The subfields that are part of the name, without relationships, identifiers and links. */
export function nameSubfields(field: DataField): Subfield[] {
  const codes = nameCodes(field);
  return field.subfields.filter(({ code }) => codes.includes(code));
}

/** The heading as a variant (`4`) or a reference (`5`). */
export function headingAs(block: '4' | '5', heading: DataField): DataField {
  return { ...heading, tag: block + heading.tag.slice(1), subfields: nameSubfields(heading) };
}

export function isSameName(a: DataField, b: DataField, { lexicon }: ComposeRules): boolean {
  const kind = kindOf(a);
  if (!kind || kind !== kindOf(b)) return false;
  return headingForms(a, a, kind, lexicon).exact === headingForms(b, b, kind, lexicon).exact;
}

export function withoutDates(field: DataField): DataField {
  return { ...field, subfields: field.subfields.filter(({ code }) => code !== 'd') };
}

/** The name in one piece, as a note has it. */
export function nameForNote(field: DataField, { lexicon }: ComposeRules): string {
  const subfields = field.subfields.filter((subfield) => !isPseudonymMark(subfield, lexicon));
  return accessPoint({ ...field, subfields }, lexicon);
}

/** Whether a note's text is the name in a field. */
export function spellsOut(text: string, field: DataField, rules: ComposeRules): boolean {
  const formOf = (name: string): string => mentionForms(name, rules.lexicon).exact.replace(/[\s.,]+$/, '');
  return formOf(text) === formOf(nameForNote(field, rules));
}

/** The same, but the note may leave the dates out. */
export function mentions(text: string, field: DataField, rules: ComposeRules): boolean {
  return spellsOut(text, field, rules) || spellsOut(text, withoutDates(field), rules);
}
