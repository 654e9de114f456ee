import type { NameIndex } from '../../query/search/index-file.js';
import { allOf } from '../../query/search/tokens.js';

export const HITS_PER_QUERY = 25;

/** The ids of the first entities that meet all the conditions. It may leave out those that it has given before. */
export type CandidateSearch = (conditions: readonly string[]) => number[];

/**
 * The search for one question. Once a query has brought all its hits, a query with the same conditions and more can
 * bring nothing new, and is not run. That spares most of the search among bodies and works for a person's name.
 */
export function candidateSearch(index: NameIndex): CandidateSearch {
  const exhausted: (readonly string[])[] = [];
  return (conditions) => {
    const isCovered = exhausted.some((earlier) => earlier.every((condition) => conditions.includes(condition)));
    if (isCovered) return [];
    const found = index.find(allOf([...new Set(conditions)]), HITS_PER_QUERY);
    if (found.length < HITS_PER_QUERY) exhausted.push(conditions);
    return found;
  };
}
