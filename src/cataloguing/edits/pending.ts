// The edits that wait: to be published, to be settled, or to be loaded into the catalogue.

import { headingLabel } from '../../formats/marc/record.js';
import type { CatalogueRelation } from '../../records/edits/applied-edits.js';
import { type RecordContent, unpackContent } from '../../records/edits/content.js';
import { type CurrentVersion, currentVersion, recentlyEditedPaths } from '../../records/edits/current-version.js';
import type { EditBatch } from '../../records/edits/edit-log.js';
import { citedNumber, withSystemNumber } from '../../records/edits/field-changes.js';
import { positionOfNumber } from '../../records/edits/own-numbers.js';
import { successorOf } from '../../records/store/deletions.js';
import { numberOfPath } from '../../records/store/numbers.js';
import type { EditedDataset } from './current-record.js';
import { fieldDifferences } from './differences.js';
import type { CatalogueChange, EditCounts, PendingChange, RecordId } from './types.js';

/** Which lists a record is on. */
export type Waiting = Readonly<Record<keyof EditCounts, boolean>>;

/** Tells which records wait for what. It looks again only at those that have been saved since it was last asked. */
export function waitingIndex(): (edited: EditedDataset) => ReadonlyMap<RecordId, Waiting> {
  const index = new Map<RecordId, Waiting>();
  let known = { key: '', lastId: 0 };
  return ({ log, live }) => {
    const lastId = log.lastId();
    if (known.key !== live.key) {
      known = { key: '', lastId: 0 };
      index.clear();
      for (const { path, edit, relation, removes, catalogue } of live.applied.standing()) {
        // A log from a backup may lack the edit.
        if (edit <= lastId) index.set(path, waitingFor(relation, removes && catalogue?.deleted !== 0, false));
      }
    }
    for (const path of recentlyEditedPaths(log, live, known.lastId)) {
      const current = currentVersion(log, live, path);
      index.delete(path);
      if (!current?.edit) continue;
      const isGone = current.content.deleted && current.catalogue?.deleted !== false;
      index.set(path, waitingFor(current.edit.relation, isGone, current.unpublished));
    }
    known = { key: live.key, lastId };
    return index;
  };
}

/** `isGone`: it is deleted, and the catalogue has nothing to delete. A conflict is kept from the catalogue until it is settled. */
function waitingFor(relation: CatalogueRelation, isGone: boolean, unpublished: boolean): Waiting {
  const conflicts = relation === 'conflict';
  return { unpublished, conflicts, forCatalogue: relation !== 'taken back' && !conflicts && !isGone };
}

export function pendingChangeOf({ log, live }: EditedDataset, current: CurrentVersion): PendingChange | undefined {
  const { path, profile, content, edit } = current;
  if (!edit || !current.unpublished) return undefined;
  const kept = live.kept.byPath(path);
  const published = kept && unpackContent(kept, live.profiles(profile));
  const { by, time } = log.batch(edit.version.batch as number) as EditBatch;
  const heading = headingLabel(content.record);
  const publishedHeading = published && headingLabel(published.record);
  return {
    id: path,
    heading,
    kind: kindOfChange(published, content),
    formerHeading: publishedHeading === heading ? undefined : publishedHeading,
    by,
    time,
    differences: fieldDifferences(published?.record, content.record),
    inConflict: edit.relation === 'conflict',
  };
}

function kindOfChange(before: RecordContent | undefined, after: RecordContent): PendingChange['kind'] {
  if (after.deleted) return successorOf(after.record) ? 'merged' : 'deleted';
  const wasHidden = before?.marks.includes('hidden') === true;
  const isHidden = after.marks.includes('hidden');
  if (isHidden !== wasHidden) return isHidden ? 'hidden' : 'shown';
  return before && !before.deleted ? 'changed' : 'new';
}

/** A composed record gets its number in a 035 too, which a catalogue keeps when it gives its own. A copy needs none. */
export function catalogueChangeOf({ path, content, catalogue }: CurrentVersion): CatalogueChange {
  const { record } = content;
  if (catalogue) return { id: path, record, before: catalogue.record };
  if (positionOfNumber(numberOfPath(path)) === 0) return { id: path, record };
  return { id: path, record: withSystemNumber(record, 'a', citedNumber({ path, record })) };
}
