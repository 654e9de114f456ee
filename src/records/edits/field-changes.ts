// The changes to a record that say what it is called by, and whether it is hidden or deleted.
import type { SierraSettings } from '../../dataset/settings/privacy.js';
import {
  controlValue,
  type DataField,
  type Field,
  headingLabel,
  isDataField,
  type MarcRecord,
  SIERRA_FIELD,
  subfieldValue,
} from '../../formats/marc/record.js';
import { isDeletion } from '../store/deletions.js';
import { agencyOfPath, controlNumber, numberOfPath } from '../store/numbers.js';

/** A record with the path by which the dataset knows it. */
export interface RecordAtPath {
  readonly path: string;
  readonly record: MarcRecord;
}

/** Adds the field after the last one whose tag is no higher. */
export function withField(record: MarcRecord, field: Field): MarcRecord {
  const place = record.fields.findLastIndex(({ tag }) => tag <= field.tag) + 1;
  return { ...record, fields: record.fields.toSpliced(place, 0, field) };
}

/** Sets a control field, or removes it if there is no value. */
export function withControlValue(record: MarcRecord, tag: string, value: string | undefined): MarcRecord {
  const present = record.fields.filter((field) => field.tag === tag);
  if (present.length <= 1 && controlValue(record, tag) === value) return record;
  const rest = { ...record, fields: record.fields.filter((field) => field.tag !== tag) };
  return value === undefined ? rest : withField(rest, { tag, value });
}

/** The record with the 001 and 003 of another. */
export function withNumberOf(record: MarcRecord, other: MarcRecord): MarcRecord {
  const numbered = withControlValue(record, '001', controlValue(other, '001'));
  return withControlValue(numbered, '003', controlValue(other, '003'));
}

/** As a 035 or a `$0` cites the record: `(agency)number`. */
export function citedNumber({ path, record }: RecordAtPath): string {
  return `(${controlNumber(record, '003') ?? agencyOfPath(path)})${numberOfPath(path)}`;
}

/** Adds a 035 with the number in this subfield, unless the record has one. */
export function withSystemNumber(record: MarcRecord, code: 'a' | 'z', value: string): MarcRecord {
  const isThere = record.fields.some(
    (field) => field.tag === '035' && field.subfields?.some((each) => each.code === code && each.value === value),
  );
  return isThere ? record : withField(record, { tag: '035', ind1: ' ', ind2: ' ', subfields: [{ code, value }] });
}

export function isSierraField(field: Field): field is DataField {
  return field.tag === SIERRA_FIELD.tag && isDataField(field) && subfieldValue(field, '2') === SIERRA_FIELD.source;
}

/** Sets the code in each place that holds one. A record without any gets it in `SIERRA_FIELD`. */
export function withVisibilityCode(record: MarcRecord, value: string, { visibility }: SierraSettings): MarcRecord {
  let hasCode = false;
  const fields = record.fields.map((field) => {
    if (!isDataField(field)) return field;
    const ownCode = field.tag === visibility?.slice(0, 3) ? visibility.slice(-1) : undefined;
    const code = isSierraField(field) ? SIERRA_FIELD.visibility : ownCode;
    if (code === undefined || subfieldValue(field, code) === undefined) return field;
    hasCode = true;
    return { ...field, subfields: field.subfields.map((each) => (each.code === code ? { code, value } : each)) };
  });
  if (hasCode) return { ...record, fields };

  const code = { code: SIERRA_FIELD.visibility, value };
  const present = fields.find(isSierraField);
  if (!present) {
    const subfields = [code, { code: '2', value: SIERRA_FIELD.source }];
    return withField(record, { tag: SIERRA_FIELD.tag, ind1: ' ', ind2: ' ', subfields });
  }
  const coded = { ...present, subfields: present.subfields.toSpliced(-1, 0, code) };
  return { ...record, fields: fields.map((field) => (field === present ? coded : field)) };
}

/** Says in the leader that the record is deleted, and in a 682 which one replaces it. */
export function asDeletion(record: MarcRecord, successor?: RecordAtPath): MarcRecord {
  if (!successor) return isDeletion(record) ? record : withRecordStatus(record, 'd');
  const subfields = [
    { code: 'i', value: 'Replaced by' },
    { code: 'a', value: headingLabel(successor.record) },
    { code: '0', value: citedNumber(successor) },
  ];
  return withField(withRecordStatus(withoutSuccessor(record), 'x'), { tag: '682', ind1: ' ', ind2: ' ', subfields });
}

export function withoutDeletion(record: MarcRecord): MarcRecord {
  return isDeletion(record) ? withRecordStatus(withoutSuccessor(record), 'c') : record;
}

function withoutSuccessor(record: MarcRecord): MarcRecord {
  return { ...record, fields: record.fields.filter(({ tag }) => tag !== '682') };
}

function withRecordStatus(record: MarcRecord, status: string): MarcRecord {
  return { ...record, leader: record.leader.slice(0, 5) + status + record.leader.slice(6) };
}
