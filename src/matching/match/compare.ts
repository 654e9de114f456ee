// Compares two descriptions of a person: their names, dates, qualifiers and identifiers.
import { bareSpellingMayBeOtherName } from './bare-spelling.js';
import { type NameFrequencies, NO_FREQUENCIES } from './frequencies.js';
import { fitOfLives, hasDates, type LifeFit } from './life-fit.js';
import { fitOfForms, isSerious, NAME_DIFFERENCES, type NameFit, NEEDS, NO_FIT } from './name-fit.js';
import { mayNameSecondPerson, onlyOneIsAGroup } from './one-person.js';
import { type NameParser, nameParser, type ParsingConventions } from './parse-name.js';
import { type Person, type PreparedPerson, preparePerson } from './prepared-person.js';
import { fitOfQualifiers, hasQualifier } from './qualifier-fit.js';
import { doubtWithoutDates } from './undated-names.js';

export type { Person } from './prepared-person.js';

export interface PersonComparison {
  /** From 0 to 100. */
  readonly score: number;
  /** An identifier, or name and dates, say that they are one person. Whether a rival comes close is for the caller. */
  readonly decisive: boolean;
  /** Their dates rule it out. */
  readonly conflict: boolean;
  /** One year agrees and the other nearly does. That is no conflict, but it is never decisive: someone should look. */
  readonly nearMiss: boolean;
  readonly reasons: readonly string[];
}

/** A comparison with what ranking needs besides. */
export interface DetailedComparison extends Omit<PersonComparison, 'score'> {
  /** Unlike a score, points may pass 100, so that good candidates can still be ranked. */
  readonly points: number;
  /** For the pair of names that agrees best, variants included. */
  readonly namePoints: number;
  /** For the two main names alone. */
  readonly headingPoints: number;
  /** They share an identifier. */
  readonly identified: boolean;
  /** A qualifier or an identifier speaks against it. */
  readonly doubted: boolean;
  /** A year or a day agrees. */
  readonly datesAgree: boolean;
  /** The names differ in a way that only dates could make up for, and none do. It is a candidate, and never the answer. */
  readonly unconfirmed: boolean;
  /** The asked name lacks diacritics and may be another name, as Mart is beside Märt. Too few dates agree to settle it. */
  readonly bareSpellingInDoubt: boolean;
}

/** What is added to the points of the name. */
export const POINTS = {
  variant: -2,
  sameQualifier: 7,
  otherQualifier: -24,
  otherIdentifier: -10,
  nearMiss: 4,
  group: -30,
};
/** The points that a candidate needs in order to be offered as the answer. */
export const LIKELY = 70;
/** Names with fewer points are taken for different names. */
export const SIMILAR_NAME = 55;
const FULL_SCORE = 100;
const PERCENT_LEFT_BY_CONFLICT = 25;

const parsers = new WeakMap<ParsingConventions, NameParser>();

/** Whether two descriptions are of one person, and why. */
export function comparePeople(a: Person, b: Person, conventions: ParsingConventions): PersonComparison {
  const parse = parsers.get(conventions) ?? nameParser(conventions);
  parsers.set(conventions, parse);
  const comparison = comparePrepared(preparePerson(a, parse), preparePerson(b, parse), NO_FREQUENCIES);
  const { decisive, conflict, nearMiss, reasons } = comparison;
  return { score: scoreOf(comparison), decisive, conflict, nearMiss, reasons };
}

/** The points as users see them, from 0 to 100. Only an identifier gives 100. */
export function scoreOf({ points, identified, decisive }: DetailedComparison): number {
  const highest = identified && decisive ? FULL_SCORE : FULL_SCORE - 1;
  return Math.max(0, Math.min(points, highest));
}

/** A shared identifier gives full points. A tenth of the other points is added, to rank entities that share it. */
export function pointsWithIdentifier(otherPoints: number): number {
  return FULL_SCORE + otherPoints / 10;
}

