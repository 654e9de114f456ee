// What a cataloguer can do to records. Each action is one batch.
import { headingLabel, type MarcRecord } from '../../formats/marc/record.js';
import { VISIBILITY } from '../../input/read/draft.js';
import { withdrawalReader } from '../../mapping/privacy/withdrawals.js';
import { PROFILE_NAMES } from '../../mapping/profile/files.js';
import { UserError } from '../../platform/errors.js';
import type { Withheld } from '../../records/edits/content.js';
import type { CurrentVersion } from '../../records/edits/current-version.js';
import {
  asDeletion,
  citedNumber,
  type RecordAtPath,
  withNumberOf,
  withSystemNumber,
  withVisibilityCode,
} from '../../records/edits/field-changes.js';
import { checkedRecord } from './checked-record.js';
import { type EditedDataset, requireVersion } from './current-record.js';
import type { ChangeOfRecord, MergeOfRecords, RecordChange, RecordId, SaveOptions, SaveResult } from './types.js';
import { type BatchWriter, type WantedVersion, writeBatch } from './write-batch.js';

export interface DeleteOptions extends SaveOptions {
  /** The record that its IRI is to redirect to. */
  readonly replacedBy?: RecordId | undefined;
}

const HIDDEN: Withheld = { marks: ['hidden'], texts: [] };

/** The profile of most records. */
export function mainProfileOf({ live }: EditedDataset): string {
  return live.release()?.manifest.mainProfile ?? 'marc21';
}

export function saveChanges(edited: EditedDataset, changes: Iterable<RecordChange>, options: SaveOptions): SaveResult {
  return writeBatch(edited, { ...options, action: 'save' }, (batch) => {
    for (const change of changes) addChange(edited, batch, change);
  });
}

export function hideRecord(edited: EditedDataset, id: RecordId, basedOn: string, options: SaveOptions): SaveResult {
  return writeBatch(edited, { ...options, action: 'hide' }, (batch) => {
    addChange(edited, batch, { id, basedOn, hide: true });
  });
}

export function showRecord(edited: EditedDataset, id: RecordId, basedOn: string, options: SaveOptions): SaveResult {
  return writeBatch(edited, { ...options, action: 'show' }, (batch) => {
    const current = batch.expect(id, basedOn);
    if (!current) return;
    if (current.edit?.relation === 'conflict') {
      throw new UserError(`The catalogue has changed ${id} too. Settle that conflict before you show the record.`);
    }
    const profile = edited.live.profiles(current.profile);
    const { record, deleted } = current.content;
    const hasHidingCode = withdrawalReader(profile).codes(record).hidden;
    const shown = hasHidingCode ? withVisibilityCode(record, VISIBILITY.shown, profile.sierra) : record;
    batch.change(current, { record: shown, deleted, shows: true });
  });
}

export function deleteRecord(edited: EditedDataset, id: RecordId, basedOn: string, options: DeleteOptions): SaveResult {
  const { replacedBy } = options;
  return writeBatch(edited, { ...options, action: 'delete' }, (batch) => {
    const current = batch.expect(id, basedOn);
    if (!current) return;
    const successor = replacedBy === undefined ? undefined : successorFor(id, requireVersion(edited, replacedBy));
    batch.change(current, { record: asDeletion(current.content.record, successor), deleted: true });
  });
}

export function mergeRecordPair(edited: EditedDataset, merge: MergeOfRecords, options: SaveOptions): SaveResult {
  return writeBatch(edited, { ...options, action: 'merge' }, (batch) => {
    const kept = batch.expect(merge.kept.id, merge.kept.basedOn, merge.kept.record);
    const lost = batch.expect(merge.lost.id, merge.lost.basedOn);
    if (!kept || !lost) return;
    const successor = successorFor(lost.path, kept);
    const wanted = wantedBy(edited, merge.kept, kept);
    const record = withSystemNumber(wanted.record, 'z', citedNumber({ path: lost.path, record: lost.content.record }));
    batch.change(kept, { ...wanted, record, inherits: lost.content });
    const renamed = { ...successor, record: withNumberOf(record, successor.record) };
    batch.change(lost, { record: asDeletion(lost.content.record, renamed), deleted: true });
    for (const change of merge.others ?? []) addChange(edited, batch, change);
  });
}

function successorFor(id: RecordId, { path, content }: CurrentVersion): RecordAtPath {
  if (path === id) throw new UserError(`${id} cannot take its own place.`);
  if (content.deleted) throw new UserError(`${path} is deleted, so it cannot take the place of ${id}.`);
  return { path, record: content.record };
}

function addChange(edited: EditedDataset, batch: BatchWriter, change: RecordChange): void {
  if (change.id !== undefined) {
    const current = batch.expect(change.id, change.basedOn, change.record);
    if (current) batch.change(current, wantedBy(edited, change, current));
    return;
  }
  const profile = change.profile ?? mainProfileOf(edited);
  // Any other name would be taken for a file's path.
  const known = [...PROFILE_NAMES, ...Object.keys(edited.live.release()?.manifest.profiles ?? {})];
  if (!known.includes(profile)) throw new UserError(`The dataset has no profile "${profile}".`);
  const record = checkedRecord(change.record, edited.live.profiles(profile), nameOfNew(change.record));
  batch.create(profile, { record, deleted: false, withholds: change.hide ? HIDDEN : undefined }, change.keepsNumber);
}

function wantedBy(
  { live }: EditedDataset,
  { id, record, hide }: ChangeOfRecord,
  current: CurrentVersion,
): WantedVersion {
  return {
    record: record ? checkedRecord(record, live.profiles(current.profile), `The record ${id}`) : current.content.record,
    deleted: current.content.deleted,
    withholds: hide ? HIDDEN : undefined,
  };
}

function nameOfNew(record: MarcRecord): string {
  const heading = headingLabel(record);
  return heading === '' ? 'The new record' : `The new record "${heading}"`;
}
