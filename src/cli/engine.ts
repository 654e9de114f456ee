import { setFlagsFromString } from 'node:v8';

/** Sets V8 up for records streaming through every core. */
export function tuneEngine(): void {
  // The first records are held while they choose the profile, from which V8 would conclude that all records live long.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // No core is free to help a collection, or to compile large functions for each thread.
  setFlagsFromString('--no-parallel-scavenge');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
}
