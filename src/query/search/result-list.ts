import type { Entity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import type { FacetCounts } from './facet-columns.js';
import type { FacetSource } from './facet-source.js';
import type { FilingSort } from './filing-order.js';
import { hasFacetFilter, narrowByFacets, type SearchFilters } from './filters.js';
import { describeHit, type SearchHit } from './hit.js';
import type { EntityIds, NameIndex } from './index-file.js';
import { choosePlan } from './query.js';
import type { ReferrerLookup } from './references.js';
import { byRelevance, divide } from './relevance.js';

export const RESULT_ORDERS = ['relevance', 'name'] as const;
/** Without words to rank by, both are the register's order. */
export type ResultOrder = (typeof RESULT_ORDERS)[number];

/** All the hits of a search, in one order. */
export interface ResultList {
  readonly total: number;
  hits(offset: number, limit: number): SearchHit[];
  /** From the first to the last, each read when it is asked for. */
  entities(): Generator<Entity>;
  countFacets(): FacetCounts;
}

/** The open parts of a search index. */
export interface IndexParts {
  readonly release: Release;
  readonly index: NameIndex;
  readonly facets: FacetSource;
  readonly sort: FilingSort;
  readonly referrers: ReferrerLookup;
}

/** Without text and filters, the list has every entity. */
export function listResults(parts: IndexParts, text: string, filters: SearchFilters, order: ResultOrder): ResultList {
  const { release, index, facets, sort } = parts;
  // The filters have no say in the plan, so that choosing a facet's value gives just as many hits as its count said.
  const plan = choosePlan(index, text, { inNotes: true });
  const ids = applyFilters(parts, plan && index.findAll(plan.all), filters);
  const runs = (): Iterable<EntityIds> =>
    plan && order === 'relevance' ? byRelevance(ids, plan, index, sort) : [sort(ids)];
  return {
    total: ids.length,
    hits(offset, limit) {
      if (offset >= ids.length) return [];
      return pageOf(runs(), offset, limit).map((id) => describeHit(release, index, id, plan?.words ?? []));
    },
    *entities() {
      for (const run of runs()) {
        for (const id of run) yield release.entityById(id) as Entity;
      }
    },
    countFacets: () => facets.columns().count(ids),
  };
}

/** `found` is undefined where no words have narrowed the search. */
function applyFilters(parts: IndexParts, found: EntityIds | undefined, filters: SearchFilters): EntityIds {
  let ids = found;
  if (filters.refersTo) {
    const referrers = referrersBy(parts.referrers(filters.refersTo), [filters.relation ?? []].flat());
    ids = ids ? divide(ids, referrers).inside : referrers;
  }
  if (ids && !hasFacetFilter(filters)) return ids;
  const columns = parts.facets.columns();
  return narrowByFacets(ids ?? columns.allIds, filters, columns, parts.release.manifest);
}

/** Those that have any of the relations, or all if none is named. In rising order, and each once. */
function referrersBy(byRelation: Map<string, EntityIds>, relations: readonly string[]): EntityIds {
  const lists = [...byRelation].filter(([relation]) => relations.length === 0 || relations.includes(relation));
  if (lists.length < 2) return lists[0]?.[1] ?? new Uint32Array();
  const sorted = new Uint32Array(lists.flatMap(([, ids]) => Array.from(ids))).sort();
  return sorted.filter((id, index) => id !== sorted[index - 1]);
}

function pageOf(runs: Iterable<EntityIds>, offset: number, limit: number): number[] {
  const page: number[] = [];
  let toSkip = offset;
  for (const run of runs) {
    for (const id of run.subarray(toSkip, toSkip + limit - page.length)) page.push(id);
    toSkip = Math.max(toSkip - run.length, 0);
    if (page.length >= limit) break;
  }
  return page;
}
