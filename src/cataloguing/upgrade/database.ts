// The temporary database of an upgrade, and all its SQL. It is a file, so that memory does not grow with the input.
import { packRecord, unpackRecord } from '../../formats/marc/packed.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import { openUnjournaled } from '../../platform/sqlite.js';
import type { UpgradedRecordLabel, UpgradeLogEntry, UpgradeReviewEntry } from './lists.js';
import type { Catalogue, CatalogueKeys, CatalogueRecord } from './types.js';

const TABLES = `
  -- Everything that was read. "received" is null for what is no record, and "upgraded" for a record that did not change.
  CREATE TABLE record (
    id INTEGER PRIMARY KEY, number TEXT, heading TEXT, file TEXT, position INTEGER, is_authority INTEGER,
    received TEXT, upgraded TEXT
  );
  -- The keys of each record's heading (role "named") and of its references ("citing"), before and after the upgrade.
  CREATE TABLE name_key (role TEXT, key TEXT, record INTEGER, PRIMARY KEY (role, key, record)) WITHOUT ROWID;
  CREATE TABLE log (record INTEGER, action TEXT, rewrite TEXT, before TEXT, after TEXT, message TEXT, section TEXT);
  CREATE TABLE review (
    record INTEGER, rewrite TEXT, question TEXT, fields TEXT, proposal TEXT, holds_back TEXT, section TEXT
  )`;

const CACHE_MEGABYTES = 32;
const PAGE_ROWS = 200;
/** So many records are kept from earlier look-ups, which spares namesakes from reading each other again and again. */
const MOST_REMEMBERED = 5000;
/** A look-up that finds fewer records is kept only among the recent ones. */
const FEWEST_REMEMBERED = 4;
/** What is worked out of a record is kept with its object. So while linked records are upgraded, each has only one. */
const MOST_RECENT = 500;

/** The records as they were received, or as the upgrade leaves them. */
export type UpgradeStage = 'received' | 'upgraded';

const MARC_AT: Readonly<Record<UpgradeStage, string>> = {
  received: 'received',
  upgraded: 'coalesce(upgraded, received)',
};

type LogLine = Omit<UpgradeLogEntry, keyof UpgradedRecordLabel>;
type ReviewLine = Omit<UpgradeReviewEntry, keyof UpgradedRecordLabel>;

interface RecordRow {
  readonly id: number;
  readonly marc: string;
}

export interface UpgradeDatabase {
  /** Returns the id. Without a record, the row only lets the log name what was read. */
  add(label: UpgradedRecordLabel, record?: MarcRecord, isAuthority?: boolean): string;
  addKeys(id: string, keys: CatalogueKeys): void;
  setUpgraded(id: string, record: MarcRecord): void;
  labelOf(id: string): UpgradedRecordLabel;
  /** A page at a time, so that the caller may write between records. */
  authorityPages(stage: UpgradeStage): Iterable<CatalogueRecord[]>;
  catalogue(stage: UpgradeStage): Catalogue;
  /** Every record, upgraded or not, in the order in which they were read. */
  records(): Iterable<MarcRecord>;
  addToLog(id: string, line: LogLine): void;
  logEntries(): Iterable<UpgradeLogEntry>;
  addToReview(id: string, line: ReviewLine): void;
  reviewEntries(): Iterable<UpgradeReviewEntry>;
  /** Removes the file. */
  close(): void;
}

