import { setFlagsFromString } from 'node:v8';

/** Tunes V8, Node's JavaScript engine, for a long run. Only the command does this: a library must not change its host. */
export function tuneEngine(): void {
  // A file's first records are kept until its profile is known. V8 would conclude that all records live long, and
  // put them where collecting them costs most.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Every core is busy with records, so none is free to help collect garbage or to compile very large functions.
  setFlagsFromString('--no-parallel-scavenge');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
  // The buffers of output count as growth of the heap, which is small. V8 would collect all of it every few batches.
  setFlagsFromString('--heap-growing-percent=300');
}
