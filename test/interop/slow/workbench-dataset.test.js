import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../../dist/build/build.js';
import { currentReleaseId, layout, readSettings } from '../../../dist/dataset/folder.js';
import { readManifest } from '../../../dist/dataset/release.js';
import { mrk, record } from '../../support/records.js';
import { scratch } from '../../support/run.js';
import { datasetOf, startWorkbench } from '../../support/workbench.js';

const person = (number, ...more) =>
  record(`001 a${number}`, '003 ErRR', '040 ## $aErTUR$best', `100 1# $aKask${'abcdefghij'[number]}, Mari`, ...more);
const people = (count) => Array.from({ length: count }, (_, number) => person(number));
const ANSWERS = { title: 'Our names', base: 'https://names.example.org', keepReleases: '3' };
const persons = (dataset) => readManifest(layout.release(dataset, currentReleaseId(dataset))).entities.person;
const goOn = async (user, page) =>
  user.jobResult(await user.post(/action="(\/builds\/[^"]+)"/.exec(page)[1], { confirmed: 'yes' }));

test('the first start goes from an empty folder to a release, and asks before it may publish hidden records', async () => {
  const dataset = join(scratch(), 'names');
  const user = await (await startWorkbench(dataset, { accounts: [] })).logIn();
  expect((await user.get('/')).headers.get('Location')).toBe('/start');
  const sierra = (number, code) => person(number, `907 ## $a.a1234567${number}$v${code}`);
  const records = [
    ...[0, 1, 2, 3, 4].map((number) => sierra(number, '-')),
    sierra(5, 'n'),
    record('001 a9', '670 ## $aNo heading'),
  ];
  const upload = await user.upload('first.mrk', mrk(...records));
  await user.jobResult(await user.post('/start/file', { upload }));
  const questions = await user.text(`/start/${upload}`);
  expect(questions).toContain('value="ErTUR"');
  expect(questions).toContain('comes from Sierra');

  const answers = { ...ANSWERS, profile: 'auto', agency: 'ErTUR', withholdAddress: 'yes' };
  expect((await user.post(`/start/${upload}`, { ...answers, profile: './own.yaml' })).status).toBe(400);
  expect(await (await user.post(`/start/${upload}`, { ...answers, base: 'names' })).text()).toContain(
    'Write an address',
  );
  expect(await user.jobResult(await user.post(`/start/${upload}`, answers))).toContain(
    'cannot be told from the others',
  );
  expect(currentReleaseId(dataset)).toBeUndefined();

  const summary = await user.jobResult(await user.post(`/start/${upload}`, { ...answers, visibility: '907 $v' }));
  expect(summary).toContain('Release 1 is published');
  expect(persons(dataset)).toBe(5);
  expect(await user.text(/href="(\/files\/rejected[^"]+)"/.exec(summary)[1])).toContain('No heading');
  expect(readSettings(dataset)).toMatchObject({ base: 'https://names.example.org/', privacy: { withhold: ['371'] } });
  expect(await user.text('/')).toContain('Our names');
  expect(readdirSync(join(dataset, 'private/uploads'))).toEqual([]);
});

test('a whole file that lacks much is stopped until confirmed, and the release before can be restored', async () => {
  const dataset = await datasetOf(people(6));
  const anu = await (await startWorkbench(dataset)).logIn();
  const upload = await anu.upload('few.mrk', mrk(...people(2)));
  const stop = await anu.jobResult(await anu.post('/files', { upload, holds: 'whole' }));
  expect(stop).toContain('lacks 4 of the 6 records');
  expect((await anu.post(/action="(\/builds\/[^"]+)"/.exec(stop)[1])).status).toBe(400);
  expect(persons(dataset)).toBe(6);
  await goOn(anu, stop);
  expect(persons(dataset)).toBe(2);
  expect(await anu.jobResult(await anu.post('/releases/1/restore'))).toContain('published again, as release 3');
  expect(persons(dataset)).toBe(6);
});

test('loosening privacy needs confirmation, and settings that the form lacks survive', async () => {
  const folder = scratch({
    'records.mrk': mrk(person(1, '375 ## $anaine')),
    'own.yaml': 'extends: elnet\n',
    'pipeline.yaml': `{ inputs: [records.mrk], profile: ./own.yaml, base: "${ANSWERS.base}", maxDeleted: 0.5,
      privacy: { withhold: [375] }, publication: { keepChanges: 4 } }`,
  });
  const dataset = join(folder, 'dataset');
  await build({ inputs: [join(folder, 'pipeline.yaml')], out: dataset, threads: 1 });
  const before = readSettings(dataset);
  const anu = await (await startWorkbench(dataset)).logIn();
  const stop = await anu.jobResult(await anu.post('/settings', { ...ANSWERS, profile: 'lc', shapes: 'own.ttl' }));
  expect(stop).toContain('Field 375 becomes public');
  expect(readSettings(dataset)).toEqual(before);
  await goOn(anu, stop);
  expect(readSettings(dataset)).toEqual({
    ...before,
    privacy: { ...before.privacy, withhold: [] },
    publication: { ...before.publication, title: 'Our names' },
  });
});

test('an upload named like a pipeline file is not read as one', async () => {
  const dataset = await datasetOf(people(1));
  const outside = join(scratch(), 'outside.mrk');
  writeFileSync(outside, mrk(person(7)));
  const anu = await (await startWorkbench(dataset)).logIn();
  const upload = await anu.upload('../../pipeline.yaml', `inputs: [${outside}]\n`);
  expect(await anu.jobResult(await anu.post('/files', { upload }))).toContain('No usable MARC 21');
  expect(persons(dataset)).toBe(1);
  expect(existsSync(join(dataset, 'private/pipeline.yaml'))).toBe(false);
});
