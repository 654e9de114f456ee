// Hands linked entities to the threads that map them. The entities wait in a table, and a thread is told only which
// stretch of it to read, so that no record is copied between threads.
import { unpackRecord } from '../../formats/marc/packed.js';
import type { LinkedEntity, LinkedRecord, RecordLinks } from '../../mapping/graph/links.js';
import type { Finding } from '../../model/finding.js';
import type { EntityKind } from '../../model/kinds.js';
import { openDatabase } from '../../platform/sqlite.js';
import { controlNumber, numberOfPath } from '../store/numbers.js';
import { commit, type StateDatabase } from '../store/schema.js';
import { parseNotes } from './notes.js';
import { resetQueueTable } from './schema.js';

/**
 * Entities that any thread can now read. There is one queue at a time, and the work database must not be changed until all of
 * it has been read. Only its temporary tables, such as the ledger and the rejections, may be.
 */
export interface EntityQueue {
  readonly size: number;
  stretches(length: number): Iterable<QueueStretch>;
}

/** Places in the queue, counted from 1, both included. */
export interface QueueStretch {
  readonly first: number;
  readonly last: number;
}

export interface QueuedEntity {
  /** The id of its own record. */
  readonly id: number;
  readonly profile: string;
  readonly heading: string;
  readonly entity: LinkedEntity;
  /** Why it was rejected, if that was found out before linking ended. */
  readonly rejection: readonly Finding[] | undefined;
}

export type QueueReader = (stretch: QueueStretch) => Iterable<QueuedEntity>;

interface RecordRow {
  readonly id: number;
  readonly path: string;
  readonly profile: string;
  readonly kind: EntityKind;
  readonly heading: string;
  readonly marc: string;
  readonly notes: string | null;
}

const SELECT_RECORDS = `
  SELECT record.id, record.path, record.profile, kind, heading, marc, notes
  FROM record CROSS JOIN facts USING (id) LEFT JOIN link USING (id)`;

/** A condition on `linkable`: the record stands for an entity. A rejected one counts, since it must be reported. */
export const IS_ENTITY = `
  (id = entity AND (status = 'public' OR id IN (SELECT id FROM excluded WHERE status = 'rejected')))`;

/** The ids of the entities that others link to. */
export const LINK_TARGETS = `
  SELECT target AS id FROM edge WHERE target IS NOT NULL
  UNION SELECT target FROM identity UNION SELECT id FROM linked_thing`;

/** Queues the entities whose ids a query gives, and commits, so that other threads see them. */
export function queueEntities(db: StateDatabase, selectIds: string): EntityQueue {
  resetQueueTable(db);
  const size = db.prepare(`INSERT INTO queue (entity) SELECT id FROM (${selectIds}) ORDER BY id`).run().changes;
  commit(db);
  return {
    size,
    *stretches(length) {
      for (let first = 1; first <= size; first += length) {
        yield { first, last: Math.min(first + length - 1, size) };
      }
    },
  };
}

/** For the thread that has the work database open. */
export function queueReader(db: StateDatabase): QueueReader {
  return function* read({ first, last }) {
    const byPath = db.prepare<[string], RecordRow>(`${SELECT_RECORDS} WHERE record.path = ?`);
    const queued = db.prepare<[number, number], RecordRow>(`
      ${SELECT_RECORDS} WHERE record.id IN (SELECT entity FROM queue WHERE place BETWEEN ? AND ?) ORDER BY record.id`);
    for (const row of queued.all(first, last)) {
      const { id, path, profile, kind, heading } = row;
      const notes = parseNotes(row.notes);
      const records: [LinkedRecord, ...LinkedRecord[]] = [linkedRecord(row, notes.record)];
      for (const copyPath of notes.copies) {
        const copy = byPath.get(copyPath) as RecordRow;
        records.push(linkedRecord(copy, parseNotes(copy.notes).record));
      }
      // The members are named one by one, which is quicker than spreading them, and this runs for every entity.
      const { identities, pseudonym, shared, clusterSize, contested, accepted } = notes.entity;
      const entity = { path, kind, records, identities, pseudonym, shared, clusterSize, contested, accepted };
      yield { id, profile, heading, entity, rejection: notes.rejection };
    }
  };
}

/** For another thread. It opens the file when it gets its first stretch: until then the records are being written. */
export function queueReaderOfFile(workFile: string): QueueReader {
  let read: QueueReader | undefined;
  return (stretch) => {
    read ??= queueReader(openDatabase(workFile, { readonly: true }));
    return read(stretch);
  };
}

function linkedRecord({ path, marc }: RecordRow, links: RecordLinks): LinkedRecord {
  const { targets, things, withheld, observations } = links;
  const record = unpackRecord(marc);
  const number = controlNumber(record, '001') ?? numberOfPath(path);
  return { path, agency: controlNumber(record, '003'), number, record, targets, things, withheld, observations };
}
