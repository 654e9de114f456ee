import type { DataField, Field, MarcRecord, Subfield } from '../../formats/marc/record.js';
import { insertField } from '../merge/fields.js';

// Small changes to a record. Each gives a new record, in which every other field is the same object as before.

export function plainField(tag: string, subfields: readonly Subfield[]): DataField {
  return { tag, ind1: ' ', ind2: ' ', subfields };
}

export function addField(record: MarcRecord, field: Field): MarcRecord {
  const fields = [...record.fields];
  insertField(fields, field);
  return { ...record, fields };
}

/** Adds a field before the others with its tag. */
export function addFieldFirst(record: MarcRecord, field: Field): MarcRecord {
  const first = record.fields.findIndex(({ tag }) => tag === field.tag);
  return first < 0 ? addField(record, field) : { ...record, fields: record.fields.toSpliced(first, 0, field) };
}

/** Without `next`, the field is removed. */
export function replaceField(record: MarcRecord, old: Field, next: Field | undefined): MarcRecord {
  return { ...record, fields: record.fields.flatMap((field) => (field === old ? (next ?? []) : field)) };
}

/** Puts a subfield before the first with a later letter, and before the numbered ones, which hold control data. */
export function addSubfield(field: DataField, subfield: Subfield): DataField {
  const lastEarlier = field.subfields.findLastIndex(({ code }) => code >= 'a' && code <= subfield.code);
  const firstUnlinked = field.subfields.findIndex(({ code }) => code !== '6' && code !== '8');
  const place = lastEarlier >= 0 ? lastEarlier + 1 : Math.max(0, firstUnlinked);
  return { ...field, subfields: field.subfields.toSpliced(place, 0, subfield) };
}

/** An empty value removes the subfield. */
export function replaceSubfield(field: DataField, old: Subfield, value: string): DataField {
  const next = value === '' ? [] : [{ code: old.code, value }];
  return { ...field, subfields: field.subfields.flatMap((subfield) => (subfield === old ? next : subfield)) };
}

/** Sets the first subfield with a code. */
export function setSubfield(field: DataField, code: string, value: string): DataField {
  const old = field.subfields.find((subfield) => subfield.code === code);
  if (old) return replaceSubfield(field, old, value);
  return value === '' ? field : addSubfield(field, { code, value });
}

/** Typed text as a record may hold it: in NFC, on one line, with single spaces. */
export function typedValue(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu, '')
    .normalize('NFC')
    .trim();
}
