import Database from 'better-sqlite3';

/**
 * Opens a file that is being built, with no journal and no syncing. That is safe because such a file is thrown away
 * unless the whole build succeeds. An empty name gives a temporary file that SQLite deletes.
 */
export function openUnjournaled(file: string, cacheMegabytes = 64): Database.Database {
  const db = new Database(file);
  // Defensive mode, the driver's default, refuses to turn the journal off.
  db.unsafeMode(true);
  db.pragma('page_size = 16384');
  db.pragma('journal_mode = OFF');
  db.pragma('synchronous = OFF');
  db.pragma(`cache_size = ${-cacheMegabytes * 1024}`);
  return db;
}
