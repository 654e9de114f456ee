import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, it } from 'vitest';
import { viafServer, wikidataServer } from '../../support/outside.js';
import { authority, datasetOf, workOn } from '../../support/reconciling.js';
import { pealdis, scratch } from '../../support/run.js';
import { shared } from '../support/shared.js';

const path = (name) => shared(`reference/recorded-responses/${name}`);
const recorded = (name) => readFileSync(path(name), 'utf8');
const entity = (id) => JSON.parse(recorded(`wikidata-entity-${id}.json`)).entities[id];

let people;
beforeAll(async () => {
  people = await datasetOf([
    authority('a1112474x', '100 1# $aAdams, Douglas,$d1952-2001'),
    authority('a12004352', '100 1# $aPalme, Olof,$d1927-1986'),
    authority('a11918214', '100 1# $aEsimene, Nimi'),
    authority('a12034812', '100 1# $aTeine, Nimi'),
    authority('c1', '100 0# $aConstantine the Great,$d272-337'),
    authority('c2', '100 1# $aBenét, Stephen Vincent,$d1898-1943'),
  ]);
});

it("links Wikidata's recorded items, through its recorded failures", async () => {
  const failures = { 2: recorded('wikidata-error-maxlag.json'), 3: recorded('wikidata-error-no-such-entity.json') };
  const misbehave = ({ query }, count) =>
    failures[count] ?? (query.srsearch?.includes('benét') && recorded('wikidata-list-search.json'));
  const { options } = await wikidataServer({ entities: ['Q42', 'Q53713', 'Q8413'].map(entity), misbehave });
  const { run, rows, review } = workOn(people);
  await run(options);
  expect(rows().filter((row) => / Q/.test(row))).toEqual([
    'a1112474x Q42 linked number',
    'a12004352 Q53713 linked number',
    'c1 Q8413 proposed name',
  ]);
  expect(rows()).toEqual(
    expect.arrayContaining(['a1112474x 113230702 linked item', 'a1112474x 0000000080456315 linked item']),
  );
  // The preferred birth date is qualified as circa.
  expect(review()[0].their_dates).toBe('born about 272, died 22 May 337 (Julian)');
});

it("finds one person among VIAF's recorded hits", async () => {
  const { options } = await viafServer({ search: recorded('viaf-sru-search-2025.json') });
  const { run, review } = workOn(people);
  await run({ ...options, only: ['c2'] });
  expect(review()[0]).toMatchObject({ status: 'proposed', their_dates: 'born 22 July 1898, died 13 March 1943' });
  expect(review().every((row) => row.status === 'proposed' && row.their_name.includes('Stephen'))).toBe(true);
});

it('reads the recorded dumps', async () => {
  const { run, accepted } = workOn(people);
  expect(await run({ against: path('wikidata-dump-five-entities.json.gz') })).toMatchObject({
    faults: 0,
    file: { read: 5 },
  });
  expect(await run({ against: path('viaf-links-dump-sample.txt') })).toMatchObject({ faults: 0, file: { read: 2541 } });
  await run({ against: path('wikidata-entity-Q42.json') });
  expect(accepted()).toEqual(
    expect.arrayContaining(['a11918214 1012150323740809970720', 'a12034812 108259312', 'a1112474x Q42']),
  );
});

it("gives the real Estonian records the links of the National Library's table", async () => {
  const original = join(scratch(), 'dataset');
  await pealdis(['build', shared('corpus/estonia/persons.mrk'), '--out', original]);
  const table = shared('corpus/estonia/persons-id-links.tsv.gz');
  const { run, review } = workOn(original);
  const { file, faults } = await run({ against: table });
  const lines = gunzipSync(readFileSync(table)).toString().trim().split('\n').slice(1);
  expect([file.read, faults]).toEqual([lines.length, 0]);
  expect(file.concerning).toBeGreaterThanOrEqual(10);
  for (const row of review().filter(({ evidence }) => evidence === 'number')) {
    const line = lines.find((each) => each.startsWith(row.pealdis_iri.split('/').at(-1)));
    expect(line.trim().split('\t')).toContain(row.link.split('/').at(-1));
  }
});
