// The lasting record of what a dataset withholds. It belongs to no release, so a rollback does not take it back.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type Database from 'better-sqlite3';
import { layout } from '../../dataset/folder.js';
import type { WithholdingSettings } from '../../dataset/settings/privacy.js';
import type { Mark } from '../../mapping/privacy/marks.js';
import { errorCode, UserError } from '../../platform/errors.js';
import { openDatabase, openUnjournaled } from '../../platform/sqlite.js';

export const WITHHELD_FILE = 'withheld.sqlite';

/** All are truth. */
const TABLES = `
  -- Each record of which something is withheld, in its latest version. "reasons" and "texts" are JSON.
  CREATE TABLE IF NOT EXISTS record (path TEXT PRIMARY KEY, reasons TEXT, texts TEXT, profile TEXT, marc TEXT);

  -- The versions of those records that had another heading: a hidden name stays hidden in its earlier forms.
  CREATE TABLE IF NOT EXISTS former (path TEXT, marc TEXT, PRIMARY KEY (path, marc));

  -- "settings" is the JSON of the privacy settings, and "profile rules" that of what the profiles withhold.
  -- "checksum" is a hash of everything else in this file.
  CREATE TABLE IF NOT EXISTS memo (name TEXT PRIMARY KEY, value TEXT)`;

const CACHE_MEGABYTES = 8;

/** `text` means that some text of the record was public once, and has been moved to a private place. */
export type WithholdingReason = Mark | 'text';

export interface WithheldRecord {
  readonly path: string;
  /** For each reason, the 005 of the last version that gave it, as digits. It is empty if that had no 005. */
  readonly reasons: Readonly<Partial<Record<WithholdingReason, string>>>;
  /** The texts that were moved. */
  readonly texts: readonly string[];
  readonly profile: string;
  readonly marc: string;
}

/** What the profiles for later inputs withhold. */
export interface ProfileRules {
  /** The setting `profile`. Absent if a rollback has combined the rules of several. */
  readonly profile?: string | undefined;
  readonly privateFields: readonly string[];
  /** Where they look for Sierra's visibility code. */
  readonly codePlaces: readonly string[];
}

export interface WithheldTable {
  get(path: string): WithheldRecord | undefined;
  /** The table may be changed meanwhile. */
  all(): Iterable<WithheldRecord>;
  put(record: WithheldRecord): void;
  remove(path: string): void;
  formerVersions(path: string): string[];
  addFormerVersion(path: string, marc: string): void;
  /** Undefined until the first build has ended. */
  settings(): WithholdingSettings | undefined;
  setSettings(settings: WithholdingSettings): void;
  profileRules(): ProfileRules | undefined;
  setProfileRules(rules: ProfileRules): void;
  /** A hash of the records as they are now, without the settings. */
  recordsHash(): string;
  /** Writes everything to the file, and closes it. */
  save(): void;
  close(): void;
}

type WithheldRow = Record<keyof WithheldRecord, string>;

export function withheldFile(dataset: string): string {
  return join(layout.private(dataset), WITHHELD_FILE);
}

/** Opens or makes a working copy. An empty name gives a table that ends with the run. */
export function openWithheldTable(file: string): WithheldTable {
  const db = openUnjournaled(file, CACHE_MEGABYTES);
  db.exec(`BEGIN; ${TABLES}`);
  const byPath = db.prepare<[string], WithheldRow>('SELECT * FROM record WHERE path = ?');
  const firstAfter = db.prepare<[string], WithheldRow>('SELECT * FROM record WHERE path > ? ORDER BY path LIMIT 1');
  const putRecord = db.prepare('REPLACE INTO record (path, reasons, texts, profile, marc) VALUES (?, ?, ?, ?, ?)');
  const deleteRecord = db.prepare('DELETE FROM record WHERE path = ?');
  const formerOf = db.prepare<[string], string>('SELECT marc FROM former WHERE path = ?').pluck();
  const insertFormer = db.prepare('INSERT OR IGNORE INTO former (path, marc) VALUES (?, ?)');
  const deleteFormer = db.prepare('DELETE FROM former WHERE path = ?');
  const putMemo = db.prepare('REPLACE INTO memo (name, value) VALUES (?, ?)');

  return {
    get(path) {
      const row = byPath.get(path);
      return row && fromRow(row);
    },
    *all() {
      for (let row = firstAfter.get(''); row; row = firstAfter.get(row.path)) yield fromRow(row);
    },
    put({ path, reasons, texts, profile, marc }) {
      putRecord.run(path, JSON.stringify(reasons), JSON.stringify(texts), profile, marc);
    },
    remove(path) {
      deleteRecord.run(path);
      deleteFormer.run(path);
    },
    formerVersions: (path) => formerOf.all(path),
    addFormerVersion(path, marc) {
      insertFormer.run(path, marc);
    },
    settings() {
      const json = memoOf(db, 'settings');
      return json === undefined ? undefined : JSON.parse(json);
    },
    setSettings({ privacy, sierra }) {
      putMemo.run('settings', JSON.stringify({ privacy, sierra }));
    },
    profileRules() {
      const json = memoOf(db, 'profile rules');
      return json === undefined ? undefined : JSON.parse(json);
    },
    setProfileRules(rules) {
      putMemo.run('profile rules', JSON.stringify(rules));
    },
    recordsHash: () => hashOfRecords(db, ''),
    save() {
      putMemo.run('checksum', checksumOf(db));
      db.exec('COMMIT');
      db.close();
    },
    close() {
      if (db.open) db.close();
    },
  };
}

/** Looks records up in a dataset's own file, which a build replaces but never changes. */
export function readWithheldRecords(file: string): Pick<WithheldTable, 'get' | 'close'> {
  const db = openDatabase(file, { readonly: true, fileMustExist: true });
  const byPath = db.prepare<[string], WithheldRow>('SELECT * FROM record WHERE path = ?');
  return {
    get(path) {
      const row = byPath.get(path);
      return row && fromRow(row);
    },
    close: () => db.close(),
  };
}

/** Refuses a damaged file, since a record that it has lost could be published again. */
export function checkWithheldFile(file: string): void {
  if (isWhole(file)) return;
  throw new UserError(
    `${file} is damaged. Delete it and build again: it is then made anew from the releases that the dataset keeps.`,
  );
}

function isWhole(file: string): boolean {
  const db = openDatabase(file, { readonly: true, fileMustExist: true });
  try {
    return db.pragma('integrity_check', { simple: true }) === 'ok' && memoOf(db, 'checksum') === checksumOf(db);
  } catch (error) {
    if (errorCode(error)?.startsWith('SQLITE_')) return false;
    throw error;
  } finally {
    db.close();
  }
}

function checksumOf(db: Database.Database): string {
  return hashOfRecords(db, (memoOf(db, 'settings') ?? '') + (memoOf(db, 'profile rules') ?? ''));
}

function hashOfRecords(db: Database.Database, prefix: string): string {
  const hash = createHash('sha256').update(prefix);
  for (const select of ['SELECT * FROM record ORDER BY path', 'SELECT * FROM former ORDER BY path, marc']) {
    for (const row of db.prepare(select).iterate()) hash.update(JSON.stringify(row));
  }
  return hash.digest('hex');
}

function memoOf(db: Database.Database, name: string): string | undefined {
  return db.prepare<[string], string>('SELECT value FROM memo WHERE name = ?').pluck().get(name);
}

function fromRow({ reasons, texts, ...row }: WithheldRow): WithheldRecord {
  return { ...row, reasons: JSON.parse(reasons), texts: JSON.parse(texts) };
}
