// Gives each record that a run has read and kept its outcome. The keeper has entered those that it did not keep.
import { unpackRecord } from '../../formats/marc/packed.js';
import { headingLabel } from '../../formats/marc/record.js';
import type { Origin } from '../../input/read/events.js';
import type { Finding } from '../../model/finding.js';
import { ENTITY_KINDS, type EntityKind } from '../../model/kinds.js';
import type { RecordStatus } from '../store/analysis.js';
import type { Ledger, LedgerEntry } from '../store/ledger.js';
import { numberOfPath } from '../store/numbers.js';
import type { RejectedFiles } from '../store/rejected.js';
import type { StateDatabase, StateFile } from '../store/schema.js';
import { lastKindReader } from './kept-links.js';

export interface OutcomeContext {
  readonly db: StateDatabase;
  readonly stateFile: StateFile;
  readonly runId: number;
  readonly ledger: Ledger;
  readonly rejectedFiles: RejectedFiles;
}

/** The converted records of a run, by the kind of their entity. */
export type ConvertedCounts = Readonly<Record<EntityKind, number>>;

interface UnconvertedRow extends Origin {
  readonly path: string;
  readonly status: RecordStatus;
  readonly hidden: 0 | 1;
  readonly reason: string | null;
  readonly marc: string;
  readonly entityPath: string;
  /** JSON, if its entity was rejected. */
  readonly findings: string | null;
}

export function settleOutcomes(context: OutcomeContext): ConvertedCounts {
  enterUnconverted(context);
  return countConverted(context);
}

function enterUnconverted({ db, runId, ledger, rejectedFiles }: OutcomeContext): void {
  const rows = db.prepare<[], UnconvertedRow>(`
    SELECT name AS file, position, at, record.path, linkable.status, linkable.hidden, linkable.reason, marc, findings,
      (SELECT path FROM record own WHERE own.id = entity) AS entityPath
    FROM linkable LEFT JOIN rejection ON rejection.id = entity
      CROSS JOIN record ON record.id = linkable.id JOIN file ON file.id = record.file
    WHERE (linkable.status <> 'public' OR entity <> linkable.id OR findings IS NOT NULL) AND seen = ${runId}`);
  for (const row of rows.iterate()) {
    const { file, position, at } = row;
    const record = unpackRecord(row.marc);
    const { outcome, reason } = outcomeOf(row);
    if (outcome === 'rejected') rejectedFiles.save({ type: 'record', origin: row, record });
    const heading = row.hidden ? '' : headingLabel(record);
    ledger.enter({ file, position, at, record: numberOfPath(row.path), heading, outcome, reason });
  }
}

function outcomeOf({ status, reason, findings, entityPath }: UnconvertedRow): Pick<LedgerEntry, 'outcome' | 'reason'> {
  if (status === 'deleted') return { outcome: status, reason: 'the record is marked as deleted' };
  if (status === 'suppressed') {
    return { outcome: status, reason: 'the record, or the name that it is entered under, is hidden' };
  }
  if (findings !== null) {
    const messages = (JSON.parse(findings) as Finding[]).map(({ message, value }) =>
      value ? `${message.en} (${value})` : message.en,
    );
    return { outcome: 'rejected', reason: messages.join(' ') || 'it could not be mapped' };
  }
  if (status === 'public') {
    return { outcome: 'merged', reason: `it is a copy of ${numberOfPath(entityPath)} in another register` };
  }
  return { outcome: status, reason: reason ?? '' };
}

function countConverted({ db, stateFile, runId }: OutcomeContext): ConvertedCounts {
  const rows = db.prepare<[], { kind: EntityKind; records: number }>(`
    SELECT kind, count(*) AS records FROM record CROSS JOIN linkable USING (id)
    WHERE seen = ${runId} AND status = 'public' AND id = entity AND id NOT IN (SELECT id FROM rejection) GROUP BY kind`);
  const counts = Object.fromEntries(ENTITY_KINDS.map((kind) => [kind, 0])) as Record<EntityKind, number>;
  for (const { kind, records } of rows.all()) counts[kind] = records;
  // These were not linked, so they are converted as they were in the last build.
  const lastKindOf = lastKindReader(stateFile);
  for (const id of db.prepare<[], number>('SELECT id FROM reread').pluck().iterate()) {
    counts[lastKindOf(id) as EntityKind]++;
  }
  return counts;
}
