import { subfieldValue } from '../../../formats/marc/record.js';
import { PREFIXES } from '../../../formats/rdf/prefixes.js';
import { type Term, typedLiteral } from '../../../formats/rdf/terms.js';
import { type EntityKind, KIND_TERMS } from '../../../model/kinds.js';
import type { LifeDates } from '../../../model/names/dates/meaning.js';
import { certainlyAfter, dateTerm, isCalendarDay, periodOf, yearRange } from '../../../model/names/dates/value.js';
import { withoutParentheses } from '../../../model/names/punctuation.js';
import { isAboutAnother } from '../borrowed-names.js';
import { addStatement, type MappingFunction, type MappingFunctions, observe, type RuleContext } from '../context.js';
import { withoutEndPunctuation } from './text.js';

// The mapping functions for dates and periods.

const EDTF = `${PREFIXES.edtf}EDTF`;
/** MARC's first authority records date from 1968; a two-digit year before that is of this century. */
const FIRST_YEAR = 68;
const CENTURY_OR_RANGE = /XX$|\//;
/** What some catalogues write as the end of a period that has not ended. */
const NO_END = /^9999(?:-?\d\d){0,2}$/;
const UNREADABLE = Symbol('unreadable');

/** What a start without an end means: a period that still goes on, or the whole of what is known. */
type LoneStart = 'open' | 'whole';

/** A person's lone date of activity does not say that the person is still active. */
const LONE_START: Record<EntityKind, LoneStart> = {
  person: 'whole',
  family: 'open',
  body: 'open',
  work: 'open',
  expression: 'open',
  place: 'open',
};

/** One coded subfield, or two that give a range, as in `046 $k $l`. */
const codedDate: MappingFunction = {
  takes: 'field',
  read(_, context) {
    const { codes } = context.rule;
    const date = codedRange(context, codes.charAt(0), codes.charAt(1), 'whole');
    if (date) addStatement(context, dateTerm(date));
  },
};

/** A period in two coded subfields: its start and its end. */
const codedPeriod: MappingFunction = {
  takes: 'field',
  read(_, context) {
    const { codes } = context.rule;
    const period = codedRange(context, codes.charAt(0), codes.charAt(1), LONE_START[context.view.kind]);
    if (period) addStatement(context, periodTerm(period));
  },
};

/**
 * A meeting's coded start and end. A series, such as a yearly festival, has a period of activity and no date.
 *
 * | The record has                                                        | It describes |
 * |-----------------------------------------------------------------------|--------------|
 * | a number or a date in its heading, or the year of `$s` in its name    | one occasion |
 * | a start and an end at most a year apart, or one exact day             | one occasion |
 * | anything else                                                         | a series     |
 */
const meetingDate: MappingFunction = {
  takes: 'field',
  read(_, context) {
    const { codes } = context.rule;
    const period = codedRange(context, codes.charAt(0), codes.charAt(1), 'open');
    if (!period) return;
    const date = period.replace(/\/\.\.$/, '');
    const [first, last] = yearRange(period);
    const namesOccasion = context.view.heading.subfields.some(
      ({ code, value }) => code === 'd' || code === 'n' || (code === 'a' && value.includes(String(first))),
    );
    const isOccasion = namesOccasion || last - first <= 1 || /^\d{4}-\d\d-\d\d$/.test(date);
    if (isOccasion) addStatement(context, dateTerm(date));
    else addStatement(context, periodTerm(period), KIND_TERMS.body.activity);
  },
};

const beginning = lifePart('birth', dateTerm);
const end = lifePart('death', dateTerm);
const activity = lifePart('activity', periodTerm);
const writtenDate = written(dateTerm);
const writtenPeriod = written(periodTerm);

function periodTerm(period: string): Term {
  return typedLiteral(period, EDTF);
}

