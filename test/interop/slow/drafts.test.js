import { expect, test } from 'vitest';
import { BY_ANU, compareWithValidate, draftingOn } from '../../support/drafting.js';
import { built, person } from '../../support/pipeline.js';

test.each([1, 2, 3, 4, 5, 6])('drafts and the queue have the findings of validate, seed %i', async (seed) => {
  await compareWithValidate({ seed, size: 10 + seed * 6, rounds: 4, checked: 10 });
});

test('while a large release is indexed, typing is answered with the edits that it published', async () => {
  const records = Array.from({ length: 5000 }, (_, index) => person(`n${index}`, `$aNimi${index}, Ilo`));
  const { drafts, edits, save, dataset } = await draftingOn(records);
  save('xx/n1', person('n1', '$aUustalu, Ilo'));
  await drafts.ready();
  await built(dataset, [person('late', '$aUustalu, Ita')], { publishEdits: true });
  edits.hide('xx/n2', edits.get('xx/n2').version, BY_ANU);

  const [meanwhile, hidden] = await Promise.all([drafts.namesakes('Uustalu'), drafts.namesakes('Nimi2, Ilo')]);
  expect(meanwhile.map(({ id }) => id)).toEqual(['xx/n1']);
  expect(hidden[0]).toMatchObject({ id: 'xx/n2', status: 'hidden' });
  expect((await drafts.search('Uustalu')).hits.map(({ id }) => id)).toEqual(['xx/n1', 'xx/late']);

  const renamed = records.slice(100, 400).map((_, index) => {
    const { id, version } = edits.get(`xx/n${index + 100}`);
    return { id, basedOn: version, record: person(`n${index + 100}`, `$aMassiline, Ilo${index}`) };
  });
  edits.save(renamed, BY_ANU);
  expect((await drafts.namesakes('Massiline', { limit: 300 })).length).toBeLessThan(300);
  expect((await drafts.search('Massiline')).total).toBe(300);
});
