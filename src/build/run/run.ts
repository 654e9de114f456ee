// One pass of records through a state: the steps that `convert`, `validate` and `build` share.
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Profiles, profilesFor } from '../../mapping/profiles.js';
import type { CopyOnWriteFile } from '../../platform/copy-on-write.js';
import type { EditFiles } from '../../records/edits/run-edits.js';
import type { EntityQueue } from '../../records/link/queue.js';
import { openState, type State } from '../../records/state.js';
import { type RejectedFiles, rejectedFiles } from '../../records/store/rejected.js';
import type { WithheldTable } from '../../records/store/withheld-table.js';
import type { RunPlan } from '../options.js';
import { openThreadPool, type ThreadPool } from '../threads/pool.js';
import { createTasks } from '../threads/tasks.js';
import { mappingDigest } from './digest.js';
import {
  type Batch,
  type BatchOutputs,
  type BatchResult,
  type CompiledProfiles,
  compileProfiles,
} from './map-batch.js';

export interface Run {
  readonly plan: RunPlan;
  readonly state: State;
  readonly profiles: Profiles;
  readonly compiledProfiles: CompiledProfiles;
  readonly pool: ThreadPool;
  readonly rejectedFiles: RejectedFiles;
  close(): Promise<void>;
}

const ENTITIES_PER_BATCH = 250;
/** Beside the state file's working copy, until the run is closed. */
const WORK_FILE = 'work.sqlite';

/** Rejected records are saved in `rejectedFolder`, if one is given. A run on a dataset has `withheld`, its lasting record, and `edits`. */
export function startRun(
  stateFile: CopyOnWriteFile,
  plan: RunPlan,
  rejectedFolder: string | undefined,
  withheld?: WithheldTable,
  edits?: EditFiles,
): Run {
  const { settings, profileFiles } = plan;
  const profiles = profilesFor(settings, profileFiles);
  // The profiles are loaded now, so that a mistake in one shows before any long reading.
  for (const name of [settings.profile, ...plan.sources.map(({ profile }) => profile)]) {
    if (name !== undefined && name !== 'auto') profiles(name);
  }
  const rejected = rejectedFiles(rejectedFolder);
  const workFile = join(dirname(stateFile.copy), WORK_FILE);
  const state = openState({
    file: workFile,
    stateFile,
    withheld,
    edits,
    profiles,
    rejectedFiles: rejected,
    digest: (profilesInUse) => mappingDigest(profilesInUse.map(profiles), settings),
    onRereading: (done) => plan.progress('Rereading', done),
  });
  const compiledProfiles = compileProfiles(settings, profiles);
  const tasks = createTasks({ readQueue: state.linker.readQueue, base: settings.base, profiles, compiledProfiles });
  const pool = openThreadPool(plan.threads, { workFile, settings, profileFiles }, tasks);
  return {
    plan,
    state,
    profiles,
    compiledProfiles,
    pool,
    rejectedFiles: rejected,
    async close() {
      await pool.close();
      state.close();
      rmSync(workFile, { force: true });
    },
  };
}

/** Maps the queued entities on all threads, and gives the results in the queue's order. `step` names the progress. */
export async function* mapEntities(
  { plan, pool }: Run,
  step: string,
  queue: EntityQueue,
  outputs: BatchOutputs,
): AsyncGenerator<BatchResult> {
  plan.progress(step);
  pool.expect(queue.size);
  function* jobs(): Generator<{ input: Batch }> {
    for (const stretch of queue.stretches(ENTITIES_PER_BATCH)) yield { input: { stretch, outputs } };
  }
  for await (const { job, result } of pool.each('map', jobs())) {
    plan.progress(step, job.input.stretch.last, queue.size);
    yield result;
  }
}
