// The tables of a release's entities file. release-writer.ts writes them, and release.ts reads them.
import type Database from 'better-sqlite3';
import { PACKED_TEXTS_PAGE_BYTES } from '../platform/packed-texts.js';
import { openUnjournaled } from '../platform/sqlite.js';

export const ENTITIES_FILE = 'entities.sqlite';

/** The entities' packed graphs and the public forms of their records, in blocks: see entity-texts.ts. */
export const ENTITY_TEXT_TABLE = 'CREATE TABLE entity_text (block INTEGER PRIMARY KEY, bytes BLOB)';

export const ENTITY_TABLES = `
  -- Each public entity. An id is never used again.
  CREATE TABLE entity (id INTEGER PRIMARY KEY AUTOINCREMENT, path TEXT NOT NULL UNIQUE, kind TEXT, heading TEXT,
    profile TEXT, modified TEXT, triples INTEGER);

  ${ENTITY_TEXT_TABLE};

  -- The other entities and the outside identifiers that an entity links to.
  CREATE TABLE link (entity INTEGER, iri TEXT, PRIMARY KEY (entity, iri)) WITHOUT ROWID;

  -- Retired numbers: a redirect to the target's path or, without a target, a deletion.
  CREATE TABLE gone (path TEXT PRIMARY KEY, target TEXT, since TEXT) WITHOUT ROWID;

  -- The entities that differ from the previous release, each with the id, kind and graph that it had there.
  CREATE TABLE change (path TEXT PRIMARY KEY, id INTEGER, kind TEXT, graph TEXT, confidential INTEGER)`;

/** SQL for a path without its agency. SQLite uses the indexes below only for a query that spells it the same way. */
export const NUMBER_OF_PATH = "substr(path, instr(path, '/') + 1)";

/** Made after the rows are in, which is faster. */
export const ENTITY_INDEXES = `
  CREATE INDEX IF NOT EXISTS entity_number ON entity (${NUMBER_OF_PATH});
  CREATE INDEX IF NOT EXISTS entity_counts ON entity (kind, profile, triples);
  CREATE INDEX IF NOT EXISTS entity_timeline ON entity (modified, path, kind);
  CREATE INDEX IF NOT EXISTS gone_timeline ON gone (since, path);
  CREATE INDEX IF NOT EXISTS gone_number ON gone (${NUMBER_OF_PATH});
  CREATE INDEX IF NOT EXISTS link_iri ON link (iri)`;

/** For a file that is not published yet. */
export function openEntitiesForWriting(file: string): Database.Database {
  const db = openUnjournaled(file);
  db.pragma(`page_size = ${PACKED_TEXTS_PAGE_BYTES}`);
  return db;
}
