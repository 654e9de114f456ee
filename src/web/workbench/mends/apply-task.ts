// Runs in a job's process: saves the changes of a preview.
import { openEdits } from '../../../cataloguing/edits/edits.js';
import type { EditAuthor } from '../../../cataloguing/edits/types.js';
import { type AppliedMendPlan, applyMendPlan } from '../../../cataloguing/mass/apply-plan.js';
import { readMendPlan } from '../../../cataloguing/mass/plan-file.js';
import type { JobListeners } from '../jobs/messages.js';

export interface MassMendOrder {
  readonly dataset: string;
  readonly file: string;
  readonly total: number;
  readonly by: EditAuthor;
  readonly note: string;
}

export default function applyTask(
  { dataset, file, total, by, note }: MassMendOrder,
  job: JobListeners,
): AppliedMendPlan {
  const edits = openEdits(dataset);
  const onProgress = (done: number): void => job.onProgress('Saving', done, total);
  try {
    return readMendPlan(file, (plan) => applyMendPlan(edits, plan, { by, note, onProgress }));
  } finally {
    edits.close();
  }
}
