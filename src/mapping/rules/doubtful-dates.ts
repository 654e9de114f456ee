import { type Term, termValue } from '../../formats/rdf/terms.js';
import type { Observation } from '../../model/finding.js';
import { certainlyAfter, datesAgree, dateTerm, yearOf, yearRange, yearText } from '../../model/names/dates/value.js';
import { TERMS } from '../../model/terms.js';
import type { MappedStatement } from './context.js';
import { bestRanked } from './ranks.js';

// A record may contradict itself about a birth or a death. What is then in doubt is not asserted.
//
// | The dates that the record gives for one event | What is published                   |
// |-----------------------------------------------|-------------------------------------|
// | All agree                                     | That of the best source             |
// | Sources differ, but a field and another agree | The date that these two give        |
// | They differ by up to five years               | The best one's year, as uncertain   |
// | They differ by more                           | None                                |
//
// If the birth is then after the death, or too long before it, only a date that two fields give is kept.

/** Dates further apart than this hold a slip. */
const LONGEST_LIFE = 150;

interface SettledDate {
  readonly statement: MappedStatement;
  /** Whether fields with different tags give it. */
  readonly confirmed: boolean;
}

/** A record's statements without the dates of birth and death that it contradicts. Adds what it finds to `observations`. */
export function withoutDoubtfulDates(statements: MappedStatement[], observations: Observation[]): MappedStatement[] {
  const isLifeDate = ({ property, rank }: MappedStatement): boolean =>
    rank !== undefined && (property === TERMS.birth || property === TERMS.death);
  const stated = statements.filter(isLifeDate);
  if (stated.length < 2) return statements;

  const settle = (event: Term): SettledDate | undefined =>
    settledDate(
      stated.filter(({ property }) => property === event),
      observations,
    );
  const birth = settle(TERMS.birth);
  const death = settle(TERMS.death);
  let kept = [birth, death];
  if (birth && death && !isPossibleLife(dateOf(birth.statement), dateOf(death.statement))) {
    report(birth.statement, death.statement, observations);
    kept = birth.confirmed === death.confirmed ? [] : kept.filter((date) => date?.confirmed);
  }
  // Each date that stays takes the place of the first statement about its event.
  const remaining: MappedStatement[] = [];
  for (const statement of statements) {
    if (!isLifeDate(statement)) {
      remaining.push(statement);
      continue;
    }
    const isFirst = stated.find(({ property }) => property === statement.property) === statement;
    const date = isFirst && kept.find((each) => each?.statement.property === statement.property);
    if (date) remaining.push(date.statement);
  }
  return remaining;
}

function settledDate(candidates: readonly MappedStatement[], observations: Observation[]): SettledDate | undefined {
  const [best] = bestRanked(candidates);
  if (!best) return undefined;
  const agree = (one: MappedStatement, other: MappedStatement): boolean =>
    one === other || datesAgree(dateOf(one), dateOf(other));
  const isConfirmed = (one: MappedStatement): boolean =>
    candidates.some((other) => other.tag !== one.tag && agree(one, other));
  const rivals = candidates.filter((other) => !agree(best, other));
  const [rival] = rivals;
  if (!rival) return { statement: best, confirmed: isConfirmed(best) };

  const allConfirmed = candidates.filter(isConfirmed);
  const [confirmed] = bestRanked(allConfirmed);
  // A heading's year agrees with two different days of that year, and so decides nothing between them.
  if (confirmed && allConfirmed.every((other) => agree(confirmed, other)))
    return { statement: confirmed, confirmed: true };
  report(best, rival, observations);
  const year = yearOf(dateOf(best));
  if (year === undefined) return undefined;
  // Two days of one year leave no doubt about the year.
  const isYearCertain = rivals.every((other) => yearOf(dateOf(other)) === year);
  const date = isYearCertain ? yearText(year) : `${yearText(year)}?`;
  if (!rivals.every((other) => datesAgree(date, dateOf(other)))) return undefined;
  return { statement: { ...best, object: dateTerm(date) }, confirmed: false };
}

function isPossibleLife(birth: string, death: string): boolean {
  return !certainlyAfter(birth, death) && yearRange(death)[0] - yearRange(birth)[1] <= LONGEST_LIFE;
}

/** The quality rules compare 046 with the heading, and the order of its `$f` and `$g`. The rest is reported here. */
function report(one: MappedStatement, other: MappedStatement, observations: Observation[]): void {
  const isSameEvent = one.property === other.property;
  const isInRules = isSameEvent
    ? other.tag === '100'
    : other.tag === '046' && certainlyAfter(dateOf(one), dateOf(other));
  if (one.tag === '046' && isInRules) return;
  observations.push({ check: 'conflicting-dates', field: one.tag ?? '', value: dateOf(one), detail: dateOf(other) });
}

function dateOf({ object }: MappedStatement): string {
  return termValue(object);
}
