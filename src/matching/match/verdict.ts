import { LIKELY, SIMILAR_NAME } from './compare.js';
import { SAME_NAME } from './name-fit.js';
import type { ScoredCandidate } from './scored-candidate.js';

export type MatchStatus = 'matched' | 'likely' | 'ambiguous' | 'none';

export interface RankedCandidates {
  readonly status: MatchStatus;
  /** The best first. */
  readonly ranked: readonly ScoredCandidate[];
}

/** A rival comes close when it is fewer points than this behind the best candidate. */
const MARGIN = 6;
/** The least that a match by whole heading gets. */
const WHOLE_HEADING = 95;

/**
 * Ranks the candidates, and gives the status of the best. The first case that fits counts:
 *
 * | The best candidate                               | Status    |
 * |--------------------------------------------------|-----------|
 * | Has conflicting dates, or fewer than 55 points   | none      |
 * | Has a rival that comes close                     | ambiguous |
 * | Was asked by its whole heading, with no doubt    | matched   |
 * | Is decisive, by identifier or by name and dates  | matched   |
 * | Differs in a way that needs dates, and has none  | none      |
 * | Has 70 points or more                            | likely    |
 * | Has fewer                                        | none      |
 */
export function rankCandidates(candidates: readonly ScoredCandidate[]): RankedCandidates {
  const demoted = candidates.map((candidate) => demoteOtherIdentity(candidate, candidates));
  const ranked = demoteOtherNames(demoted).sort(bestFirst);
  const [best, ...rivals] = ranked;
  if (!best || best.conflict || best.points < SIMILAR_NAME) return { status: 'none', ranked };
  if (rivals.some((rival) => comesClose(rival, best))) return { status: 'ambiguous', ranked };
  const isInDoubt = best.doubted || best.nearMiss || best.bareSpellingInDoubt;
  if (best.wholeHeading && !isInDoubt && !best.identified) {
    const points = Math.max(best.points, WHOLE_HEADING);
    const reasons = [...best.reasons, 'the whole heading'];
    return { status: 'matched', ranked: [{ ...best, points, reasons }, ...rivals] };
  }
  if (best.decisive) return { status: 'matched', ranked };
  return { status: best.points >= LIKELY && !best.unconfirmed ? 'likely' : 'none', ranked };
}

/** A namesake with other dates tells the reader more than someone with another name does, and so is ranked first. */
function demoteOtherNames(candidates: readonly ScoredCandidate[]): ScoredCandidate[] {
  const namesakes = candidates.filter(({ conflict, namePoints }) => conflict && namePoints >= SIMILAR_NAME);
  const ceiling = Math.min(...namesakes.map(({ points }) => points)) - 1;
  return candidates.map((candidate) => {
    const hasOtherName = candidate.namePoints < SIMILAR_NAME && candidate.points < SIMILAR_NAME;
    return hasOtherName ? { ...candidate, points: Math.min(candidate.points, ceiling) } : candidate;
  });
}

function bestFirst(a: ScoredCandidate, b: ScoredCandidate): number {
  if (a.points !== b.points) return b.points - a.points;
  if (a.wholeHeading !== b.wholeHeading) return a.wholeHeading ? -1 : 1;
  return a.entry.path < b.entry.path ? -1 : 1;
}

function comesClose(rival: ScoredCandidate, best: ScoredCandidate): boolean {
  if (rival.conflict) return false;
  // An identifier chooses among namesakes. It does not overrule a name that is plainly somebody else's.
  if (best.identified && !rival.identified) {
    return best.namePoints < SIMILAR_NAME && rival.namePoints >= SAME_NAME - MARGIN;
  }
  return best.points - rival.points < MARGIN;
}

/**
 * A pseudonym and its bearer share dates, variants and identifiers, so both score well. The one whose own heading was
 * asked for is meant. The other is put so far behind that it is neither the answer nor a close rival.
 */
function demoteOtherIdentity(candidate: ScoredCandidate, all: readonly ScoredCandidate[]): ScoredCandidate {
  const { path, identities } = candidate.entry;
  const headingPointsNeeded = Math.max(LIKELY - MARGIN, candidate.headingPoints + 1, candidate.namePoints - MARGIN);
  const meant = all.find(
    ({ entry, headingPoints }) =>
      headingPoints >= headingPointsNeeded && (identities.includes(entry.path) || entry.identities.includes(path)),
  );
  if (!meant) return candidate;
  const wellBehind = Math.min(meant.points, 100) - 3 * MARGIN;
  return {
    ...candidate,
    points: Math.min(candidate.points, wellBehind, LIKELY - 1),
    namePoints: Math.min(candidate.namePoints, SIMILAR_NAME),
    decisive: false,
    identified: false,
    reasons: [...candidate.reasons, `another identity of ${meant.entry.heading}`],
  };
}
