import { type Appraisal, appraise } from '../keep/appraisal.js';
import type { State } from '../keep/state.js';
import { unpackRecord } from '../marc/packed.js';
import type { Profiles } from '../profile/profiles.js';
import { type Batch, type BatchResult, processBatch, type Toolbox } from './batch.js';

/** The work that any thread can do. No result depends on the thread that makes it. */
export interface Tasks {
  appraise(input: { readonly profile: string; readonly records: readonly string[] }): Appraisal[];
  process(batch: Batch): Promise<BatchResult>;
}

export interface TaskRequest {
  readonly name: keyof Tasks;
  readonly input: unknown;
}

export function tasksOn(state: () => State, base: string, profiles: Profiles, toolbox: Toolbox): Tasks {
  return {
    appraise: ({ profile, records }) => records.map((marc) => appraise(unpackRecord(marc), profiles(profile))),
    process: (batch) => processBatch(batch, state(), base, toolbox),
  };
}
