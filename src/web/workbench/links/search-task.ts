// Runs in a job's process: looks for outside links.
import { type ReconcileOptions, type ReconcileSummary, reconcile } from '../../../matching/reconcile/reconcile.js';
import type { WikidataMirror } from '../context.js';
import type { JobListeners } from '../jobs/messages.js';

export interface LinkSearchOrder extends Pick<ReconcileOptions, 'against' | 'contact' | 'limit'>, WikidataMirror {
  readonly dataset: string;
}

export default function searchTask(
  { dataset, ...options }: LinkSearchOrder,
  job: JobListeners,
): Promise<ReconcileSummary> {
  const onProgress = (done: number): void => job.onProgress('Matching', done, options.limit);
  return reconcile(dataset, { ...options, onProgress, onWarning: job.onMessage });
}
