import {
  type DataField,
  dataFields,
  type Field,
  headingField,
  isDataField,
  type MarcRecord,
  type Subfield,
  subfieldValues,
} from '../../formats/marc/record.js';
import { isPseudonymMark, kindOf } from '../../model/names/heading.js';
import { invertedNameIn } from '../../quality/validate/record/variant-comparisons.js';
import { recordNumber } from '../merge/fields.js';
import { addField } from './field-edits.js';
import { changeParts, readParts } from './heading-parts.js';
import type { ComposeRules } from './rules.js';
import { headingAs, isSameName, nameForNote, nameSubfields, spellsOut, withoutDates } from './same-name.js';
import { fittingTemplate } from './templates.js';
import { fieldToText } from './text.js';

// A changed heading: the old one becomes a variant, and the records that cite it get the new one.

/** The subfields that spell out another record's heading in one piece. */
const MENTIONS: Readonly<Record<string, string>> = { '373': 'a', '376': 'b', '663': 'b', '664': 'b' };
const NAME_FIELD = /^[145](?:00|10|11|30|51)$/;

interface Renaming {
  readonly old: DataField;
  readonly next: DataField;
  /** The renamed record's number, as a `$0` has it. */
  readonly number: string | undefined;
}

export function isHeadingChanged(saved: MarcRecord, edited: MarcRecord): boolean {
  const [old, next] = [saved, edited].map(headingField).map((field) => field && fieldToText(headingAs('4', field)));
  return old !== undefined && next !== undefined && old !== next;
}

/**
 * Adds the old heading as a variant, with the new heading's dates. Dates and qualifiers alone make no other name, so a
 * change of only those adds nothing. A variant that has become the heading goes.
 */
export function withOldHeading(saved: MarcRecord, edited: MarcRecord, rules: ComposeRules): MarcRecord {
  const old = headingField(saved);
  const next = headingField(edited);
  if (!old || !next || !isHeadingChanged(saved, edited)) return edited;
  const isVariantOf = (field: Field, name: DataField): boolean =>
    field.tag.startsWith('4') && isDataField(field) && isSameName(field, name, rules);
  const record = { ...edited, fields: edited.fields.filter((field) => !isVariantOf(field, next)) };
  if (isSameName(unqualified(old), unqualified(next), rules)) return record;

  const subfields = nameSubfields(old).filter((subfield) => !isPseudonymMark(subfield, rules.lexicon));
  const variant = withDatesOf(edited, { ...headingAs('4', old), subfields }, rules);
  return record.fields.some((field) => isVariantOf(field, variant)) ? record : addField(record, variant);
}

function unqualified(field: DataField): DataField {
  if (kindOf(field) !== 'person') return field;
  const subfields = withoutDates(field).subfields.filter(({ code, value }) => code !== 'c' || !value.startsWith('('));
  return { ...field, subfields };
}

/** A variant with the dates of a record's heading. */
export function withDatesOf(record: MarcRecord, variant: DataField, rules: ComposeRules): DataField {
  const heading = headingField(record);
  const parts = fittingTemplate(record, rules)?.parts ?? [];
  const dates = parts.find(({ code }) => code === 'd');
  if (!heading || !dates || kindOf(variant) !== kindOf(heading)) return variant;
  const text = readParts(heading, parts, rules.lexicon)[dates.key] ?? '';
  return changeParts(variant, parts, { [dates.key]: text }, rules.lexicon);
}

/** The record with the new heading wherever it cites the old one, or undefined if it does not. */
export function withRenamedReferences(
  record: MarcRecord,
  saved: MarcRecord,
  edited: MarcRecord,
  rules: ComposeRules,
): MarcRecord | undefined {
  const old = headingField(saved);
  const next = headingField(edited);
  if (!old || !next || !isHeadingChanged(saved, edited)) return undefined;
  const renaming = { old, next, number: recordNumber(saved) };
  const refersToIt = dataFields(record, `5${old.tag.slice(1)}`).some((field) => isSameName(field, old, rules));
  const fields = record.fields.map((field) => {
    if (!isDataField(field)) return field;
    if (NAME_FIELD.test(field.tag)) return renamedField(field, renaming, rules);
    return MENTIONS[field.tag] ? renamedNote(field, renaming, refersToIt, rules) : field;
  });
  const isChanged = fields.map(fieldToText).join('\n') !== record.fields.map(fieldToText).join('\n');
  return isChanged ? { ...record, fields } : undefined;
}

/** A reference to the old heading, or any name that starts with it: a work's, or a subordinate body's. */
function renamedField(field: DataField, { old, next, number }: Renaming, rules: ComposeRules): DataField {
  if (field.tag.slice(1) !== old.tag.slice(1)) return field;
  const name = nameSubfields(field);
  const dividers = field.tag.endsWith('00') && kindOf(old) !== 'work' ? 'tk' : 'btklnps';
  const startsWithOld = (part: Subfield, index: number): boolean =>
    index > 0 && dividers.includes(part.code) && isSameName({ ...field, subfields: name.slice(0, index) }, old, rules);
  const restStart = name.findIndex(startsWithOld);
  const hasItsNumber = subfieldValues(field, '0').some((value) => value.trim() === number);
  const isReference = field.tag.startsWith('5') && (hasItsNumber || isSameName(field, old, rules));
  if (restStart < 0 && !isReference) return field;

  const replaced = restStart < 0 ? name : name.slice(0, restStart);
  const inserted = nameSubfields(next).map((part, index, parts) => {
    const needsStop = restStart >= 0 && index === parts.length - 1 && !/[.?!-]$/.test(part.value);
    return needsStop ? { ...part, value: `${part.value}.` } : part;
  });
  const subfields = field.subfields.flatMap((part) => {
    if (!replaced.includes(part)) return part;
    return part === replaced[0] ? inserted : [];
  });
  return { ...field, tag: field.tag.charAt(0) + next.tag.slice(1), ind1: next.ind1, subfields };
}

/** A name without its dates could be a namesake's, so it is changed only in a record that also refers to the heading. */
function renamedNote(field: DataField, { old, next }: Renaming, refersToIt: boolean, rules: ComposeRules): DataField {
  function renamed({ code, value }: Subfield): string {
    if (code !== MENTIONS[field.tag]) return code === 'a' && refersToIt ? withDirectName(value, old, next) : value;
    const comma = value.trimEnd().endsWith(',') ? ',' : '';
    if (spellsOut(value, old, rules)) return nameForNote(next, rules) + comma;
    const isUndated = refersToIt && spellsOut(value, withoutDates(old), rules);
    return isUndated ? nameForNote(withoutDates(next), rules) + comma : value;
  }
  return { ...field, subfields: field.subfields.map((subfield) => ({ ...subfield, value: renamed(subfield) })) };
}

/** The notes whose own words have a heading's name in direct order, perhaps with an ending. */
export function notesWithDirectName(record: MarcRecord, named: MarcRecord): DataField[] {
  const heading = headingField(named);
  const name = heading && invertedNameIn(heading)?.direct;
  return dataFields(record, '663').filter(
    (note) => name && subfieldValues(note, 'a').some((text) => text.includes(name)),
  );
}

/** A note's own words may have the name in direct order. An inflected form is left for the cataloguer. */
function withDirectName(text: string, old: DataField, next: DataField): string {
  const oldName = invertedNameIn(old)?.direct;
  const newName = invertedNameIn(next)?.direct;
  if (!oldName || !newName) return text;
  const literal = oldName.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return text.replace(new RegExp(`(?<![\\p{L}-])${literal}(?![\\p{L}-])`, 'gu'), () => newName);
}
