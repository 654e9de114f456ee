import { type DataField, dataFields, type MarcRecord, type Subfield } from '../../../formats/marc/record.js';
import type { FieldEdit } from '../../../model/mend.js';
import { type Fault, faultIn, type RecordTest } from './record-test.js';
import type { CurrentDates } from './respelling.js';

// The checks on how a personal heading (100) and its variants (400) are written.

const CLOSING_COMMA = /\s*,\s*$/;

function nameFields(record: MarcRecord): DataField[] {
  return [...dataFields(record, '100'), ...dataFields(record, '400')];
}

/** The fields in which a comma stands before a subfield that takes none. */
function commaBefore(record: MarcRecord, takesNoComma: (subfield: Subfield) => boolean): Fault[] {
  return nameFields(record).flatMap((field) => {
    const hasStrayComma = ({ value }: Subfield, index: number): boolean => {
      const next = field.subfields[index + 1];
      return next !== undefined && takesNoComma(next) && CLOSING_COMMA.test(value);
    };
    if (!field.subfields.some(hasStrayComma)) return [];
    const subfields = field.subfields.map((subfield, index) =>
      hasStrayComma(subfield, index) ? { ...subfield, value: subfield.value.replace(CLOSING_COMMA, '') } : subfield,
    );
    return [{ ...faultIn(field), mend: [{ remove: field, add: { ...field, subfields } }] }];
  });
}

/** The field with its dates in the present words. It is the same object if they are in those already. */
export function withCurrentDates(field: DataField, currentDates: CurrentDates): DataField {
  const isOld = ({ code, value }: Subfield): boolean => code === 'd' && currentDates(value) !== value;
  if (!field.subfields.some(isOld)) return field;
  const subfields = field.subfields.map((each) => (isOld(each) ? { ...each, value: currentDates(each.value) } : each));
  return { ...field, subfields };
}

function respelt(field: DataField, currentDates: CurrentDates): Required<FieldEdit>[] {
  const add = withCurrentDates(field, currentDates);
  return add === field ? [] : [{ remove: field, add }];
}

export const HEADING_COMPARISONS: Record<string, RecordTest> = {
  'comma-before-numeration': (record) => commaBefore(record, ({ code }) => code === 'b'),

  'comma-before-qualifier': (record) => commaBefore(record, ({ code, value }) => code === 'c' && /^\s*\(/.test(value)),

  /** Dates in words that the rules have replaced. A 500 is left alone, because it must follow its target's heading. */
  'old-date-words'(record, { entity, currentDates }) {
    return nameFields(record).flatMap((field) =>
      respelt(field, currentDates).map((edit) => {
        const dates = edit.add.subfields?.find(({ code }) => code === 'd')?.value;
        // Other records cite a linked heading, and would have to change with it.
        const isCited = field.tag === '100' && (entity.identities.length > 0 || dataFields(record, '500').length > 0);
        return { ...faultIn(field), detail: dates?.trim(), mend: isCited ? undefined : [edit] };
      }),
    );
  },
};
