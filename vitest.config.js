import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// The limits only catch a hang: no test measures speed.
const limits = { testTimeout: 300_000, hookTimeout: 600_000 };
// Node loads the compiled code as it is, which is quicker than having Vitest transform it.
// The pattern's second half spares a clone that itself lies in a folder called dist.
const server = { deps: { external: [/\/dist\/(?!.*\/(src|test|bench|scripts)\/)/] } };

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which on a small machine is half of it.
    maxWorkers: availableParallelism(),
    projects: [
      { test: { ...limits, server, name: 'unit', include: ['test/**/*.test.{js,ts}'], exclude: ['test/interop/**'] } },
      { test: { ...limits, server, name: 'interop', include: ['test/interop/**/*.test.{js,ts}'] } },
    ],
  },
});
