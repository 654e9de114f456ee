// Reads the records in a state file, whichever version of the program wrote it.
import type { Origin } from '../../input/read/events.js';
import { packedTextReader } from '../../platform/packed-texts.js';
import { openDatabase } from '../../platform/sqlite.js';
import type { RecordStatus } from './analysis.js';
import type { StateDatabase } from './schema.js';

/** The latest version of a record, with the place where that version was read. */
export interface SavedRecord extends Origin {
  readonly id: number;
  readonly path: string;
  /** The run that last changed it, and that run's time in ISO 8601. */
  readonly changed: number;
  readonly time: string;
  /** Its 005 as digits. */
  readonly version: string;
  readonly deleted: 0 | 1;
  readonly profile: string;
  readonly oai: string | null;
  /** As `packRecord` writes it. */
  readonly marc: string;
}

/** An earlier version that had another heading. `heading` is its `headingIdentity`. */
export interface FormerVersion {
  readonly heading: string;
  readonly marc: string;
}

export interface KeptRecords {
  byId(id: number): SavedRecord | undefined;
  byPath(path: string): SavedRecord | undefined;
  byOai(identifier: string): SavedRecord[];
  /** In the order of their ids, which is much the quickest. With `since`, only those changed at that time or later. */
  all(since?: string): Iterable<SavedRecord>;
  formerVersions(id: number): FormerVersion[];
  /** What its profile saw in the record when it was saved. Undefined if the file's cache of that is lost. */
  statusOf(id: number): RecordStatus | undefined;
}

/** In a file of an earlier version, the row itself holds the text. */
type SavedRow = Omit<SavedRecord, 'marc'> & { marc: string | null };

const SELECT_RECORDS = `
  SELECT record.id, path, changed, time, name AS file, position, at, version, deleted, profile, oai, marc
  FROM record CROSS JOIN file ON file.id = record.file CROSS JOIN run ON run.id = record.changed`;

export function openKeptRecords(stateFile: string): KeptRecords & { close(): void } {
  const db = openDatabase(stateFile, { readonly: true, fileMustExist: true });
  try {
    return { ...keptRecordsIn(db), close: () => db.close() };
  } catch (error) {
    db.close();
    throw error;
  }
}

export function keptRecordsIn(db: StateDatabase): KeptRecords {
  const byId = db.prepare<[number], SavedRow>(`${SELECT_RECORDS} WHERE record.id = ?`);
  const byPath = db.prepare<[string], SavedRow>(`${SELECT_RECORDS} WHERE path = ?`);
  const byOai = db.prepare<[string], SavedRow>(`${SELECT_RECORDS} WHERE oai = ?`);
  const formerOf = db.prepare<[number], FormerVersion>('SELECT heading, marc FROM former WHERE record = ?');
  const packedMarc = hasColumns(db, 'record_text', ['bytes']) ? packedTextReader(db, 'record_text') : undefined;
  const statusTable = ['outcome', 'facts'].find((table) => hasColumns(db, table, ['id', 'status']));
  const status = statusTable && db.prepare<[number], RecordStatus>(`SELECT status FROM ${statusTable} WHERE id = ?`);

  function withText(row: SavedRow): SavedRecord {
    row.marc ??= packedMarc?.(row.id) ?? null;
    if (row.marc === null) throw new Error(`${db.name} lacks the text of the record ${row.path}.`);
    return row as SavedRecord;
  }

  return {
    byId(id) {
      const row = byId.get(id);
      return row && withText(row);
    },
    byPath(path) {
      const row = byPath.get(path);
      return row && withText(row);
    },
    byOai: (identifier) => byOai.all(identifier).map(withText),
    *all(since = '') {
      // An earlier format's times may go back with the clock. So every run counts that came after one within the time.
      const rows = db.prepare<[string], SavedRow>(
        `${SELECT_RECORDS} WHERE changed >= (SELECT min(id) FROM run WHERE time >= ?) ORDER BY record.id`,
      );
      for (const row of rows.iterate(since)) yield withText(row);
    },
    formerVersions: (id) => formerOf.all(id),
    statusOf: (id) => (status ? status.pluck().get(id) : undefined),
  };
}

function hasColumns(db: StateDatabase, table: string, wanted: readonly string[]): boolean {
  const columns = db.prepare<[string], string>('SELECT name FROM pragma_table_info(?)').pluck().all(table);
  return wanted.every((column) => columns.includes(column));
}
