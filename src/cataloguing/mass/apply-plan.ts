// Saves what a preview showed, as one batch.
import { composerFor } from '../compose/composer.js';
import type { Edits } from '../edits/edits.js';
import type { EditAuthor, RecordChange, RecordId } from '../edits/types.js';
import type { MendPlanReader } from './plan-file.js';

export interface AppliedMendPlan {
  /** Undefined if no record was changed. */
  readonly batch: number | undefined;
  readonly changed: number;
  /** The records that have changed since the preview or are in conflict, and those that belong with them. */
  readonly leftOut: readonly RecordId[];
}

export interface MendPlanOptions {
  readonly by: EditAuthor;
  readonly note: string;
  readonly onProgress?: (done: number) => void;
}

export function applyMendPlan(edits: Edits, plan: MendPlanReader, options: MendPlanOptions): AppliedMendPlan {
  const { by, note, onProgress } = options;
  const cataloguer = { ...by, now: new Date() };
  const leftOut: RecordId[] = [];

  // This runs inside the save's transaction, so nobody can change a record between the check and the save.
  function* changes(): Generator<RecordChange> {
    const untouchable = untouchableRecords(edits, plan);
    let done = 0;
    for (const { id, version, before, after } of plan.changes()) {
      onProgress?.(done++);
      const current = untouchable.has(id) ? undefined : edits.get(id);
      if (!current) {
        leftOut.push(id);
        continue;
      }
      const composer = composerFor(edits.profiles()(current.profile));
      yield { id, basedOn: version, record: composer.stamp(after, cataloguer, before) };
    }
  }

  const result = edits.save(changes(), { by, note, withheld: 'keep' });
  if (result.status !== 'saved') throw new Error(`A mass mend was refused: ${result.status}.`);
  return { batch: result.batch, changed: result.ids.length, leftOut };
}

/** A name must not change in one record and stay in another that cites it, so partners are left out together. */
function untouchableRecords(edits: Edits, plan: MendPlanReader): Set<RecordId> {
  const ids = new Set<RecordId>();
  for (const { id, version } of plan.versions()) {
    const current = edits.get(id);
    if (current?.version !== version || current.inConflict) ids.add(id);
  }
  // A set is iterated to its end, also over what is added on the way.
  for (const id of ids) {
    for (const partner of plan.partnersOf(id)) ids.add(partner);
  }
  return ids;
}
