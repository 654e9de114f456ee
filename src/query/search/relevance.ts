// The order of a search with words: the better fit first, and equal fits from A to Z. The order of a list never
// depends on which page of it is asked for.
import type { FilingSort } from './filing-order.js';
import type { EntityIds, NameIndex } from './index-file.js';
import type { SearchPlan } from './query.js';
import { entryRanker } from './rank.js';

/** A list up to this long is ranked hit by hit. A longer one is ranked by the plan's tiers, without reading its hits. */
const MOST_RANKED_SINGLY = 200;

/** All the hits, in runs. A later run is worked out only when it is asked for. */
export function* byRelevance(
  hits: EntityIds,
  plan: SearchPlan,
  index: NameIndex,
  sort: FilingSort,
): Generator<EntityIds> {
  if (hits.length <= MOST_RANKED_SINGLY) {
    const rankOf = entryRanker(index, plan);
    const ranked = Array.from(sort(hits), (id) => ({ id, rank: rankOf(id, index.entry(id)) }));
    ranked.sort((a, b) => b.rank - a.rank);
    yield Uint32Array.from(ranked, ({ id }) => id);
    return;
  }
  let rest = hits;
  for (const tier of plan.tiers) {
    if (rest.length === 0) return;
    const { inside, outside } = divide(rest, index.findAll(tier));
    yield sort(inside);
    rest = outside;
  }
  yield sort(rest);
}

/** Divides `ids` by whether they are among `others`. All four lists are in rising order. */
export function divide(ids: EntityIds, others: EntityIds): { inside: EntityIds; outside: EntityIds } {
  if (others.length === 0) return { inside: others, outside: ids };
  const inside = new Uint32Array(Math.min(ids.length, others.length));
  const outside = new Uint32Array(ids.length);
  let insideSize = 0;
  let outsideSize = 0;
  let at = 0;
  for (let index = 0; index < ids.length; index++) {
    const id = ids[index] as number;
    while (at < others.length - 1 && (others[at] as number) < id) at++;
    if (others[at] === id) inside[insideSize++] = id;
    else outside[outsideSize++] = id;
  }
  return { inside: inside.subarray(0, insideSize), outside: outside.subarray(0, outsideSize) };
}
