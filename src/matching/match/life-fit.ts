// Compares the dates of two persons.
import { certainlyAfter, datesAgree, yearOf, yearRange, yearText } from '../../model/names/dates/value.js';

/** ISO 8601 or EDTF, cut to its precision. Records do not name their calendar, so a bare string may be in either. */
export type LifeDate = string | { readonly date: string; readonly calendar: 'julian' | 'gregorian' };

export interface Life {
  readonly birth?: LifeDate | undefined;
  readonly death?: LifeDate | undefined;
  readonly activity?: string | undefined;
  /** A year that may be of birth or of death. */
  readonly year?: string | undefined;
}

export interface LifeFit {
  readonly points: number;
  /** A year that agrees counts one, a day two. */
  readonly weight: number;
  readonly conflict: boolean;
  /** The conflict may be a mistake in one source: one year agrees, and the other nearly does. */
  readonly nearMiss?: boolean;
  /** One year agrees, and the other has one wrong digit, in the tens. A namesake could have that by chance. */
  readonly wrongDigit?: boolean;
  readonly reasons: readonly string[];
}

type Agreement = 'day' | 'year' | 'vague' | 'near' | 'century' | 'digit' | 'conflict';
type LifeEvent = 'birth' | 'death';

const AGREEMENT_IN_WORDS: Readonly<Record<Agreement, string>> = {
  day: 'day agrees',
  year: 'year agrees',
  vague: 'could agree',
  near: 'differs by a year or two',
  century: 'has an impossible century on one side',
  digit: 'differs in one digit',
  conflict: 'differs',
};
const YEAR = /^\d{4}$/;
const DAY = /^(-?\d{4})-(\d\d)-(\d\d)$/;
const YEAR_OR_MONTH = /^(\d{4})(?:-(\d\d))?$/;
/** Greece was the last state to leave the Julian calendar. */
const LAST_JULIAN_YEAR = 1923;
const LONGEST_LIFE = 120;
/** A date whose last possible year is at most this far from its first still counts as a year. */
const NARROW_RANGE = 2;
/** Sources often disagree by this many years. */
const NEAR_YEARS = 2;
const POINTS = { first: 12, further: 4, vague: 3 };

/**
 * Birth is compared with birth, and death with death.
 *
 * | What agrees                                       | Weight | Points |
 * |---------------------------------------------------|--------|--------|
 * | One year                                          | 1      | 12     |
 * | Both years, or one date to the day                | 2      | 16     |
 * | A year and a day                                  | 3      | 20     |
 * | Both days                                         | 4      | 24     |
 * | A vague date, such as a century, holds the other  | 0      | 3 each |
 * | Only the period of activity                       | 1      | 12     |
 * | The same, where it is a decade or a century       | 0      | 12     |
 *
 * Two births or two deaths that differ are a conflict. So are dates that no one life could hold. It is a near
 * miss if one year agrees and the other is off by one or two, or has a century that puts the death before the birth.
 */
export function fitOfLives(asked: Life, own: Life): LifeFit {
  const reasons: string[] = [];
  const counts: Record<Agreement, number> = { day: 0, year: 0, vague: 0, near: 0, century: 0, digit: 0, conflict: 0 };
  for (const event of ['birth', 'death'] as const) {
    const askedDate = asked[event] ?? loneYear(asked, own, event);
    const ownDate = own[event] ?? loneYear(own, asked, event);
    if (askedDate === undefined || ownDate === undefined) continue;
    const agreement = agreementOf(askedDate, ownDate) ?? disagreementOf(askedDate, ownDate, [asked, own]);
    counts[agreement]++;
    const dates = new Set([lifeDateText(askedDate), lifeDateText(ownDate)]);
    reasons.push(`${event} ${AGREEMENT_IN_WORDS[agreement]} (${[...dates].join(', ')})`);
  }
  if (reasons.length === 0) return fitWithoutCommonEvent(asked, own);
  const weight = counts.year + 2 * counts.day;
  let points = counts.vague * POINTS.vague;
  if (weight > 0) points += POINTS.first + (weight - 1) * POINTS.further;
  const nearlyAgreeing = counts.near + counts.century;
  const nearMiss = weight > 0 && nearlyAgreeing > 0;
  const wrongDigit = weight > 0 && counts.digit > 0;
  const conflict = counts.conflict + counts.digit + nearlyAgreeing > 0;
  return { points, weight, conflict, nearMiss, wrongDigit, reasons };
}

function fitWithoutCommonEvent(asked: Life, own: Life): LifeFit {
  if (cannotBeOneLife(asked, own) || cannotBeOneLife(own, asked)) {
    return { points: 0, weight: 0, conflict: true, reasons: ['the dates do not fit into one life'] };
  }
  if (asked.activity && asked.activity === own.activity) {
    // EDTF writes a century as 18XX.
    const weight = asked.activity.includes('X') ? 0 : 1;
    return { points: POINTS.first, weight, conflict: false, reasons: ['period of activity agrees'] };
  }
  return { points: 0, weight: 0, conflict: false, reasons: [] };
}

export function hasDates({ birth, death, activity, year }: Life): boolean {
  return (birth ?? death ?? activity ?? year) !== undefined;
}

/** A year on its own is taken for the death if it agrees with the other side's death, and otherwise for the birth. */
function loneYear({ year }: Life, other: Life, event: LifeEvent): string | undefined {
  if (year === undefined) return undefined;
  const fitsDeath = other.death !== undefined && datesAgree(year, lifeDateText(other.death));
  const takenFor = fitsDeath ? 'death' : 'birth';
  return takenFor === event ? year : undefined;
}

