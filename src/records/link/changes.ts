// Finds what an update must map again: the records that changed in this run, and those whose links did.
import { unpackRecord } from '../../formats/marc/packed.js';
import { successorOf } from '../store/deletions.js';
import type { StateDatabase } from '../store/schema.js';
import { type EntityQueue, IS_ENTITY, LINK_TARGETS, queueEntities } from './queue.js';
import { resetComparisonTables } from './schema.js';

/** A record that gives no entity of its own: it is deleted, hidden, skipped or joined to another. */
export interface RecordWithoutEntity {
  readonly id: number;
  readonly path: string;
  readonly hidden: 0 | 1;
}

/** The records whose content or links differ from the last build's. */
export interface TouchedRecords {
  queueEntities(): EntityQueue;
  /** The targets of links that are not known to pass the shapes: those that are touched, or not in the release. */
  queueUncheckedTargets(isReleased: (path: string) => boolean): EntityQueue;
  withoutEntity(): Iterable<RecordWithoutEntity>;
  anyHidden(): boolean;
  /** Whether the entity's links differ from the last build's. */
  isRelinked(id: number): boolean;
  pathOf(id: number): string;
  /** The paths of the records that a deleted one names as taking its place. */
  successorPaths(id: number): readonly string[];
  /** Whether the text stands anywhere in the entity's records, private fields included. */
  recordsContain(id: number, text: string): boolean;
}

interface Comparison {
  readonly runId: number;
  readonly hasLastLinks: boolean;
  readonly everything: boolean;
}

export function compareWithLastBuild(db: StateDatabase, comparison: Comparison): TouchedRecords {
  markTouched(db, comparison);
  const relinked = db.prepare<[number]>('SELECT 1 FROM relinked WHERE id = ?');
  const pathOf = db.prepare<[number], string>('SELECT path FROM record WHERE id = ?').pluck();
  const deletedRecord = db.prepare<[number], string>('SELECT marc FROM record WHERE id = ? AND deleted').pluck();
  const packedRecords = db
    .prepare<{ id: number }, string>(
      'SELECT marc FROM record WHERE id = @id OR id IN (SELECT id FROM joined WHERE entity = @id)',
    )
    .pluck();
  return {
    queueEntities: () => queueEntities(db, `SELECT id FROM linkable WHERE ${IS_ENTITY} AND id IN touched`),
    queueUncheckedTargets(isReleased) {
      db.function('is_released', (path) => Number(isReleased(path as string)));
      return queueEntities(
        db,
        `SELECT id FROM (${LINK_TARGETS}) CROSS JOIN record USING (id) WHERE id IN touched OR NOT is_released(path)`,
      );
    },
    *withoutEntity() {
      const select = db.prepare<[], RecordWithoutEntity>(
        `SELECT id, path, hidden FROM linkable WHERE id IN touched AND NOT ${IS_ENTITY}`,
      );
      yield* select.iterate();
    },
    anyHidden: () => db.prepare('SELECT 1 FROM linkable WHERE id IN touched AND hidden').get() !== undefined,
    // Without the last build's links, any entity may have lost a link to a name that is now hidden.
    isRelinked: (id) => !comparison.hasLastLinks || relinked.get(id) !== undefined,
    pathOf: (id) => pathOf.get(id) as string,
    successorPaths(id) {
      const marc = deletedRecord.get(id);
      return marc === undefined ? [] : (successorOf(unpackRecord(marc))?.paths ?? []);
    },
    recordsContain: (id, text) => packedRecords.all({ id }).some((marc) => marc.includes(text)),
  };
}

/** Fills `relinked`, and counts its rows. */
export function markRelinked(db: StateDatabase): number {
  resetComparisonTables(db);
  db.exec(`
    INSERT INTO relinked (id)
      SELECT id FROM link LEFT JOIN last_link USING (id) WHERE link.notes IS NOT last_link.notes
      UNION ALL SELECT id FROM last_link WHERE id NOT IN (SELECT id FROM link);
    INSERT OR IGNORE INTO relinked (id) SELECT entity FROM joined WHERE id IN relinked`);
  return db.prepare<[], number>('SELECT count(*) FROM relinked').pluck().get() ?? 0;
}

function markTouched(db: StateDatabase, { runId, everything }: Comparison): void {
  markRelinked(db);
  const isTouched = everything ? 'true' : `changed = ${runId} OR id IN relinked`;
  db.exec(`
    INSERT INTO touched (id) SELECT id FROM record WHERE ${isTouched};
    INSERT OR IGNORE INTO touched (id) SELECT entity FROM joined WHERE id IN touched`);
}
