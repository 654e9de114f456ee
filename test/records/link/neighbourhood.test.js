// test/interop/build/update-series.test.js runs many more series, and whole builds.
import { expect, test } from 'vitest';
import { checkRelinking } from '../../support/relinking.js';

test('linking the neighbourhood of each update gives what linking all records gives', () => {
  const linkedShare = checkRelinking({ seed: 1, updates: 20 });
  expect(linkedShare).toBeLessThan(0.7);
});
