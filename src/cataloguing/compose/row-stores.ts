import {
  type DataField,
  dataFields,
  headingField,
  type MarcRecord,
  SIERRA_FIELD,
  subfieldValue,
} from '../../formats/marc/record.js';
import { publishedText } from '../../model/names/punctuation.js';
import { addField, addSubfield, plainField, replaceField, replaceSubfield, setSubfield } from './field-edits.js';
import { variantTag } from './follow.js';
import type { FormRow } from './form.js';
import { changeParts, readParts } from './heading-parts.js';
import { orderIndicator } from './offers.js';
import type { RowStore, StoredRow } from './rows.js';
import type { ComposeRules, InputRule, TemplateRule } from './rules.js';
import { fieldAtPlace, type SierraPlace, withCodeAtPlace } from './sierra-places.js';

// The ways in which an input's values stand in a record: as subfields, as one of Sierra's codes, as fields, or as variants.

/** The one column of a list of subfields. */
export const VALUE_COLUMN = 'value';

/** These say something of all the values in their field: a period, a source, a vocabulary or an identifier. */
const QUALIFYING_CODES = 'stuv012';

function fieldsOf(record: MarcRecord, { tag, source }: InputRule): DataField[] {
  return dataFields(record, tag).filter((field) => source === undefined || subfieldValue(field, '2') === source);
}

/** A row for each subfield, as for the occupations in 374 $a. */
export function subfieldStore(input: InputRule): RowStore {
  const { tag, code, source, matches } = input;
  const canGain = (field: DataField): boolean =>
    source !== undefined || !field.subfields.some((subfield) => QUALIFYING_CODES.includes(subfield.code));
  const saysSomething = (field: DataField): boolean =>
    field.subfields.some((subfield) => subfield.code >= 'a' && !QUALIFYING_CODES.includes(subfield.code));

  return {
    columns: [VALUE_COLUMN],
    rows: (record) =>
      fieldsOf(record, input).flatMap((field) =>
        field.subfields
          .filter((subfield) => subfield.code === code && (matches?.test(subfield.value) ?? true))
          .map((subfield) => ({
            row: { [VALUE_COLUMN]: subfield.value },
            change(next) {
              const changed = replaceSubfield(field, subfield, next?.[VALUE_COLUMN] ?? '');
              return replaceField(record, field, saysSomething(changed) ? changed : undefined);
            },
          })),
      ),
    add(record, row) {
      const subfield = { code, value: row[VALUE_COLUMN] ?? '' };
      const host = fieldsOf(record, input).find(canGain);
      if (host) return replaceField(record, host, addSubfield(host, subfield));
      return addField(record, plainField(tag, source ? [subfield, { code: '2', value: source }] : [subfield]));
    },
  };
}

/** The place that the settings give to an input for one of Sierra's codes. */
export function sierraPlaceOf({ tag, code, source }: InputRule, rules: ComposeRules): SierraPlace | undefined {
  const isSierraCode = tag === SIERRA_FIELD.tag && source === SIERRA_FIELD.source;
  return isSierraCode ? rules.sierraPlaces.find(({ standsFor }) => standsFor === code) : undefined;
}

/** One of Sierra's codes. It is changed wherever the record has it, and added at its place. */
export function sierraCodeStore(input: InputRule, place: SierraPlace): RowStore {
  const inSierraField = subfieldStore(input);
  function atPlace(record: MarcRecord): StoredRow[] {
    const field = fieldAtPlace(record, place);
    const value = field && subfieldValue(field, place.code);
    if (value === undefined) return [];
    return [
      { row: { [VALUE_COLUMN]: value }, change: (next) => withCodeAtPlace(record, place, next?.[VALUE_COLUMN] ?? '') },
    ];
  }
  return {
    columns: [VALUE_COLUMN],
    rows(record) {
      const rows = [atPlace(record), inSierraField.rows(record)];
      // A build reads the code that stands first in the record.
      return (place.tag <= input.tag ? rows : rows.reverse()).flat();
    },
    add: (record, row) => withCodeAtPlace(record, place, row[VALUE_COLUMN] ?? ''),
  };
}

/** A row for each field, as for the sources in 670. A column is the first subfield with its code. */
export function fieldStore(input: InputRule): RowStore {
  const { tag, columns } = input;
  function filled(field: DataField, row: FormRow): DataField {
    const given = columns.filter(({ key }) => row[key] !== undefined);
    return given.reduce((result, { key, code }) => setSubfield(result, code, row[key] ?? ''), field);
  }
  return {
    columns: columns.map(({ key }) => key),
    rows: (record) =>
      fieldsOf(record, input).map((field) => ({
        row: Object.fromEntries(columns.map(({ key, code }) => [key, subfieldValue(field, code) ?? ''])),
        change: (next) => replaceField(record, field, next && filled(field, next)),
      })),
    add: (record, row) => addField(record, filled(plainField(tag, []), row)),
  };
}

/** A row for each variant name. A new one repeats the parts that the template shares, such as the dates. */
export function variantStore(template: TemplateRule, { lexicon }: ComposeRules): RowStore {
  const { parts, variantParts, sharedParts } = template;
  function partsOf(field: DataField | undefined, wanted: readonly InputRule[]): FormRow {
    const values = field ? readParts(field, parts, lexicon) : {};
    return Object.fromEntries(wanted.map(({ key }) => [key, values[key] ?? '']));
  }
  function filled(field: DataField, row: FormRow): DataField {
    const changed = changeParts(field, parts, row, lexicon);
    if (!row.personalName || !variantParts.some(({ key }) => key === 'personalName')) return changed;
    return { ...changed, ind1: field.ind1 === '3' ? '3' : orderIndicator(row.personalName) };
  }
  return {
    columns: variantParts.map(({ key }) => key),
    readBack(row) {
      // Additions without a name are no variant yet.
      const hasName = Object.values(row)[0] !== '';
      const bare = (value: string): string => publishedText(value, lexicon, template.tag === '100');
      return Object.fromEntries(Object.entries(row).map(([key, value]) => [key, hasName ? bare(value) : '']));
    },
    rows: (record) =>
      dataFields(record, variantTag(template)).map((field) => ({
        row: partsOf(field, variantParts),
        change: (next) => replaceField(record, field, next && filled(field, next)),
      })),
    add(record, row) {
      const heading = headingField(record);
      const { ind1, ind2 } = heading ?? template;
      const empty = { tag: variantTag(template), ind1, ind2, subfields: [] };
      return addField(record, filled(empty, { ...partsOf(heading, sharedParts), ...row }));
    },
  };
}
