import type { Release } from '../../dataset/release.js';
import type { EntityKind } from '../../model/kinds.js';
import { describeHit, type SearchHit } from './hit.js';
import type { NameIndex } from './index-file.js';
import { choosePlan, type SearchPlan } from './query.js';
import { entryRanker } from './rank.js';

/** The best few, by names and identifiers only. Unlike a search, it never reads all the hits. */
export type Suggest = (prefix: string, limit?: number, filters?: { kind?: EntityKind | undefined }) => SearchHit[];

/** At least so many hits are ranked. */
const FEWEST_RANKED = 100;

export function suggester(release: Release, index: NameIndex): Suggest {
  const collator = new Intl.Collator(release.conventions.language);
  return (prefix, limit = 10, { kind } = {}) => {
    const plan = choosePlan(index, prefix, { kind, inNotes: false });
    if (!plan) return [];
    const rankOf = entryRanker(index, plan);
    const ranked = [...shortlist(index, plan, Math.max(limit, FEWEST_RANKED))].map((id) => {
      const entry = index.entry(id);
      return { id, heading: entry.heading, rank: rankOf(id, entry) };
    });
    ranked.sort((a, b) => b.rank - a.rank || collator.compare(a.heading, b.heading) || a.id - b.id);
    return ranked.slice(0, limit).map(({ id }) => describeHit(release, index, id, plan.words));
  };
}

/** At most `size` hits. If there are more, they are taken from the best tiers first. */
function shortlist(index: NameIndex, plan: SearchPlan, size: number): Set<number> {
  const first = index.find(plan.all, size + 1);
  if (first.length <= size) return new Set(first);
  const chosen = new Set<number>();
  for (const query of [...plan.tiers, plan.all]) {
    if (chosen.size === size) break;
    for (const id of index.find(query, size)) {
      if (chosen.size < size) chosen.add(id);
    }
  }
  return chosen;
}
