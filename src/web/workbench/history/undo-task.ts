// Runs in a job's process: undoes one batch of edits, which may be a mass mend.
import { openEdits } from '../../../cataloguing/edits/edits.js';
import type { UndoOptions } from '../../../cataloguing/edits/history.js';
import type { UndoResult } from '../../../cataloguing/edits/types.js';
import type { JobListeners } from '../jobs/messages.js';

export interface UndoOrder extends UndoOptions {
  readonly dataset: string;
  readonly batch: number;
}

export default function undoTask({ dataset, batch, ...options }: UndoOrder, job: JobListeners): UndoResult {
  const edits = openEdits(dataset);
  try {
    job.onProgress('Saving');
    return edits.undo(batch, options);
  } finally {
    edits.close();
  }
}
