import { join } from 'node:path';
import { expect, test } from 'vitest';
import { recordToText } from '../../src/cataloguing/compose/text.js';
import { applyMendPlan } from '../../src/cataloguing/mass/apply-plan.js';
import { planUpgrade } from '../../src/cataloguing/mass/plan.js';
import { createMendPlan, readMendPlan } from '../../src/cataloguing/mass/plan-file.js';
import { distinctPairs, forgetDistinct, rememberDistinct } from '../../src/matching/duplicates/distinct-pairs.js';
import { findDuplicates } from '../../src/matching/duplicates/find-duplicates.js';
import { by, editedDataset } from '../support/edits.js';
import { oldRecord } from '../support/old-records.js';
import { HIDDEN, person } from '../support/pipeline.js';
import { scratch } from '../support/run.js';

test('an upgrade leaves out what has changed since its preview, with the records that cite it', async () => {
  const { folder, edits, add } = await editedDataset(
    [
      oldRecord('a1', '100 1# $aTarn, A.B.,$d1872-1931'),
      oldRecord('a2', '100 1# $aLuga, Mari,$d1880-1940', '500 1# $aTarn, A.B.,$d1872-1931'),
      oldRecord('a3', '100 1# $aMurakas, K.L.,$d1900-1950', '667 ## $aAinult kataloogijale', HIDDEN),
    ],
    { profile: 'elnet' },
  );
  const textOf = (number) => recordToText(edits.get(`erxx/${number}`).record);
  const file = join(scratch(), 'plan.sqlite');
  const plan = createMendPlan(file);
  expect(planUpgrade({ dataset: folder, edits, plan, onProgress() {} }).records).toBe(3);
  plan.close();
  expect(edits.counts().unpublished).toBe(0);

  add('erxx/a1', '678 0# $aLisatud vahepeal.');
  const applied = readMendPlan(file, (read) => applyMendPlan(edits, read, { by, note: 'Upgrade' }));
  expect(applied).toMatchObject({ changed: 1, leftOut: ['erxx/a1', 'erxx/a2'] });
  expect(textOf('a1')).toContain('Lisatud vahepeal.');
  expect(textOf('a2')).toContain('Tarn, A.B.');
  expect(textOf('a3')).toContain('100 1# $a Murakas, K. L.');
  expect(textOf('a3')).toContain('667 ## $a Ainult kataloogijale');
  expect(edits.get('erxx/a3').hidden).toBe(true);
});

test('a pair that is known to differ is not listed again, even after one of them is merged', async () => {
  const names = ['Õunapuu', 'Ounapuu', 'Öunapuu'];
  const { folder, edits, publish } = await editedDataset(
    names.map((name, index) => person(`a${index + 1}`, `$a${name}, Liis,$d1864-1931`)),
  );
  const versionOf = (id) => ({ id, basedOn: edits.get(id).version });
  rememberDistinct(folder, ['xx/a2', 'xx/a1'], 'Kadri');
  expect([...findDuplicates(folder)]).toHaveLength(2);

  edits.merge({ kept: versionOf('xx/a3'), lost: versionOf('xx/a2') }, { by });
  await publish();
  expect([...findDuplicates(folder)]).toEqual([]);
  forgetDistinct(folder, ['xx/a1', 'xx/a2']);
  expect(distinctPairs(folder)).toEqual([]);
  expect([...findDuplicates(folder)]).toHaveLength(1);
});
