// The entry point of a thread in the pool: it analyses records and maps entities.
import { workerData } from 'node:worker_threads';
import { profilesFor } from '../mapping/profiles.js';
import { answerCalls } from '../platform/threads.js';
import { queueReaderOfFile } from '../records/link/queue.js';
import { type BatchResult, compileProfiles } from './run/map-batch.js';
import type { TaskThreadData } from './threads/pool.js';
import { createTasks, doTask, type TaskRequest } from './threads/tasks.js';

const { workFile, settings, profileFiles } = workerData as TaskThreadData;
const profiles = profilesFor(settings, profileFiles);
const tasks = createTasks({
  readQueue: queueReaderOfFile(workFile),
  base: settings.base,
  profiles,
  compiledProfiles: compileProfiles(settings, profiles),
});

/** A batch's RDF is handed over to the main thread instead of being copied. */
function buffersOf(answer: unknown): ArrayBuffer[] {
  const { rdf } = answer as Partial<BatchResult>;
  return rdf ? [rdf.buffer as ArrayBuffer] : [];
}

answerCalls((request: TaskRequest) => doTask(tasks, request), buffersOf);
