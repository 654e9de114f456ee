// The pairs of records that a cataloguer has found to be no duplicates. No program can make these decisions again.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type Database from 'better-sqlite3';
import { layout } from '../../dataset/folder.js';
import { DISTINCT_PAIRS_FILE, refuseLostLastingFile } from '../../dataset/lasting-files.js';
import type { Release } from '../../dataset/release.js';
import { openDatabase } from '../../platform/sqlite.js';

/** Truth. `first` and `second` are paths, in their order as texts. */
const TABLES = `
  CREATE TABLE IF NOT EXISTS pair (first TEXT NOT NULL, second TEXT NOT NULL, name TEXT NOT NULL, time TEXT NOT NULL,
    PRIMARY KEY (first, second))`;

export type PathPair = readonly [string, string];

export interface DistinctPair {
  readonly first: string;
  readonly second: string;
  /** Who decided, and when, in ISO 8601. */
  readonly name: string;
  readonly time: string;
}

function fileIn(dataset: string): string {
  return join(layout.private(dataset), DISTINCT_PAIRS_FILE.name);
}

function withFile<Result>(dataset: string, work: (db: Database.Database) => Result): Result {
  const db = openDatabase(fileIn(dataset));
  try {
    db.exec(TABLES);
    return work(db);
  } finally {
    db.close();
  }
}

/** The newest first. */
export function distinctPairs(dataset: string): DistinctPair[] {
  if (existsSync(layout.private(dataset))) refuseLostLastingFile(dataset, DISTINCT_PAIRS_FILE.name);
  if (!existsSync(fileIn(dataset))) return [];
  return withFile(dataset, (db) => db.prepare<[], DistinctPair>('SELECT * FROM pair ORDER BY time DESC').all());
}

export function rememberDistinct(dataset: string, pair: PathPair, name: string): void {
  refuseLostLastingFile(dataset, DISTINCT_PAIRS_FILE.name);
  withFile(dataset, (db) =>
    db
      .prepare('INSERT OR IGNORE INTO pair (first, second, name, time) VALUES (?, ?, ?, ?)')
      .run(...pair.toSorted(), name, new Date().toISOString()),
  );
}

export function forgetDistinct(dataset: string, pair: PathPair): void {
  refuseLostLastingFile(dataset, DISTINCT_PAIRS_FILE.name);
  withFile(dataset, (db) => db.prepare('DELETE FROM pair WHERE first = ? AND second = ?').run(...pair.toSorted()));
}

/** Tells whether two entities are known to differ. A decision passes to the record that another was merged into. */
export function distinctPairTest(dataset: string, release: Release): (pair: PathPair) => boolean {
  function presentPath(path: string): string {
    const gone = release.gone(path);
    return gone?.status === 'redirect' ? gone.target : path;
  }
  const keyOf = (pair: readonly string[]): string => pair.toSorted().join(' ');
  const keys = new Set(distinctPairs(dataset).map(({ first, second }) => keyOf([first, second].map(presentPath))));
  return (pair) => keys.has(keyOf(pair.map(presentPath)));
}
