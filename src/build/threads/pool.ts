// Shares tasks between the main thread and others.
//
// Piscina and Tinypool would replace only platform/threads.ts and the choice of a thread. Neither gives the main thread
// a share of the tasks, which on two cores is half the machine, and neither gives results in order with bounded memory,
// so most of this file would stay. They also start later: the first answer of one idle thread took 57 ms of processor
// time with a plain Worker, 80 ms with Tinypool 1.1 and 87 ms with Piscina 5.4 (medians of five runs).
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Settings } from '../../dataset/settings/pipeline.js';
import type { ProfileLocations } from '../../mapping/profiles.js';
import { startThread, type Thread } from '../../platform/threads.js';
import { doTask, type TaskRequest, type Tasks } from './tasks.js';

type TaskInput<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
type TaskResult<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

export interface ThreadPool {
  /** Does a task on each job's input, and gives the results in the jobs' order. The rest of a job stays on this thread. */
  each<Name extends keyof Tasks, Job extends { readonly input: TaskInput<Name> }>(
    name: Name,
    jobs: Iterable<Job> | AsyncIterable<Job>,
  ): AsyncGenerator<{ readonly job: Job; readonly result: TaskResult<Name> }>;
  /** Starts the other threads, if this many records are work enough for that to pay. */
  expect(records: number): void;
  close(): Promise<void>;
}

/** What task-thread.ts is started with. */
export interface TaskThreadData {
  readonly workFile: string;
  readonly settings: Settings;
  readonly profileFiles: ProfileLocations;
}

interface OtherThread {
  readonly thread: Thread<TaskRequest, unknown>;
  openJobs: number;
}

interface StartedJob<Job> {
  readonly job: Job;
  readonly result: Promise<unknown>;
  settled: boolean;
}

const FEWEST_RECORDS_FOR_THREADS = 6000;
/** Enough jobs to keep a thread busy while the main one does a job of its own. */
const JOBS_PER_THREAD = 4;

/** `size` counts the main thread, which does `ownTasks`. */
export function openThreadPool(size: number, threadData: TaskThreadData, ownTasks: Tasks): ThreadPool {
  const others: OtherThread[] = [];

  /** Gives the task to the least busy of the other threads, or does it here when all of them have enough to do. */
  async function dispatch(request: TaskRequest): Promise<unknown> {
    const [leastBusy] = others.toSorted((a, b) => a.openJobs - b.openJobs);
    if (!leastBusy || leastBusy.openJobs >= JOBS_PER_THREAD) return doTask(ownTasks, request);
    leastBusy.openJobs++;
    try {
      return await leastBusy.thread.call(request);
    } finally {
      leastBusy.openJobs--;
    }
  }

  function start<Job extends { readonly input: unknown }>(name: keyof Tasks, job: Job): StartedJob<Job> {
    const started = { job, result: dispatch({ name, input: job.input }), settled: false };
    const markSettled = (): void => {
      started.settled = true;
    };
    // A failure is only noted here. It is thrown when its turn comes.
    started.result.then(markSettled, markSettled);
    return started;
  }

  /** Bounds the memory that results take while they wait for an earlier one. */
  function mostWaiting(): number {
    return (others.length + 2) * JOBS_PER_THREAD;
  }

  return {
    async *each<Name extends keyof Tasks, Job extends { readonly input: TaskInput<Name> }>(
      name: Name,
      jobs: Iterable<Job> | AsyncIterable<Job>,
    ) {
      const waiting: StartedJob<Job>[] = [];
      async function takeOldest(): Promise<{ job: Job; result: TaskResult<Name> }> {
        const { job, result } = waiting.shift() as StartedJob<Job>;
        return { job, result: (await result) as TaskResult<Name> };
      }
      for await (const job of jobs) {
        waiting.push(start(name, job));
        // The other threads' answers, and signals, arrive only between turns of the event loop.
        await nextTurn();
        while (waiting[0]?.settled || waiting.length > mostWaiting()) yield takeOldest();
      }
      while (waiting.length > 0) yield takeOldest();
    },
    expect(records) {
      if (records < FEWEST_RECORDS_FOR_THREADS) return;
      while (others.length < size - 1) others.push({ thread: startThread('task-thread', threadData), openJobs: 0 });
    },
    async close() {
      await Promise.all(others.splice(0).map(({ thread }) => thread.stop()));
    },
  };
}
