// What a build leaves uncopied, and what older releases keep.
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { build } from '../../src/build/build.js';
import { rollback } from '../../src/build/rollback.js';
import { verify } from '../../src/build/verify/verify.js';
import { openCurrentRelease } from '../../src/dataset/release.js';
import { storedRecords } from '../../src/records/store/stored.js';
import { copyOf, HARMS } from '../support/damage.js';
import { built, deleted, fileOf, HIDDEN, person, pipelineFile, published } from '../support/pipeline.js';
import { scratch } from '../support/run.js';

const FIRST = [
  person('a', '$aÜks, A.', '500 1# $aPuudub, P.', '035 ## $z(XX)x'),
  person('h', '$aPeidus, P.', HIDDEN),
  deleted('x'),
];
let original;
let firstRecords;

const recordsOf = (dataset) => [...storedRecords(dataset)];
const statesOf = (dataset) =>
  readdirSync(join(dataset, 'private/sources'), { recursive: true })
    .filter((name) => /state\./.test(name))
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

beforeAll(async () => {
  original = join(scratch(), 'names');
  await build({ inputs: [pipelineFile('profile: elnet\nkeepReleases: 5'), fileOf(FIRST)], out: original });
  firstRecords = recordsOf(original);
  for (const number of ['b', 'c', 'd']) await built(original, [person(number, `$aNimi, ${number}.`)]);
});

test.each([
  ['no input', [], { read: 0 }],
  ['input that equals what is kept', FIRST, { read: 3, converted: 1, suppressed: 1, deleted: 1 }],
])('a build with %s copies no database', async (_, records, outcomes) => {
  const dataset = copyOf(original);
  const databases = ['private/sources/4/state.sqlite', 'private/sources/4/findings.sqlite', 'private/withheld.sqlite'];
  const inodes = () => databases.map((name) => statSync(join(dataset, name)).ino);
  const before = inodes();
  const written = new Set();
  function onProgress() {
    for (const name of readdirSync(dataset, { recursive: true })) {
      if (/next.*\.sqlite$/.test(name)) written.add(name.split(/[\\/]/).at(-1));
    }
  }
  const result = await built(dataset, records, { onProgress });
  expect(result).toMatchObject({ ...outcomes, changes: undefined });
  expect(result.findings).not.toEqual({ violation: 0, warning: 0, info: 0 });
  expect([...written]).toEqual(['work.sqlite']);
  expect(inodes()).toEqual(before);
});

test('older releases keep only differences, from which a rollback has the very records back', async () => {
  const dataset = copyOf(original);
  expect(statesOf(dataset)).toEqual(['1/state.diff', '2/state.diff', '3/state.sqlite', '4/state.sqlite']);
  for (const id of ['1', '2', '3']) {
    expect(readdirSync(join(dataset, 'releases', id))).toEqual(['checksums.json', 'entities.diff', 'release.json']);
  }
  rmSync(join(dataset, 'private/withheld.sqlite'));
  await rollback(dataset, { to: 1 });
  expect(recordsOf(dataset)).toEqual(firstRecords);
  expect(published(dataset).numbers).toEqual(['a']);
  expect((await verify(dataset)).damaged).toEqual([]);
});

test.each([
  ['releases/2/release.json', ['1/state.diff', '2/state.diff', '3/state.sqlite', '4/state.sqlite']],
  ['releases/2/entities.diff', ['3/state.sqlite', '4/state.sqlite']],
  ['releases/4/entities.sqlite', ['5/state.sqlite']],
  ['private/sources/2/state.diff', ['3/state.sqlite', '4/state.sqlite']],
  ['private/sources/3/state.sqlite', ['4/state.sqlite']],
])('when %s is damaged, a repair keeps just the releases that can still be restored', async (file, states) => {
  const dataset = copyOf(original);
  HARMS.flipped(join(dataset, file));
  expect(await verify(dataset, { repair: true })).toMatchObject({ repaired: [{ file }], damaged: [] });
  expect(statesOf(dataset)).toEqual(states);
});

test('a rollback refuses records that would be put together from a damaged file', async () => {
  const dataset = copyOf(original);
  HARMS.flipped(join(dataset, 'private/sources/3/state.sqlite'));
  await expect(rollback(dataset, { to: 1 })).rejects.toThrow(/3.state\.sqlite is damaged/);
});

test('a release that is open goes on answering after the next has taken its files away', async () => {
  const dataset = copyOf(original);
  const release = openCurrentRelease(dataset);
  await built(dataset, [person('d', '$aMuudetud, D.')]);
  expect(release.entity('xx/d').graph.flat()).toContain('"Nimi, d."');
  release.close();
});
