// The tables of findings.sqlite. All are caches, which mapping every entity fills again.
import { hasTables, recreateTables } from '../../platform/cache-tables.js';
import type { CopyOnWriteDatabase } from '../../platform/copy-on-write.js';
import { PACKED_TEXTS_TABLE } from '../../platform/packed-texts.js';

/** An entity is known by the id of its own record. */
const TABLES = {
  // `Assessment` explains the columns.
  entity: '(id INTEGER PRIMARY KEY, kind TEXT, mask INTEGER, unmapped TEXT)',
  // Each entity's findings as a JSON list, if it has any.
  findings: PACKED_TEXTS_TABLE,
  // The totals of `entity`, so that an update need not count its rows. Rejected entities are left out of them.
  completeness: '(kind TEXT, mask INTEGER, entities INTEGER, PRIMARY KEY (kind, mask)) WITHOUT ROWID',
  unmapped: '(place TEXT PRIMARY KEY, records INTEGER) WITHOUT ROWID',
  // report-sections.ts: the findings of a range of ids, as the report shows them. "language" is null until they are written.
  section: '(id INTEGER PRIMARY KEY, language TEXT, tally TEXT, html BLOB, csv BLOB)',
};

/** Returns whether the last build's tables are there. If not, all start empty. */
export function openAssessmentTables(file: CopyOnWriteDatabase): boolean {
  if (hasTables(file.forReading(), TABLES)) return true;
  const db = file.forWriting();
  recreateTables(db, 'main', TABLES);
  db.exec('CREATE INDEX entity_rejected ON entity (id) WHERE mask IS NULL; COMMIT; VACUUM; BEGIN');
  return false;
}
