import { join } from 'node:path';
import { beforeAll, test } from 'vitest';
import { openCurrentRelease } from '../../src/dataset/release.js';
import { build } from '../../src/release/build.js';
import { exampleQueries } from '../../src/sparql/examples.js';
import { exampleChecker } from '../support/example-answers.js';
import { scratch } from '../support/run.js';
import { shared } from './support/shared.js';

let check;

beforeAll(async () => {
  const dataset = join(scratch(), 'lc');
  await build({ inputs: [shared('corpus/lc/names-5000.mrc.gz')], out: dataset });
  check = exampleChecker(openCurrentRelease(dataset));
});

test.each(exampleQueries())('$name gives the right answer on the LC file', (example) => check(example));
