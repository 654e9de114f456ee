import { join } from 'node:path';
import type Database from 'better-sqlite3';
import { openReleaseDatabase } from '../../dataset/file-checks.js';
import type { Release } from '../../dataset/release.js';
import { cacheVersion } from '../../platform/cache-stamp.js';
import { type SearchEntry, unpackEntry } from './entry.js';

export const SEARCH_FILE = 'search.sqlite';

/** A list of hits this long takes over 10 ms to read. Few searches have one: mostly those for a single letter. */
const LONG_LIST = 50_000;
/** 64 MB. */
const MOST_REMEMBERED_IDS = 2 ** 24;

const MAPPED_BYTES = 2 ** 28;
/** The version of the index (write.ts) that first had the tables of facets and references. */
const FIRST_BROWSE_VERSION = 4;
/** The version whose entries first said that a record is undifferentiated. */
const FIRST_UNDIFFERENTIATED_VERSION = 5;

/** The ids of some entities, each once. Unless they have been sorted for a reader, they are in rising order. */
export type EntityIds = Uint32Array;

/** The entries of a release, found by the queries of `tokens.ts`. */
export interface NameIndex {
  /** The ids of the first entities that answer the query, in rising order. */
  find(query: string, limit: number): number[];
  /** The caller must not change the list. */
  findAll(query: string): EntityIds;
  entry(id: number): SearchEntry;
  /** Whether its entries have `undifferentiated`. With an older index, only the entity itself tells. */
  readonly marksUndifferentiated: boolean;
}

export function openIndexFile(release: Release): Database.Database {
  const db = openReleaseDatabase(join(release.folder, SEARCH_FILE));
  db.pragma(`mmap_size = ${MAPPED_BYTES}`);
  return db;
}

export function hasBrowseTables(db: Database.Database): boolean {
  return cacheVersion(db) >= FIRST_BROWSE_VERSION;
}

/** Many integers come out of SQLite twice as fast in one JSON array as in a row each. */
export function parseIds(json: string | undefined): Uint32Array {
  return new Uint32Array(JSON.parse(json ?? '[]') as number[]);
}

export function nameIndex(db: Database.Database): NameIndex {
  // A bound value that stands alone after LIMIT makes SQLite plan the query anew each time. The plus prevents that.
  const find = db.prepare<[string, number], number>('SELECT rowid FROM token WHERE token MATCH ? LIMIT +?').pluck();
  const findAll = db.prepare<[string], string>('SELECT json_group_array(rowid) FROM token WHERE token MATCH ?').pluck();
  const entry = db.prepare<[number], string>('SELECT packed FROM entry WHERE id = ?').pluck();
  return {
    find: (query, limit) => find.all(query, limit),
    findAll: rememberingLongLists((query) => parseIds(findAll.get(query))),
    entry: (id) => unpackEntry(entry.get(id) as string),
    marksUndifferentiated: cacheVersion(db) >= FIRST_UNDIFFERENTIATED_VERSION,
  };
}

function rememberingLongLists(findAll: NameIndex['findAll']): NameIndex['findAll'] {
  const lists = new Map<string, EntityIds>();
  let remembered = 0;
  return (query) => {
    const ids = lists.get(query) ?? findAll(query);
    if (ids.length < LONG_LIST || lists.has(query)) return ids;
    if (remembered + ids.length > MOST_REMEMBERED_IDS) {
      lists.clear();
      remembered = 0;
    }
    lists.set(query, ids);
    remembered += ids.length;
    return ids;
  };
}
