// Asks the matcher of `pealdis match` which of our persons an outside item may be, so that both commands find the same.
import type { Release } from '../../dataset/release.js';
import { openSearch } from '../../query/search/search.js';
import { LIKELY, type PersonComparison } from '../match/compare.js';
import { createMatcher } from '../match/matcher.js';
import type { Item } from './item.js';
import { hasNameAndDates, type SoughtEntity } from './sought-entity.js';

export interface NameCandidate extends PersonComparison {
  /** `match` would give this entity outright: name and dates agree, and no other entity comes close. */
  readonly matched: boolean;
}

export interface NameCandidates {
  /** By the entity's path. */
  of(item: Item): ReadonlyMap<string, NameCandidate>;
  /** Whether an item can be proposed for the entity by name, so that a search is worth making. */
  covers(sought: SoughtEntity): boolean;
  close(): void;
}

/** Below this score, a likeness of names and dates is not worth a reviewer's time. */
export const WORTH_REVIEW = 60;
const MOST_CANDIDATES = 25;
/** The matcher searches only for the first few names of a question, and an item may have dozens. */
const NAMES_PER_QUESTION = 5;

/** Without `undated`, both sides must have a year: among millions of items, a name alone finds mostly namesakes. */
export function openNameCandidates(release: Release, undated = false): NameCandidates {
  const search = openSearch(release);
  const matcher = createMatcher(release, search.index);
  return {
    of({ names, birth, death, person }) {
      const found = new Map<string, NameCandidate>();
      const itemHasYear = (birth ?? death) !== undefined;
      if (person === false || !(itemHasYear || undated)) return found;
      for (let start = 0; start < names.length; start += NAMES_PER_QUESTION) {
        const question = { names: names.slice(start, start + NAMES_PER_QUESTION), birth, death };
        const { status, candidates } = matcher.match({ ...question, kinds: ['person'] }, MOST_CANDIDATES);
        for (const candidate of candidates) {
          const isBetter = candidate.score > (found.get(candidate.path)?.score ?? 0);
          if (candidate.score < WORTH_REVIEW || !isBetter) continue;
          const bothHaveYears = itemHasYear && (candidate.birthYear ?? candidate.deathYear) !== undefined;
          const isOffered = status !== 'none' && candidate.score >= LIKELY;
          if (!bothHaveYears && !(undated && isOffered)) continue;
          found.set(candidate.path, { ...candidate, matched: status === 'matched' && candidate === candidates[0] });
        }
      }
      return found;
    },
    covers: (sought) => hasNameAndDates(sought) || (undated && sought.card.kind === 'person'),
    close: () => search.close(),
  };
}
