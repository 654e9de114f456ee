// test/interop/build/update-series.test.js runs many more series, and whole builds.
import { expect, test } from 'vitest';
import { person } from '../../support/pipeline.js';
import { record } from '../../support/records.js';
import { checkRelinking, randomSeries } from '../../support/relinking.js';

test('linking the neighbourhood of each update gives what linking all records gives', () => {
  const linkedShare = checkRelinking(randomSeries(1, 20));
  expect(linkedShare).toBeLessThan(0.7);
});

test('a rejected entity is left out of linking for just as long as anything links to it', () => {
  const rejected = record('001 a', '003 XX', '110 2# $aKoor babu');
  const toRejected = '510 2# $aKoor babu';
  const [one, other] = [person('b', '$aÜks, B.'), person('c', '$aKaks, C.')];
  checkRelinking({
    name: 'one link after the other is dropped',
    first: [rejected, person('b', '$aÜks, B.', toRejected), person('c', '$aKaks, C.', toRejected)],
    updates: [{ records: [one] }, { records: [other] }],
  });
});
