import { mkdirSync } from 'node:fs';
import Database from 'better-sqlite3';
import { linksFile } from '../../dataset/accepted-links.js';
import { layout } from '../../dataset/folder.js';

// `link` is worked out from `found` and `decision`, and is all that a build reads.
const TABLES = `
  CREATE TABLE IF NOT EXISTS found (path TEXT, source TEXT, iri TEXT, via TEXT, date TEXT, run TEXT, candidate TEXT,
    PRIMARY KEY (path, source, iri, via));
  CREATE TABLE IF NOT EXISTS decision (path TEXT, iri TEXT, verdict TEXT, source TEXT, date TEXT,
    PRIMARY KEY (path, iri)) WITHOUT ROWID;
  CREATE TABLE IF NOT EXISTS link (path TEXT, iri TEXT, status TEXT, source TEXT, date TEXT, candidate TEXT,
    PRIMARY KEY (path, iri));
  CREATE TABLE IF NOT EXISTS moved (iri TEXT PRIMARY KEY, target TEXT) WITHOUT ROWID;
  CREATE TABLE IF NOT EXISTS memory (source TEXT, key TEXT, time INTEGER, value TEXT, PRIMARY KEY (source, key))`;

/** Decisions cannot be made again by a program, so this file keeps its journal. */
export function openLinksFile(dataset: string): Database.Database {
  mkdirSync(layout.private(dataset), { recursive: true });
  const db = new Database(linksFile(dataset), { timeout: 60_000 });
  db.pragma('journal_mode = WAL');
  db.pragma('synchronous = NORMAL');
  db.exec(TABLES);
  return db;
}
