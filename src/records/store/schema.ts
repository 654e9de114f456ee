// Every table of the record store. The linker's tables, in the same two databases, are in ../link/schema.ts.
//
// The state file holds all records, in little room, from one build to the next. A run works in a database of its own,
// which holds the records that it has changed or fetched, in a form that is quick to link and to map.
import type Database from 'better-sqlite3';
import { recreateTables } from '../../platform/cache-tables.js';
import type { CopyOnWriteDatabase } from '../../platform/copy-on-write.js';
import { PACKED_TEXTS_TABLE } from '../../platform/packed-texts.js';
import { execSorting, openUnjournaled } from '../../platform/sqlite.js';

/** A run's work database, or a connection to a state file. No code outside src/records gets such a handle. */
export type StateDatabase = Database.Database;

/** The state file, which a run copies only if it has something to save. */
export type StateFile = CopyOnWriteDatabase;

/** In both databases. */
const RECORDS = `
  -- The names of the input files.
  CREATE TABLE IF NOT EXISTS file (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);

  -- The latest version of each record. A deleted record keeps its last content, so that a hidden name stays hidden.
  -- "seen" and "changed" are the runs that read that version and changed it; "file", "position" and "at" say where it
  -- was read; "version" is its 005 as digits; "oai" is its identifier in the repository that it was harvested from.
  -- In the state file "marc" is null, unless an earlier version of the program wrote the row: see "record_text".
  CREATE TABLE IF NOT EXISTS record (id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, seen INTEGER, changed INTEGER,
    file INTEGER, position INTEGER, at TEXT, version TEXT, deleted INTEGER, profile TEXT, oai TEXT, marc TEXT);
  CREATE INDEX IF NOT EXISTS record_oai ON record (oai) WHERE oai IS NOT NULL;

  -- Earlier versions that had another heading, so that a reference can follow a changed heading.
  CREATE TABLE IF NOT EXISTS former (record INTEGER, heading TEXT, marc TEXT, PRIMARY KEY (record, heading))`;

/** Truth: nothing else can give these back. They are part of the dataset format, so a change needs a migration. */
const TRUTH = `
  ${RECORDS};
  CREATE INDEX IF NOT EXISTS record_profile ON record (profile);

  -- The text of each record, by its id.
  CREATE TABLE IF NOT EXISTS record_text ${PACKED_TEXTS_TABLE};

  -- One row for each build that saved something.
  CREATE TABLE IF NOT EXISTS run (id INTEGER PRIMARY KEY, time TEXT NOT NULL);

  -- What one build tells the next, such as the digest that the caches were made with.
  CREATE TABLE IF NOT EXISTS memo (name TEXT PRIMARY KEY, value TEXT NOT NULL);

  -- A copy of the lasting record's entries on text that was moved to a private place: see moved-texts.ts.
  CREATE TABLE IF NOT EXISTS moved_text (path TEXT PRIMARY KEY, time TEXT, texts TEXT, profile TEXT, marc TEXT)`;

/** In the work database. */
const WORK = {
  // What its profile sees in each record. `FactColumns` explains the columns.
  facts: `(id INTEGER PRIMARY KEY, path TEXT, profile TEXT, status TEXT, hidden INTEGER,
    reason TEXT, kind TEXT, heading TEXT, exact TEXT, key TEXT, pseudonym INTEGER, register TEXT, birth TEXT,
    death TEXT, aliases TEXT, cited TEXT, further TEXT, identifiers TEXT, refs TEXT, mentions TEXT, things TEXT,
    cancels TEXT, successor TEXT)`,
  // The heading of each row of `former`, in the form in which headings are compared.
  former_facts: '(id INTEGER, exact TEXT, PRIMARY KEY (exact, id)) WITHOUT ROWID',
};

/** In the work database too, but only for the main thread. */
const TEMPORARY = {
  // The records that differ from the state file's. `markAltered` adds those whose content this run has changed.
  altered: '(id INTEGER PRIMARY KEY)',
  // The records that this run has read just as they are kept, and has had no need to fetch.
  reread: '(id INTEGER PRIMARY KEY, file TEXT, position INTEGER, at TEXT)',
  // The records of this run that were not converted, and why.
  ledger: '(file TEXT, position INTEGER, at TEXT, record TEXT, heading TEXT, outcome TEXT, reason TEXT)',
  // Faults of records that were not kept, for the quality report.
  observed: '(json TEXT)',
  // Numbers that the input holds in a version that was not kept. A full input does not delete their records.
  present: '(number TEXT PRIMARY KEY)',
  // The live records that a full input lacks.
  absent: '(path TEXT)',
};

/** Makes a work database, inside a transaction that `commit` ends and begins anew. */
export function openWorkDatabase(file: string): StateDatabase {
  const db = openUnjournaled(file);
  db.pragma('temp.journal_mode = OFF');
  db.pragma('temp.cache_size = -32768');
  db.exec(`BEGIN; ${RECORDS}`);
  recreateTables(db, 'main', WORK);
  recreateTables(db, 'temp', TEMPORARY);
  return db;
}

/** Gives a new state file its tables, and one of an earlier version those that it lacks. */
export function completeStateFile(stateFile: StateFile): void {
  const isComplete = stateFile.forReading().prepare("SELECT 1 FROM sqlite_schema WHERE name = 'record_text'").get();
  if (!isComplete) stateFile.forWriting().exec(TRUTH);
}

/** Lets other threads read what has been written. */
export function commit(db: StateDatabase): void {
  db.exec('COMMIT; BEGIN');
}

/** Made once the records are in, which is quicker than keeping it in step with a first load. */
export function indexHeadings(db: StateDatabase): void {
  execSorting(db, 'CREATE INDEX IF NOT EXISTS facts_exact ON facts (exact)');
}
