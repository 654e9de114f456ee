import { constants, copyFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type Database from 'better-sqlite3';
import type { Entity } from '../../dataset/entity.js';
import { entityCount, type Release } from '../../dataset/release.js';
import { TRANSCRIPTION_FILE } from '../../model/names/transcription.js';
import { bulkInsert } from '../../platform/bulk-insert.js';
import { type CacheDefinition, createCache } from '../../platform/cache-stamp.js';
import { packageFile } from '../../platform/package-files.js';
import { execSorting, openUnjournaled } from '../../platform/sqlite.js';
import { fileToUpdate } from '../previous-file.js';
import { COUNTRY_NAMES_FILE, countryNaming } from './countries.js';
import { entryOf, packEntry } from './entry.js';
import { tokensOf } from './entry-tokens.js';
import { FACET_TABLES, facetWriter } from './facet-tables.js';
import { affiliationName, facetValuesOf } from './facet-values.js';
import { SEARCH_FILE } from './index-file.js';
import { REFERENCE_TABLE, referencesOf } from './references.js';
import { registerKeys } from './register-keys.js';

/** Raise it with any change in the tokens, the register's keys, the facets or the packed entries. */
const INDEX_VERSION = 6;
/** Past this share of changed entities, the index is written anew. */
const MOST_CHANGED_SHARE = 0.5;
const PAGE_CACHE_MEGABYTES = 32;
/** Past this share, an update compacts the index. */
const MOST_IN_PLACE_SHARE = 0.05;
/**
 * How the full-text index is merged. One segment is the quickest to search, and merging `all` is what drops the tokens
 * of deleted entities. Merging `some` joins the small segments that updates leave, and writes at most 200 pages.
 */
const MERGES = {
  all: "INSERT INTO token (token) VALUES ('optimize')",
  some: "INSERT INTO token (token, rank) VALUES ('merge', 200)",
};
/** The cells of 128 rows, which is what a bulk insert writes with one statement. */
const ENTRY_CELLS = 128 * 2;
const KEY_CELLS = 128 * 4;
const REFERENCE_CELLS = 128 * 3;

/**
 * | Table | Holds |
 * |---|---|
 * | `entry` | Each entity's packed entry (entry.ts), under the entity's id |
 * | `token` | The full-text index of its tokens (tokens.ts) |
 * | `register` | The filing key of each heading and variant. `kind` is the order (register-keys.ts) |
 * | `facet_…` | Each entity's values of the facets (facet-tables.ts) |
 * | `reference` | The links between entities, by their targets (references.ts) |
 */
const TABLES = `
  CREATE TABLE entry (id INTEGER PRIMARY KEY, packed TEXT);
  CREATE TABLE register (kind INTEGER, key TEXT, name INTEGER, entity INTEGER, PRIMARY KEY (kind, key, name, entity))
    WITHOUT ROWID;
  ${FACET_TABLES};
  ${REFERENCE_TABLE};
  CREATE VIRTUAL TABLE token USING fts5(text, content = '', contentless_delete = 1, detail = none, tokenize = ascii);
  INSERT INTO token (token, rank) VALUES ('hashsize', 4194304), ('automerge', 0), ('crisismerge', 500),
    ('deletemerge', 0)`;

/** Writes a release's search index and registers, from the previous release's where that is quicker. */
export async function writeSearch(release: Release, previous: Release | undefined): Promise<void> {
  const file = join(release.folder, SEARCH_FILE);
  rmSync(file, { force: true });
  const cache = searchCache(release);
  const mostChanges = entityCount(release.manifest) * MOST_CHANGED_SHARE;
  const previousFile = fileToUpdate(release, previous, { name: SEARCH_FILE, cache, mostChanges });
  if (previous && previousFile) updateIndex(file, release, previous, previousFile);
  else createIndex(file, release, cache);
}

/** Everything that the index depends on, apart from the entities. */
function searchCache({ conventions, manifest }: Release): CacheDefinition {
  const filingTables = readdirSync(packageFile('mappings/filing')).map((name) => `mappings/filing/${name}`);
  return {
    version: INDEX_VERSION,
    tables: TABLES,
    settings: [manifest.base, conventions, countryNaming(manifest)],
    files: [TRANSCRIPTION_FILE, COUNTRY_NAMES_FILE, ...filingTables.sort()].map((table) => packageFile(table)),
  };
}

function createIndex(file: string, release: Release, cache: CacheDefinition): void {
  const db = openUnjournaled(file, PAGE_CACHE_MEGABYTES);
  try {
    db.exec('BEGIN');
    createCache(db, cache);
    addEntities(db, release, release.entitiesById(), 'all');
    db.exec('COMMIT');
  } finally {
    db.close();
  }
}

/**
 * A small update changes a copy of the previous index in place. That leaves the old words of a changed entity in the
 * file, where no query finds them. So when an entity has left or something has been withheld, the index is compacted,
 * which leaves no trace of anything that it no longer holds.
 */
function updateIndex(file: string, release: Release, previous: Release, previousFile: string): void {
  const removed: number[] = [];
  const added: number[] = [];
  const renamedBodies: string[] = [];
  let mustLeaveNoTrace = false;
  for (const { before, after, confidential } of release.changes()) {
    if (before) removed.push(before.id);
    if (after) added.push(after.id);
    if (confidential || !after) mustLeaveNoTrace = true;
    if (before && after && affiliationName(previous.entityById(before.id)) !== affiliationName(after)) {
      renamedBodies.push(after.iri);
    }
  }
  // Those who link to a body have its heading among their facets, although they themselves have not changed.
  const reindexed = new Set(added);
  for (const { id } of renamedBodies.flatMap((body) => release.referrers(body, release.lastId))) {
    if (reindexed.has(id)) continue;
    reindexed.add(id);
    removed.push(id);
    added.push(id);
  }
  const compacts = mustLeaveNoTrace || added.length > entityCount(release.manifest) * MOST_IN_PLACE_SHARE;
  const copy = compacts ? `${file}.part` : file;
  copyFileSync(previousFile, copy, constants.COPYFILE_FICLONE);
  const db = openUnjournaled(copy, PAGE_CACHE_MEGABYTES);
  try {
    db.exec('BEGIN');
    removeEntities(db, previous, entitiesOf(previous, removed));
    addEntities(db, release, entitiesOf(release, added), compacts ? 'all' : 'some');
    db.exec('COMMIT');
    // Deleted rows linger in the free space of pages. A file written afresh has none of them.
    if (compacts) db.prepare('VACUUM INTO ?').run(file);
  } finally {
    db.close();
    if (compacts) rmSync(copy);
  }
}

/** FTS5 writes out its buffer whenever an id is lower than the one before, so they come in rising order. */
function* entitiesOf(release: Release, ids: number[]): Generator<Entity> {
  for (const id of ids.sort((a, b) => a - b)) yield release.entityById(id) as Entity;
}

function addEntities(
  db: Database.Database,
  release: Release,
  added: Iterable<Entity>,
  merge: keyof typeof MERGES,
): void {
  const facets = facetWriter(db);
  const references = bulkInsert(db, 'reference (target, relation, entity)', 3);
  // The register's keys are gathered first and sorted once, which is quicker than inserting each in its place.
  db.exec('CREATE TEMP TABLE unsorted (kind INTEGER, key TEXT, name INTEGER, entity INTEGER)');
  const entries = bulkInsert(db, 'entry (id, packed)', 2);
  const keys = bulkInsert(db, 'unsorted (kind, key, name, entity)', 4);
  const addTokens = db.prepare('INSERT INTO token (rowid, text) VALUES (?, ?)');
  for (const entity of added) {
    const entry = entryOf(entity);
    entries.cells.push(entity.id, packEntry(entry));
    if (entries.cells.length === ENTRY_CELLS) entries.flush();
    addTokens.run(BigInt(entity.id), tokensOf(entry, entry.notes));
    for (const [order, key, name] of registerKeys(entity, entry, release.conventions)) {
      keys.cells.push(order, key, name, entity.id);
      if (keys.cells.length === KEY_CELLS) keys.flush();
    }
    facets.add(entity.id, facetValuesOf(entity, entry, release));
    for (const { target, relation } of referencesOf(entity, release.manifest.base)) {
      references.cells.push(target, relation, entity.id);
      if (references.cells.length === REFERENCE_CELLS) references.flush();
    }
  }
  entries.flush();
  keys.flush();
  references.flush();
  facets.finish();
  // The register is written after this, to fill the pages that merging frees.
  db.exec(MERGES[merge]);
  const columns = 'kind, key, name, entity';
  execSorting(db, `INSERT INTO register (${columns}) SELECT ${columns} FROM unsorted ORDER BY ${columns}`);
}

/** Works out again the rows that each entity was given, so that no table has to be searched for them. */
function removeEntities(db: Database.Database, previous: Release, removed: Iterable<Entity>): void {
  const facets = facetWriter(db);
  const deleteEntry = db.prepare('DELETE FROM entry WHERE id = ?');
  const deleteTokens = db.prepare('DELETE FROM token WHERE rowid = ?');
  const deleteKey = db.prepare('DELETE FROM register WHERE kind = ? AND key = ? AND name = ? AND entity = ?');
  const deleteReference = db.prepare('DELETE FROM reference WHERE target = ? AND relation = ? AND entity = ?');
  for (const entity of removed) {
    const entry = entryOf(entity);
    deleteEntry.run(entity.id);
    deleteTokens.run(BigInt(entity.id));
    for (const [order, key, name] of registerKeys(entity, entry, previous.conventions)) {
      deleteKey.run(order, key, name, entity.id);
    }
    facets.remove(entity.id, facetValuesOf(entity, entry, previous));
    for (const { target, relation } of referencesOf(entity, previous.manifest.base)) {
      deleteReference.run(target, relation, entity.id);
    }
  }
  facets.finish();
}