export function openUpgradeDatabase(): UpgradeDatabase {
  const db = openUnjournaled('', CACHE_MEGABYTES);
  db.exec(TABLES);
  // One transaction for the whole upgrade. It is never committed, since the file is thrown away.
  db.exec('BEGIN');

  const insertRecord = db.prepare(
    'INSERT INTO record (number, heading, file, position, is_authority, received) VALUES (?, ?, ?, ?, ?, ?)',
  );
  const insertKey = db.prepare('INSERT OR IGNORE INTO name_key (role, key, record) VALUES (?, ?, ?)');
  const updateRecord = db.prepare('UPDATE record SET upgraded = ? WHERE id = ?');
  const selectLabel = db.prepare<[number], UpgradedRecordLabel>(
    'SELECT number AS record, heading, file, position FROM record WHERE id = ?',
  );
  const insertLog = db.prepare(
    'INSERT INTO log (record, action, rewrite, before, after, message, section) VALUES (?, ?, ?, ?, ?, ?, ?)',
  );
  const insertReview = db.prepare(
    'INSERT INTO review (record, rewrite, question, fields, proposal, holds_back, section) VALUES (?, ?, ?, ?, ?, ?, ?)',
  );
  const recentEntries = new Map<number, RecordRow & { entry: CatalogueRecord }>();

  function entryOf(row: RecordRow): CatalogueRecord {
    const recent = recentEntries.get(row.id);
    if (recent?.marc === row.marc) return recent.entry;
    if (recentEntries.size > MOST_RECENT) recentEntries.clear();
    const entry = { id: String(row.id), record: unpackRecord(row.marc) };
    recentEntries.set(row.id, { ...row, entry });
    return entry;
  }

  function* authorityPages(stage: UpgradeStage): Generator<CatalogueRecord[]> {
    const select = db.prepare<[number], RecordRow>(
      `SELECT id, ${MARC_AT[stage]} AS marc FROM record WHERE id > ? AND is_authority ORDER BY id LIMIT ${PAGE_ROWS}`,
    );
    let lastId: number | undefined = 0;
    while (lastId !== undefined) {
      const page = select.all(lastId);
      yield page.map(entryOf);
      lastId = page.at(-1)?.id;
    }
  }

  function catalogue(stage: UpgradeStage): Catalogue {
    const select = db.prepare<[string, string], RecordRow>(`
      SELECT id, ${MARC_AT[stage]} AS marc FROM name_key JOIN record ON id = record WHERE role = ? AND key = ?`);
    const remembered = new Map<string, CatalogueRecord[]>();
    const recent = new Map<string, CatalogueRecord[]>();
    let size = 0;
    let longest = 0;
    function lookUp(role: keyof Catalogue, key: string): CatalogueRecord[] {
      const known = remembered.get(`${role} ${key}`) ?? recent.get(`${role} ${key}`);
      if (known) return known;
      const found = select.all(role, key).map(entryOf);
      if (found.length < FEWEST_REMEMBERED) {
        if (recent.size > MOST_RECENT) recent.clear();
        recent.set(`${role} ${key}`, found);
        return found;
      }
      // The limit leaves room for the longest list, or a name with very many records would be read anew for each.
      longest = Math.max(longest, found.length);
      if (size > MOST_REMEMBERED + 2 * longest) {
        remembered.clear();
        size = 0;
      }
      remembered.set(`${role} ${key}`, found);
      size += found.length;
      return found;
    }
    return { named: (key) => lookUp('named', key), citing: (key) => lookUp('citing', key) };
  }

  return {
    add({ record: number, heading, file, position }, record, isAuthority = false) {
      const marc = record ? packRecord(record) : null;
      return String(insertRecord.run(number, heading, file, position, isAuthority ? 1 : 0, marc).lastInsertRowid);
    },
    addKeys(id, { name, cited }) {
      if (name !== undefined) insertKey.run('named', name, Number(id));
      for (const key of cited) insertKey.run('citing', key, Number(id));
    },
    setUpgraded(id, record) {
      updateRecord.run(packRecord(record), Number(id));
    },
    labelOf: (id) => selectLabel.get(Number(id)) as UpgradedRecordLabel,
    authorityPages,
    catalogue,
    *records() {
      const select = db.prepare<[], RecordRow>(
        `SELECT id, ${MARC_AT.upgraded} AS marc FROM record WHERE received IS NOT NULL ORDER BY id`,
      );
      for (const { marc } of select.iterate()) yield unpackRecord(marc);
    },
    addToLog(id, { action, rewrite, before, after, message, section }) {
      insertLog.run(Number(id), action, rewrite, before, after, message, section);
    },
    logEntries() {
      const select = db.prepare<[], UpgradeLogEntry>(`
        SELECT number AS record, heading, action, rewrite, before, after, message, section, file, position
        FROM log JOIN record ON id = log.record ORDER BY id, log.rowid`);
      return select.iterate();
    },
    addToReview(id, { rewrite, question, fields, proposal, holds_back, section }) {
      insertReview.run(Number(id), rewrite, question, fields, proposal, holds_back, section);
    },
    reviewEntries() {
      const select = db.prepare<[], UpgradeReviewEntry>(`
        SELECT number AS record, heading, rewrite, question, fields, proposal, holds_back, section, file, position
        FROM review JOIN record ON id = review.record ORDER BY review.rowid`);
      return select.iterate();
    },
    close() {
      db.close();
    },
  };
}
