import { commit, type State } from '../keep/state.js';
import { queueEntities } from '../link/entities.js';
import { type Batch, type BatchResult, type Products, processorFor, type Toolbox } from './batch.js';
import type { Plan } from './options.js';
import { startThread, type Thread } from './threads.js';

const BATCH_SIZE = 250;
/** For fewer entities, starting threads costs more than they save. */
const FEWEST_FOR_THREADS = 6000;

export interface Pool {
  /** Processes the entities whose ids an SQL query gives. The state must not be written until the last result is in. */
  process(step: string, ids: string, products: Products): AsyncGenerator<BatchResult>;
  close(): Promise<void>;
}

/** Spreads batches over threads, and gives their results in order. */
export function openPool(state: State, plan: Plan, toolbox: Toolbox): Pool {
  const { settings } = plan;
  const here = processorFor(state, settings.base, toolbox);
  const threads: Thread<Batch, BatchResult>[] = [];
  return {
    async *process(step, ids, products) {
      const total = queueEntities(state, ids);
      commit(state);
      plan.progress(step);
      while (total >= FEWEST_FOR_THREADS && plan.threads > 1 && threads.length < plan.threads) {
        threads.push(startThread('batch-thread', { file: state.name, settings }));
      }
      const pending: Promise<BatchResult>[] = [];
      let first = 1;
      for (let done = 0, turn = 0; first <= total || pending.length > 0; ) {
        while (first <= total && pending.length < Math.max(1, threads.length * 3)) {
          const batch = { ...products, first, last: first + BATCH_SIZE - 1 };
          const result = threads[turn++ % threads.length]?.call(batch) ?? here(batch);
          // Its failure is thrown when its turn comes.
          result.catch(() => {});
          pending.push(result);
          first += BATCH_SIZE;
        }
        const result = (await pending.shift()) as BatchResult;
        done += result.size;
        plan.progress(step, done, total);
        yield result;
      }
    },
    close: async () => void (await Promise.all(threads.splice(0).map((thread) => thread.stop()))),
  };
}
