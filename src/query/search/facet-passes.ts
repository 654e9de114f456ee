// The loops that narrow and count by facets. They run over millions of cells for one request, and so go by index, which
// is several times faster than `of`.
import type { EntityIds } from './index-file.js';

/** The blocks, one after another. `cells[starts[id]]` says how many of the next cells are that entity's values. */
export interface FacetRows {
  readonly cells: Uint32Array;
  readonly starts: Uint32Array;
  readonly allIds: EntityIds;
}

/** By a value's number: its facet, as a place in STORED_FACETS, and its place in the order of that facet's keys. */
export interface ValueOrder {
  readonly facets: Uint8Array;
  readonly ranks: Uint32Array;
  /** How many values each facet has. */
  readonly sizes: readonly number[];
}

export interface ValueTally {
  /** By a value's number. */
  readonly counts: Uint32Array;
  /** For each facet, the numbers whose count is not 0. A large dataset has a million others. */
  readonly found: readonly Uint32Array[];
}

export function withWantedValue({ cells, starts }: FacetRows, ids: EntityIds, isWanted: Uint8Array): EntityIds {
  const kept = new Uint32Array(ids.length);
  let size = 0;
  for (let index = 0; index < ids.length; index++) {
    const id = ids[index] as number;
    const start = starts[id] as number;
    const last = start + (cells[start] as number);
    for (let at = start + 1; at <= last; at++) {
      if (isWanted[cells[at] as number] === 0) continue;
      kept[size++] = id;
      break;
    }
  }
  return kept.subarray(0, size);
}

/** Turns the rows round, given the tally of them all. The result gives the entities that have a value, in rising order. */
export function entitiesByValue(rows: FacetRows, { counts }: ValueTally): (number: number) => EntityIds {
  const { cells, starts, allIds } = rows;
  // Each value's entities stand together in one array. `ends` moves through its stretch as that is filled.
  const ends = new Uint32Array(counts.length);
  let total = 0;
  for (let number = 0; number < counts.length; number++) {
    ends[number] = total;
    total += counts[number] as number;
  }
  const entities = new Uint32Array(total);
  for (let index = 0; index < allIds.length; index++) {
    const id = allIds[index] as number;
    const start = starts[id] as number;
    const last = start + (cells[start] as number);
    for (let at = start + 1; at <= last; at++) {
      const number = cells[at] as number;
      const place = ends[number] as number;
      entities[place] = id;
      ends[number] = place + 1;
    }
  }
  return (number) => entities.subarray(ends[number - 1] ?? 0, ends[number]);
}

export function countValues({ cells, starts }: FacetRows, ids: EntityIds, { facets, sizes }: ValueOrder): ValueTally {
  const counts = new Uint32Array(facets.length);
  const found = sizes.map((size) => new Uint32Array(size));
  const filled = new Uint32Array(sizes.length);
  for (let index = 0; index < ids.length; index++) {
    const start = starts[ids[index] as number] as number;
    const last = start + (cells[start] as number);
    for (let at = start + 1; at <= last; at++) {
      const number = cells[at] as number;
      const count = counts[number] as number;
      counts[number] = count + 1;
      if (count > 0) continue;
      const facet = facets[number] as number;
      const place = filled[facet] as number;
      (found[facet] as Uint32Array)[place] = number;
      filled[facet] = place + 1;
    }
  }
  return { counts, found: found.map((numbers, facet) => numbers.subarray(0, filled[facet])) };
}

/** The tally that is left of `whole` without these entities. Its `found` may list numbers whose count is now 0. */
export function tallyWithout({ cells, starts }: FacetRows, whole: ValueTally, ids: EntityIds): ValueTally {
  const counts = whole.counts.slice();
  for (let index = 0; index < ids.length; index++) {
    const start = starts[ids[index] as number] as number;
    const last = start + (cells[start] as number);
    for (let at = start + 1; at <= last; at++) {
      const number = cells[at] as number;
      counts[number] = (counts[number] as number) - 1;
    }
  }
  return { counts, found: whole.found };
}

/** The numbers with the highest counts, in falling order. Equal counts come in the order of `ranks`. */
export function highestCounts(numbers: Uint32Array, counts: Uint32Array, ranks: Uint32Array, limit: number): number[] {
  const comesBefore = (one: number, other: number): boolean =>
    counts[one] === counts[other]
      ? (ranks[one] as number) < (ranks[other] as number)
      : (counts[one] as number) > (counts[other] as number);
  const best: number[] = [];
  let leastCount = 1;
  for (let index = 0; index < numbers.length; index++) {
    const number = numbers[index] as number;
    if ((counts[number] as number) < leastCount) continue;
    if (best.length === limit && !comesBefore(number, best[limit - 1] as number)) continue;
    best.splice(best.findLastIndex((other) => comesBefore(other, number)) + 1, 0, number);
    if (best.length > limit) best.pop();
    if (best.length === limit) leastCount = counts[best[limit - 1] as number] as number;
  }
  return best;
}
