import { expect, test } from 'vitest';
import { runRewriteExample } from '../../src/cataloguing/upgrade/examples.js';
import { readRewrites } from '../../src/cataloguing/upgrade/rewrite-file.js';
import { createUpgrader } from '../../src/cataloguing/upgrade/upgrader.js';
import { settingsSchema } from '../../src/dataset/settings/pipeline.js';
import { loadProfile } from '../../src/mapping/load-profile.js';

const settings = settingsSchema.parse({});
const upgrader = createUpgrader(loadProfile('elnet', settings), settings);

test.each(readRewrites('elnet'))('the example of $name holds', async ({ name, example }) => {
  const { missing, given } = await runRewriteExample(upgrader, name, example);
  expect(missing, given.join('\n')).toEqual([]);
});
