// Cataloguers and builds in processes of their own, at the same time, and killed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { openEdits } from '../../../src/cataloguing/edits/edits.js';
import { at, by, editedDataset } from '../../support/edits.js';
import { built, fileOf, person, published } from '../../support/pipeline.js';
import { record } from '../../support/records.js';
import { CLI, pealdis, ROOT } from '../../support/run.js';

const SHARED = person('a', '$aIlves, Ene', at(2020));

function startCataloguer(folder, name, milliseconds) {
  const script = join(ROOT, 'test/support/cataloguer.js');
  const child = spawn(process.execPath, [script, folder, name, milliseconds], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
  });
  return {
    child,
    started: once(child.stdout, 'data'),
    ended: once(child, 'close'),
    /** Each answered save, as its marker and the id of its new record. */
    answers: () => [...output.matchAll(/(\S+) (\S+)\n/g)].map(([, marker, id]) => ({ marker, id })),
  };
}

const markersIn = (value) => JSON.stringify(value).match(/Zq\w+x\d+x/g) ?? [];

function expectAllSaved(edits, answers) {
  expect(new Set(answers.map(({ id }) => id)).size).toBe(answers.length);
  for (const { marker, id } of answers) expect(markersIn(edits.get(id).record)).toEqual([marker]);
  const notes = markersIn(edits.get('xx/a').record);
  expect(notes).toEqual(expect.arrayContaining(answers.map(({ marker }) => marker)));
  // A batch is whole or absent: each has one note and one new record.
  const batches = edits.batches({ limit: 100_000 }).filter((batch) => batch.by.name !== by.name);
  expect(batches.map(({ size }) => size)).toEqual(notes.map(() => 2));
}

test('an answered save survives kill -9', async () => {
  const { folder, edits } = await editedDataset([SHARED]);
  // With no other connection open, the next process has to recover the journal.
  edits.close();
  const answers = [];
  for (let round = 0; round < 8; round++) {
    const cataloguer = startCataloguer(folder, `round${round}`, 0);
    await cataloguer.started;
    await pause(round * 13);
    cataloguer.child.kill('SIGKILL');
    await cataloguer.ended;
    answers.push(...cataloguer.answers());
  }
  expect((await pealdis(['verify', folder])).status).toBe(0);
  const reopened = openEdits(folder);
  expectAllSaved(reopened, answers);
  reopened.close();
});

test('ten cataloguers lose nothing while builds run, and what they save during a publication waits', async () => {
  const { folder, edits, publish } = await editedDataset([SHARED]);
  const cataloguers = Array.from({ length: 10 }, (_, index) => startCataloguer(folder, `user${index}`, 400));
  await Promise.all(cataloguers.map(({ started }) => started));
  const answers = () => cataloguers.flatMap((cataloguer) => cataloguer.answers());

  const update = fileOf([SHARED, person('b', '$aRebane, Ott')]);
  expect((await pealdis(['build', update, '--out', folder, '--full'])).status).toBe(0);
  expect(published(folder).numbers).toEqual(['a', 'b']);

  const before = answers();
  let during;
  // Once the build reports a step, it has chosen the edits that it publishes.
  const onProgress = () => {
    during ??= edits.save([{ record: record('100 1# $aVahepeal, Viiu') }], { by });
  };
  await built(folder, [], { publishEdits: true, onProgress });
  for (const { child } of cataloguers) child.stdin.end();
  const exitCodes = await Promise.all(cataloguers.map(async ({ ended }) => (await ended)[0]));
  expect(exitCodes).toEqual(cataloguers.map(() => 0));

  const live = published(folder).numbers;
  expect(live).toEqual(expect.arrayContaining(before.map(({ id }) => id)));
  expect(live).not.toContain(during.ids[0]);
  const waiting = [...edits.unpublished()].map(({ id }) => id);
  expect(waiting).toContain(during.ids[0]);
  for (const { id } of answers()) expect(waiting.includes(id)).toBe(!live.includes(id));
  expectAllSaved(edits, answers());

  await publish();
  expect(published(folder).numbers).toHaveLength(answers().length + 3);
  expect(edits.counts()).toMatchObject({ unpublished: 0, conflicts: 0 });
});

test('a publication that is killed publishes all of its edits or none', async () => {
  const { folder, edits, publish, compose, act } = await editedDataset([SHARED, person('b', '$aRebane, Ott')]);
  const id = compose('100 1# $aUus, Uku');
  act('hide', 'xx/b');
  for (const milliseconds of [0, 150, 400, 900]) {
    const child = spawn(process.execPath, [CLI, 'build', '--out', folder, '--publish-edits'], { stdio: 'ignore' });
    const ended = once(child, 'close');
    while (child.exitCode === null && !existsSync(join(folder, 'releases/next'))) await pause(5);
    await pause(milliseconds);
    child.kill('SIGKILL');
    await ended;
    const isPublished = edits.counts().unpublished === 0;
    expect(published(folder).numbers).toEqual(isPublished ? [id, 'a'] : ['a', 'b']);
  }
  await publish();
  expect(published(folder).numbers).toEqual([id, 'a']);
  expect(edits.counts()).toEqual({ unpublished: 0, conflicts: 0, forCatalogue: 2 });
});