/** Reads `yyyymmdd` or `yymmdd`. */
function dayTerm(text: string): Term | undefined {
  const digits = text.length === 6 ? withCentury(text) : text;
  if (!/^(?:19|20)\d{6}$/.test(digits)) return undefined;
  const year = digits.slice(0, 4);
  const month = digits.slice(4, 6);
  const dayOfMonth = digits.slice(6);
  if (!isCalendarDay(Number(year), Number(month), Number(dayOfMonth))) return undefined;
  return dateTerm(`${year}-${month}-${dayOfMonth}`);
}

function withCentury(yymmdd: string): string {
  const century = Number(yymmdd.slice(0, 2)) < FIRST_YEAR ? '20' : '19';
  return century + yymmdd;
}

/** The day in a 005 or an 008. */
const day: MappingFunction = {
  takes: 'each',
  read(value, context) {
    const term = dayTerm(value.slice(0, 8));
    if (term) addStatement(context, term);
  },
};

/** The period in a field's `$s` and `$t`. */
export function statedPeriod(context: RuleContext): Term | undefined {
  const period = codedRange(context, 's', 't', 'open');
  return period === undefined ? undefined : periodTerm(period);
}

function codedRange(
  context: RuleContext,
  startCode: string,
  endCode: string,
  loneStart: LoneStart,
): string | undefined {
  const first = codedSubfield(context, startCode);
  const goesOn = NO_END.test(subfieldValue(context.field, endCode)?.trim() ?? '');
  const last = goesOn ? undefined : codedSubfield(context, endCode);
  if (first === UNREADABLE || last === UNREADABLE) return undefined;
  if (last === undefined) {
    // A century or a range has an end of its own.
    if (first === undefined || (!goesOn && (loneStart === 'whole' || CENTURY_OR_RANGE.test(first)))) return first;
  }
  const period = periodOf(first, last);
  // EDTF cannot make a period between dates such as "not before 1880". They are valid, so nothing is reported.
  const hasNoFixedEnd = [first, last].every((date) => date === undefined || date.startsWith('['));
  if (period === undefined && hasNoFixedEnd && !(first && last && certainlyAfter(first, last))) return undefined;
  if (period === undefined) observe(context, 'unreadable-date', `${first ?? ''}/${last ?? ''}`, startCode);
  return period;
}

/** The date in a subfield, or undefined if the field lacks that subfield. */
function codedSubfield(context: RuleContext, code: string): string | typeof UNREADABLE | undefined {
  const { field, view } = context;
  const text = subfieldValue(field, code)?.trim();
  if (!text) return undefined;
  // Only in 046 does `$2` name the scheme of the dates.
  const scheme = field.tag === '046' ? subfieldValue(field, '2') : undefined;
  const date = view.lexicon.dates.coded(text, scheme);
  if (date === undefined) observe(context, 'unreadable-date', text, code);
  return date ?? UNREADABLE;
}

/** Makes a function that gives one part of a person's dates as a heading writes them. */
function lifePart(name: keyof LifeDates, termOf: (date: string) => Term): MappingFunction {
  return {
    takes: 'each',
    read(value, context) {
      const { dates } = context.view.lexicon;
      if (context.code === 'd' && isAboutAnother(context.field, 'd', context.view.lexicon)) return;
      const life = dates.life(value) ?? dates.life(withoutParentheses(withoutEndPunctuation(value, context)));
      if (!life) observe(context, 'unreadable-date', value);
      else if (life[name]) addStatement(context, termOf(life[name]));
    },
  };
}

/** Makes a function that reads a date or a period written in words. */
function written(termOf: (date: string) => Term): MappingFunction {
  return {
    takes: 'each',
    read(value, context) {
      const date = context.view.lexicon.dates.period(withoutParentheses(withoutEndPunctuation(value, context)));
      if (date) addStatement(context, termOf(date));
      else observe(context, 'unreadable-date', value);
    },
  };
}

export const DATE_FUNCTIONS = {
  date: codedDate,
  period: codedPeriod,
  'meeting-date': meetingDate,
  beginning,
  end,
  activity,
  'written-date': writtenDate,
  'written-period': writtenPeriod,
  day,
} satisfies Partial<MappingFunctions>;
