// The main cases. test/interop/build/damage.test.js harms every file in turn.
import { cpSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { backup } from '../../src/build/backup.js';
import { verify } from '../../src/build/verify/verify.js';
import { copyOf, HARMS } from '../support/damage.js';
import { format1Folder } from '../support/format-1.js';
import { built, HIDDEN, person, published } from '../support/pipeline.js';
import { scratch } from '../support/run.js';

const UPDATE = [person('c', '$aKolm, C.')];
let original;

beforeAll(async () => {
  original = join(scratch(), 'names');
  await built(original, [person('a', '$aÜks, A.'), person('h', '$aPeidus, P.')], { profile: 'elnet' });
  await built(original, [person('b', '$aKaks, B.'), person('h', '$aPeidus, P.', HIDDEN)]);
});

const damagedIn = async (dataset, options) => (await verify(dataset, options)).damaged.map(({ file }) => file);

test('lost entities are made again under a new number, and a hidden one stays deleted', async () => {
  const dataset = copyOf(original);
  HARMS.flipped(join(dataset, 'releases/2/entities.sqlite'));
  await expect(built(dataset, UPDATE)).rejects.toThrow(/entities\.sqlite is damaged.*pealdis verify .* --repair/);
  expect(await damagedIn(dataset)).toEqual(['releases/2/entities.sqlite']);
  expect(await damagedIn(dataset, { repair: true })).toEqual([]);
  expect(published(dataset)).toMatchObject({ id: 3, lines: published(original).lines, gone: { 'xx/h': 'deleted' } });
});

test('damaged records are not replaced, and the way out is named', async () => {
  const dataset = copyOf(original);
  HARMS.truncated(join(dataset, 'private/sources/2/state.sqlite'));
  const { damaged } = await verify(dataset, { repair: true, force: true });
  expect(damaged).toMatchObject([{ wayOut: expect.stringMatching(/backup.*rollback .* --to 1", which loses/) }]);
  await expect(backup(dataset, { out: join(scratch(), 'copy') })).rejects.toThrow(/No backup.*state\.sqlite/);
});

test.each([
  ['lost', (file) => rmSync(file)],
  ['set back', (file) => writeFileSync(file, '1\n')],
  ['set forward', (file) => writeFileSync(file, '7\n')],
])('a build deletes nothing when current is %s', async (_, harm) => {
  const dataset = copyOf(original);
  harm(join(dataset, 'current'));
  await expect(built(dataset, UPDATE)).rejects.toThrow(/current .*--repair/);
  expect(await damagedIn(dataset, { repair: true })).toEqual([]);
  expect(published(dataset)).toEqual(published(original));
});

test('a repair does not go back unasked when the newest release has vanished', async () => {
  const dataset = copyOf(original);
  for (const folder of ['releases/2', 'private/sources/2']) rmSync(join(dataset, folder), { recursive: true });
  expect(await damagedIn(dataset, { repair: true })).toEqual(['current', 'releases/1/entities.sqlite']);
  expect(readFileSync(join(dataset, 'current'), 'utf8')).toBe('2\n');
  // The release before had only its difference from the lost one, so its entities are made again from its records.
  expect(await damagedIn(dataset, { repair: true, force: true })).toEqual([]);
  expect(published(dataset).numbers).toEqual(['a']);
});

test('a backup is a private dataset, and goes only into an empty folder outside', async () => {
  const out = join(scratch(), 'copy');
  expect((await backup(original, { out })).releases).toEqual([1, 2]);
  expect(published(out)).toEqual(published(original));
  if (process.platform !== 'win32') expect(statSync(join(out, 'private')).mode & 0o777).toBe(0o700);
  await expect(backup(original, { out })).rejects.toThrow('not an empty folder');
  await expect(backup(original, { out: join(original, 'releases/2/dumps/copy') })).rejects.toThrow('inside');
  expect(existsSync(join(out, 'current'))).toBe(true);
});

test('format 1 and replicas are checked as far as they can be, and that is said', async () => {
  const old = join(format1Folder(), 'plain');
  expect(await verify(old)).toMatchObject({
    damaged: [],
    limits: expect.arrayContaining([expect.stringContaining('no checksums')]),
  });
  HARMS.flipped(join(old, 'releases/2/dumps/dataset.nt.gz'));
  HARMS.truncated(join(old, 'releases/2/store.sqlite'));
  expect(await damagedIn(old)).toEqual(['releases/2/store.sqlite', 'releases/2/dumps/dataset.nt.gz']);

  const replica = copyOf(original);
  rmSync(join(replica, 'private'), { recursive: true });
  expect(await verify(replica)).toMatchObject({ damaged: [], limits: [expect.stringContaining('replica')] });
});

test('a replica is sound and answers after each step of a copy', async () => {
  const dataset = copyOf(original);
  const replica = copyOf(original);
  rmSync(join(replica, 'private'), { recursive: true });
  await built(dataset, UPDATE);
  cpSync(join(dataset, 'releases'), join(replica, 'releases'), { recursive: true });
  expect(await damagedIn(replica)).toEqual([]);
  expect(published(replica)).toEqual(published(original));
  cpSync(join(dataset, 'current'), join(replica, 'current'));
  expect(await damagedIn(replica)).toEqual([]);
  expect(published(replica)).toEqual(published(dataset));
});
