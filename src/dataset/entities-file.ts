// The tables of a release's entities file. release-writer.ts writes them, and release.ts reads them.

export const ENTITIES_FILE = 'entities.sqlite';

export const ENTITY_TABLES = `
  -- Each public entity, with its packed graph and the public forms of its records. An id is never used again.
  CREATE TABLE entity (id INTEGER PRIMARY KEY AUTOINCREMENT, path TEXT NOT NULL UNIQUE, kind TEXT, heading TEXT,
    profile TEXT, modified TEXT, triples INTEGER, graph TEXT, records TEXT);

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
