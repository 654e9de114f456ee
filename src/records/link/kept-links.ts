// What the state file holds of the last build's linking: each record's notes, and what became of the record.
import type { EntityKind } from '../../model/kinds.js';
import { type NumberedText, packedTextReader, writePackedTexts } from '../../platform/packed-texts.js';
import type { StateDatabase, StateFile } from '../store/schema.js';
import type { LastNotes } from './schema.js';

/** Fills `last_link` for the records that the work database has. */
export function fetchLastNotes(
  db: StateDatabase,
  stateFile: StateFile,
  lastNotes: LastNotes,
  lastKeptId: number,
): void {
  db.exec('DELETE FROM last_link');
  if (lastNotes === 'none') return;
  const notesOf =
    lastNotes === 'packed' ? packedTextReader(stateFile.forReading(), 'link_notes') : plainNotesReader(stateFile);
  const insert = db.prepare('INSERT INTO last_link (id, notes) VALUES (?, ?)');
  const ids = db.prepare<[number], number>('SELECT id FROM facts WHERE id <= ? ORDER BY id').pluck();
  for (const id of ids.iterate(lastKeptId)) {
    const notes = notesOf(id);
    if (notes !== undefined) insert.run(id, notes);
  }
}

function plainNotesReader(stateFile: StateFile): (id: number) => string | undefined {
  const select = stateFile.forReading().prepare<[number], string>('SELECT notes FROM link WHERE id = ?').pluck();
  return (id) => select.get(id);
}

/** The kind of the entity that the last build made of a record. Null for a copy, and for a record that gave none. */
export function lastKindReader(stateFile: StateFile): (id: number) => EntityKind | null {
  const select = stateFile.forReading().prepare<[number], EntityKind>('SELECT kind FROM outcome WHERE id = ?').pluck();
  return (id) => select.get(id) ?? null;
}

/** Saves the notes and the outcomes of the records that were altered or relinked, or of all. Needs the state file attached. */
export function saveLinks(db: StateDatabase, records: 'touched' | 'all'): void {
  const isSaved = records === 'all' ? 'true' : '(facts.id IN altered OR facts.id IN relinked)';
  db.exec(`
    REPLACE INTO kept.outcome (id, status, kind)
    SELECT facts.id, facts.status, iif(linkable.status = 'public' AND entity = facts.id, facts.kind, NULL)
    FROM main.facts CROSS JOIN linkable USING (id) WHERE ${isSaved}`);
  if (records === 'all') db.exec('DELETE FROM kept.link_notes');
  const notes = db.prepare<[], NumberedText>(
    records === 'all'
      ? 'SELECT id, notes AS text FROM main.link ORDER BY id'
      : 'SELECT id, notes AS text FROM relinked LEFT JOIN main.link USING (id) ORDER BY id',
  );
  writePackedTexts(db, 'kept.link_notes', notes.iterate());
}
