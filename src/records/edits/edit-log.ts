// The cataloguers' edits: a journaled database under `private/`, to which versions are only ever added. It belongs to no
// release, so a rollback does not take it back.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type Database from 'better-sqlite3';
import { damageError, FILE_PROBLEMS } from '../../dataset/file-checks.js';
import { layout } from '../../dataset/folder.js';
import { packRecord, unpackRecord } from '../../formats/marc/packed.js';
import { openDatabase } from '../../platform/sqlite.js';
import type { RecordContent } from './content.js';

export const EDITS_FILE = 'edits.sqlite';

/** All are truth. */
const TABLES = `
  -- One row for each save. "undoes" is the batch that it takes back.
  CREATE TABLE IF NOT EXISTS batch (id INTEGER PRIMARY KEY, time TEXT NOT NULL, action TEXT NOT NULL, name TEXT NOT NULL,
    agency TEXT NOT NULL, note TEXT, undoes INTEGER);
  CREATE INDEX IF NOT EXISTS batch_undoes ON batch (undoes) WHERE undoes IS NOT NULL;

  -- The versions of records. One without a batch is the catalogue's, kept because an edit was based on it.
  -- \`LoggedVersion\` explains the columns. "withheld" is JSON, and "checksum" is the CRC-32 of the content.
  CREATE TABLE IF NOT EXISTS version (id INTEGER PRIMARY KEY, path TEXT NOT NULL, batch INTEGER, base INTEGER,
    previous INTEGER, discloses INTEGER NOT NULL, deleted INTEGER NOT NULL, checksum INTEGER NOT NULL,
    profile TEXT NOT NULL, withheld TEXT NOT NULL, marc TEXT NOT NULL);
  CREATE INDEX IF NOT EXISTS version_path ON version (path, id, batch);
  CREATE INDEX IF NOT EXISTS version_batch ON version (batch) WHERE batch IS NOT NULL;

  -- See \`EditLogMemo\`.
  CREATE TABLE IF NOT EXISTS memo (name TEXT PRIMARY KEY, value TEXT NOT NULL)`;

/** A save waits for others, of which a mass mend is the longest. */
const WAIT_MILLISECONDS = 120_000;
const ROWS_IN_PAGE = 500;

/**
 * Two are the build's own. `return` carries our edits over to the number that the catalogue has given a record, and
 * `inherit` withholds of a record what is withheld of one that was merged into it.
 */
export type EditAction =
  'save' | 'hide' | 'show' | 'delete' | 'merge' | 'restore' | 'undo' | 'resolve' | 'return' | 'inherit';

/**
 * The 003 of new records; the last position of the sequence that was given out; the version up to which all edits have
 * ever been published; and the one up to which those of hidden records have.
 */
type EditLogMemo = 'agency' | 'last number' | 'ever published' | 'hidden ever published';

export interface EditAuthor {
  readonly name: string;
  readonly agency: string;
}

export const BY_BUILD: EditAuthor = { name: '', agency: '' };

/** The build publishes its own batches at once, and nobody can undo them. */
export function isActionOfBuild(action: EditAction | undefined): boolean {
  return action === 'return' || action === 'inherit';
}

export interface EditBatch {
  readonly id: number;
  /** In ISO 8601. */
  readonly time: string;
  readonly action: EditAction;
  readonly by: EditAuthor;
  readonly note?: string | undefined;
  readonly undoes?: number | undefined;
  readonly undoneBy?: number | undefined;
}

export interface LoggedVersion extends RecordContent {
  /** Rises with each version of any record. */
  readonly id: number;
  readonly path: string;
  readonly profile: string;
  /** Undefined for a version of the catalogue's. */
  readonly batch: number | undefined;
  /** The catalogue's version that the edit rests on. Undefined for a composed record. */
  readonly base: number | undefined;
  /** The version that the cataloguer replaced. */
  readonly previous: number | undefined;
  /** The cataloguer has said that less is to be withheld than before. */
  readonly discloses: boolean;
}

export interface EditLog {
  /** The id of the newest version, or 0. Whole batches lie at or below it. */
  lastId(): number;
  version(id: number): LoggedVersion | undefined;
  /** The newest edit of a record, or the newest up to that id. */
  latest(path: string, upTo?: number): LoggedVersion | undefined;
  /** Oldest first, from after that id. */
  versionsOf(path: string, after?: number): LoggedVersion[];
  /** Each record with an edit in this range of ids, with its newest there. The log may be changed meanwhile. */
  editedBetween(after: number, upTo: number): Iterable<{ readonly id: number; readonly path: string }>;
  /** The records that an edit has deleted or merged, though a later one may have brought them back. */
  everDeletedPaths(): string[];
  batch(id: number): EditBatch | undefined;
  /** Newest first. */
  batchesBefore(id: number, limit: number): EditBatch[];
  sizeOfBatch(id: number): number;
  pathsOfBatch(id: number, offset: number, limit: number): string[];
  versionsOfBatch(id: number): Iterable<LoggedVersion>;
  readMemo(name: EditLogMemo): string | undefined;
  writeMemo(name: EditLogMemo, value: string): void;
  /** One writer at a time. All of the work is on disk when it returns, and none of it if it throws. */
  write<Result>(work: () => Result): Result;
  addBatch(batch: Omit<EditBatch, 'id' | 'undoneBy'>): number;
  /** Its id is above `floor` too: a release may know of versions that a file from a backup lacks. */
  addVersion(version: Omit<LoggedVersion, 'id'>, floor: number): number;
  close(): void;
}