/**
 * Compares the person who is asked for with the dataset's own. The points are worked out in this order:
 *
 * | Evidence                          | Points                                  | Decisive                    |
 * |-----------------------------------|-----------------------------------------|-----------------------------|
 * | The best pair of names            | Up to 80; 2 fewer for a variant         | Not alone                   |
 * | Dates agree                       | See `fitOfLives`; only if a name agrees | If the name needs no more   |
 * | Both years, surname, a forename   | 70 at least                             | As above                    |
 * | The same name, and a near miss    | +4                                      | Never                       |
 * | One side is a couple or a body    | -30                                     | Only by a shared identifier |
 * | Qualifiers agree                  | +7                                      |                             |
 * | Qualifiers differ                 | -24                                     | Only by a shared identifier |
 * | A shared identifier               | 100, and a tenth of the above           | Yes                         |
 * | Else another in the same scheme   | -10                                     | No                          |
 * | Dates conflict                    | A quarter of the above, 25 at most      | Never                       |
 */
export function comparePrepared(
  asked: PreparedPerson,
  own: PreparedPerson,
  frequencies: NameFrequencies,
): DetailedComparison {
  const { fit, headingPoints, reason } = bestNames(asked, own, frequencies);
  const life = bestLives(asked, own);
  const reasons = [reason, ...life.reasons];
  if (life.reasons.length === 0 && asked.lives.some(hasDates)) reasons.push('no date to confirm it by');
  let points = fit.points;
  const nearMiss = isNearMiss(fit, life, frequencies);
  const conflict = life.conflict && !nearMiss;
  if (nearMiss) points += POINTS.nearMiss;
  else if (fit.points > 0) points += life.points;
  if (!life.conflict && life.weight >= 2 && sharesSurnameAndForename(fit)) points = Math.max(points, LIKELY);

  const group = !conflict && points >= SIMILAR_NAME && onlyOneIsAGroup(asked, own);
  if (group) {
    points += POINTS.group;
    reasons.push('one side seems to name a couple or a body, or someone known through this person');
  }

  const qualifiers = fitOfQualifiers(asked, own);
  if (qualifiers === 'agree') {
    points += POINTS.sameQualifier;
    reasons.push('profession or qualifier agrees');
  } else if (qualifiers === 'differ') {
    points += POINTS.otherQualifier;
    reasons.push('the qualifiers differ');
  }

  const shared = asked.identifiers.find((iri) => own.identifiers.includes(iri));
  const contradicted = shared ? undefined : contradictedIdentifier(asked, own);
  if (shared) {
    points = pointsWithIdentifier(points);
    reasons.push(`shared identifier ${shared}`);
  } else if (contradicted) {
    points += POINTS.otherIdentifier;
    reasons.push(`has another identifier than ${contradicted}`);
  }

  if (conflict) points = (Math.min(points, FULL_SCORE) * PERCENT_LEFT_BY_CONFLICT) / 100;
  const identified = shared !== undefined;
  const doubted = group || qualifiers === 'differ' || contradicted !== undefined;
  const nameAgrees = fit.points >= SIMILAR_NAME && !doubted;
  const needsMoreDates = nameAgrees && !conflict && !identified && life.weight < 2;
  const bareSpellingInDoubt = needsMoreDates && bareSpellingMayBeOtherName(fit, own, frequencies);
  if (bareSpellingInDoubt) reasons.push('the spelling without diacritics is a name of its own');
  const nameAndDatesAgree = nameAgrees && !bareSpellingInDoubt && datesSuffice(fit, life, frequencies);
  const secondPerson =
    nameAndDatesAgree && qualifiers !== 'agree' && mayNameSecondPerson(asked, own, frequencies.isName);
  if (secondPerson) reasons.push("what follows the name may be a second person's");
  const confirmedByDates = nameAndDatesAgree && !secondPerson;
  const datesAgree = life.weight > 0 && !conflict;
  const isSupported = datesAgree || identified || qualifiers === 'agree';
  const doubt =
    isSupported || conflict || points < LIKELY ? undefined : doubtWithoutDates(fit, hasQualifier(asked), frequencies);
  if (doubt) reasons.push(doubt);
  return {
    points: Math.round(points),
    namePoints: fit.points,
    headingPoints,
    identified,
    doubted,
    datesAgree,
    unconfirmed: doubt !== undefined,
    bareSpellingInDoubt,
    conflict,
    nearMiss,
    decisive: !life.conflict && (identified || confirmedByDates),
    reasons,
  };
}

/** Whether dates that conflict are more likely a mistake in one source than a namesake's. */
function isNearMiss({ points, differences, surname }: NameFit, life: LifeFit, frequencies: NameFrequencies): boolean {
  if (life.nearMiss) return points + POINTS.nearMiss >= LIKELY;
  if (!life.wrongDigit || surname === undefined) return false;
  return !differences.some(isSerious) && frequencies.isRare(surname);
}