function disagreementOf(a: LifeDate, b: LifeDate, lives: readonly Life[]): Agreement {
  const [first, second] = [a, b].map((date) => yearOf(lifeDateText(date)));
  if (first === undefined || second === undefined) return 'conflict';
  const years = Math.abs(first - second);
  if (years > 0 && years <= NEAR_YEARS) return 'near';
  const sameCentury = Math.floor(first / 100) === Math.floor(second / 100);
  if (years > 0 && years % 10 === 0 && sameCentury) return 'digit';
  return years === 100 && lives.some(isImpossible) ? 'century' : 'conflict';
}

function isImpossible({ birth, death }: Life): boolean {
  return birth !== undefined && death !== undefined && cannotBeOneLife({ birth }, { death });
}

/** Undefined if the two cannot be the same date. */
function agreementOf(a: LifeDate, b: LifeDate): Agreement | undefined {
  const first = lifeDateText(a);
  const second = lifeDateText(b);
  // Most dates are plain years, which need no calendars.
  if (YEAR.test(first) && YEAR.test(second)) return first === second ? 'year' : undefined;
  if (!mayBeSameDate(a, b)) return undefined;
  if (DAY.test(first) && DAY.test(second)) return 'day';
  const sameYear = yearOf(first) !== undefined && yearOf(first) === yearOf(second);
  return sameYear || (isNarrow(first) && isNarrow(second)) ? 'year' : 'vague';
}

function mayBeSameDate(a: LifeDate, b: LifeDate): boolean {
  // A date that names no calendar may have been copied from the other without being converted.
  const calendarUnknown = typeof a === 'string' || typeof b === 'string';
  if (calendarUnknown && datesAgree(lifeDateText(a), lifeDateText(b))) return true;
  if (mayBeYearInOldStyle(a, b) || mayBeYearInOldStyle(b, a)) return true;
  const others = gregorianDates(b);
  return gregorianDates(a).some((date) => others.some((other) => datesAgree(date, other)));
}

/** Whether a year or a month, read as Julian, holds a Gregorian day: 9 January 1865 was 28 December 1864. */
function mayBeYearInOldStyle(period: LifeDate, day: LifeDate): boolean {
  const calendarOf = (date: LifeDate): string | undefined => (typeof date === 'string' ? undefined : date.calendar);
  if (calendarOf(period) === 'gregorian' || calendarOf(day) === 'julian') return false;
  const [, year, month] = YEAR_OR_MONTH.exec(lifeDateText(period)) ?? [];
  const date = lifeDateText(day);
  if (year === undefined || Number(year) > LAST_JULIAN_YEAR || !DAY.test(date)) return false;
  const start = julianToGregorian(Number(year), Number(month ?? 1), 1);
  const nextStart = julianToGregorian(Number(year), Number(month ?? 12) + 1, 1);
  return start <= date && date < nextStart;
}

function isNarrow(date: string): boolean {
  const [earliest, latest] = yearRange(date);
  return latest - earliest <= NARROW_RANGE;
}

/** The days that a date may be in the Gregorian calendar. */
function gregorianDates(value: LifeDate): string[] {
  const date = lifeDateText(value);
  const [, year, month, day] = DAY.exec(date)?.map(Number) ?? [];
  if (year === undefined || month === undefined || day === undefined) return [date];
  const calendar = typeof value === 'string' ? undefined : value.calendar;
  if (calendar === 'gregorian' || (!calendar && year > LAST_JULIAN_YEAR)) return [date];
  const converted = julianToGregorian(year, month, day);
  return calendar === 'julian' ? [converted] : [date, converted];
}

function julianToGregorian(year: number, month: number, day: number): string {
  // The calendars drift a day apart at the end of February in each century year that 400 does not divide.
  const century = Math.floor((month <= 2 ? year - 1 : year) / 100);
  const daysBehind = century - Math.floor(century / 4) - 2;
  const moment = new Date(0);
  moment.setUTCFullYear(year, month - 1, day + daysBehind);
  const twoDigits = (number: number): string => String(number).padStart(2, '0');
  return `${yearText(moment.getUTCFullYear())}-${twoDigits(moment.getUTCMonth() + 1)}-${twoDigits(moment.getUTCDate())}`;
}

/** Whether `b` was active after `a` died, or died or was active before `a` was born or more than a lifetime later. */
function cannotBeOneLife(a: Life, b: Life): boolean {
  if (a.death !== undefined && b.activity && certainlyAfter(b.activity, lifeDateText(a.death))) return true;
  if (a.activity && b.activity && isOverALifetimeAfter(b.activity, a.activity)) return true;
  if (a.birth === undefined) return false;
  const birth = lifeDateText(a.birth);
  const laterDates = [b.death, b.activity].filter((date) => date !== undefined).map(lifeDateText);
  return laterDates.some((date) => certainlyAfter(birth, date) || isOverALifetimeAfter(date, birth));
}

function isOverALifetimeAfter(later: string, earlier: string): boolean {
  const [laterStart] = yearRange(later);
  const [, earlierEnd] = yearRange(earlier);
  return laterStart - earlierEnd > LONGEST_LIFE;
}

/** The date as it is written, without its calendar. */
export function lifeDateText(value: LifeDate): string {
  return typeof value === 'string' ? value : value.date;
}
