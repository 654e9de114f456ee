import { type Term, type Triple, term, termValue } from '../../formats/rdf/terms.js';
import { type EntityKind, KIND_TERMS } from '../../model/kinds.js';
import { yearOf, yearRange } from '../../model/names/dates/value.js';
import { objectElement, TERMS } from '../../model/terms.js';
import type { MappedStatement } from '../rules/context.js';
import type { AddStatement, GraphBuilder } from './builder.js';
import { qualify, type StatementDetails } from './nodes.js';

// Periods in an entity's graph: whether one without an end may still go on, and their years as integers.

const PERIOD = term('pd:period');
const DESIGNATION = term('pd:designation');
const START_YEAR = term('pd:startYear');
const END_YEAR = term('pd:endYear');
const INTEGER = term('xsd:integer');
/** In EDTF `1825/..` has not ended, and `1825/` has an end that is unknown. */
const OPEN_END = '/..';
const OPEN_START = '"../';
/** A body that has a successor, has merged, has split or was absorbed is not known to go on. */
const SUCCESSION: ReadonlySet<Term> = new Set(
  ['P50016', 'P50013', 'P50014', 'P50302'].map((code) => term(`rdaao:${code}`)),
);
/** Nobody is alive who was born, or at work, before this year. It is fixed, so that a graph does not depend on the clock. */
const EARLIEST_YEAR_OF_THE_LIVING = 1910;

/** Whether a period that starts at this date may still go on. */
export type OngoingTest = (start: string) => boolean;

/** `best` holds the entity's dates: the winners among the ranked ones of `all` its statements. */
export function ongoingTest(
  kind: EntityKind,
  all: readonly MappedStatement[],
  best: readonly MappedStatement[],
): OngoingTest {
  return (start) => {
    const dateOf = (wanted: Term | undefined): string | undefined => {
      const statement = best.find(({ property }) => property === wanted);
      return statement && termValue(statement.object);
    };
    if (dateOf(TERMS.death) ?? dateOf(TERMS.terminated)) return false;
    const activityHasEnded = /\/.*\d/.test(dateOf(KIND_TERMS[kind].activity) ?? '');
    if (kind !== 'person')
      return !activityHasEnded && !all.some(({ property }) => SUCCESSION.has(objectElement(property)));
    return [start, dateOf(TERMS.birth) ?? start].every((date) => yearRange(date)[1] >= EARLIEST_YEAR_OF_THE_LIVING);
  };
}

/** Adds a statement node with the statement's period and the record's word for the relationship. */
export function addDetails(
  builder: GraphBuilder,
  triple: Triple,
  { period, designation, recordedObject }: MappedStatement,
  mayGoOn: OngoingTest,
): void {
  const wording: StatementDetails = designation ? [[DESIGNATION, designation]] : [];
  const recorded: StatementDetails = period ? [[PERIOD, period], ...wording] : wording;
  const published: StatementDetails = period
    ? [[PERIOD, withTrueEnds(period, mayGoOn)], ...yearsOf(period, START_YEAR, END_YEAR), ...wording]
    : wording;
  qualify(builder, triple, published, { object: recordedObject ?? triple[2], details: recorded });
}

/** Adds a period of activity, with its years. A lone date does not show that the activity ended in that year. */
export function addActivity(add: AddStatement, property: Term, period: Term, mayGoOn: OngoingTest): void {
  add(property, withTrueEnds(period, mayGoOn));
  const endYear = termValue(period).includes('/') ? TERMS.activityEndYear : undefined;
  for (const [yearProperty, year] of yearsOf(period, TERMS.activityStartYear, endYear)) add(yearProperty, year);
}

export function yearTerm(year: number): Term {
  return `"${year}"^^${INTEGER}`;
}

function withTrueEnds(period: Term, mayGoOn: OngoingTest): Term {
  const text = termValue(period);
  const hasEnded = text.endsWith(OPEN_END) && !mayGoOn(text.slice(0, -OPEN_END.length));
  // Every period had a start, so one that the record leaves out is unknown, and never open.
  return hasEnded ? period.replace(`${OPEN_END}"`, '/"') : period.replace(OPEN_START, '"/');
}

/** An end that is open, unknown or only a century has no year. */
function yearsOf(period: Term, startProperty: Term, endProperty: Term | undefined): StatementDetails {
  const [start = '', end = start] = termValue(period).split('/');
  const ends = [
    [startProperty, yearOf(start)],
    [endProperty, yearOf(end)],
  ] as const;
  return ends.flatMap(([property, year]) =>
    property && year !== undefined ? [[property, yearTerm(year)] as const] : [],
  );
}
