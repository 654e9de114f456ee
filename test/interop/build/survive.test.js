import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { inventRecord, writeRecords } from '../../../bench/generate.js';
import { rollback, verify } from '../../../src/index.js';
import { format1Folder } from '../../support/format-1.js';
import { built, person, published } from '../../support/pipeline.js';
import { CLI, pealdis, run, scratch } from '../../support/run.js';

const COUNT = 'SELECT (COUNT(*) AS ?n) WHERE { ?entity foaf:isPrimaryTopicOf ?record }';
let first;
let update;

beforeAll(async () => {
  first = join(scratch(), 'first');
  update = join(scratch(), 'update.mrc');
  writeRecords(update, 600, (index) => inventRecord(index, 600));
  await built(first, [person('a', '$aÜks, A.')]);
});

function copyOfFirst() {
  const folder = join(scratch(), 'names');
  cpSync(first, folder, { recursive: true });
  return folder;
}

/** The store and the entities agree on one whole release, and the next build succeeds. */
async function expectWhole(folder) {
  const { id, numbers } = published(folder);
  expect(numbers).toHaveLength(id === 1 ? 1 : 601);
  expect((await pealdis(['query', folder, COUNT, '--format', 'csv'])).stdout).toBe(`n\r\n${numbers.length}\r\n`);
  expect((await pealdis(['build', update, '--out', folder])).status).toBe(0);
  expect(published(folder).numbers).toHaveLength(601);
  expect(readdirSync(join(folder, 'releases'))).toEqual(['1', '2']);
}

test.each([
  'private/sources/next/state.sqlite',
  'releases/next/entities.sqlite',
  'releases/next/release.json',
  'releases/next/dumps',
  'private/sources/2',
])('a build that is killed once it has written %s leaves a whole release', async (milestone) => {
  const folder = copyOfFirst();
  const child = spawn(process.execPath, [CLI, 'build', update, '--out', folder], { stdio: 'ignore' });
  const ended = once(child, 'close');
  while (child.exitCode === null && !existsSync(join(folder, milestone))) await sleep(1);
  child.kill('SIGKILL');
  await ended;
  await expectWhole(folder);
});

test.each([
  'private/sources/older.part',
  'releases/older.part',
  'releases/2/entities.diff',
  'private/sources/1/state.diff',
])('a build that is killed once it has written %s leaves an older release to go back to', async (milestone) => {
  const folder = copyOfFirst();
  await built(folder, [person('b', '$aKaks, B.')]);
  const child = spawn(process.execPath, [CLI, 'build', update, '--out', folder], { stdio: 'ignore' });
  const ended = once(child, 'close');
  while (child.exitCode === null && !existsSync(join(folder, milestone))) await sleep(1);
  child.kill('SIGKILL');
  await ended;
  expect(await verify(folder)).toMatchObject({ releases: [1, 2, 3], damaged: [] });
  await rollback(folder, { to: 1 });
  await built(folder, [person('c', '$aKolm, C.')]);
  expect(published(folder).numbers).toEqual(['a', 'c']);
});

test.each([
  'private/sources/next/state.sqlite',
  'private/sources/next/own-files.json',
  'releases/next/release.json',
  'private/sources/3',
  'releases/3',
])('a migration that is killed once it has written %s loses nothing, and is done again', async (milestone) => {
  const files = format1Folder();
  const folder = join(files, 'own');
  const args = ['build', join(files, 'own.yaml'), join(files, 'second.mrk'), '--out', folder];
  const privateMarc = async () => (await pealdis(['export', folder, '--format', 'mrk', '--include-private'])).stdout;
  const records = readFileSync(join(files, 'plain-private.mrk'), 'utf8');
  const child = spawn(process.execPath, [CLI, ...args], { stdio: 'ignore' });
  const ended = once(child, 'close');
  while (child.exitCode === null && !existsSync(join(folder, milestone))) await sleep(1);
  child.kill('SIGKILL');
  await ended;
  expect(await privateMarc()).toBe(records);
  expect((await pealdis(args)).status).toBe(0);
  expect(await privateMarc()).toBe(records);
  expect(published(folder)).toMatchObject({ id: 3, lines: expect.arrayContaining(['p1 foaf:nick "Ranna-Leida"']) });
});

test.each([400, 1000])('a build that can write no file over %i blocks says so', async (blocks) => {
  const folder = copyOfFirst();
  const limited = `trap '' XFSZ; ulimit -f ${blocks}; exec "$@"`;
  const { status, stderr } = await run('sh', [
    '-c',
    limited,
    'sh',
    process.execPath,
    CLI,
    'build',
    update,
    '--out',
    folder,
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('disk is full')]);
  expect(published(folder).id).toBe(1);
  await expectWhole(folder);
});

test('a second build on the same folder is refused, and the first goes on', async () => {
  const folder = copyOfFirst();
  const child = spawn(process.execPath, [CLI, 'build', '-', '--out', folder], { stdio: ['pipe', 'ignore', 'ignore'] });
  while (child.exitCode === null && !existsSync(join(folder, 'private/sources/next'))) await sleep(5);
  const second = await pealdis(['build', update, '--out', folder]);
  child.stdin.end(readFileSync(update));
  expect([second.status, second.stderr]).toEqual([2, expect.stringContaining('Another build')]);
  expect((await once(child, 'close'))[0]).toBe(0);
  expect(published(folder).numbers).toHaveLength(601);
});

test('a folder that is not a dataset is left alone', async () => {
  const folder = scratch({ 'thesis.txt': 'years of work' });
  await expect(built(folder, [person('a', '$aÜks, A.')])).rejects.toThrow(/not a Pealdis dataset/);
  expect(readdirSync(folder)).toEqual(['thesis.txt']);
});

test('a dataset in a newer format is refused by every command', async () => {
  const folder = copyOfFirst();
  writeFileSync(join(folder, 'pealdis.json'), '{"format": 99}');
  for (const args of [
    ['build', update, '--out', folder],
    ['query', folder, COUNT],
    ['rollback', folder],
  ]) {
    expect(await pealdis(args)).toMatchObject({ status: 2, stderr: expect.stringContaining('format version 99') });
  }
});

test('only the last few releases are kept', async () => {
  const folder = copyOfFirst();
  for (const number of ['b', 'c', 'd']) await built(folder, [person(number, `$aNimi, ${number}`)]);
  expect((await pealdis(['releases', folder])).stdout).toMatch(/^2\t.*\n3\t.*\n4\t.*4 persons.*\tlive\n$/);
  expect(readdirSync(join(folder, 'private/sources'))).toEqual(['2', '3', '4']);
});
