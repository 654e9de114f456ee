// Records that both a cataloguer and the catalogue have changed.
import { headingLabel, type MarcRecord } from '../../formats/marc/record.js';
import type { CurrentVersion } from '../../records/edits/current-version.js';
import { checkedRecord } from './checked-record.js';
import { type EditedDataset, requireVersion, shownVersion, versionToken } from './current-record.js';
import { fieldDifferences } from './differences.js';
import type { EditConflict, RecordId, SaveOptions, SaveResult } from './types.js';
import { writeBatch } from './write-batch.js';

export interface ConflictDecision {
  readonly id: RecordId;
  /** That of the conflict, as the cataloguer saw it. */
  readonly version: string;
  /** A side, or a record made from both. */
  readonly choice: 'ours' | 'theirs' | MarcRecord;
}

export function conflictOf({ path, edit, catalogue }: CurrentVersion): EditConflict | undefined {
  if (edit?.relation !== 'conflict' || !catalogue) return undefined;
  return {
    id: path,
    heading: headingLabel(edit.ours.record),
    version: versionToken(edit.ours, catalogue),
    base: edit.base && shownVersion(edit.base),
    // As it was saved: what the catalogue withholds is the other side's.
    ours: shownVersion(edit.version),
    theirs: shownVersion(catalogue),
    differences: fieldDifferences(edit.version.record, catalogue.record),
  };
}

/** Both sides stay in the history. What either withholds stays withheld, whatever the options say. */
export function resolveConflict(edited: EditedDataset, decision: ConflictDecision, options: SaveOptions): SaveResult {
  const { id, version, choice } = decision;
  return writeBatch(edited, { ...options, withheld: 'keep', action: 'resolve' }, (batch) => {
    const current = requireVersion(edited, id);
    const { edit, catalogue } = current;
    if (!edit || !catalogue || conflictOf(current)?.version !== version) {
      batch.refuseStale(current, typeof choice === 'string' ? undefined : choice);
      return;
    }
    const profile = edited.live.profiles(current.profile);
    const sides = { ours: edit.ours, theirs: catalogue };
    const { record, deleted } =
      typeof choice === 'string'
        ? sides[choice]
        : { record: checkedRecord(choice, profile, `The record ${id}`), deleted: false };
    batch.change(current, { record, deleted, withholds: edit.ours, resolves: true });
  });
}
