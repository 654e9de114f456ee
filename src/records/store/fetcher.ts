// Brings kept records from the state file into the run's work database, with their facts and their earlier versions.
import { unpackRecord } from '../../formats/marc/packed.js';
import type { Origin } from '../../input/read/events.js';
import type { Profiles } from '../../mapping/profiles.js';
import { analyseRecord } from './analysis.js';
import { factsWriter } from './facts.js';
import { type KeptRecords, keptRecordsIn, type SavedRecord } from './kept-records.js';
import type { StateDatabase, StateFile } from './schema.js';

export interface Fetcher {
  /** The records as the run found them. */
  readonly kept: KeptRecords;
  /** The highest id among those. No record is ever removed, so this is also their number. */
  readonly lastKeptId: number;
  has(id: number): boolean;
  hasAll(): boolean;
  /** Does nothing for a record that the work database has. */
  fetch(id: number): void;
  fetchAll(): void;
}

interface FetcherContext {
  readonly db: StateDatabase;
  readonly stateFile: StateFile;
  readonly runId: number;
  readonly profiles: Profiles;
  /** Is told how far `fetchAll` has come. */
  readonly onProgress: (done: number) => void;
}

const RECORDS_PER_PROGRESS = 1000;

export function openFetcher({ db, stateFile, runId, profiles, onProgress }: FetcherContext): Fetcher {
  const kept = keptRecordsIn(stateFile.forReading());
  const lastKeptId = stateFile.forReading().prepare<[], number>('SELECT max(id) FROM record').pluck().get() ?? 0;
  const writeFacts = factsWriter(db);
  const fileId = fileIds(db);
  const exists = db.prepare<[number]>('SELECT 1 FROM facts WHERE id = ?');
  const takeReread = db.prepare<[number], Origin>('DELETE FROM reread WHERE id = ? RETURNING file, position, at');
  const insertRecord = db.prepare(`
    INSERT INTO record (id, path, seen, changed, file, position, at, version, deleted, profile, oai, marc)
    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`);
  const insertFormer = db.prepare('INSERT INTO former (record, heading, marc) VALUES (?, ?, ?)');
  const has = (id: number): boolean => exists.get(id) !== undefined;
  let hasAll = lastKeptId === 0;

  function insert(saved: SavedRecord): void {
    const { id, path, changed, version, deleted, profile, oai, marc } = saved;
    const reread = takeReread.get(id);
    const seen = reread ? runId : 0;
    const { file, position, at } = reread ?? saved;
    insertRecord.run(id, path, seen, changed, fileId(file), position, at, version, deleted, profile, oai, marc);
    writeFacts(id, path, profile, analyseRecord(unpackRecord(marc), profiles(profile), deleted === 1).facts);
    for (const former of kept.formerVersions(id)) insertFormer.run(id, former.heading, former.marc);
  }

  return {
    kept,
    lastKeptId,
    has,
    hasAll: () => hasAll,
    fetch(id) {
      if (!hasAll && !has(id)) insert(kept.byId(id) as SavedRecord);
    },
    fetchAll() {
      if (hasAll) return;
      for (const saved of kept.all()) {
        if (!has(saved.id)) insert(saved);
        if (saved.id % RECORDS_PER_PROGRESS === 0) onProgress(saved.id);
      }
      hasAll = true;
    },
  };
}

/** Gives the id of a file's name. Records come file by file, so remembering the last one saves nearly every look-up. */
export function fileIds(db: StateDatabase): (name: string) => number {
  // The update changes nothing, but makes SQLite return the id of a name that is already there.
  const findOrAdd = db
    .prepare<[string], number>('INSERT INTO file (name) VALUES (?) ON CONFLICT DO UPDATE SET name = name RETURNING id')
    .pluck();
  let last: { name: string; id: number } | undefined;
  return (name) => {
    if (name !== last?.name) last = { name, id: findOrAdd.get(name) as number };
    return last.id;
  };
}
