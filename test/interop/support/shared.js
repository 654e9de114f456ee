import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/run.js';

/** A path in the reference material, which is beside the clone or at `PEALDIS_SHARED`. A missing one fails the test. */
export function shared(relative) {
  const path = join(process.env.PEALDIS_SHARED ?? join(ROOT, '../shared'), relative);
  if (!existsSync(path)) throw new Error(`${path} is missing. Set PEALDIS_SHARED to the folder of reference material.`);
  return path;
}
