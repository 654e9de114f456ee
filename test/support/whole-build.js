import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { build } from '../../src/build/build.js';
import { published } from './pipeline.js';
import { scratch } from './run.js';

/** Links, maps and assesses all records of a copy of the dataset again. That must bring nothing new. */
export async function expectSameAsWholeBuild(dataset, when) {
  const [updated, whole] = [join(scratch(), 'names'), join(scratch(), 'names')];
  for (const copy of [updated, whole]) cpSync(dataset, copy, { recursive: true });
  // Without this cache, a build trusts nothing of the last.
  rmSync(join(whole, 'private/sources', String(published(dataset).id), 'findings.sqlite'));
  const results = [];
  for (const out of [updated, whole]) {
    const { changes, findings, unmapped } = await build({ inputs: [], out, force: true });
    const report = readFileSync(join(out, 'private/report.csv'), 'utf8');
    const page = readFileSync(join(out, 'private/report.html'), 'utf8').replace(/\d\d:\d\d UTC/, '');
    results.push({ changes, findings, unmapped, report, page });
    rmSync(out, { recursive: true });
  }
  expect(results[1].changes, when).toBeUndefined();
  expect(results[0], when).toEqual(results[1]);
}
