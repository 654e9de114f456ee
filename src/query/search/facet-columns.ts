// The facets of all entities, read into memory once for each release. With them, a million hits are narrowed or
// counted exactly in one pass over an array of integers.
import type Database from 'better-sqlite3';
import {
  countValues,
  entitiesByValue,
  type FacetRows,
  highestCounts,
  tallyWithout,
  type ValueOrder,
  type ValueTally,
  withWantedValue,
} from './facet-passes.js';
import { BLOCK_SIZE, cellsOf, lastValueNumber, numberingOf } from './facet-tables.js';
import { type FacetValue, facetKey, STORED_FACETS, type StoredFacet } from './facet-values.js';
import { type EntityIds, parseIds } from './index-file.js';
import { divide } from './relevance.js';

export interface FacetCount {
  readonly value: string;
  readonly count: number;
}

/** How many of some entities have each value. */
export interface FacetCounts {
  /** In falling order. Values with equal counts come in the order of their keys. */
  commonest(facet: StoredFacet, limit: number): FacetCount[];
  of(value: FacetValue): number;
}

export interface FacetColumns {
  /** Every entity of the release. */
  readonly allIds: EntityIds;
  /** Whether any entity has this value. */
  has(value: FacetValue): boolean;
  /** Those of the entities that have this value. */
  having(ids: EntityIds, value: FacetValue): EntityIds;
  /** Those whose year is in this range. Both ends count. */
  inYears(ids: EntityIds, facet: 'birthYear' | 'deathYear', from?: number, to?: number): EntityIds;
  /** Here and above, `ids` are in rising order. */
  count(ids: EntityIds): FacetCounts;
}

export function readFacetColumns(db: Database.Database): FacetColumns {
  const entityRows = readRows(db);
  const valueCount = lastValueNumber(db) + 1;
  const selectNumber = db
    .prepare<[number, string], number>('SELECT number FROM facet_value WHERE facet = ? AND key = ?')
    .pluck();
  const selectInRange = db
    .prepare<[number, number, number], number>(
      'SELECT number FROM facet_value WHERE facet = ? AND CAST(key AS INTEGER) BETWEEN ? AND ?',
    )
    .pluck();
  const selectSpelling = db
    .prepare<[number], string>('SELECT text FROM facet_spelling WHERE number = ? ORDER BY uses DESC, text LIMIT 1')
    .pluck();
  const valueOrder = readValueOrder(db, valueCount);
  const wholeTally = countValues(entityRows, entityRows.allIds, valueOrder);
  let entitiesOf: ((number: number) => EntityIds) | undefined;

  function numberOf(value: FacetValue): number | undefined {
    const { rows, offset } = numberingOf(value.facet);
    const number = selectNumber.get(rows, facetKey(value));
    return number === undefined ? undefined : number + offset;
  }

  /** For most of the dataset, it is quicker to count the others. */
  function tallyOf(ids: EntityIds): ValueTally {
    const { allIds } = entityRows;
    if (ids.length * 2 <= allIds.length) return countValues(entityRows, ids, valueOrder);
    return tallyWithout(entityRows, wholeTally, divide(allIds, ids).outside);
  }

  function havingAny(ids: EntityIds, numbers: readonly number[]): EntityIds {
    if (numbers.length === 0) return new Uint32Array();
    const isWanted = new Uint8Array(valueCount);
    for (const number of numbers) isWanted[number] = 1;
    return withWantedValue(entityRows, ids, isWanted);
  }

  return {
    allIds: entityRows.allIds,
    has: (value) => numberOf(value) !== undefined,
    having(ids, value) {
      const number = numberOf(value);
      if (number === undefined) return new Uint32Array();
      entitiesOf ??= entitiesByValue(entityRows, wholeTally);
      const entities = entitiesOf(number);
      return ids === entityRows.allIds ? entities : divide(ids, entities).inside;
    },
    inYears: (ids, facet, from = -Infinity, to = Infinity) =>
      havingAny(ids, selectInRange.all(numberingOf(facet).rows, from, to)),
    count(ids) {
      const { counts, found } = tallyOf(ids);
      return {
        commonest(facet, limit) {
          if (ids.length === 0) return [];
          const { offset } = numberingOf(facet);
          const numbers = found[STORED_FACETS.indexOf(facet)] as Uint32Array;
          return highestCounts(numbers, counts, valueOrder.ranks, limit).map((number) => ({
            value: selectSpelling.get(number - offset) as string,
            count: counts[number] as number,
          }));
        },
        // No value has the number 0.
        of: (value) => counts[numberOf(value) ?? 0] as number,
      };
    },
  };
}

function readValueOrder(db: Database.Database, valueCount: number): ValueOrder {
  const selectNumbers = db
    .prepare<[number], string>(
      'SELECT json_group_array(number) FROM (SELECT number FROM facet_value WHERE facet = ? ORDER BY key)',
    )
    .pluck();
  const numbersByRows = STORED_FACETS.map((_, rows) => parseIds(selectNumbers.get(rows)));
  const facets = new Uint8Array(valueCount);
  const ranks = new Uint32Array(valueCount);
  for (const [place, facet] of STORED_FACETS.entries()) {
    const { rows, offset } = numberingOf(facet);
    numbersByRows[rows]?.forEach((number, rank) => {
      facets[number + offset] = place;
      ranks[number + offset] = rank;
    });
  }
  const sizes = STORED_FACETS.map((facet) => numbersByRows[numberingOf(facet).rows]?.length ?? 0);
  return { facets, ranks, sizes };
}

function readRows(db: Database.Database): FacetRows {
  const { blocks, bytes } = db
    .prepare('SELECT ifnull(max(block), 0) + 1 AS blocks, total(length(cells)) AS bytes FROM facet_block')
    .get() as { blocks: number; bytes: number };
  // The first cell stays 0. It is the row of every id that no block holds.
  const cells = new Uint32Array(1 + bytes / Uint32Array.BYTES_PER_ELEMENT);
  const starts = new Uint32Array(blocks * BLOCK_SIZE);
  const ids = new Uint32Array(starts.length);
  let entities = 0;
  let at = 1;
  const stored = db.prepare<[], { block: number; cells: Buffer }>(
    'SELECT block, cells FROM facet_block ORDER BY block',
  );
  for (const { block, cells: blob } of stored.iterate()) {
    cells.set(cellsOf(blob), at);
    for (let id = block * BLOCK_SIZE; id < (block + 1) * BLOCK_SIZE; id++) {
      const length = cells[at] as number;
      starts[id] = at;
      at += 1 + length;
      // Every entity has a kind, so an empty row is no entity's.
      if (length > 0) ids[entities++] = id;
    }
  }
  return { cells, starts, allIds: ids.subarray(0, entities) };
}
