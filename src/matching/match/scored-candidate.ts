// Scores one entity of the dataset against what was asked.
import type { EntityKind } from '../../model/kinds.js';
import type { SearchEntry } from '../../query/search/entry.js';
import { comparePrepared, type DetailedComparison, LIKELY, POINTS, pointsWithIdentifier } from './compare.js';
import type { NameFrequencies } from './frequencies.js';
import { hasDates } from './life-fit.js';
import { SAME_NAME } from './name-fit.js';
import type { NameParser, ParsedName } from './parse-name.js';
import { mayBearPseudonym } from './pen-names.js';
import { type Person, type PreparedPerson, preparePerson } from './prepared-person.js';
import { fitOfWordings, sameWords, wordingsOf } from './wording-fit.js';

/** An entry of the search index, made ready for comparison. */
export interface PreparedEntry {
  readonly entry: SearchEntry;
  /** Undefined for the other kinds of entity. */
  readonly person: PreparedPerson | undefined;
}

export interface ScoredCandidate extends DetailedComparison {
  readonly entry: SearchEntry;
  /** What was asked is the entity's whole heading, and nothing more. */
  readonly wholeHeading: boolean;
}

/** How each kind's names are compared: by surname, forenames and dates, or word for word. */
export const COMPARED_AS: Readonly<Record<EntityKind, 'personalName' | 'wording' | 'nameAndTitle'>> = {
  person: 'personalName',
  family: 'wording',
  body: 'wording',
  work: 'nameAndTitle',
  expression: 'nameAndTitle',
  place: 'wording',
};

/** Added so that a work with the asked title outranks its author, whose name and dates agree too. */
const TITLE_POINTS = 30;
/** The least that a candidate with a related identifier gets, so that it is listed. */
const RELATED_IDENTIFIER_POINTS = 60;
/** The points that the names must have for each of these. */
const NAME_NEEDED = {
  titlePoints: SAME_NAME - 12,
  relatedIdentifier: SAME_NAME - 10,
  wholePersonalHeading: SAME_NAME - 8,
  wholeOtherHeading: SAME_NAME - 1,
};

export function prepareEntry(entry: SearchEntry, parse: NameParser): PreparedEntry {
  if (COMPARED_AS[entry.kind] !== 'personalName') return { entry, person: undefined };
  return { entry, person: prepareRecordedPerson(entry, parse, entry.sameAs) };
}

/** Prepares a person whose names are those of a record. */
export function prepareRecordedPerson(
  entry: Omit<Person, 'names'> & Pick<SearchEntry, 'heading' | 'name' | 'variants'>,
  parse: NameParser,
  identifiers = entry.identifiers,
): PreparedPerson {
  // `Thomas, Aquinas` looks like a surname and a forename, so the name without its epithet counts as well.
  const hasEpithet = !entry.name.includes(',') && entry.heading.startsWith(`${entry.name},`);
  const names = [entry.heading, ...(hasEpithet ? [entry.name] : []), ...entry.variants];
  const { fullerNames, birth, death, activity, professions } = entry;
  return preparePerson({ names, fullerNames, birth, death, activity, professions, identifiers }, parse);
}

