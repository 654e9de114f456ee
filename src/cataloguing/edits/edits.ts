// The door to a dataset's edits: its records with the edits on top, and all that a cataloguer can do to them.
import { checkDataset } from '../../dataset/folder.js';
import { refuseLostLastingFile } from '../../dataset/lasting-files.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import type { Profiles } from '../../mapping/profiles.js';
import { markedRecord, withholdAlso } from '../../records/edits/content.js';
import { type CurrentVersion, currentVersion, recentlyEditedPaths } from '../../records/edits/current-version.js';
import { EDITS_FILE, type EditBatch, openEditLog } from '../../records/edits/edit-log.js';
import { type LiveSources, liveSourcesKey, openLiveSources } from '../../records/edits/live-sources.js';
import {
  type DeleteOptions,
  deleteRecord,
  hideRecord,
  mainProfileOf,
  mergeRecordPair,
  saveChanges,
  showRecord,
} from './actions.js';
import { type ConflictDecision, conflictOf, resolveConflict } from './conflicts.js';
import { currentRecordOf, type EditedDataset } from './current-record.js';
import { recordHistory, restoreVersion, type UndoOptions, undoBatch } from './history.js';
import { ownAgency, setOwnAgency } from './numbering.js';
import { catalogueChangeOf, pendingChangeOf, waitingIndex } from './pending.js';
import type {
  CatalogueChange,
  CurrentRecord,
  EditConflict,
  EditCounts,
  HistoryEntry,
  ListedBatch,
  MergeOfRecords,
  PendingChange,
  RecordChange,
  RecordId,
  SaveOptions,
  SaveResult,
  UndoResult,
} from './types.js';

/** Each call sees the edits and the live release as they are then. Any number of processes may have them open. */
export interface Edits {
  get(id: RecordId): CurrentRecord | undefined;
  profiles(): Profiles;
  /** The profile of most records, which new ones get. */
  mainProfile(): string;
  /** An unsaved record as a build would keep it: with all that stays withheld of the saved one. */
  effectiveOf(id: RecordId | undefined, draft: MarcRecord): MarcRecord;
  /** `edits` rises with each save, and `live` changes with each build or rollback. */
  revision(): { edits: number; live: string };
  /** The records that differ from the live release's. With `after`, only those saved since that revision. */
  unpublishedRecords(after?: number): Iterable<CurrentRecord>;

  /** One batch, which is on disk when this returns. The changes may be worked out lazily, from `get`. */
  save(changes: Iterable<RecordChange>, options: SaveOptions): SaveResult;
  hide(id: RecordId, basedOn: string, options: SaveOptions): SaveResult;
  /** The only way to make a hidden record public again. */
  show(id: RecordId, basedOn: string, options: SaveOptions): SaveResult;
  delete(id: RecordId, basedOn: string, options: DeleteOptions): SaveResult;
  /** Deletes the lost record, and makes its IRI redirect to the kept one. */
  merge(merge: MergeOfRecords, options: SaveOptions): SaveResult;

  history(id: RecordId): HistoryEntry[];
  restore(id: RecordId, version: number, basedOn: string, options: SaveOptions): SaveResult;
  /** Newest first. */
  batches(page?: { before?: number | undefined; limit?: number | undefined }): ListedBatch[];
  batch(id: number): ListedBatch | undefined;
  recordsOfBatch(id: number, page?: { offset?: number | undefined; limit?: number | undefined }): RecordId[];
  undo(batch: number, options: UndoOptions): UndoResult;

  conflicts(): Iterable<EditConflict>;
  conflict(id: RecordId): EditConflict | undefined;
  resolve(id: RecordId, version: string, choice: ConflictDecision['choice'], options: SaveOptions): SaveResult;

  /** With `after`, only those of the records that were saved since that revision. */
  unpublished(after?: number): Iterable<PendingChange>;
  /** The edits that the catalogue has not taken back. Those in conflict are left out: they would overwrite its change. */
  forCatalogue(): Iterable<CatalogueChange>;
  counts(): EditCounts;

  /** The 003 of new records. */
  agency(): string;
  setAgency(code: string): void;
  close(): void;
}

const BATCHES_IN_PAGE = 50;

