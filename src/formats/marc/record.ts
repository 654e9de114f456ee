export interface Subfield {
  /** One character. */
  readonly code: string;
  readonly value: string;
}

export interface ControlField {
  readonly tag: string;
  readonly value: string;
  readonly subfields?: undefined;
}

export interface DataField {
  readonly tag: string;
  /** One character each; a blank is a space. */
  readonly ind1: string;
  readonly ind2: string;
  readonly subfields: readonly Subfield[];
}

export type Field = ControlField | DataField;

/** A record after reading: a leader of 24 characters, tags of three, and text in NFC without control characters. */
export interface MarcRecord {
  readonly leader: string;
  readonly fields: readonly Field[];
}

/**
 * Sierra's fixed fields stand outside MARC. When they come with a record, they are kept as
 * `998 ## $a register $b status $c visibility $2 sierra`.
 */
export const SIERRA_FIELD = { tag: '998', source: 'sierra', register: 'a', status: 'b', visibility: 'c' } as const;

export function isDataField(field: Field): field is DataField {
  return field.subfields !== undefined;
}

export function controlValue(record: MarcRecord, tag: string): string | undefined {
  for (const field of record.fields) {
    if (field.tag === tag && !isDataField(field)) return field.value;
  }
  return undefined;
}

export function dataFields(record: MarcRecord, tag: string): DataField[] {
  return record.fields.filter((field): field is DataField => field.tag === tag && isDataField(field));
}

export function subfieldValue(field: DataField, code: string): string | undefined {
  for (const subfield of field.subfields) {
    if (subfield.code === code) return subfield.value;
  }
  return undefined;
}

export function subfieldValues(field: DataField, code: string): string[] {
  const values: string[] = [];
  for (const subfield of field.subfields) {
    if (subfield.code === code) values.push(subfield.value);
  }
  return values;
}

/** The field with other subfields. Unlike a spread copy it has the shape of all fields, which keeps V8's code quick. */
export function withSubfields({ tag, ind1, ind2 }: DataField, subfields: readonly Subfield[]): DataField {
  return { tag, ind1, ind2, subfields };
}

/** The record's first 1XX. */
export function headingField(record: MarcRecord): DataField | undefined {
  for (const field of record.fields) {
    if (field.tag[0] === '1' && isDataField(field) && /^1\d\d$/.test(field.tag)) return field;
  }
  return undefined;
}

/** The heading as a message shows it: the lettered subfields of the 1XX, unchanged. */
export function headingLabel(record: MarcRecord): string {
  const subfields = headingField(record)?.subfields ?? [];
  return subfields
    .filter(({ code }) => code >= 'a')
    .map(({ value }) => value)
    .join(' ');
}
