// A record's current version, in the form that the screens get.
import { createHash } from 'node:crypto';
import { UserError } from '../../platform/errors.js';
import { markedRecord, type RecordContent } from '../../records/edits/content.js';
import { type CurrentVersion, currentVersion } from '../../records/edits/current-version.js';
import type { EditLog } from '../../records/edits/edit-log.js';
import type { LiveSources } from '../../records/edits/live-sources.js';
import { comparedText } from '../../records/edits/sameness.js';
import { successorOf } from '../../records/store/deletions.js';
import type { CurrentRecord, RecordId, ShownVersion } from './types.js';

/** The edits and the live release, as they are at one moment. */
export interface EditedDataset {
  readonly log: EditLog;
  readonly live: LiveSources;
}

const TOKEN_LENGTH = 22;

export function requireVersion({ log, live }: EditedDataset, id: RecordId): CurrentVersion {
  const current = currentVersion(log, live, id);
  if (!current) throw new UserError(`The dataset has no record ${id}.`);
  return current;
}

export function currentRecordOf({ live }: EditedDataset, current: CurrentVersion): CurrentRecord {
  const { path, profile, content, edit, unpublished } = current;
  return {
    id: path,
    profile,
    ...shownVersion(content),
    effective: markedRecord(content, live.profiles(profile)),
    version: versionToken(content),
    wishes: content.marks.filter((mark) => mark !== 'hidden'),
    replacedBy: content.deleted ? successorOf(content.record)?.paths[0] : undefined,
    composed: current.catalogue === undefined,
    edited: edit !== undefined && edit.relation !== 'taken back',
    unpublished,
    inConflict: edit?.relation === 'conflict',
  };
}

export function shownVersion({ record, marks, deleted }: RecordContent): ShownVersion {
  return { record, hidden: marks.includes('hidden'), deleted };
}

/** It goes by the content, so that publishing, or importing the same again, does not make an open form stale. */
export function versionToken(...contents: readonly RecordContent[]): string {
  const hash = createHash('sha256');
  for (const { record, marks, deleted } of contents) hash.update(`${deleted} ${marks}\n${comparedText(record)}\n`);
  return hash.digest('base64url').slice(0, TOKEN_LENGTH);
}
