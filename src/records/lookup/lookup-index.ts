// Which records have, or seek, each lookup key. The index is a temporary file that lasts as long as the process needs it.
//
// Keys are only ever added. One that a record no longer has costs a needless candidate, which the linker then passes
// over. So the index serves every version of a record that it has seen: published, edited or rolled back.
import { bulkInsert } from '../../platform/bulk-insert.js';
import { openUnjournaled } from '../../platform/sqlite.js';
import { LOOKUP_ROLES, type LookupKey, type LookupRole } from './lookup-keys.js';

const TABLES = `
  -- "role" is an index into LOOKUP_ROLES.
  CREATE TABLE lookup_key (key TEXT, role INTEGER, path TEXT, PRIMARY KEY (key, role, path)) WITHOUT ROWID;

  -- Tells the kept version whose keys were last added, so that a new release costs only its changes.
  CREATE TABLE indexed (path TEXT PRIMARY KEY, stamp TEXT) WITHOUT ROWID`;

const CACHE_MEGABYTES = 48;
const CELLS_AT_ONCE = 128 * 3;
const NO_LIMIT = -1;

export interface LookupIndex {
  add(path: string, keys: Readonly<Record<LookupRole, readonly LookupKey[]>>): void;
  /** In the order of the paths. */
  pathsWith(key: LookupKey, role: LookupRole, limit?: number): string[];
  /** Notes a record's stamp, and tells whether it differs from the one noted before. */
  restamp(path: string, stamp: string): boolean;
  close(): void;
}

export function openLookupIndex(): LookupIndex {
  const db = openUnjournaled('', CACHE_MEGABYTES);
  db.exec(`BEGIN; ${TABLES}`);
  const rows = bulkInsert(db, 'lookup_key (key, role, path)', 3);
  const select = db
    .prepare<[string, number, number], string>(
      'SELECT path FROM lookup_key WHERE key = ? AND role = ? ORDER BY path LIMIT +?',
    )
    .pluck();
  const putStamp = db.prepare<[string, string]>(`
    INSERT INTO indexed (path, stamp) VALUES (?, ?)
    ON CONFLICT DO UPDATE SET stamp = excluded.stamp WHERE stamp <> excluded.stamp`);
  return {
    add(path, keys) {
      for (const [number, role] of LOOKUP_ROLES.entries()) {
        for (const key of keys[role]) {
          rows.cells.push(key, number, path);
          if (rows.cells.length === CELLS_AT_ONCE) rows.flush();
        }
      }
    },
    pathsWith(key, role, limit = NO_LIMIT) {
      rows.flush();
      return select.all(key, LOOKUP_ROLES.indexOf(role), limit);
    },
    restamp: (path, stamp) => putStamp.run(path, stamp).changes > 0,
    close: () => db.close(),
  };
}