/** `askedByNumber` says that the entity's own number or IRI was asked for, which counts as a shared identifier. */
export function scoreCandidate(
  asked: PreparedPerson,
  prepared: PreparedEntry,
  frequencies: NameFrequencies,
  askedByNumber: boolean,
): ScoredCandidate {
  const { entry, person } = prepared;
  const sought = askedByNumber ? { ...asked, identifiers: [entry.path] } : asked;
  function compareWith(identifiers: readonly string[]): DetailedComparison {
    if (!person) return compareWording(sought, entry, identifiers);
    const own = identifiers === person.identifiers ? person : { ...person, identifiers };
    return comparePrepared(sought, own, frequencies);
  }
  let comparison = compareWith(askedByNumber ? [entry.path, ...entry.sameAs] : entry.sameAs);

  // An identifier that several entities claim, or that belongs to a pseudonym's bearer, counts only if the name agrees.
  const related = entry.closeMatch.filter((iri) => asked.identifiers.includes(iri));
  if (related.length > 0 && !comparison.identified) {
    if (comparison.namePoints >= NAME_NEEDED.relatedIdentifier) {
      comparison = compareWith(related);
    } else {
      const points = Math.max(comparison.points, RELATED_IDENTIFIER_POINTS);
      comparison = { ...comparison, points, reasons: [...comparison.reasons, `related identifier ${related[0]}`] };
    }
  }
  if (asked.mainName.pseudonym && entry.pseudonym && !comparison.conflict) {
    const points = comparison.points + POINTS.sameQualifier;
    comparison = { ...comparison, points, reasons: [...comparison.reasons, 'a pseudonym'] };
  }
  const mayBeOffered = comparison.points < LIKELY && !comparison.conflict && !comparison.doubted;
  if (mayBeOffered && entry.pseudonym && person && mayBearPseudonym(asked, person)) {
    const reasons = [...comparison.reasons, 'a pseudonym with the same forename and both years'];
    comparison = { ...comparison, points: LIKELY, decisive: false, reasons };
  }
  const wholeHeading = !comparison.conflict && isWholeHeading(asked, prepared, comparison.headingPoints);
  return Object.assign(comparison, { entry, wholeHeading });
}

function compareWording(asked: PreparedPerson, entry: SearchEntry, identifiers: readonly string[]): DetailedComparison {
  const { title, qualifier } = asked.mainName;
  const fit = fitOfWordings(wordingsOf(asked.mainName), [entry.heading, ...entry.variants]);
  const shared = asked.identifiers.find((iri) => identifiers.includes(iri));
  // A title that follows a comma is parsed as a qualifier.
  const mayHaveTitle = COMPARED_AS[entry.kind] === 'nameAndTitle' && Boolean(title || qualifier);
  let points = fit.points;
  if (shared) points = Math.round(pointsWithIdentifier(points));
  else if (mayHaveTitle && points >= NAME_NEEDED.titlePoints) points += TITLE_POINTS;
  return {
    points,
    namePoints: fit.points,
    headingPoints: fit.headingPoints,
    identified: shared !== undefined,
    decisive: shared !== undefined,
    doubted: false,
    datesAgree: false,
    unconfirmed: false,
    bareSpellingInDoubt: false,
    conflict: false,
    nearMiss: false,
    reasons: shared ? [fit.reason, `shared identifier ${shared}`] : [fit.reason],
  };
}

function isWholeHeading(asked: PreparedPerson, { entry, person }: PreparedEntry, headingPoints: number): boolean {
  if (!person) return headingPoints >= NAME_NEEDED.wholeOtherHeading;
  if (headingPoints < NAME_NEEDED.wholePersonalHeading) return false;
  // Years that the record cannot confirm may be a namesake's.
  const recordIsUndated = !person.lives.some(hasDates) && !/\d/.test(entry.heading);
  if (recordIsUndated && asked.lives.some(hasDates)) return false;
  // `-1950` and `1950-` are the same words, but not the same dates.
  if (isDatedOnlyBy('birth', asked.mainName) && isDatedOnlyBy('death', person.mainName)) return false;
  if (isDatedOnlyBy('death', asked.mainName) && isDatedOnlyBy('birth', person.mainName)) return false;
  return sameWords(asked.mainName.text, entry.heading) || differOnlyInWordsOfDates(asked.mainName, person.mainName);
}

function isDatedOnlyBy(event: 'birth' | 'death', { life }: ParsedName): boolean {
  const otherEvent = event === 'birth' ? 'death' : 'birth';
  return life[event] !== undefined && life[otherEvent] === undefined;
}

/** As `Kask, Anu, b. 1950` and `Kask, Anu, 1950-` do. */
function differOnlyInWordsOfDates(asked: ParsedName, own: ParsedName): boolean {
  const sameDates = JSON.stringify([asked.life, asked.year]) === JSON.stringify([own.life, own.year]);
  return sameDates && sameWords(`${asked.name} ${asked.qualifier}`, `${own.name} ${own.qualifier}`);
}
