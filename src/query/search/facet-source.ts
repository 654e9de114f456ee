// Where a release's facets come from: its search index or, if that was written without them, its entities.
import { setImmediate } from 'node:timers/promises';
import type Database from 'better-sqlite3';
import type { Release } from '../../dataset/release.js';
import { cardOf } from '../../model/card.js';
import { openDatabase } from '../../platform/sqlite.js';
import { type FacetColumns, readFacetColumns } from './facet-columns.js';
import { FACET_TABLES, facetWriter } from './facet-tables.js';
import { facetValuesOf } from './facet-values.js';
import { hasBrowseTables } from './index-file.js';

export interface FacetSource {
  /** The first call reads them. */
  columns(): FacetColumns;
  /** Does the slow part of that first call beforehand, and lets other work run meanwhile. */
  prepare(): Promise<void>;
  close(): void;
}

const ENTITIES_PER_TURN = 200;

export function openFacetSource(index: Database.Database, release: Release): FacetSource {
  if (!hasBrowseTables(index)) return facetsFromEntities(release);
  let columns: FacetColumns | undefined;
  return {
    columns() {
      columns ??= readFacetColumns(index);
      return columns;
    },
    prepare: async () => {},
    close: () => {},
  };
}

/** Writes the same tables in memory, since a release is never changed. */
function facetsFromEntities(release: Release): FacetSource {
  const db = openDatabase(':memory:');
  db.exec(`${FACET_TABLES}; BEGIN`);
  const writer = facetWriter(db);
  let lastAdded = 0;
  let columns: FacetColumns | undefined;

  function takeTurn(): void {
    const end = Math.min(lastAdded + ENTITIES_PER_TURN, release.lastId);
    for (; lastAdded < end; lastAdded++) {
      const entity = release.entityById(lastAdded + 1);
      if (entity) writer.add(entity.id, facetValuesOf(entity, cardOf(entity), release));
    }
    if (lastAdded < release.lastId) return;
    writer.finish();
    columns = readFacetColumns(db);
  }
  return {
    columns() {
      while (!columns) takeTurn();
      return columns;
    },
    async prepare() {
      while (!columns) {
        takeTurn();
        await setImmediate();
      }
    },
    close: () => db.close(),
  };
}
