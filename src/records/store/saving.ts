// Writes the records that a run has altered from its work database into the working copy of the state file.
import { type NumberedText, PACKED_TEXTS_PAGE_BYTES, writePackedTexts } from '../../platform/packed-texts.js';
import type { StateDatabase, StateFile } from './schema.js';

/** The caches that earlier versions of the program kept in the state file. */
const ABANDONED_TABLES = ['facts', 'former_facts', 'link', 'joined', 'excluded', 'queue'];

/** Completes the table `altered`, and counts its rows. */
export function markAltered(db: StateDatabase, runId: number): number {
  db.exec(`INSERT OR IGNORE INTO altered (id) SELECT id FROM record WHERE changed = ${runId}`);
  return db.prepare<[], number>('SELECT count(*) FROM altered').pluck().get() ?? 0;
}

/** Has the records saved whose text an earlier version of the program left in their rows. Returns whether there are any. */
export function markUnpacked(db: StateDatabase, stateFile: StateFile): boolean {
  const unpacked = stateFile.forReading().prepare<[], number>('SELECT id FROM record WHERE marc IS NOT NULL').pluck();
  const insert = db.prepare('INSERT OR IGNORE INTO altered (id) VALUES (?)');
  let any = false;
  for (const id of unpacked.iterate()) {
    insert.run(id);
    any = true;
  }
  return any;
}

/** While `write` runs, the work database knows the state file's working copy as `kept`. */
export function withStateFileAttached(db: StateDatabase, stateFile: StateFile, write: () => void): void {
  const copy = stateFile.forWriting();
  stateFile.commit();
  db.exec('COMMIT');
  db.prepare('ATTACH ? AS kept').run(copy.name);
  db.exec('PRAGMA kept.journal_mode = OFF; PRAGMA kept.synchronous = OFF; PRAGMA kept.cache_size = -32768; BEGIN');
  write();
  db.exec('COMMIT; DETACH kept; BEGIN');
}

/** Needs the state file attached. */
export function saveAlteredRecords(db: StateDatabase): void {
  db.exec(`
    INSERT OR IGNORE INTO kept.file (name) SELECT name FROM main.file;
    REPLACE INTO kept.record (id, path, seen, changed, file, position, at, version, deleted, profile, oai)
      SELECT record.id, path, seen, changed, kept_file.id, position, at, version, deleted, profile, oai
      FROM altered CROSS JOIN main.record USING (id) CROSS JOIN main.file ON file.id = record.file
        CROSS JOIN kept.file AS kept_file USING (name);
    REPLACE INTO kept.former (record, heading, marc)
      SELECT record, heading, marc FROM main.former WHERE record IN altered`);
  const texts = db.prepare<[], NumberedText>(
    'SELECT id, marc AS text FROM altered CROSS JOIN main.record USING (id) ORDER BY id',
  );
  writePackedTexts(db, 'kept.record_text', texts.iterate());
}

/** Gives back the room that a file of an earlier version took, once its records have been saved again. */
export function shrinkStateFile(stateFile: StateFile): void {
  const copy = stateFile.forWriting();
  for (const table of ABANDONED_TABLES) copy.exec(`DROP TABLE IF EXISTS ${table}`);
  copy.exec(`COMMIT; PRAGMA page_size = ${PACKED_TEXTS_PAGE_BYTES}; VACUUM; BEGIN`);
}
