// "Ask Wikidata", against a mock.
import { expect, test } from 'vitest';
import { editedDataset } from '../../support/edits.js';
import { human, time, wikidataServer } from '../../support/outside.js';
import { HIDDEN, person } from '../../support/pipeline.js';
import { localServer } from '../../support/server.js';
import { startWorkbench } from '../../support/workbench.js';

const contact = 'anu@example.org';
const RECORDS = [
  person('a', '$aIlves, Ene,$d1901-1980', '667 ## $aZqnote'),
  person('b', '$aZqhidden, Ott,$d1900-1950', HIDDEN),
];
const ENE = human('Q11', 'Ene Ilves', { P569: time('+1901-00-00'), P570: time('+1980-00-00') });

async function benchWith(settings) {
  const wikidata = await wikidataServer({ entities: [ENE], ...settings });
  const dataset = await editedDataset(RECORDS);
  const { wikidataQuery, wikidataApi } = wikidata.options;
  const bench = await startWorkbench(dataset.folder, { wikidataQuery, wikidataApi });
  return { ...dataset, wikidata, bench, anu: await bench.logIn('anu') };
}

test('an administrator asks at the address that the workbench was started with, about public names only', async () => {
  const { wikidata, bench, anu } = await benchWith();
  const elsewhere = await localServer(() => '{}');
  expect((await (await bench.logIn('kalev')).post('/links/find/wikidata', { contact })).status).toBe(403);
  expect((await anu.post('/links/find/wikidata', { contact: 'anu' })).status).toBe(400);

  const form = { contact, wikidataQuery: elsewhere.url, wikidataApi: elsewhere.url };
  await anu.jobResult(await anu.post('/links/find/wikidata', form));
  expect(elsewhere.requests).toEqual([]);
  expect(wikidata.requests[0].headers['user-agent']).toContain(contact);
  expect(JSON.stringify(wikidata.requests)).not.toMatch(/zq/i);
  expect(await anu.text('/links')).toContain('Ilves, Ene');
}, 240_000);

test('a refusal by Wikidata is told on the page', async () => {
  const { anu } = await benchWith({ misbehave: () => ({ status: 403 }) });
  expect(await anu.jobResult(await anu.post('/links/find/wikidata', { contact }))).toContain('403');
}, 240_000);
