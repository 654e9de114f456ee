// The lists on more records than a page holds, with two cataloguers at work.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openEdits } from '../../../dist/cataloguing/edits/edits.js';
import { upgradeRecords } from '../../../dist/cataloguing/upgrade/upgrade.js';
import { headingLabel } from '../../../dist/formats/marc/record.js';
import { by, withLines } from '../../support/edits.js';
import { oldIdentities } from '../../support/old-records.js';
import { fileOf } from '../../support/pipeline.js';
import { datasetOf, startWorkbench } from '../../support/workbench.js';

const RECORDS = oldIdentities(26, 7);
const idOf = ({ fields }) => `erxx/${fields[0].value}`;
const IDS = RECORDS.map(idOf);
/** Without what a save adds. */
const contentOf = ({ fields }) => fields.filter(({ tag }) => !/^(005|95)/.test(tag));
const inputValue = (page, name) => new RegExp(`name="${name}" value="([^"]*)"`).exec(page)[1];

let edits;
let anu;
let kalev;
beforeAll(async () => {
  const bench = await startWorkbench(await datasetOf(RECORDS, { profile: 'elnet' }));
  edits = openEdits(bench.dataset);
  [anu, kalev] = [await bench.logIn('anu'), await bench.logIn('kalev')];
}, 240_000);
afterAll(() => edits.close());

function addNote(id, text) {
  const { version, record } = edits.get(id);
  edits.save([{ id, basedOn: version, record: withLines(record, `678 0# $a${text}`) }], { by });
}

/** The records that a list links to, on all its pages. */
async function listedIn(path) {
  const ids = [];
  for (let query = path.replace(/^[^?]*/, ''); query !== undefined; ) {
    const page = await anu.text(path.replace(/\?.*/, '') + query);
    ids.push(...[...page.matchAll(/href="\/records\/(\w+\/\w+)[?"]/g)].map(([, id]) => id));
    query = /rel="next" href="([^"]+)"/.exec(page)?.[1].replaceAll('&amp;', '&');
  }
  return ids;
}

test('the upgrade in the browser gives what the command gives, and is undone but for a later edit', async () => {
  const hidden = IDS.filter((id) => edits.get(id).hidden);
  const queued = await listedIn('/quality/records?rule=E09');
  // A heading in Cyrillic is to be transcribed first.
  const inLatin = RECORDS.filter((record) => !/\p{Script=Cyrillic}/u.test(headingLabel(record))).map(idOf);
  expect(queued.toSorted()).toEqual(inLatin.filter((id) => !hidden.includes(id)).sort());

  const planning = await anu.post('/upgrade');
  await anu.jobResult(planning);
  const preview = (await anu.get(planning.headers.get('Location'))).headers.get('Location');
  expect((await listedIn(preview)).sort()).toEqual(IDS.toSorted());
  expect(edits.batches()).toEqual([]);
  const saving = await anu.post(preview);
  expect((await kalev.post(preview)).status).toBe(409);
  // That form has waited for the save to end.
  expect(edits.batches()).toHaveLength(1);
  expect(await anu.jobResult(saving)).toContain(`${IDS.length} records are changed`);

  const upgraded = await upgradeRecords([fileOf(RECORDS)], { profile: 'elnet' });
  for (const record of upgraded.records()) expect(contentOf(edits.get(idOf(record)).record)).toEqual(contentOf(record));
  upgraded.close();
  expect(IDS.filter((id) => edits.get(id).hidden)).toEqual(hidden);
  expect((await listedIn('/publish')).sort()).toEqual(IDS.toSorted());
  expect((await listedIn('/history/1')).sort()).toEqual(IDS.toSorted());

  addNote(IDS[0], 'Lisatud hiljem.');
  expect(await kalev.jobResult(await kalev.post('/history/1/undo'))).toContain('Nothing was undone');
  expect(edits.counts().unpublished).toBe(IDS.length);
  await kalev.jobResult(await kalev.post('/history/1/undo', { rest: 'yes' }));
  for (const record of RECORDS.slice(1)) expect(contentOf(edits.get(idOf(record)).record)).toEqual(contentOf(record));
  expect(JSON.stringify(edits.get(IDS[0]).record)).toContain('Lisatud hiljem.');
}, 240_000);

test('publishing takes only the edits that its page showed, and an old page publishes nothing', async () => {
  const page = await kalev.text('/publish');
  const fields = { revision: inputValue(page, 'revision'), release: inputValue(page, 'release') };
  addNote(IDS[1], 'Pärast lehe avamist.');
  expect(await kalev.jobResult(await kalev.post('/publish', fields))).toContain('Release 2 is published');
  expect([...edits.unpublished()].map(({ id }) => id)).toEqual([IDS[1]]);
  expect((await kalev.post('/publish', fields)).headers.get('Location')).toBe('/publish?notice=outdated');
}, 240_000);

test("a restore does not overwrite someone's newer version", async () => {
  const path = `/records/${IDS[1]}/history`;
  const page = await anu.text(path);
  addNote(IDS[1], 'Veel uuem.');
  const response = await anu.post(path, { version: inputValue(page, 'version'), basedOn: inputValue(page, 'basedOn') });
  expect(await anu.text(response.headers.get('Location'))).toContain('nothing was restored');
  expect(JSON.stringify(edits.get(IDS[1]).record)).toContain('Veel uuem.');
});

test('odd addresses and empty forms are answered, and change nothing', async () => {
  const revision = edits.revision();
  const pages = [
    ...['/history/x', '/history/999', '/history?before=-5', '/history/1?page=9e99', '/publish?page=-1&kind=x'],
    ...['/quality/records', '/quality/next?rule=x', '/mends/x', '/links?page=7', '/links/review', '/links/decided'],
    ...['/duplicates/review?from=x', '/conflicts/review', '/conflicts/combine?record=x', '/records/x/y/history'],
  ];
  for (const path of pages) expect([200, 303, 404], path).toContain((await kalev.get(path)).status);
  const forms = [
    '/mends',
    '/links/review',
    '/duplicates/review',
    '/conflicts/review',
    '/publish',
    `/records/${IDS[0]}/history`,
  ];
  for (const path of forms) expect([303, 400, 404, 409], path).toContain((await kalev.post(path)).status);
  expect(edits.revision()).toEqual(revision);
});
