// A record's versions, and the ways back to an earlier one.
import type { MarcRecord } from '../../formats/marc/record.js';
import { UserError } from '../../platform/errors.js';
import type { RecordContent } from '../../records/edits/content.js';
import { type CurrentVersion, currentVersion } from '../../records/edits/current-version.js';
import { isActionOfBuild, type LoggedVersion } from '../../records/edits/edit-log.js';
import { withoutDeletion } from '../../records/edits/field-changes.js';
import { holdsEdit, isUnchangedSince } from '../../records/edits/sameness.js';
import { versionOf } from '../../records/store/versions.js';
import { type EditedDataset, requireVersion, shownVersion } from './current-record.js';
import { fieldDifferences } from './differences.js';
import type { HistoryEntry, RecordId, SavedBatch, SaveOptions, SaveResult, UndoResult } from './types.js';
import { writeBatch } from './write-batch.js';

export interface UndoOptions extends SaveOptions {
  /** Undo the rest, and leave the records alone that have been changed since. */
  readonly skipChanged?: boolean | undefined;
}

export interface RestoreRequest {
  readonly id: RecordId;
  /** Of a `HistoryEntry`. */
  readonly version: number;
  readonly basedOn: string;
}

/** The number in a history of the catalogue's present version, while the log does not hold it. */
const CATALOGUE_NOW = 0;
const PARTS_OF_TIME = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)\d$/;

/** Oldest first. Of the catalogue's versions it has the present one, and each that an edit was based on. */
export function recordHistory(edited: EditedDataset, id: RecordId): HistoryEntry[] {
  const { log, live } = edited;
  const current = currentVersion(log, live, id);
  if (!current) return [];
  const publishedUpTo = live.applied.get(id)?.edit ?? 0;
  const versions = log.versionsOf(id);
  const entries = versions.map((version): Omit<HistoryEntry, 'differences'> => {
    const batch = version.batch === undefined ? undefined : log.batch(version.batch);
    if (!batch) return importEntry(version, version.id);
    const { action, time, note } = batch;
    const by = isActionOfBuild(action) ? undefined : batch.by;
    const published = version.id <= publishedUpTo || !current.unpublished;
    return { ...shownVersion(version), version: version.id, action, by, time, note, batch: batch.id, published };
  });
  const lastImport = versions.findLast(({ batch }) => batch === undefined);
  if (current.catalogue && !(lastImport && isUnchangedSince(lastImport, current.catalogue))) {
    entries.push(importEntry(current.catalogue, CATALOGUE_NOW));
  }
  return entries.map((entry, index) => ({
    ...entry,
    differences: fieldDifferences(entries[index - 1]?.record, entry.record),
  }));
}

function importEntry(content: RecordContent, version: number): Omit<HistoryEntry, 'differences'> {
  return { ...shownVersion(content), version, action: 'import', time: timeOfChange(content.record), published: true };
}

/** A 005 has no zone, and is taken for UTC. */
function timeOfChange(record: MarcRecord): string {
  const time = versionOf(record).replace(PARTS_OF_TIME, '$1-$2-$3T$4:$5:$6.000Z');
  return Number.isNaN(Date.parse(time)) ? '' : time;
}

/** Saves that version's content anew. A deleted record comes back by it. What either version withholds stays withheld. */
export function restoreVersion(edited: EditedDataset, request: RestoreRequest, options: SaveOptions): SaveResult {
  const { id, version, basedOn } = request;
  return writeBatch(edited, { ...options, action: 'restore' }, (batch) => {
    const current = batch.expect(id, basedOn);
    if (!current) return;
    const logged = edited.log.versionsOf(id).find((each) => each.id === version);
    const old = version === CATALOGUE_NOW ? current.catalogue : logged;
    if (!old) throw new UserError(`The record ${id} has no version ${version}.`);
    batch.change(current, { record: withoutDeletion(old.record), deleted: false, withholds: old });
  });
}

/** Gives each record of the batch the content that it had before. A record that the batch made is deleted. */
export function undoBatch(edited: EditedDataset, undoes: number, options: UndoOptions): UndoResult {
  const { log } = edited;
  if (!log.batch(undoes)) throw new UserError(`There is no batch of edits with the number ${undoes}.`);
  const changed: RecordId[] = [];
  const withheld = options.withheld ?? 'keep';
  const result = writeBatch(edited, { ...options, withheld, action: 'undo', undoes }, (batch) => {
    for (const version of log.versionsOfBatch(undoes)) {
      const current = requireVersion(edited, version.path);
      if (isChangedSince(edited, version, current)) {
        changed.push(version.path);
        if (!options.skipChanged) batch.refuseStale(current);
        continue;
      }
      const before = version.previous === undefined ? undefined : log.version(version.previous);
      const { record, deleted } = before ?? { record: version.record, deleted: true };
      batch.change(current, { record, deleted, withholds: before });
    }
  });
  if (result.status === 'stale') return { status: 'changed-since', changed };
  return { ...(result as SavedBatch), skipped: changed };
}

function isChangedSince({ log }: EditedDataset, version: LoggedVersion, { content, edit }: CurrentVersion): boolean {
  // If the catalogue has taken the edit back, the local fields that it added are no change.
  if (!edit) return !holdsEdit(content, version, version.base === undefined ? undefined : log.version(version.base));
  const isSame = isUnchangedSince(version, edit.version) && isUnchangedSince(edit.version, version);
  return !isSame || edit.relation === 'conflict';
}
