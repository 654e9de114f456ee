import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, it } from 'vitest';
import { openCurrentRelease } from '../../../src/dataset/release.js';
import { openLinks } from '../../../src/matching/reconcile/links/open.js';
import { asPropertyValue, spacedLcNumber } from '../../../src/matching/reconcile/register-numbers.js';
import { englishSpelling } from '../../../src/matching/reconcile/respelling.js';
import { itemOfSources } from '../../../src/matching/reconcile/viaf/cluster.js';
import { cardOf } from '../../../src/model/card.js';
import { human, statement, time, wikidataDump, wikidataServer } from '../../support/outside.js';
import { authority, datasetOf, WIKIDATA, workOn } from '../../support/reconciling.js';
import { record } from '../../support/records.js';

const lived = (birth, death) => ({ P569: time(`+${birth}-00-00`), ...(death && { P570: time(`+${death}-00-00`) }) });

const RECORDS = [
  authority('a1', '100 1# $aLuht, Helve,$d1921-1990'),
  authority('a2', '100 1# $aKaljuste, Endel,$d1940-2011'),
  authority('a3', '100 1# $aPihlak, Rein,$d1955-'),
  authority('a4', '100 1# $aŠtšukin, Boriss,$d1894-1939'),
  authority('a5', '100 1# $aVaher, Linda,$d1908-1971'),
  authority('a6', '024 7# $a66$2viaf', '100 1# $aAllik, Ilmar,$d1933-'),
  authority('a7', '100 1# $aPihlak, Rein,$d1955-', '680 ## $iArst'),
  authority('a8', '100 1# $aToome, Salme,$d1900-1960'),
  authority('.a1234567X', '024 7# $aQ90$2wikidata', '100 1# $aSaar, Uno'),
  authority('a10', '024 7# $aQ100$2wikidata', '100 1# $aMaasik, Eha'),
  authority('a11', '024 7# $aQ110$2wikidata', '024 7# $aQ111$2wikidata', '100 1# $aKoppel, Aare'),
  record('001 a12', '003 ErTUR', '100 1# $aNurk, Vello'),
];
const ITEMS = [
  human('Q10', 'Helve Luht', { ...lived(1921, 1990), P214: '1010' }),
  human('Q11', 'Helve Luht', { ...lived(1921, 1990), P213: '0000000121491740' }),
  human('Q20', 'Endel Kaljuste', { ...lived(1940, 2011), P214: '2020' }),
  human('Q30', 'Rein Pihlak', lived(1955)),
  human('Q40', 'Boris Shchukin', lived(1894, 1939)),
  human('Q50', 'Linda Vaher', lived(1908, 1972)),
  human('Q60', 'Ilmar Allik', { P214: '66', P6394: [statement('a6', 'deprecated')] }),
  human('Q80', 'Salme Toome', { ...lived(1900, 1960), P6394: 'a999' }),
  human('Q100', 'Eha Maasik', { P6394: 'a10' }),
];
const ROWS = [
  'a1 Q10 proposed name',
  'a1 Q11 proposed name',
  'a2 Q20 proposed name',
  'a3 Q30 proposed name',
  'a4 Q40 proposed name',
  'a5 Q50 proposed name',
  'a6 Q60 proposed identifier',
  'a7 Q30 proposed name',
  'a8 Q80 proposed name',
];

let original;
beforeAll(async () => {
  const work = workOn(await datasetOf(RECORDS));
  await work.run({ against: work.file('dump.json', wikidataDump(ITEMS)) });
  original = work.dataset;
});

const commandsOf = (work) => work.written('quickstatements').match(/^Q\d+\t\w+\t"\w+"/gm);

describe('the review table', () => {
  it('shows rivals together, what a yes brings, and which rows are safe', () => {
    const work = workOn(original);
    expect(work.rows()).toEqual(ROWS);
    const rows = work.review();
    expect(rows.slice(0, 5).map(({ safe, rivals, brings }) => [safe, rivals, brings])).toEqual([
      ['', 'wikidata Q11', 'viaf 1010'],
      ['', 'wikidata Q10', 'isni 0000000121491740'],
      ['safe', '', 'viaf 2020'],
      ['', '(ErRR)a7 Pihlak, Rein, 1955-', ''],
      ['', '(ErRR)a3 Pihlak, Rein, 1955-', ''],
    ]);
    const row = (id) => rows.find(({ link }) => link === WIKIDATA + id);
    expect(row('Q50')).toMatchObject({ safe: '', reasons: expect.stringContaining('differs by a year or two') });
    expect(row('Q60')).toMatchObject({ safe: '', reasons: expect.stringContaining('deprecated') });
    expect(row('Q80')).toMatchObject({ safe: '', reasons: expect.stringContaining("another record's number, a999") });
  });

  it('calls neither of two items safe that bring the same identifier, until one is rejected', async () => {
    const work = workOn(original);
    const twin = human('Q51', 'Boriss Štšukin', { ...lived(1894, 1939), P214: '2020' });
    await work.run({ against: work.file('dump.json', wikidataDump([ITEMS[2], twin])) });
    const row = (id) => work.review().find(({ link }) => link === WIKIDATA + id);
    expect(row('Q20')).toMatchObject({ safe: '', brings: expect.stringContaining('also for (ErRR)a4') });
    expect(row('Q51')).toMatchObject({ safe: '', brings: expect.stringContaining('also for (ErRR)a2') });
    await work.decide(['a4', `${WIKIDATA}Q51`, 'no']);
    expect(row('Q20')).toMatchObject({ safe: 'safe', brings: 'viaf 2020' });
  });

  it('refuses a second yes by name, and lets one table exchange the two', async () => {
    const { decide, accepted, warnings } = workOn(original);
    const summary = await decide(['a1', `${WIKIDATA}Q10`, 'yes'], ['a1', `${WIKIDATA}Q11`, 'yes']);
    expect([summary.faults, accepted()]).toEqual([1, ['a1 1010', 'a1 Q10']]);
    expect(warnings).toEqual([expect.stringMatching(/row 3: .*Q11 is refused.*errr\/a1.*Q10/)]);
    await decide(['a1', `${WIKIDATA}Q11`, 'yes'], ['a1', `${WIKIDATA}Q10`, 'no']);
    expect(accepted()).toEqual(['a1 Q11', 'a1 0000000121491740']);
  });
});

