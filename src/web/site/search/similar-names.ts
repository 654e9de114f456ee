import { createMatcher, type MatchCandidate, type Matcher } from '../../../matching/match/matcher.js';
import type { Search } from '../../../query/search/search.js';
import type { LiveRelease } from '../live.js';

const MOST_CANDIDATES = 8;
/** A longer text is no name. */
const LONGEST_NAME = 300;

/** A matcher learns how common the names of its release are, so it is kept. */
const matchers = new WeakMap<Search, Matcher>();

/** The matcher's candidates for words that the search did not find. It allows for slips, and understands dates. */
export function similarNames({ release, search }: LiveRelease, text: string): readonly MatchCandidate[] {
  if (text === '' || text.length > LONGEST_NAME) return [];
  const matcher = matchers.get(search) ?? createMatcher(release, search.index);
  matchers.set(search, matcher);
  return matcher.match({ names: [text] }, MOST_CANDIDATES).candidates;
}
