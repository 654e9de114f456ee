// The lasting record of what a dataset withholds. It belongs to no release, so a rollback does not take it back.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type Database from 'better-sqlite3';
import { layout } from '../../dataset/folder.js';
import type { WithholdingSettings } from '../../dataset/settings/privacy.js';
import type { Mark } from '../../mapping/privacy/marks.js';
import { type CopyOnWriteFile, openCopyOnWrite } from '../../platform/copy-on-write.js';
import { errorCode, UserError } from '../../platform/errors.js';
import { openDatabase } from '../../platform/sqlite.js';

export const WITHHELD_FILE = 'withheld.sqlite';

/** All are truth. */
const TABLES = `
  -- Each record of which something is withheld, in its latest version. "reasons" and "texts" are JSON.
  CREATE TABLE IF NOT EXISTS record (path TEXT PRIMARY KEY, reasons TEXT, texts TEXT, profile TEXT, marc TEXT);

  -- The versions of those records that had another heading: a hidden name stays hidden in its earlier forms.
  CREATE TABLE IF NOT EXISTS former (path TEXT, marc TEXT, PRIMARY KEY (path, marc));

  -- "settings" is the JSON of the privacy settings, and "profile rules" that of what the profiles withhold.
  -- "records hash" is a hash of the two other tables, and "checksum" one of those and of the two memos above.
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
  /** Writes the changes, if there are any, to the working copy, and closes it. */
  save(): void;
  close(): void;
}

type WithheldRow = Record<keyof WithheldRecord, string>;

export function withheldFile(dataset: string): string {
  return join(layout.private(dataset), WITHHELD_FILE);
}

export function openWithheldTable(location: CopyOnWriteFile): WithheldTable {
  const file = openCopyOnWrite(location, CACHE_MEGABYTES);
  if (file.isCopied()) file.forWriting().exec(TABLES);
  const byPath = file.statement<[string], WithheldRow>('SELECT * FROM record WHERE path = ?');
  const firstAfter = file.statement<[string], WithheldRow>('SELECT * FROM record WHERE path > ? ORDER BY path LIMIT 1');
  const putRecord = file.statement('REPLACE INTO record VALUES (@path, @reasons, @texts, @profile, @marc)');
  const deleteRecord = file.statement('DELETE FROM record WHERE path = ?');
  const formerOf = file.statement<[string], string>('SELECT marc FROM former WHERE path = ?');
  const insertFormer = file.statement('INSERT INTO former (path, marc) VALUES (?, ?)');
  const deleteFormer = file.statement('DELETE FROM former WHERE path = ?');
  /** Undefined from a change until it is asked for. */
  let knownHash = memoOf(file.forReading(), 'records hash');

  const formerVersions = (path: string): string[] => formerOf.forReading().pluck().all(path);

  function putMemo(name: string, value: string): void {
    if (memoOf(file.forReading(), name) === value) return;
    file.forWriting().prepare('REPLACE INTO memo (name, value) VALUES (?, ?)').run(name, value);
  }

  function recordsHash(): string {
    knownHash ??= hashOfRecords(file.forReading(), '');
    return knownHash;
  }

  return {
    get(path) {
      const row = byPath.forReading().get(path);
      return row && fromRow(row);
    },
    *all() {
      const after = (path: string): WithheldRow | undefined => firstAfter.forReading().get(path);
      for (let row = after(''); row; row = after(row.path)) yield fromRow(row);
    },
    put({ path, reasons, texts, profile, marc }) {
      const row = { path, reasons: JSON.stringify(reasons), texts: JSON.stringify(texts), profile, marc };
      if (isDeepStrictEqual(byPath.forReading().get(path), row)) return;
      putRecord.forWriting().run(row);
      knownHash = undefined;
    },
    remove(path) {
      if (!byPath.forReading().get(path)) return;
      deleteRecord.forWriting().run(path);
      deleteFormer.forWriting().run(path);
      knownHash = undefined;
    },
    formerVersions,
    addFormerVersion(path, marc) {
      if (formerVersions(path).includes(marc)) return;
      insertFormer.forWriting().run(path, marc);
      knownHash = undefined;
    },
    settings: () => parsedMemo(file.forReading(), 'settings'),
    setSettings: ({ privacy, sierra }) => putMemo('settings', JSON.stringify({ privacy, sierra })),
    profileRules: () => parsedMemo(file.forReading(), 'profile rules'),
    setProfileRules: (rules) => putMemo('profile rules', JSON.stringify(rules)),
    recordsHash,
    save() {
      putMemo('records hash', recordsHash());
      if (file.isCopied()) putMemo('checksum', checksumOf(file.forReading()));
      file.commit();
      file.close();
    },
    close: file.close,
  };
}

/** Looks records up in a dataset's own file, which a build replaces but never changes. */
export function readWithheldRecords(file: string): Pick<WithheldTable, 'get' | 'settings' | 'close'> {
  const db = openDatabase(file, { readonly: true, fileMustExist: true });
  const byPath = db.prepare<[string], WithheldRow>('SELECT * FROM record WHERE path = ?');
  return {
    get(path) {
      const row = byPath.get(path);
      return row && fromRow(row);
    },
    settings: () => parsedMemo(db, 'settings'),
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

function parsedMemo<Value>(db: Database.Database, name: string): Value | undefined {
  const json = memoOf(db, name);
  return json === undefined ? undefined : JSON.parse(json);
}

function fromRow({ reasons, texts, ...row }: WithheldRow): WithheldRecord {
  return { ...row, reasons: JSON.parse(reasons), texts: JSON.parse(texts) };
}
