// Runs in a job's process: looks for outside links.
import { type ReconcileOptions, type ReconcileSummary, reconcile } from '../../../matching/reconcile/reconcile.js';
import type { JobListeners } from '../jobs/messages.js';

/** It has no place for a service's address: Wikidata is asked at its own. */
export interface LinkSearchOrder extends Pick<ReconcileOptions, 'against' | 'contact' | 'limit'> {
  readonly dataset: string;
}

export default function searchTask(
  { dataset, against, contact, limit }: LinkSearchOrder,
  job: JobListeners,
): Promise<ReconcileSummary> {
  const onProgress = (done: number): void => job.onProgress('Matching', done, limit);
  return reconcile(dataset, { against, contact, limit, onProgress, onWarning: job.onMessage });
}