/** With both years, that is worth offering whatever else the names hold. A number or a near forename may be a relative's. */
function sharesSurnameAndForename({ forename, differences }: NameFit): boolean {
  const suggestsRelative = differences.some((each) => ['numeral', 'similarName'].includes(each));
  return forename !== undefined && !suggestsRelative;
}

/** The more two names differ, the more of their dates must agree. */
function datesSuffice({ needs, surname }: NameFit, { weight }: LifeFit, frequencies: NameFrequencies): boolean {
  switch (needs) {
    case NEEDS.year:
      return weight >= 1;
    case NEEDS.rareSurname:
      return weight >= 2 || (weight === 1 && surname !== undefined && frequencies.isRare(surname));
    case NEEDS.bothDates:
      return weight >= 2;
    case NEEDS.identifier:
      return false;
  }
}

/** Tries every form of the one name against every form of the other. */
function bestNames(
  asked: PreparedPerson,
  own: PreparedPerson,
  frequencies: NameFrequencies,
): { fit: NameFit; headingPoints: number; reason: string } {
  let best: { fit: NameFit; points: number; ownName: PreparedPerson['forms'][number] } | undefined;
  let headingPoints = 0;
  for (const askedName of asked.forms) {
    for (const ownName of own.forms) {
      const fit = fitOfForms(askedName.form, ownName.form, frequencies.isName);
      const bothMain = askedName.main && ownName.main;
      const points = bothMain ? fit.points : fit.points + POINTS.variant;
      if (bothMain) headingPoints = Math.max(headingPoints, points);
      if (points > (best?.points ?? 0)) best = { fit, points, ownName };
    }
  }
  if (!best)
    return { fit: NO_FIT, headingPoints, reason: asked.forms.length > 0 ? 'the names differ' : 'no name given' };
  const { fit, points, ownName } = best;
  const subject = ownName.main ? 'name' : `variant "${ownName.text}"`;
  const verb = points >= SIMILAR_NAME ? 'agrees' : 'agrees in part';
  const inWords = fit.differences.map((difference) => NAME_DIFFERENCES[difference].text);
  const differences = inWords.length > 0 ? ` (${inWords.join(', ')})` : '';
  return { fit: { ...fit, points }, headingPoints, reason: `${subject} ${verb}${differences}` };
}

/**
 * A record's heading and its coded dates may disagree, and people copy either, so it is enough to fit one of them.
 * But the dates in the asked name and those given beside it must both fit.
 */
function bestLives(asked: PreparedPerson, own: PreparedPerson): LifeFit {
  // A conflict ranks above having nothing to compare, and below any agreement.
  const rank = (fit: LifeFit): number => (fit.conflict ? 1 + Number(fit.nearMiss === true) : fit.points);
  const bestFits = asked.lives.map((askedLife) => {
    const fits = own.lives.map((ownLife) => fitOfLives(askedLife, ownLife));
    const bestFit = fits.reduce((best, fit) => (rank(fit) > rank(best) ? fit : best));
    // One year in the heading does not outweigh another day in the coded dates: namesakes are born in one year too.
    const [codedFit] = fits;
    const onlyDayDiffers = codedFit?.conflict && !bestFit.conflict && bestFit.weight === 1 && livesAgree(own);
    return onlyDayDiffers ? { ...codedFit, nearMiss: true } : bestFit;
  });
  const conflicts = bestFits.filter(({ conflict }) => conflict);
  return conflicts.find(({ nearMiss }) => !nearMiss) ?? conflicts[0] ?? (bestFits[0] as LifeFit);
}

function livesAgree({ lives: [coded = {}, inHeading = {}] }: PreparedPerson): boolean {
  return !fitOfLives(coded, inHeading).conflict;
}

/** An asked identifier in whose scheme the record has another. VIAF does not count: one person often has several clusters. */
function contradictedIdentifier(asked: PreparedPerson, own: PreparedPerson): string | undefined {
  return asked.identifiers.find(
    (iri) => !iri.includes('//viaf.org/') && own.identifiers.some((other) => namespaceOf(other) === namespaceOf(iri)),
  );
}

function namespaceOf(iri: string): string {
  return iri.slice(0, iri.lastIndexOf('/'));
}
