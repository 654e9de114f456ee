// Long work runs in a child process, so that the workbench goes on answering.
import { type ChildProcess, fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { packageFile } from '../../../platform/package-files.js';
import type { JobFailure, JobMessage, JobOrder, JobProgress } from './messages.js';

export type JobOutcome<Result = unknown> = { readonly result: Result } | { readonly failure: JobFailure };

export interface JobRequest<Details> extends JobOrder {
  /** Jobs that change the dataset run one after another. So do the others, beside them. */
  readonly changesDataset: boolean;
  /** It keeps the edits locked for long. A save that met the lock would stop the whole workbench until it is free. */
  readonly holdsEdits?: boolean;
  /** What the pages need to know of the job. */
  readonly details: Details;
  readonly onEnd?: (outcome: JobOutcome) => void;
  /** Called when the job's result is no longer offered. */
  readonly onForget?: () => void;
}

export interface QueuedJob<Details> extends JobRequest<Details> {
  readonly id: string;
  /** Absent while the job waits for its turn. */
  progress?: JobProgress;
  /** Warnings, and what was assumed. */
  readonly messages: string[];
  outcome?: JobOutcome;
}

export interface JobQueue<Details> {
  add(request: JobRequest<Details>): QueuedJob<Details>;
  find(id: string): QueuedJob<Details> | undefined;
  /** Oldest first. */
  all(): QueuedJob<Details>[];
  /** Settles when no running job `holdsEdits`. */
  untilEditsAreFree(): Promise<void>;
  /** Ends the running jobs. A build that is ended leaves the last release whole. */
  close(): Promise<void>;
}

const RESULT_KEPT_MS = 3_600_000;
const MOST_MESSAGES = 200;

export function createJobQueue<Details>(): JobQueue<Details> {
  const jobs = new Map<string, QueuedJob<Details>>();
  const children = new Set<ChildProcess>();
  const lanes = { changing: Promise.resolve(), reading: Promise.resolve() };
  let isClosed = false;
  let editsHolder: Promise<unknown> | undefined;

  function runInChild(job: QueuedJob<Details>): Promise<JobOutcome> {
    job.progress = { step: 'Starting' };
    const child = fork(packageFile('dist/web/workbench/jobs/child.js'), { execArgv: [], serialization: 'advanced' });
    children.add(child);
    return new Promise<JobOutcome>((resolve) => {
      let outcome: JobOutcome | undefined;
      child.on('message', (message: JobMessage) => {
        if ('progress' in message) job.progress = message.progress;
        else if (!('message' in message)) outcome = message;
        else if (job.messages.length < MOST_MESSAGES) job.messages.push(message.message);
      });
      child.on('error', (error) => resolve({ failure: { cause: 'fault', message: error.message } }));
      child.on('close', (code, signal) => {
        resolve(outcome ?? { failure: { cause: 'stopped', message: `The process ended (${signal ?? code}).` } });
      });
      child.send({ module: job.module, input: job.input } satisfies JobOrder);
    }).finally(() => children.delete(child));
  }

  async function run(job: QueuedJob<Details>): Promise<void> {
    if (isClosed) return;
    try {
      const running = runInChild(job);
      if (job.holdsEdits) editsHolder = running;
      job.outcome = await running;
      if (!isClosed) job.onEnd?.(job.outcome);
    } catch (error) {
      // The jobs behind this one must still get their turn.
      job.outcome ??= { failure: { cause: 'fault', message: String(error) } };
    }
    const forget = (): void => {
      jobs.delete(job.id);
      job.onForget?.();
    };
    setTimeout(forget, RESULT_KEPT_MS).unref();
  }

  return {
    add(request) {
      const job: QueuedJob<Details> = { ...request, id: randomUUID(), messages: [] };
      jobs.set(job.id, job);
      const lane = request.changesDataset ? 'changing' : 'reading';
      lanes[lane] = lanes[lane].then(() => run(job));
      return job;
    },
    find: (id) => jobs.get(id),
    all: () => [...jobs.values()],
    async untilEditsAreFree() {
      // The next job may hold them too.
      for (let awaited: unknown; awaited !== editsHolder; ) {
        awaited = editsHolder;
        await editsHolder?.catch(() => {});
      }
    },
    async close() {
      isClosed = true;
      for (const child of children) child.kill();
      await Promise.all(Object.values(lanes));
    },
  };
}
