// The process in which one job runs.
import { inspect } from 'node:util';
import { CannotUnpack, NoRecords } from '../../../input/read/no-records.js';
import { asUserError, errorCode, errorMessage, UserError } from '../../../platform/errors.js';
import { isCorruptionError } from '../../../platform/sqlite-check.js';
import type { JobFailure, JobListeners, JobMessage, JobOrder } from './messages.js';

const MILLISECONDS_BETWEEN_COUNTS = 200;
const DISK_FULL_CODES = ['ENOSPC', 'EDQUOT', 'SQLITE_FULL'];

let lastProgress = { step: '', time: 0 };

const listeners: JobListeners = {
  onProgress(step, done, total) {
    if (step === lastProgress.step && Date.now() - lastProgress.time < MILLISECONDS_BETWEEN_COUNTS) return;
    lastProgress = { step, time: Date.now() };
    process.send?.({ progress: { step, done, total } } satisfies JobMessage);
  },
  onMessage: (message) => process.send?.({ message } satisfies JobMessage),
};

function failureOf(error: unknown): JobFailure {
  const message = errorMessage(error);
  if (DISK_FULL_CODES.includes(errorCode(error) ?? '')) return { cause: 'diskFull', message };
  if (isCorruptionError(error)) return { cause: 'damaged', message };
  if (error instanceof NoRecords || error instanceof CannotUnpack) return { cause: 'noRecords', message };
  if (message.startsWith('No usable name authority record')) return { cause: 'noRecords', message };
  if (message.startsWith('Another build is already running')) return { cause: 'locked', message };
  if (asUserError(error) instanceof UserError) return { cause: 'refused', message };
  return { cause: 'fault', message: inspect(error) };
}

async function perform({ module, input }: JobOrder): Promise<JobMessage> {
  try {
    const task = (await import(`../${module}`)) as { default: (input: unknown, listeners: JobListeners) => unknown };
    return { result: await task.default(input, listeners) };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

// A job must not outlive a workbench that was killed.
// Ending by `exit` lets a check remove its temporary files.
for (const event of ['disconnect', 'SIGINT', 'SIGTERM']) process.on(event, () => process.exit(1));
process.once('message', async (order: JobOrder) => {
  process.send?.(await perform(order), () => process.exit());
});
