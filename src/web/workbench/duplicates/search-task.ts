// Runs in a job's process: searches the live release for duplicates.
import { currentReleaseId } from '../../../dataset/folder.js';
import { type DuplicatePair, findDuplicates } from '../../../matching/duplicates/find-duplicates.js';
import type { JobListeners } from '../jobs/messages.js';

export interface DuplicateSearch {
  readonly release: number | undefined;
  readonly pairs: readonly DuplicatePair[];
}

export default function searchTask(dataset: string, job: JobListeners): DuplicateSearch {
  const release = currentReleaseId(dataset);
  const onProgress = (step: string, done: number): void =>
    job.onProgress(step.startsWith('Reading') ? step : 'Checking', done);
  return { release, pairs: [...findDuplicates(dataset, { onProgress })] };
}
