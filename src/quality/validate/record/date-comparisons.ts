import { headingField, type MarcRecord, subfieldValue } from '../../../formats/marc/record.js';
import type { EntityKind } from '../../../model/kinds.js';
import type { DateReader } from '../../../model/names/dates/reader.js';
import { certainlyAfter, datesAgree, periodOf } from '../../../model/names/dates/value.js';
import type { CodedDate } from './coded-dates.js';
import type { Fault, RecordContext, RecordTest } from './record-test.js';
import { bareValue } from './selectors.js';

// The checks on the coded dates of field 046.

const BIRTH = 'f';
const DEATH = 'g';
const PERIOD_START = 's';
const PERIOD_END = 't';

export type HeadingDates = { readonly [Event in 'birth' | 'death' | 'activity']?: string | undefined };

/** How to read the $d of each kind's heading. Undefined where it is not compared with 046. */
const HEADING_DATES: Record<EntityKind, ((text: string, dates: DateReader) => HeadingDates | undefined) | undefined> = {
  person: (text, dates) => dates.life(text),
  // A family's dates stand in a qualifier, and may be followed by its closing bracket.
  family: (text, dates) => ({ activity: dates.period(text.replace(/\).*/, '')) }),
  body: undefined,
  work: undefined,
  expression: undefined,
  place: undefined,
};

/** The meaning of a heading's $d, if 046 is to repeat it. */
export function datesInHeading(kind: EntityKind, text: string, dates: DateReader): HeadingDates | undefined {
  return HEADING_DATES[kind]?.(text, dates);
}

/** The heading's $d and its meaning, if it has one that can be read. */
export function statedDates(
  record: MarcRecord,
  context: RecordContext,
): { text: string; dates: HeadingDates } | undefined {
  const heading = headingField(record);
  const text = heading && subfieldValue(heading, 'd')?.trim();
  if (!text) return undefined;
  const dates = datesInHeading(context.entity.kind, text, context.dates);
  return dates && { text, dates };
}

function faultAt({ code, value }: CodedDate, detail?: string): Fault {
  return { field: `046 $${code}`, value, detail };
}

/** A birth after the death. */
const lifeOrder: RecordTest = (_record, { coded }) => {
  const birth = coded.find(({ code }) => code === BIRTH);
  const death = coded.find(({ code }) => code === DEATH);
  return birth && death && certainlyAfter(birth.date, death.date) ? [faultAt(birth, death.value)] : [];
};

/** Where sources differ, a record has a 046 for each. So there is a fault only if none agrees with the heading. */
function disagreeingDate(coded: readonly CodedDate[], code: string, stated: string | undefined): CodedDate | undefined {
  const candidates = coded.filter((each) => each.code === code);
  return candidates.some(({ date }) => datesAgree(date, stated ?? date)) ? undefined : candidates[0];
}

/** A period of activity is approximate, so it disagrees only if it does not overlap the heading's period at all. */
function disagreeingPeriod(coded: readonly CodedDate[], stated: string): CodedDate | undefined {
  const starts = coded.filter(({ code }) => code === PERIOD_START);
  const ends = coded.filter(({ code }) => code === PERIOD_END);
  const period = periodOf(starts[0]?.date, ends.at(-1)?.date);
  if (!period || datesAgree(period, stated)) return undefined;
  return starts[0] ?? ends[0];
}

export const DATE_COMPARISONS: Record<string, RecordTest> = {
  /** A date that can be understood, but follows no standard. */
  'date-form': (_record, { coded }) =>
    coded.filter(({ standard }) => !standard).map((each) => faultAt(each, each.date)),

  /** An EDTF date without `$2 edtf`. */
  'date-scheme'(_record, { coded }) {
    const unmarked = coded.find(
      ({ standard, scheme = '' }) => standard === 'edtf' && bareValue(scheme).toLowerCase() !== 'edtf',
    );
    return unmarked ? [faultAt(unmarked)] : [];
  },

  'life-order': lifeOrder,

  /** A coded date that contradicts the heading's $d. */
  'heading-dates'(record, context) {
    const { coded } = context;
    const inHeading = coded.length > 0 ? statedDates(record, context) : undefined;
    if (!inHeading) return [];
    const { text, dates: stated } = inHeading;
    const disagreeing = [
      disagreeingDate(coded, BIRTH, stated.birth),
      disagreeingDate(coded, DEATH, stated.death),
      stated.activity === undefined ? undefined : disagreeingPeriod(coded, stated.activity),
    ].filter((each) => each !== undefined);
    // Swapped dates of birth and death are one fault, which `life-order` reports.
    if (disagreeing.length === 0 || lifeOrder(record, context).length > 0) return [];
    return disagreeing.map((each) => faultAt(each, bareValue(text)));
  },
};
