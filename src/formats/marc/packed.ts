import { type Field, isDataField, type MarcRecord, type Subfield } from './record.js';
import { NUMERIC_TAGS, tagNumber } from './tags.js';

// A record as one string, for databases and threads. This is part of the dataset format.
// Each field follows a field terminator: a control field is its tag, a GS and its value; a data field is its tag,
// its indicators, and its subfields as in ISO 2709.
const FIELD = '\x1e';
const SUBFIELD = '\x1f';
const CONTROL = '\x1d';

export function packRecord(record: MarcRecord): string {
  const parts = [record.leader];
  for (const field of record.fields) {
    if (isDataField(field)) {
      parts.push(FIELD + field.tag + field.ind1 + field.ind2);
      for (const { code, value } of field.subfields) parts.push(SUBFIELD + code, value);
    } else {
      parts.push(FIELD + field.tag + CONTROL, field.value);
    }
  }
  return parts.join('');
}

/** What stands before a field's text as ISO 2709 stores it: a control field's value, or indicators and subfields. */
export function packedFieldStart(tag: string, isControlField: boolean): string {
  return isControlField ? FIELD + tag + CONTROL : FIELD + tag;
}

export function unpackRecord(text: string): MarcRecord {
  const fields: Field[] = [];
  let start = text.indexOf(FIELD);
  const leader = start < 0 ? text : text.slice(0, start);
  while (start >= 0) {
    const next = text.indexOf(FIELD, start + 1);
    const end = next < 0 ? text.length : next;
    const number = tagNumber(text, start + 1);
    const tag = number < 0 ? text.slice(start + 1, start + 4) : (NUMERIC_TAGS[number] as string);
    if (text[start + 4] === CONTROL) {
      fields.push({ tag, value: text.slice(start + 5, end) });
    } else {
      const subfields: Subfield[] = [];
      for (let at = start + 6; at < end; ) {
        let stop = text.indexOf(SUBFIELD, at + 1);
        if (stop < 0 || stop > end) stop = end;
        subfields.push({ code: text.charAt(at + 1), value: text.slice(at + 2, stop) });
        at = stop;
      }
      fields.push({ tag, ind1: text.charAt(start + 4), ind2: text.charAt(start + 5), subfields });
    }
    start = next;
  }
  return { leader, fields };
}