export function openEdits(dataset: string): Edits {
  checkDataset(dataset);
  refuseLostLastingFile(dataset, EDITS_FILE);
  const log = openEditLog(dataset);
  const waiting = waitingIndex();
  let live: LiveSources | undefined;
  let isSaving = false;

  function now(): EditedDataset {
    if (live && !isSaving && live.key !== liveSourcesKey(dataset)) {
      live.close();
      live = undefined;
    }
    live ??= openLiveSources(dataset);
    return { log, live };
  }

  /** A batch sees one release throughout, also when its changes call `get`. */
  function saving<Result>(work: (edited: EditedDataset) => Result): Result {
    const edited = now();
    isSaving = true;
    try {
      return work(edited);
    } finally {
      isSaving = false;
    }
  }

  function read<Shown>(
    id: RecordId,
    show: (edited: EditedDataset, current: CurrentVersion) => Shown,
  ): Shown | undefined {
    const edited = now();
    const current = currentVersion(log, edited.live, id);
    return current && show(edited, current);
  }

  function* readEach<Shown>(
    ids: Iterable<RecordId>,
    show: (edited: EditedDataset, current: CurrentVersion) => Shown | undefined,
  ): Generator<Shown> {
    for (const id of ids) {
      const shown = read(id, show);
      if (shown) yield shown;
    }
  }

  function waitingIds(list: keyof EditCounts): RecordId[] {
    return [...waiting(now())].filter(([, lists]) => lists[list]).map(([id]) => id);
  }

  const listed = (batch: EditBatch): ListedBatch => ({ ...batch, size: log.sizeOfBatch(batch.id) });

  return {
    get: (id) => read(id, currentRecordOf),
    profiles: () => now().live.profiles,
    mainProfile: () => mainProfileOf(now()),
    effectiveOf(id, draft) {
      function withSavedWithholding(edited: EditedDataset, current: CurrentVersion): MarcRecord {
        const profile = edited.live.profiles(current.profile);
        const content = { ...current.content, record: draft };
        return markedRecord(withholdAlso(content, content, profile), profile);
      }
      return (id === undefined ? undefined : read(id, withSavedWithholding)) ?? draft;
    },
    revision: () => ({ edits: log.lastId(), live: now().live.key }),
    unpublishedRecords: (after = 0) =>
      readEach(recentlyEditedPaths(log, now().live, after), (edited, current) =>
        // One that a later save has made equal to the live release's is news too.
        current.unpublished || after > 0 ? currentRecordOf(edited, current) : undefined,
      ),

    save: (changes, options) => saving((edited) => saveChanges(edited, changes, options)),
    hide: (id, basedOn, options) => hideRecord(now(), id, basedOn, options),
    show: (id, basedOn, options) => showRecord(now(), id, basedOn, options),
    delete: (id, basedOn, options) => deleteRecord(now(), id, basedOn, options),
    merge: (merge, options) => mergeRecordPair(now(), merge, options),

    history: (id) => recordHistory(now(), id),
    restore: (id, version, basedOn, options) => restoreVersion(now(), { id, version, basedOn }, options),
    batches: ({ before = Number.MAX_SAFE_INTEGER, limit = BATCHES_IN_PAGE } = {}) =>
      log.batchesBefore(before, limit).map(listed),
    batch(id) {
      const batch = log.batch(id);
      return batch && listed(batch);
    },
    recordsOfBatch: (id, { offset = 0, limit = Number.MAX_SAFE_INTEGER } = {}) => log.pathsOfBatch(id, offset, limit),
    undo: (batch, options) => undoBatch(now(), batch, options),

    conflicts: () => readEach(waitingIds('conflicts'), (_, current) => conflictOf(current)),
    conflict: (id) => read(id, (_, current) => conflictOf(current)),
    resolve: (id, version, choice, options) => resolveConflict(now(), { id, version, choice }, options),

    unpublished: (after) =>
      readEach(
        after === undefined ? waitingIds('unpublished') : recentlyEditedPaths(log, now().live, after),
        pendingChangeOf,
      ),
    forCatalogue: () =>
      readEach(waitingIds('forCatalogue'), (_, current) => current.edit && catalogueChangeOf(current)),
    counts() {
      const counts = { unpublished: 0, conflicts: 0, forCatalogue: 0 };
      for (const lists of waiting(now()).values()) {
        if (lists.unpublished) counts.unpublished++;
        if (lists.conflicts) counts.conflicts++;
        if (lists.forCatalogue) counts.forCatalogue++;
      }
      return counts;
    },

    agency: () => ownAgency({ log }),
    setAgency: (code) => setOwnAgency(now(), code),
    close() {
      live?.close();
      live = undefined;
      log.close();
    },
  };
}
