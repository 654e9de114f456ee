import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openSearch } from '../../../src/query/search/search.js';
import { ESTONIAN, entity, indexedRelease } from '../../support/people.js';
import { scratch } from '../../support/run.js';
import { runSql, staleCaches } from '../../support/stale-caches.js';

const crowd = Array.from({ length: 2000 }, (_, index) =>
  entity(`c${index}`, `Nimi${index}, Mari, ${1800 + (index % 150)}-`, { professions: [`amet${index % 7}`] }),
);
const secret = entity('s', 'Qqsalajane, Wwpeidetud, 1971-', { notes: ['Xxvarjatud'], professions: ['Yyluuraja'] });

it('gives after an update the answers of an index written afresh', async () => {
  const dataset = scratch();
  const previous = await indexedRelease(dataset, [secret, ...crowd]);
  const changes = [entity('c5', 'Uus, Mari, 1999-', { variants: ['Vana, Mari'] }), entity('n', 'Lisatud, Mari')];
  const updated = openSearch(await indexedRelease(dataset, changes, { previous, remove: [secret.path] }));
  const fresh = openSearch(await indexedRelease(scratch(), [...crowd.filter((_, index) => index !== 5), ...changes]));
  for (const query of ['nimi5', 'vana', 'lisatud', 'qqsalajane', '1999']) {
    expect(updated.search(query)).toEqual(fresh.search(query));
  }
  expect(updated.facets).toEqual(fresh.facets);
  for (const order of ['alphabet', 'card']) {
    expect(updated.register('', order, 3000).entries).toEqual(fresh.register('', order, 3000).entries);
  }
});

it('keeps no byte of a removed entity', async () => {
  const dataset = scratch();
  const previous = await indexedRelease(dataset, [...crowd.slice(0, 1000), secret, ...crowd.slice(1000)]);
  const release = await indexedRelease(dataset, [], { previous, remove: [secret.path] });
  const traces = ({ folder }) =>
    readdirSync(folder)
      .filter((name) => name.startsWith('search'))
      .flatMap((name) => readFileSync(join(folder, name), 'latin1').match(/salajane|peidetud|varjatud|luuraja/g) ?? []);
  expect(new Set(traces(previous)).size).toBe(4);
  expect(traces(release)).toEqual([]);
});

it('files anew when the alphabet changes', async () => {
  const dataset = scratch();
  const previous = await indexedRelease(dataset, [entity('a', 'Tamm, Anu'), entity('b', 'Zeiger, Anu')]);
  const conventions = { ...ESTONIAN, alphabet: [...'abcdefghijklmnopqrstuvwxyz'] };
  const search = openSearch(await indexedRelease(dataset, [], { previous, conventions }));
  expect(search.register('', 'alphabet', 1).entries[0].text).toBe('Tamm, Anu');
});

/** Empties the first release's register, so that the second's shows whether it was updated or written anew. */
async function headingsAfter(spoil) {
  const dataset = scratch();
  const previous = await indexedRelease(dataset, [entity('a', 'Tamm, Anu')]);
  runSql(join(previous.folder, 'search.sqlite'), 'DELETE FROM register');
  spoil(join(previous.folder, 'search.sqlite'));
  const search = openSearch(await indexedRelease(dataset, [entity('b', 'Kask, Anu')], { previous }));
  return search.register('', 'alphabet', 5).entries.map(({ text }) => text);
}

it('updates an index with the same stamp', async () => {
  expect(await headingsAfter(() => {})).toEqual(['Kask, Anu']);
});

it.each(staleCaches('entry'))('writes an index with %s anew', async (_, spoil) => {
  expect(await headingsAfter(spoil)).toEqual(['Kask, Anu', 'Tamm, Anu']);
});

it('keeps no byte of what an update in place replaced, once the entity withholds something', async () => {
  const dataset = scratch();
  const first = await indexedRelease(dataset, [...crowd.slice(0, 200), secret]);
  const second = await indexedRelease(dataset, [entity('s', 'Teine, Nimi')], { previous: first });
  const withheld = { ...entity('s', 'Kolmas, Nimi'), confidential: true };
  const { folder } = await indexedRelease(dataset, [withheld], { previous: second });
  expect(readFileSync(join(folder, 'search.sqlite'), 'latin1')).not.toMatch(/salajane|varjatud|luuraja|teine/i);
});
