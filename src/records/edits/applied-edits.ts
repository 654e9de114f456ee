// Which edits a release holds, and the catalogue's versions beneath them. The file lies among the release's sources, so
// it goes live with the release and goes back with a rollback.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type Database from 'better-sqlite3';
import { openDatabase, openUnjournaled } from '../../platform/sqlite.js';
import type { PackedContent } from './content.js';

export const APPLIED_EDITS_FILE = 'applied-edits.sqlite';

/** All are truth. */
const TABLES = `
  -- Each record that a build has applied an edit to. \`AppliedEdit\` explains the columns; the last three are the
  -- catalogue's version, or null.
  CREATE TABLE IF NOT EXISTS applied (path TEXT PRIMARY KEY, edit INTEGER NOT NULL, relation TEXT NOT NULL,
    removes INTEGER NOT NULL, version TEXT, deleted INTEGER, marc TEXT);

  -- See \`AppliedMark\`.
  CREATE TABLE IF NOT EXISTS mark (name TEXT PRIMARY KEY, value INTEGER NOT NULL)`;

const CACHE_MEGABYTES = 8;

/**
 * How the catalogue's version stands to an edit.
 * - `composed`: it has none.
 * - `unchanged`: it is still the one that the edit was based on.
 * - `behind`: it is one of our own, but not all of this edit.
 * - `conflict`: someone else has changed it.
 * - `taken back`: it is the edit, which so is an edit no longer.
 */
export type CatalogueRelation = 'composed' | 'unchanged' | 'behind' | 'conflict' | 'taken back';

/**
 * Numbers that only rise: the version up to which all edits are published, the one up to which those of hidden records
 * are, the highest that any is, and the highest position of our sequence that a build has seen in a number.
 */
type AppliedMark = 'published up to' | 'hidden published up to' | 'highest edit' | 'highest number';

export interface CatalogueVersion extends PackedContent {
  /** Its 005 as digits, or the time of its deletion. */
  readonly version: string;
}

export interface AppliedEdit {
  readonly path: string;
  /** The id of the edit's version. */
  readonly edit: number;
  readonly relation: CatalogueRelation;
  /** Whether the record is deleted, by either side. */
  readonly removes: boolean;
  /** Given while the kept record is the edit, unless that is composed. */
  readonly catalogue: CatalogueVersion | undefined;
}

export interface AppliedEditsReader {
  get(path: string): AppliedEdit | undefined;
  /** Those that the catalogue has not taken back. The table may be changed meanwhile. */
  standing(): Iterable<AppliedEdit>;
  mark(name: AppliedMark): number;
  close(): void;
}

export interface AppliedEdits extends AppliedEditsReader {
  put(applied: AppliedEdit): void;
  raise(name: AppliedMark, value: number): void;
  /** Writes everything to the file, and closes it. */
  save(): void;
}

interface AppliedRow extends Omit<AppliedEdit, 'catalogue' | 'removes'> {
  readonly removes: 0 | 1;
  readonly version: string;
  readonly deleted: 0 | 1;
  readonly marc: string | null;
}

const NO_EDITS: AppliedEditsReader = { get: () => undefined, standing: () => [], mark: () => 0, close: () => {} };

/** Whether the kept record is our edit, and not the catalogue's version. */
export function isStanding(applied: AppliedEdit | undefined): applied is AppliedEdit {
  return applied !== undefined && applied.relation !== 'taken back';
}

export function readAppliedEdits(sourcesFolder: string): AppliedEditsReader {
  const file = join(sourcesFolder, APPLIED_EDITS_FILE);
  return existsSync(file) ? readerOf(openDatabase(file, { readonly: true })) : NO_EDITS;
}

/** For a working copy of the sources. The file is made only when there is something to write. */
export function openAppliedEdits(sourcesFolder: string): AppliedEdits {
  const file = join(sourcesFolder, APPLIED_EDITS_FILE);
  let table = existsSync(file) ? openWritable(file) : undefined;
  function writable(): AppliedEdits {
    table ??= openWritable(file);
    return table;
  }
  return {
    get: (path) => table?.get(path),
    standing: () => table?.standing() ?? [],
    mark: (name) => table?.mark(name) ?? 0,
    put: (applied) => writable().put(applied),
    raise(name, value) {
      if (value > 0) writable().raise(name, value);
    },
    save: () => table?.save(),
    close: () => table?.close(),
  };
}

function openWritable(file: string): AppliedEdits {
  const db = openUnjournaled(file, CACHE_MEGABYTES);
  db.exec(`BEGIN; ${TABLES}`);
  const replace = db.prepare(
    'REPLACE INTO applied (path, edit, relation, removes, version, deleted, marc) VALUES (?, ?, ?, ?, ?, ?, ?)',
  );
  const raise = db.prepare(
    'INSERT INTO mark (name, value) VALUES (?, ?) ON CONFLICT DO UPDATE SET value = max(value, excluded.value)',
  );
  return {
    ...readerOf(db),
    put({ path, edit, relation, removes, catalogue }) {
      const { version = null, deleted = null, marc = null } = catalogue ?? {};
      replace.run(path, edit, relation, removes ? 1 : 0, version, deleted, marc);
      raise.run('highest edit', edit);
    },
    raise(name, value) {
      raise.run(name, value);
    },
    save() {
      db.exec('COMMIT');
      db.close();
    },
  };
}

function readerOf(db: Database.Database): AppliedEditsReader {
  const byPath = db.prepare<[string], AppliedRow>('SELECT * FROM applied WHERE path = ?');
  const nextStanding = db.prepare<[string], AppliedRow>(
    "SELECT * FROM applied WHERE path > ? AND relation <> 'taken back' ORDER BY path LIMIT 1",
  );
  const selectMark = db.prepare<[string], number>('SELECT value FROM mark WHERE name = ?').pluck();
  return {
    get(path) {
      const row = byPath.get(path);
      return row && fromAppliedRow(row);
    },
    *standing() {
      for (let row = nextStanding.get(''); row; row = nextStanding.get(row.path)) yield fromAppliedRow(row);
    },
    mark: (name) => selectMark.get(name) ?? 0,
    close() {
      if (db.open) db.close();
    },
  };
}

function fromAppliedRow({ path, edit, relation, removes, version, deleted, marc }: AppliedRow): AppliedEdit {
  const catalogue = marc === null ? undefined : { version, deleted, marc };
  return { path, edit, relation, removes: removes === 1, catalogue };
}
