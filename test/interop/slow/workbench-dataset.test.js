import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { build } from '../../../dist/build/build.js';
import { currentReleaseId, layout, readSettings } from '../../../dist/dataset/folder.js';
import { readManifest } from '../../../dist/dataset/release.js';
import { readTable } from '../../../dist/formats/tables/table.js';
import { xlsxBytes } from '../../../dist/formats/tables/xlsx-writer.js';
import { mrk, record } from '../../support/records.js';
import { pealdis, scratch } from '../../support/run.js';
import { datasetOf, PASSWORD, startWorkbench, visitor } from '../../support/workbench.js';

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

test('a folder with only accounts can be built, and verify and backup cover them', async () => {
  const folder = scratch({ 'records.mrk': mrk(...people(2)) });
  const dataset = join(folder, 'names');
  const add = (name, input) => pealdis(['users', dataset, 'add', name, '--agency', 'ErRR'], { input });
  expect(await add('anu', 'short\n')).toMatchObject({ status: 2, stderr: expect.stringContaining('12 characters') });
  expect((await add('anu', `${PASSWORD}\r\n`)).stderr).toContain('administrator');
  expect((await pealdis(['verify', dataset])).status).toBe(0);
  expect((await pealdis(['build', join(folder, 'records.mrk'), '--out', dataset])).status).toBe(0);

  const copy = join(folder, 'copy');
  const bench = await startWorkbench(dataset, { accounts: [] });
  await (await bench.logIn('anu')).upload('waiting.mrk', 'not for the backup');
  expect((await pealdis(['backup', dataset, '--out', copy])).status).toBe(0);
  expect((await pealdis(['users', copy])).stdout).toBe('anu\tErRR\tadministrator\n');
  expect(existsSync(join(copy, 'private/uploads'))).toBe(false);

  rmSync(join(copy, 'private/accounts.sqlite'));
  const verified = await pealdis(['verify', copy]);
  expect(verified.status).toBe(1);
  expect(verified.stdout + verified.stderr).toContain("the workbench's accounts");
  await expect(startWorkbench(copy, { accounts: [] })).rejects.toThrow('accounts.sqlite');
});

test('behind a proxy, the named address is accepted and the cookie is for HTTPS only', async () => {
  const free = await startWorkbench(scratch());
  await free.close();
  const { port } = new URL(free.url);
  await startWorkbench(scratch(), { port: Number(port), url: 'https://workbench.example.org/' });
  const body = new URLSearchParams({ name: 'anu', password: PASSWORD });
  const headers = { Origin: 'https://workbench.example.org' };
  const response = await visitor(free.url).send('/login', { method: 'POST', headers, body });
  expect(response.headers.get('Set-Cookie')).toContain('Secure');
});

test('new records can be numbered under another code, but not the catalogue’s', async () => {
  const anu = await (await startWorkbench(await datasetOf(people(1)))).logIn();
  expect((await anu.post('/settings/numbering', { code: 'ErRR' })).status).toBe(400);
  await anu.post('/settings/numbering', { code: 'ErNames' });
  expect(await anu.text('/settings')).toContain('value="ErNames"');
});

test('a check says why its only record is rejected, keeps no file, and is private to its user', async () => {
  const bench = await startWorkbench(scratch());
  const kalev = await bench.logIn('kalev');
  const upload = await kalev.upload('one.mrk', mrk(record('001 a1', '670 ## $aNo heading')));
  const started = await kalev.post('/check', { upload });
  expect(await kalev.jobResult(started)).toContain('it has no heading');
  expect(readdirSync(join(bench.dataset, 'private/uploads'), { recursive: true }).join()).not.toContain('one.mrk');
  expect((await (await bench.logIn('anu')).get(started.headers.get('Location'))).status).toBe(404);
});

test('the single user of an existing dataset is asked for an agency code', async () => {
  const user = await (await startWorkbench(await datasetOf(people(2)), { accounts: [] })).logIn();
  expect(await user.text('/start')).toContain('value="ErTUR"');
  await user.post('/start/agency', { agency: 'ErRR' });
  expect(await user.text('/')).toContain('· ErRR');
});

test('a file with many unusable records, and a rollback to a record hidden since, stop until confirmed', async () => {
  const dataset = await datasetOf(people(2));
  const anu = await (await startWorkbench(dataset)).logIn();
  const hidden = person(0, '998 ## $cn$2sierra');
  const upload = await anu.upload('damaged.mrk', mrk(hidden, record('001 a9', '670 ## $aNo heading')));
  const stop = await anu.jobResult(await anu.post('/files', { upload }));
  expect(stop).toContain('50% of the records could not be used');
  expect(await anu.text(/href="(\/files\/rejected[^"]+)"/.exec(stop)[1])).toContain('No heading');
  await goOn(anu, stop);
  expect(persons(dataset)).toBe(1);

  const refusal = await anu.jobResult(await anu.post('/releases/1/restore'));
  expect(refusal).toContain('has since been hidden');
  expect(await goOn(anu, refusal)).toContain('was left out');
  expect(persons(dataset)).toBe(1);
});

test('a workbook is matched, and comes back as a workbook', async () => {
  const kalev = await (await startWorkbench(await datasetOf(people(1)))).logIn('kalev');
  const workbook = await buffer(xlsxBytes([['Our authors'], ['Surname', 'Forename'], ['Kaska', 'Mari']]));
  const upload = await kalev.upload('õie autorid.xlsx', workbook);
  const page = await kalev.jobResult(await kalev.post(`/match/${upload}`, { column: 'Surname', forename: 'Forename' }));
  const response = await kalev.get(/href="(\/uploads[^"]+)"/.exec(page)[1]);
  const folder = scratch({ 'back.xlsx': Buffer.from(await response.arrayBuffer()) });
  const table = await readTable(join(folder, 'back.xlsx'), { columns: ['pealdis_iri'] });
  const rows = [];
  for await (const { cells } of table.rows) rows.push(cells.slice(0, 3));
  expect(table.delimiter).toBeUndefined();
  expect(rows).toEqual([['Kaska', 'Mari', expect.stringMatching(/\/a0$/)]]);
});
