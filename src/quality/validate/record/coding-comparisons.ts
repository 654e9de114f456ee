import { dataFields, type MarcRecord, type Subfield, subfieldValue } from '../../../formats/marc/record.js';
import type { Mend } from '../../../model/mend.js';
import { codedStandard } from '../../../model/names/dates/coded.js';
import { type HeadingDates, statedDates } from './date-comparisons.js';
import type { RecordContext, RecordTest } from './record-test.js';
import { fieldText } from './selectors.js';

// The checks that 046 and the heading have the same dates. `date-comparisons.ts` checks that they do not conflict.

const CENTURY = /^(-?\d\d)XX$/;
const DAY = /^(\d{4})-(\d\d)-(\d\d)$/;

/** The subfields of 046 that the heading's dates call for. */
function subfieldsFromHeading(record: MarcRecord, context: RecordContext): Subfield[] {
  return codedSubfields(statedDates(record, context)?.dates ?? {});
}

/** Dates as the subfields of 046. */
export function codedSubfields({ birth, death, activity }: HeadingDates): Subfield[] {
  const [start, end] = activity?.split('/') ?? [];
  return Object.entries({ f: birth, g: death, s: start, t: end }).flatMap(([code, date]) =>
    date && date !== '..' ? [{ code, value: date.replace(CENTURY, '$1').replace(DAY, '$1$2$3') }] : [],
  );
}

/** 046 may repeat, so the dates go into a field of their own, whose `$2` speaks for them alone. */
function codingOf(dates: readonly Subfield[]): { detail: string; mend: Mend | undefined } {
  const standards = dates.map(({ value }) => codedStandard(value));
  const scheme = standards.includes('edtf') ? [{ code: '2', value: 'edtf' }] : [];
  const add = { tag: '046', ind1: ' ', ind2: ' ', subfields: [...dates, ...scheme] };
  const isCertain = dates.length > 0 && !standards.includes(undefined);
  return { detail: fieldText(add), mend: isCertain ? [{ add }] : undefined };
}

export const CODING_COMPARISONS: Record<string, RecordTest> = {
  /** No 046 at all. */
  'dates-not-coded'(record, context) {
    if (dataFields(record, '046').length > 0) return [];
    return [{ field: '046', value: '', ...codingOf(subfieldsFromHeading(record, context)) }];
  },

  /** A 046 that lacks a date of the heading. */
  'dates-partly-coded'(record, context) {
    const fields = dataFields(record, '046');
    if (fields.length === 0) return [];
    const isCoded = (code: string): boolean => fields.some((field) => subfieldValue(field, code) !== undefined);
    // A period may stand in $s alone, as in 12/13.
    const hasWholePeriod = context.coded.some(({ code, date }) => code === 's' && date.includes('/'));
    const missing = subfieldsFromHeading(record, context).filter(
      ({ code }) => !isCoded(code) && !(code === 't' && hasWholePeriod),
    );
    if (missing.length === 0) return [];
    return [{ field: '046', value: fields.map(fieldText).join('; '), ...codingOf(missing) }];
  },

  /** A birth or a death in 046 that a person's heading lacks. */
  'dates-not-in-heading'(record, context) {
    const [heading] = dataFields(record, '100');
    if (!heading || context.entity.kind !== 'person') return [];
    const text = subfieldValue(heading, 'd');
    const stated = text === undefined ? {} : statedDates(record, context)?.dates;
    // Dates that cannot be read have their finding already.
    if (!stated) return [];
    const missing = context.coded.filter(
      ({ code }) => (code === 'f' && !stated.birth) || (code === 'g' && !stated.death),
    );
    if (missing.length === 0) return [];
    const detail = missing.map(({ code, value }) => `$${code} ${value}`).join(' ');
    return [{ field: '100 $d', value: text?.trim() ?? '', detail }];
  },
};
