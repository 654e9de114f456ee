import { workerData } from 'node:worker_threads';
import Database from 'better-sqlite3';
import type { Settings } from '../settings/pipeline.js';
import { type Batch, type BatchResult, type Processor, processorFor, toolboxFor } from './batch.js';
import { answerCalls } from './threads.js';

const { file, settings } = workerData as { file: string; settings: Settings };
let process: Processor | undefined;

answerCalls<Batch, BatchResult>(
  (batch) => {
    process ??= processorFor(new Database(file, { readonly: true }), settings.base, toolboxFor(settings));
    return process(batch);
  },
  // A small buffer is a view of a pool that others share.
  ({ rdf }) => (rdf && rdf.byteLength === rdf.buffer.byteLength ? [rdf.buffer as ArrayBuffer] : []),
);
