import { workerData } from 'node:worker_threads';
import Database from 'better-sqlite3';
import type { State } from '../keep/state.js';
import { profilesFor } from '../profile/profiles.js';
import type { Settings } from '../settings/pipeline.js';
import { type BatchResult, toolboxFor } from './batch.js';
import { type TaskRequest, tasksOn } from './tasks.js';
import { answerCalls } from './threads.js';

const { file, settings } = workerData as { file: string; settings: Settings };
let state: State | undefined;

/** The state can be read only once its records are all in. */
function openedState(): State {
  state ??= new Database(file, { readonly: true });
  return state;
}

const profiles = profilesFor(settings);
const tasks = tasksOn(openedState, settings.base, profiles, toolboxFor(settings, profiles));

answerCalls<TaskRequest, unknown>(
  async ({ name, input }) => tasks[name](input as never),
  (answer) => {
    const { rdf } = answer as Partial<BatchResult>;
    return rdf ? [rdf.buffer as ArrayBuffer] : [];
  },
);
