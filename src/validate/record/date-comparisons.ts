import { dataFields, headingField, type MarcRecord, subfieldValue } from '../../marc/record.js';
import { codedStandard } from '../../names/dates/coded.js';
import { certainlyAfter, datesAgree } from '../../names/dates/value.js';
import type { Comparison, RecordContext } from './comparisons.js';
import { bareValue } from './places.js';

// A date that cannot be read at all is observed while mapping, so it is no fault here.

interface CodedDate {
  readonly field: string;
  readonly value: string;
  readonly date: string;
  readonly scheme: string | undefined;
}

function codedDates(record: MarcRecord, codes: string, { dates }: RecordContext): CodedDate[] {
  const found: CodedDate[] = [];
  for (const field of dataFields(record, '046')) {
    const scheme = subfieldValue(field, '2')?.trim();
    for (const { code, value } of field.subfields) {
      const date = codes.includes(code) ? dates.coded(value.trim(), scheme) : undefined;
      if (date !== undefined) found.push({ field: `046 $${code}`, value: value.trim(), date, scheme });
    }
  }
  return found;
}

/** The coded dates that are not plain ISO 8601. */
function unusualDates(record: MarcRecord, context: RecordContext): (CodedDate & { edtf: boolean })[] {
  return codedDates(record, 'fgklqrst', context).flatMap((coded) => {
    const standard = /^\d{4}$/.test(coded.value) ? 'iso8601' : codedStandard(coded.value);
    return standard === 'iso8601' ? [] : [{ ...coded, edtf: standard === 'edtf' }];
  });
}

const lifeOrder: Comparison = (record, context) => {
  const [birth] = codedDates(record, 'f', context);
  const [death] = codedDates(record, 'g', context);
  return birth && death && certainlyAfter(birth.date, death.date) ? [{ ...birth, detail: death.value }] : [];
};

export const DATE_COMPARISONS: Record<string, Comparison> = {
  'date-form': (record, context) =>
    unusualDates(record, context).flatMap((coded) => (coded.edtf ? [] : [{ ...coded, detail: coded.date }])),

  'date-scheme': (record, context) =>
    unusualDates(record, context)
      .filter(({ edtf, scheme }) => edtf && bareValue(scheme ?? '').toLowerCase() !== 'edtf')
      .slice(0, 1),

  'life-order': lifeOrder,

  'heading-dates'(record, context) {
    const heading = context.entity.kind === 'person' ? headingField(record) : undefined;
    const text = heading && subfieldValue(heading, 'd');
    const coded = text ? codedDates(record, 'fg', context) : [];
    const life = text && coded.length > 0 ? context.dates.life(text.trim()) : undefined;
    if (!text || !life) return [];
    // Where sources differ, a record has a 046 for each, and the heading follows one of them.
    const faults = Object.entries({ '046 $f': life.birth, '046 $g': life.death }).flatMap(([field, stated]) => {
      const dates = coded.filter((each) => each.field === field);
      return !stated || dates.some(({ date }) => datesAgree(date, stated)) ? [] : dates.slice(0, 1);
    });
    if (faults.length === 0 || lifeOrder(record, context).length > 0) return [];
    return faults.map((fault) => ({ ...fault, detail: bareValue(text) }));
  },
};
