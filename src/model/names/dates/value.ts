import { PREFIXES } from '../../../formats/rdf/prefixes.js';
import { type Term, term, typedLiteral } from '../../../formats/rdf/terms.js';

// A date is a string in ISO 8601's extended form or in EDTF, with astronomical years, as the readers give it.

/** The first and the last day that a date may stand for, each as year × 10,000 + month × 100 + day. */
type Span = readonly [first: number, last: number];

/** How many years an approximate or uncertain year may be out by. */
const LEEWAY = 5;
const ALL_TIME: Span = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const EXACT = /^-?\d{4}(?:-(?:0\d|1[0-2])(?:-\d\d)?)?$/;
/** A year or a day of the common era, as nearly all dates are. Its span needs none of EDTF's grammar. */
const YEAR_OR_DAY = /^\d{4}(?:-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01]))?$/;
const PARTS = /^(-?)([\dX]{4}|\d\d)(?:-([\dX]{2})(?:-([\dX]{2}))?)?$/;
const [DAY_END, MONTH_END, YEAR_END] = (['date', 'gYearMonth', 'gYear'] as const).map(
  (type) => `"^^${term(`xsd:${type}`)}`,
);

/** A date as a literal: of XSD's type for a day, a month or a year if it is exact, and else of EDTF's. */
export function dateTerm(date: string): Term {
  if (!EXACT.test(date)) return typedLiteral(date, `${PREFIXES.edtf}EDTF`);
  if (date.length > '-yyyy-mm'.length) return `"${date}${DAY_END}`;
  if (date.length > '-yyyy'.length) return `"${date}${MONTH_END}`;
  return `"${date}${YEAR_END}`;
}

/** The year that a date names, guesses at or offers first. "Before", "after", centuries and periods have none. */
export function yearOf(date: string): number | undefined {
  const year = /^\[?[?~%]?(-?\d{4})/.exec(date)?.[1];
  return year === undefined || date.includes('/') || date.endsWith('..]') ? undefined : Number(year);
}

/** Whether two dates could be the same day. */
export function datesAgree(a: string, b: string): boolean {
  if (a === b) return true;
  const others = spansOf(b);
  return spansOf(a).some(([first, last]) => others.some((other) => first <= other[1] && other[0] <= last));
}

/** Whether every day that `a` may stand for is later than every day that `b` may. */
export function certainlyAfter(a: string, b: string): boolean {
  return extentOf(a)[0] > extentOf(b)[1];
}

/** The earliest and the latest year that a date may stand for; infinite at an open end. */
export function yearRange(date: string): readonly [first: number, last: number] {
  const [first, last] = extentOf(date);
  return [Math.floor(first / 10_000), Math.floor(last / 10_000)];
}

/** The period from one date to another, open where one is missing; undefined if it would end before it starts. */
export function periodOf(start: string | undefined, end: string | undefined): string | undefined {
  if (start === end && start !== '..') return start || undefined;
  const from = start === undefined ? '..' : periodEnd(start.split('/')[0] ?? '');
  const to = end === undefined ? '..' : periodEnd(end.split('/').at(-1) ?? '');
  if (!/\d/.test(from + to)) return undefined;
  const [first, last] = [unqualified(from), unqualified(to)];
  if (first === last) return from === first ? to : from;
  // EDTF has no period with both unknown digits and a qualifier.
  const [a, b] = (from + to).includes('X') ? [first, last] : [from, to];
  if (certainlyAfter(first, last)) return undefined;
  // An end that holds the start, as in 1150/11XX or 1500-03/1500, is the whole period.
  return /\d.*\/.*\d/.test(`${a}/${b}`) && spanOf(last)[0] <= spanOf(first)[0] ? b : `${a}/${b}`;
}

function unqualified(date: string): string {
  return date.replace(/[?~%]/g, '');
}

/** EDTF allows no choice as the end of a period: a narrow one becomes an approximate year, any other is unknown. */
function periodEnd(date: string): string {
  if (!date.startsWith('[')) return date.replace(/(-XX)+$/, '');
  const [first, last] = yearRange(date);
  return last - first <= LEEWAY ? `${yearText(first)}~` : '';
}

export function yearText(year: number): string {
  return `${year < 0 ? '-' : ''}${String(Math.abs(year)).padStart(4, '0')}`;
}

export function isCalendarDay(year: number, month: number, day: number): boolean {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = leap && month === 2 ? 29 : MONTH_DAYS[month - 1];
  return days !== undefined && day >= 1 && day <= days;
}

function extentOf(date: string): Span {
  if (YEAR_OR_DAY.test(date)) return spanOfYearOrDay(date);
  const spans = spansOf(date);
  return [Math.min(...spans.map(([first]) => first)), Math.max(...spans.map(([, last]) => last))];
}

function spanOfYearOrDay(date: string): Span {
  const year = Number(date.slice(0, 4)) * 10_000;
  if (date.length === 'yyyy'.length) return [year + 101, year + 1231];
  const day = year + Number(date.slice(5, 7)) * 100 + Number(date.slice(8));
  return [day, day];
}

function spansOf(date: string): Span[] {
  if (YEAR_OR_DAY.test(date)) return [spanOfYearOrDay(date)];
  const members = date.startsWith('[') ? date.slice(1, -1).split(',') : [date];
  return members.map((member) => {
    const [from = '', to] = member.split(member.includes('/') ? '/' : '..');
    return to === undefined ? spanOf(from) : [spanOf(from)[0], spanOf(to)[1]];
  });
}

function spanOf(date: string): Span {
  const plain = unqualified(date);
  const parts = PARTS.exec(plain);
  if (!parts) return ALL_TIME;
  const [, sign, digits = '', month, day] = parts;
  const years = ['0', '9'].map((digit) => Number(sign + digits.padEnd(4, 'X').replaceAll('X', digit)));
  const leewayIfQualified = month ? 1 : LEEWAY;
  const leeway = plain === date ? 0 : leewayIfQualified;
  const inYear = Number(month) <= 12 ? Number(month) * 100 : undefined;
  const inMonth = inYear && Number(day) ? Number(day) : undefined;
  return [
    (Math.min(...years) - leeway) * 10_000 + (inYear ?? 100) + (inMonth ?? 1),
    (Math.max(...years) + leeway) * 10_000 + (inYear ?? 1200) + (inMonth ?? 31),
  ];
}