it('publishes two items that a dataset already holds, and all that they brought, as close matches', async () => {
  const work = workOn(original);
  const links = openLinks(work.dataset);
  for (const id of ['Q10', 'Q11']) links.store.decide('errr/a1', WIKIDATA + id, 'accepted', 'old.csv');
  links.close();
  await work.decide(['a2', `${WIKIDATA}Q20`, 'yes']);
  await datasetOf(RECORDS, work.dataset);
  const release = openCurrentRelease(work.dataset, 'full');
  const cards = ['a1', 'a2', 'a11'].map((number) => cardOf(release.entity(`errr/${number}`)));
  release.close();
  expect(cards.map(({ sameAs, closeMatch }) => [sameAs.length, closeMatch.length])).toEqual([
    [0, 4],
    [2, 0],
    [0, 2],
  ]);
  expect(commandsOf(work)).toEqual(['Q90\tP6394\t"a1234567x"', 'Q20\tP6394\t"a2"']);
  expect(work.written('mrk')).not.toContain('Luht');
});

it('gives Wikidata only numbers that it lacks, in the form of its property', async () => {
  const work = workOn(original);
  await work.decide(['a6', `${WIKIDATA}Q60`, 'yes']);
  expect(commandsOf(work)).toEqual(['Q90\tP6394\t"a1234567x"']);
  const messages = [];
  const entries = parse(work.written('mixnmatch', { onWarning: (text) => messages.push(text) }), { columns: true });
  expect(entries).toHaveLength(RECORDS.length - 1);
  expect(entries.filter(({ q }) => q).map(({ id, q }) => `${id} ${q}`)).toEqual(['a1234567x Q90', 'a10 Q100']);
  expect(messages).toEqual([expect.stringMatching(/left out.*: 1\./), expect.stringMatching(/rewritten.*: 1\./)]);
});

describe("Wikidata's API", () => {
  const lag = (type) => JSON.stringify({ error: { code: 'maxlag', lag: 9, type } });
  const HOUR = 3_600_000;

  async function lookUp(misbehave, only) {
    const work = workOn(original);
    const start = work.clock.now();
    const elapsed = () => work.clock.now() - start;
    const server = await wikidataServer({ entities: ITEMS, misbehave: ({ query }) => misbehave(query, elapsed()) });
    await work.run({ ...server.options, only });
    const links = openLinks(work.dataset);
    const found = only.flatMap((number) => links.db.suggestionsOf(`errr/${number}`));
    links.close();
    const ids = found
      .filter(({ source, via }) => source !== 'dump.json' && !via)
      .map(({ iri }) => iri.split('/').at(-1));
    return { ids: ids.sort(), hours: elapsed() / HOUR };
  }

  it('finds another transcription, and is not held up by the lag of the query service', async () => {
    const { ids, hours } = await lookUp(({ maxlag }) => maxlag && lag('wikibase-queryservice'), ['a4']);
    expect(ids).toEqual(['Q40']);
    expect(hours).toBeLessThan(0.01);
  });

  it('is waited for while its databases lag for hours', async () => {
    const { ids, hours } = await lookUp(({ action }, elapsed) => action && elapsed < 3 * HOUR && lag('db'), ['a2']);
    expect([ids, Math.floor(hours)]).toEqual([['Q20'], 3]);
  });

  it('is asked again for the items that a truncated answer leaves out', async () => {
    const truncated = JSON.stringify({ entities: { Q10: ITEMS[0] } });
    const { ids } = await lookUp(({ ids }) => ids === 'Q10|Q11' && truncated, ['a1']);
    expect(ids).toEqual(['Q10', 'Q11']);
  });
});

it('writes numbers and names as the outside does', () => {
  expect(['n50007691', 'no97012345', 'n2001012345', 'nb2010012345'].map(spacedLcNumber)).toEqual([
    'n  50007691',
    'no 97012345',
    'n 2001012345',
    'nb2010012345',
  ]);
  expect(asPropertyValue('P6394', 'a1112474')).toBe('a1112474x');
  const cluster = itemOfSources('http://viaf.org/viaf/11', ['DNB@http://d-nb.info/gnd/2000-1', 'DNB|000020001']);
  expect(cluster.numbers).toEqual(['DNB|2000-1', 'DNB|000020001']);
  expect(['tšehhov', 'dostojevski', 'kask'].map(englishSpelling)).toEqual(['chekhov', 'dostoyevsky', 'kask']);
});
