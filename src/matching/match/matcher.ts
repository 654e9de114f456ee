// The name matcher. It finds candidates in the search index, scores each, and says how sure the best one is.
import type { Release } from '../../dataset/release.js';
import { entityIri } from '../../formats/rdf/iris.js';
import { ENTITY_KINDS, type EntityKind, kindsAnswering } from '../../model/kinds.js';
import { isUndifferentiated } from '../../model/undifferentiated.js';
import { type EntitySummary, type SearchEntry, summaryOf } from '../../query/search/entry.js';
import type { NameIndex } from '../../query/search/index-file.js';
import { allOf, hasToken, identifierToken, MARK, wholeWord } from '../../query/search/tokens.js';
import type { Word } from '../../query/search/words.js';
import { candidateSearch } from './candidate-search.js';
import { personCandidates, type Strictness, wordingCandidates } from './candidates.js';
import { type PersonComparison, scoreOf } from './compare.js';
import { entitiesNamedBy, outsideIdentifier } from './entity-numbers.js';
import { nameFrequencies } from './frequencies.js';
import { SAME_NAME } from './name-fit.js';
import { entriesIn, nameParser, type ParsingConventions } from './parse-name.js';
import { type Person, type PreparedPerson, preparePerson } from './prepared-person.js';
import {
  COMPARED_AS,
  type PreparedEntry,
  prepareEntry,
  type ScoredCandidate,
  scoreCandidate,
} from './scored-candidate.js';
import { type MatchStatus, type RankedCandidates, rankCandidates } from './verdict.js';
import { wordingsOf } from './wording-fit.js';

export interface MatchQuery extends Person {
  /** The kinds of entity that may answer; by default, all. */
  readonly kinds?: readonly EntityKind[] | undefined;
}

export interface MatchCandidate extends EntitySummary, PersonComparison {}

export interface MatchResult {
  readonly status: MatchStatus;
  /** The best first. Under `matched` and `likely`, that one is the answer. */
  readonly candidates: readonly MatchCandidate[];
}

export interface Matcher {
  match(question: MatchQuery, limit?: number): MatchResult;
  /** One answer for each of the entries that ` / ` divides the first name into. */
  matchEach(question: MatchQuery, limit?: number): MatchResult[];
  /** The words of dates and the marks of pseudonyms that it knows. */
  readonly conventions: ParsingConventions;
}

const CACHE_SIZE = 20_000;
/** A candidate with fewer points is not listed. */
const LOWEST_LISTED = 15;
const MOST_ENTRIES = 20;
const MOST_PER_IDENTIFIER = 25;
/** Once a candidate has this many points, a looser search could find nothing that comes close. */
const GOOD_ENOUGH = { namePoints: SAME_NAME - 4, points: SAME_NAME - 3 };

