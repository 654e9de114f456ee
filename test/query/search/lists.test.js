import { cpSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { openRelease } from '../../../src/dataset/release.js';
import { DEFAULT_BASE, entityIri } from '../../../src/formats/rdf/iris.js';
import { iri, literal, term } from '../../../src/formats/rdf/terms.js';
import { countryValue } from '../../../src/query/search/countries.js';
import { packEntry, unpackEntry } from '../../../src/query/search/entry.js';
import { FACET_NAMES } from '../../../src/query/search/facet-values.js';
import { SEARCH_FILE } from '../../../src/query/search/index-file.js';
import { openSearch } from '../../../src/query/search/search.js';
import { entity, indexedRelease } from '../../support/people.js';
import { scratch } from '../../support/run.js';
import { runSql } from '../../support/stale-caches.js';

const own = (number) => iri(entityIri(DEFAULT_BASE, `errr/${number}`));
const PLACES = ['Röa', 'Roa', 'Tartu'];
const COUNTRIES = { EE: 'EE', Eesti: 'EE', Finland: 'FI', Liivimaa: 'Liivimaa' };

/** Plain facts, from which a test works out what to expect. The surnames are neither in this order nor its reverse. */
const factsOf = (index, revision = 0) => ({
  number: `p${index}`,
  surname: `K${[...String(1000 + ((index * 7) % 450))].map((digit) => 'abcdefghij'[digit]).join('')}`,
  born: 1795 + ((index + revision) % 110),
  profession: `amet${(index + revision) % 4}`,
  place: PLACES[(index + revision) % 3],
  country: Object.keys(COUNTRIES)[index % 5],
  inTown: (index + revision) % 3 === 2,
  wikidata: index % 7 === 0,
});
const CROWD = Array.from({ length: 450 }, (_, index) => factsOf(index));
const TOWN = entity('town', 'Tartu', { kind: 'place' });

function personOf({ number, surname, born, profession, place, country, inTown, wikidata }) {
  const sameAs = wikidata ? [`http://www.wikidata.org/entity/Q${born}`] : [];
  const person = entity(number, `${surname}, Mari, ${born}-`, { professions: [profession], sameAs });
  person.graph.push([own(number), term('rdaad:P50119'), literal(place)]);
  if (country) person.graph.push([own(number), term('rdaad:P50097'), literal(country)]);
  if (inTown) person.graph.push([own(number), term('rdaao:P50119'), own('town')]);
  return person;
}

const alphabetical = (people) =>
  people.toSorted((a, b) => (a.surname < b.surname ? -1 : 1)).map(({ number }) => `errr/${number}`);
const pathsOf = (list, offset = 0, limit = 1000) => list.hits(offset, limit).map(({ path }) => path);
const paged = (list) => Array.from({ length: 14 }, (_, page) => pathsOf(list, page * 37, 37)).flat();
const countsOf = (list) => FACET_NAMES.map((facet) => list.countFacets().commonest(facet, 50));

let dataset;
let release;
let search;
beforeAll(async () => {
  dataset = scratch();
  release = await indexedRelease(dataset, [...CROWD.map(personOf), TOWN]);
  search = openSearch(release);
});

describe('a list', () => {
  it('runs from A to Z over all its pages', () => {
    expect(paged(search.list('', { kind: 'person' }))).toEqual(alphabetical(CROWD));
    expect(paged(search.list('mari'))).toEqual(alphabetical(CROWD));
    expect([...search.list('mari').entities()].map(({ path }) => path)).toEqual(alphabetical(CROWD));
  });

  it('has the better fits first, or is all by name', async () => {
    const others = [entity('x', 'Aa, Marina'), entity('y', 'Mari, Uno'), entity('z', 'Mari')];
    const mixed = openSearch(await indexedRelease(scratch(), [...CROWD.map(personOf), ...others]));
    expect(paged(mixed.list('mari'))).toEqual(['errr/z', 'errr/y', ...alphabetical(CROWD), 'errr/x']);
    expect(paged(mixed.list('mari', {}, 'name'))).toEqual(['errr/x', ...alphabetical(CROWD), 'errr/z', 'errr/y']);
  });

  it('has just those who pass every filter, and counts them exactly', () => {
    const choices = {
      profession: fc.constantFrom('amet0', 'amet1', 'none'),
      place: fc.constantFrom(...PLACES),
      birthPlace: fc.constantFrom(...PLACES),
      country: fc.constantFrom('EE', 'Estonia', 'Soome'),
      century: fc.constantFrom(18, 19, 20),
      link: fc.constantFrom('wikidata', 'no-wikidata'),
      refersTo: fc.constant('errr/town'),
    };
    const passes = {
      profession: (who, value) => who.profession === value,
      place: (who, value) => who.place === value,
      birthPlace: (who, value) => who.place === value,
      country: (who, value) => COUNTRIES[who.country] === (value === 'Soome' ? 'FI' : 'EE'),
      century: (who, value) => who.born > (value - 1) * 100 && who.born <= value * 100,
      link: (who, value) => who.wikidata === (value === 'wikidata'),
      refersTo: (who) => who.inTown,
    };
    const property = fc.property(
      fc.record(choices, { requiredKeys: [] }),
      fc.constantFrom('', 'mari'),
      (filters, text) => {
        const expected = CROWD.filter((who) =>
          Object.entries(filters).every(([name, value]) => passes[name](who, value)),
        );
        const list = search.list(text, { ...filters, kind: 'person' });
        expect(pathsOf(list)).toEqual(alphabetical(expected));
        const byPlace = Object.fromEntries(
          list
            .countFacets()
            .commonest('place', 9)
            .map(({ value, count }) => [value, count]),
        );
        for (const place of PLACES)
          expect(byPlace[place] ?? 0).toBe(expected.filter((who) => who.place === place).length);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 50 });
  });

  it('tells a place of birth from a place of death', () => {
    const counts = search.list('').countFacets();
    expect(counts.commonest('birthPlace', 1)).toEqual([{ value: 'Roa', count: 150 }]);
    expect(counts.commonest('deathPlace', 1)).toEqual([]);
    expect(search.list('', { deathPlace: 'Tartu' }).total).toBe(0);
  });

  it("counts a country's code and its names as one", () => {
    expect(search.list('').countFacets().commonest('country', 2)).toEqual([
      { value: 'EE', count: 180 },
      { value: 'FI', count: 90 },
    ]);
  });

  it('knows the names that catalogues give to countries, but not their parts', () => {
    const names = ['Suurbritannia', 'Great Britain.', 'Spojené státy americké', 'Korea (South)', 'England', 'Korea'];
    const values = names.map((name) => countryValue(name, { profiles: {} }));
    expect(values).toEqual(['GB', 'GB', 'US', 'KR', 'England', 'Korea']);
  });
});

it('gives the same lists from an index that has no facets and references', async () => {
  const folder = scratch();
  cpSync(release.folder, folder, { recursive: true });
  const tables = ['facet_value', 'facet_spelling', 'facet_block', 'reference'];
  runSql(
    join(folder, 'search.sqlite'),
    `${tables.map((name) => `DROP TABLE ${name};`).join('')} PRAGMA user_version = 2`,
  );
  const older = openSearch(openRelease(folder));
  await older.prepareFacets();
  expect(countsOf(older.list(''))).toEqual(countsOf(search.list('')));
  const inTown = alphabetical(CROWD.filter((who) => who.inTown));
  expect(paged(older.list('', { refersTo: 'errr/town', relation: 'rdaao:P50119' }))).toEqual(inTown);
});

it('finds a country under the name that an older index kept apart from its code', async () => {
  const older = await indexedRelease(scratch(), CROWD.slice(0, 5).map(personOf));
  runSql(join(older.folder, SEARCH_FILE), "UPDATE facet_value SET key = 'suurbritannia' WHERE key = 'liivimaa'");
  expect(pathsOf(openSearch(older).list('', { country: 'Suurbritannia' }))).toEqual(['errr/p3']);
});

it('has after many small updates the lists and counts of an index written afresh', async () => {
  const people = [...CROWD];
  let previous = release;
  for (let revision = 1; revision <= 6; revision++) {
    people[5] = { ...factsOf(5, revision), surname: `Uus${revision}`, profession: `uus${revision}` };
    const added = { ...factsOf(450 + revision), surname: `Lisa${revision}` };
    people.push(added);
    previous = await indexedRelease(dataset, [people[5], added].map(personOf), { previous });
  }
  const updated = openSearch(previous);
  const fresh = openSearch(await indexedRelease(scratch(), [...people.map(personOf), TOWN]));
  for (const [text, filters] of [[''], ['mari'], ['uus'], ['uus3'], ['', { refersTo: 'errr/town' }]]) {
    expect(pathsOf(updated.list(text, filters))).toEqual(pathsOf(fresh.list(text, filters)));
    expect(countsOf(updated.list(text, filters))).toEqual(countsOf(fresh.list(text, filters)));
  }
});

it("counts a linked employer under its heading, also after only the employer's heading has changed", async () => {
  const folder = scratch();
  const body = (heading) => entity('mill', heading, { kind: 'body' });
  const miller = entity('miller', 'Jahu, Juhan');
  miller.graph.push([own('miller'), term('rdaao:P50096'), own('mill')]);
  const affiliations = (each) => openSearch(each).list('').countFacets().commonest('affiliation', 5);
  const previous = await indexedRelease(folder, [body('Vesiveski'), miller, ...CROWD.slice(0, 9).map(personOf)]);
  expect(affiliations(previous)).toEqual([{ value: 'Vesiveski', count: 1 }]);
  const renamed = await indexedRelease(folder, [body('Auruveski')], { previous });
  expect(affiliations(renamed)).toEqual([{ value: 'Auruveski', count: 1 }]);
});

it('unpacks an entry as it was packed', () => {
  const texts = fc.array(fc.string(), { maxLength: 2 });
  const maybe = (values) => fc.option(values, { nil: undefined, freq: 2 });
  const year = maybe(fc.integer({ min: -1, max: 1 }));
  const lists = ['variants', 'fullerNames', 'professions', 'numbers', 'sameAs', 'closeMatch', 'identities'];
  const entries = fc.record({
    path: fc.string(),
    kind: fc.constant('person'),
    heading: fc.constantFrom('Kask, Anu, 1950-', ''),
    name: fc.constantFrom('Kask, Anu', 'Anu', ''),
    birth: maybe(fc.string()),
    birthYear: year,
    deathYear: year,
    pseudonym: fc.boolean(),
    undifferentiated: maybe(fc.constant(true)),
    ...Object.fromEntries(lists.map((name) => [name, texts])),
  });
  fc.assert(
    fc.property(entries, (entry) => {
      expect(unpackEntry(packEntry(entry))).toEqual(entry);
    }),
    { seed: 5 },
  );
});