interface VersionRow {
  readonly id: number;
  readonly path: string;
  readonly batch: number | null;
  readonly base: number | null;
  readonly previous: number | null;
  readonly discloses: 0 | 1;
  readonly deleted: 0 | 1;
  readonly checksum: number;
  readonly profile: string;
  readonly withheld: string;
  readonly marc: string;
}

interface BatchRow extends EditAuthor {
  readonly id: number;
  readonly time: string;
  readonly action: EditAction;
  readonly note: string | null;
  readonly undoes: number | null;
  readonly undoneBy: number | null;
}

export function editsFile(dataset: string): string {
  return join(layout.private(dataset), EDITS_FILE);
}

/** Undefined if nobody has opened the dataset for editing. A backup that may not be written to opens too. */
export function openEditLogIfAny(dataset: string): EditLog | undefined {
  return existsSync(editsFile(dataset)) ? openLog(dataset, false) : undefined;
}

/** For saving. The file is made if there is none. */
export function openEditLog(dataset: string): EditLog {
  mkdirSync(layout.private(dataset), { recursive: true, mode: 0o700 });
  return openLog(dataset, true);
}

function openLog(dataset: string, isForSaving: boolean): EditLog {
  const db = openDatabase(editsFile(dataset), { timeout: WAIT_MILLISECONDS });
  try {
    // With a write-ahead log, a build and a save never wait for each other's reading.
    if (isForSaving) db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    const hasTables = db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'memo'").get() !== undefined;
    if (!hasTables) db.transaction(() => db.exec(TABLES)).immediate();
    return { ...versionFunctions(db, dataset), ...batchFunctions(db), ...fileFunctions(db) };
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Whether each version has the content that it was saved with. */
export function editsMatchChecksums(file: string): boolean {
  const db = openDatabase(file, { fileMustExist: true, timeout: WAIT_MILLISECONDS });
  try {
    if (!db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'version'").get()) return true;
    for (const row of db.prepare<[], VersionRow>('SELECT * FROM version').iterate()) {
      if (row.checksum !== checksumOfVersion(row)) return false;
    }
    return true;
  } finally {
    db.close();
  }
}

function checksumOfVersion(row: Pick<VersionRow, 'path' | 'discloses' | 'deleted' | 'withheld' | 'marc'>): number {
  return crc32([row.path, row.discloses, row.deleted, row.withheld, row.marc].join('\n'));
}

function versionFunctions(db: Database.Database, dataset: string) {
  const lastId = db.prepare<[], number>('SELECT coalesce(max(id), 0) FROM version').pluck();
  const byId = db.prepare<[number], VersionRow>('SELECT * FROM version WHERE id = ?');
  const latest = db.prepare<[string, number], VersionRow>(
    'SELECT * FROM version WHERE path = ? AND id <= ? AND batch IS NOT NULL ORDER BY id DESC LIMIT 1',
  );
  const ofPath = db.prepare<[string, number], VersionRow>(
    'SELECT * FROM version WHERE path = ? AND id > ? ORDER BY id',
  );
  const pageOfBatch = db.prepare<[number, number], VersionRow>(
    `SELECT * FROM version WHERE batch = ? AND id > ? ORDER BY id LIMIT ${ROWS_IN_PAGE}`,
  );
  const pageOfEdited = db.prepare<[{ after: number; upTo: number }], { id: number; path: string }>(`
    SELECT id, path FROM version WHERE id > :after AND id <= :upTo AND batch IS NOT NULL AND NOT EXISTS (
      SELECT 1 FROM version AS later
      WHERE later.path = version.path AND later.id > version.id AND later.id <= :upTo AND later.batch IS NOT NULL)
    ORDER BY id LIMIT ${ROWS_IN_PAGE}`);
  const everDeleted = db
    .prepare<[], string>('SELECT DISTINCT path FROM version WHERE deleted AND batch IS NOT NULL')
    .pluck();
  const insert = db.prepare(`
    INSERT INTO version (id, path, batch, base, previous, discloses, deleted, checksum, profile, withheld, marc)
    VALUES (:id, :path, :batch, :base, :previous, :discloses, :deleted, :checksum, :profile, :withheld, :marc)`);

  function fromVersionRow(row: VersionRow): LoggedVersion {
    if (row.checksum !== checksumOfVersion(row)) {
      throw damageError(dataset, editsFile(dataset), FILE_PROBLEMS.wrongContent);
    }
    const { marks, texts } = JSON.parse(row.withheld);
    return {
      id: row.id,
      path: row.path,
      profile: row.profile,
      batch: row.batch ?? undefined,
      base: row.base ?? undefined,
      previous: row.previous ?? undefined,
      discloses: row.discloses === 1,
      deleted: row.deleted === 1,
      record: unpackRecord(row.marc),
      marks,
      texts,
    };
  }

  return {
    lastId: () => lastId.get() as number,
    version(id) {
      const row = byId.get(id);
      return row && fromVersionRow(row);
    },
    latest(path, upTo = Number.MAX_SAFE_INTEGER) {
      const row = latest.get(path, upTo);
      return row && fromVersionRow(row);
    },
    versionsOf: (path, after = 0) => ofPath.all(path, after).map(fromVersionRow),
    editedBetween: (first, upTo) => inPages(first, (after) => pageOfEdited.all({ after, upTo })),
    everDeletedPaths: () => everDeleted.all(),
    versionsOfBatch: (batch) => inPages(0, (after) => pageOfBatch.all(batch, after).map(fromVersionRow)),
    addVersion(version, floor) {
      const row = {
        id: Math.max(lastId.get() as number, floor) + 1,
        path: version.path,
        batch: version.batch ?? null,
        base: version.base ?? null,
        previous: version.previous ?? null,
        discloses: version.discloses ? 1 : 0,
        deleted: version.deleted ? 1 : 0,
        profile: version.profile,
        withheld: JSON.stringify({ marks: version.marks, texts: version.texts }),
        marc: packRecord(version.record),
      } as const;
      insert.run({ ...row, checksum: checksumOfVersion(row) });
      return row.id;
    },
  } satisfies Partial<EditLog>;
}

/** No statement stays open between pages, so the caller may write. */
function* inPages<Row extends { readonly id: number }>(after: number, page: (after: number) => Row[]): Generator<Row> {
  for (let rows = page(after); rows.length > 0; rows = page((rows.at(-1) as Row).id)) yield* rows;
}

function batchFunctions(db: Database.Database) {
  const select = 'SELECT *, (SELECT max(id) FROM batch AS undo WHERE undo.undoes = batch.id) AS undoneBy FROM batch';
  const byId = db.prepare<[number], BatchRow>(`${select} WHERE id = ?`);
  const before = db.prepare<[number, number], BatchRow>(`${select} WHERE id < ? ORDER BY id DESC LIMIT ?`);
  const size = db.prepare<[number], number>('SELECT count(*) FROM version WHERE batch = ?').pluck();
  const paths = db
    .prepare<[number, number, number], string>('SELECT path FROM version WHERE batch = ? ORDER BY id LIMIT ? OFFSET ?')
    .pluck();
  const insert = db.prepare('INSERT INTO batch (time, action, name, agency, note, undoes) VALUES (?, ?, ?, ?, ?, ?)');
  return {
    batch(id) {
      const row = byId.get(id);
      return row && fromBatchRow(row);
    },
    batchesBefore: (id, limit) => before.all(id, limit).map(fromBatchRow),
    sizeOfBatch: (id) => size.get(id) as number,
    pathsOfBatch: (id, offset, limit) => paths.all(id, limit, offset),
    addBatch: ({ time, action, by, note, undoes }) =>
      Number(insert.run(time, action, by.name, by.agency, note ?? null, undoes ?? null).lastInsertRowid),
  } satisfies Partial<EditLog>;
}

function fromBatchRow({ id, time, action, name, agency, note, undoes, undoneBy }: BatchRow): EditBatch {
  const by = { name, agency };
  return {
    id,
    time,
    action,
    by,
    note: note ?? undefined,
    undoes: undoes ?? undefined,
    undoneBy: undoneBy ?? undefined,
  };
}

function fileFunctions(db: Database.Database) {
  const selectMemo = db.prepare<[string], string>('SELECT value FROM memo WHERE name = ?').pluck();
  const replaceMemo = db.prepare('REPLACE INTO memo (name, value) VALUES (?, ?)');
  return {
    readMemo: (name) => selectMemo.get(name),
    writeMemo(name, value) {
      replaceMemo.run(name, value);
    },
    write: (work) => db.transaction(work).immediate(),
    close() {
      if (db.open) db.close();
    },
  } satisfies Partial<EditLog>;
}
