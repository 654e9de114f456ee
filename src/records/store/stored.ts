// Reads the records behind a dataset's live release, without changing anything.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { requireSoundFile } from '../../dataset/file-checks.js';
import { checkDataset, currentReleaseId, layout, readSettings } from '../../dataset/folder.js';
import { ownProfileLocations } from '../../dataset/own-files.js';
import { STATE_FILE } from '../../dataset/source-files.js';
import { unpackRecord } from '../../formats/marc/packed.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import { withoutMarks } from '../../mapping/privacy/marks.js';
import { type Profiles, profilesFor } from '../../mapping/profiles.js';
import { UserError } from '../../platform/errors.js';
import { openUnjournaled } from '../../platform/sqlite.js';
import { analyseRecord, type RecordStatus } from './analysis.js';
import { openKeptRecords, type SavedRecord } from './kept-records.js';

export interface StoredRecord {
  readonly path: string;
  /** As it was received, private fields included. A deleted record has its last content, and its last leader. */
  readonly record: MarcRecord;
  readonly profile: string;
  readonly status: RecordStatus;
  /** When a build last changed it, in ISO 8601. */
  readonly changed: string;
}

type StoredRow = Omit<StoredRecord, 'record'> & { readonly marc: string };

/** The records behind the live release, in the order of their paths. They hold private fields. */
export function* storedRecords(
  dataset: string,
  { since }: { since?: string | undefined } = {},
): Generator<StoredRecord> {
  // The state is quick to read only in the order of its ids, so the records are sorted in a temporary file.
  const sorter = openUnjournaled('');
  try {
    sorter.exec('BEGIN; CREATE TABLE record (path TEXT UNIQUE, profile TEXT, status TEXT, changed TEXT, marc TEXT)');
    const insert = sorter.prepare('INSERT INTO record VALUES (@path, @profile, @status, @changed, @marc)');
    for (const row of unsortedRows(dataset, since)) insert.run(row);
    for (const { marc, ...row } of sorter.prepare<[], StoredRow>('SELECT * FROM record ORDER BY path').iterate()) {
      yield { ...row, record: withoutMarks(unpackRecord(marc)) };
    }
  } finally {
    sorter.close();
  }
}

function* unsortedRows(dataset: string, since: string | undefined): Generator<StoredRow> {
  const kept = openKeptRecords(liveStateFile(dataset));
  let profiles: Profiles | undefined;

  /** A dataset of format 1 may have lost its profile, so this is only for a state that has not cached the status. */
  function analysedStatus({ marc, profile, deleted }: SavedRecord): RecordStatus {
    profiles ??= profilesFor(readSettings(dataset), ownProfileLocations(dataset));
    return analyseRecord(unpackRecord(marc), profiles(profile), deleted === 1).facts.status;
  }

  try {
    for (const saved of kept.all(since)) {
      const { id, path, profile, time, marc } = saved;
      yield { path, profile, status: kept.statusOf(id) ?? analysedStatus(saved), changed: time, marc };
    }
  } finally {
    kept.close();
  }
}

function liveStateFile(dataset: string): string {
  checkDataset(dataset);
  const sources = layout.sources(dataset, currentReleaseId(dataset) ?? 0);
  if (!existsSync(sources)) {
    throw new UserError(`${dataset} does not hold its source records: its private folder is missing.`);
  }
  requireSoundFile(sources, STATE_FILE, 'full');
  return join(sources, STATE_FILE);
}