/** A matcher for the entities of a release, which `index` must belong to. */
export function createMatcher(release: Release, index: NameIndex): Matcher {
  const { base, profiles } = release.manifest;
  const conventions = allConventions(Object.values(profiles));
  const parse = nameParser(conventions);
  const frequencies = nameFrequencies(
    release.manifest.entities.person,
    (word, limit) => countPersons(index, wholeWord(word), limit),
    (word, other, limit) => countPersons(index, onlySpelling(word, other), limit),
  );
  const cache = new Map<number, PreparedEntry>();

  function load(id: number): PreparedEntry {
    if (cache.size >= CACHE_SIZE) cache.clear();
    const prepared = cache.get(id) ?? prepareEntry(index.entry(id), parse);
    cache.set(id, prepared);
    return prepared;
  }

  /** Searches from the strictest way to the loosest, and leaves out each search that could not change the answer. */
  function findCandidates(
    asked: PreparedPerson,
    kinds: readonly EntityKind[],
    byNumber: ReadonlySet<number>,
  ): ScoredCandidate[] {
    const { title, qualifier } = asked.mainName;
    const otherKinds = kinds.filter((kind) => COMPARED_AS[kind] !== 'personalName');
    const search = candidateSearch(index);
    const candidates = new Map<number, ScoredCandidate>();

    function score(ids: Iterable<number>): void {
      for (const id of ids) {
        if (candidates.has(id)) continue;
        const prepared = load(id);
        if (!kinds.includes(prepared.entry.kind)) continue;
        candidates.set(id, scoreCandidate(asked, prepared, frequencies, byNumber.has(id)));
      }
    }
    function searchPersons(strictness: Strictness): void {
      if (kinds.includes('person')) score(personCandidates(search, asked, strictness));
    }
    function searchOtherKinds(strictness: Strictness): void {
      for (const wording of wordingsOf(asked.mainName)) {
        score(wordingCandidates(search, wording, otherKinds, strictness));
      }
    }
    function hasAnswer(test: (candidate: ScoredCandidate) => boolean): boolean {
      // With a title, a work may outrank whoever has been found so far.
      return !title && [...candidates.values()].some(test);
    }

    score(byNumber);
    for (const iri of asked.identifiers) score(index.find(hasToken(identifierToken(iri)), MOST_PER_IDENTIFIER));
    searchPersons('strict');
    if (qualifier || !hasAnswer((each) => isSure(each) && each.decisive)) searchOtherKinds('strict');
    if (!hasAnswer(isSure)) searchPersons('loose');
    if (!hasAnswer((each) => isSure(each) || each.points >= GOOD_ENOUGH.points)) searchOtherKinds('loose');
    return [...candidates.values()].filter(({ points }) => points >= LOWEST_LISTED);
  }

  function standsForSeveralPeople({ path, undifferentiated }: SearchEntry): boolean {
    if (index.marksUndifferentiated) return undifferentiated === true;
    const entity = release.entity(path);
    return entity !== undefined && isUndifferentiated(entity);
  }

  function withoutMatchToSharedName(verdict: RankedCandidates): RankedCandidates {
    const [best, ...rivals] = verdict.ranked;
    if (verdict.status !== 'matched' || !best || best.identified || best.entry.kind !== 'person') return verdict;
    if (!standsForSeveralPeople(best.entry)) return verdict;
    const reasons = [...best.reasons, 'but the record stands for several people of this name'];
    const points = Math.min(best.points, SAME_NAME);
    return { status: 'likely', ranked: [{ ...best, points, decisive: false, reasons }, ...rivals] };
  }

  function match(question: MatchQuery, limit = 5): MatchResult {
    const kinds = [...new Set(question.kinds?.flatMap(kindsAnswering) ?? ENTITY_KINDS)];
    const firstName = question.names[0]?.trim() ?? '';
    const identifiers = [...(question.identifiers ?? [])];
    // The first name may be a record number or an outside identifier, and is then not compared as a name.
    const inPlaceOfName = entitiesNamedBy(firstName, release);
    const byNumber = new Set([...inPlaceOfName, ...identifiers.flatMap((iri) => entitiesNamedBy(iri, release))]);
    const outside = outsideIdentifier(firstName);
    if (outside) identifiers.push(outside);
    const names = outside || inPlaceOfName.length > 0 ? question.names.slice(1) : question.names;
    const asked = preparePerson({ ...question, names, identifiers }, parse);

    const { status, ranked } = withoutMatchToSharedName(rankCandidates(findCandidates(asked, kinds, byNumber)));
    return { status, candidates: ranked.slice(0, limit).map(listedCandidate) };
  }

  function listedCandidate(candidate: ScoredCandidate): MatchCandidate {
    const { entry, decisive, conflict, nearMiss, reasons } = candidate;
    const summary = summaryOf(entry, entityIri(base, entry.path));
    return Object.assign(summary, { score: scoreOf(candidate), decisive, conflict, nearMiss, reasons });
  }

  function matchEach(question: MatchQuery, limit?: number): MatchResult[] {
    const entries = entriesIn(question.names[0] ?? '');
    const undivided = match(question, limit);
    const slashIsInHeading = undivided.status === 'matched' && undivided.candidates[0]?.heading.includes(' / ');
    if (entries.length === 1 || slashIsInHeading) return [undivided];
    if (entries.length > MOST_ENTRIES) return [{ status: 'none', candidates: [] }];
    // Dates and identifiers given beside the name cannot be about every entry, so they are left out.
    return entries.map((entry) => match({ names: [entry], kinds: question.kinds }, limit));
  }

  return { match, matchEach, conventions };
}

function isSure({ namePoints, decisive, wholeHeading }: ScoredCandidate): boolean {
  return namePoints >= GOOD_ENOUGH.namePoints && (decisive || wholeHeading);
}

function countPersons(index: NameIndex, query: string, limit: number): number {
  return index.find(allOf([query, hasToken(`${MARK.kind}person`)]), limit).length;
}

function onlySpelling(word: Word, other: Word): string {
  return `(${hasToken(MARK.exact + word.exact)} NOT ${hasToken(MARK.exact + other.exact)})`;
}

/** A name may be written in the manner of any of the dataset's profiles. */
export function allConventions(profiles: readonly ParsingConventions[]): ParsingConventions {
  const dateWords: Record<string, string[]> = {};
  for (const [role, words] of profiles.flatMap((profile) => Object.entries(profile.dateWords))) {
    dateWords[role] = [...new Set([...(dateWords[role] ?? []), ...words])];
  }
  return { dateWords, pseudonymMarks: profiles.flatMap(({ pseudonymMarks }) => pseudonymMarks) };
}
