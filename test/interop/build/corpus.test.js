import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../../src/build/build.js';
import { convert } from '../../../src/build/convert.js';
import { OUTCOMES } from '../../../src/records/store/ledger.js';
import { findingsIn, published } from '../../support/pipeline.js';
import { scratch } from '../../support/run.js';
import { expectSameAsWholeBuild } from '../../support/whole-build.js';
import { shared } from '../support/shared.js';

const LC = shared('corpus/lc/names-5000.mrc.gz');

/** The files of MARC records, with their numbers of records as the corpus's own table gives them. */
const FILES = readFileSync(shared('corpus/SOURCES.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'))
  .filter((cells) => cells[6] !== '')
  .map((cells) => [cells[0], Number(cells[6])]);

test.each(FILES)('%s gives counts that add up to %i, and no usable record is rejected', async (file, records) => {
  const summaryFile = join(scratch(), 'summary.json');
  const write = async (chunks) => {
    for await (const _ of chunks);
  };
  await convert({ inputs: [shared(`corpus/${file}`)], summary: summaryFile, write }).catch((error) => {
    expect(error.message).toMatch(/^No usable name authority/);
  });
  const summary = JSON.parse(readFileSync(summaryFile, 'utf8'));
  expect(summary.read).toBe(records);
  expect(OUTCOMES.reduce((sum, outcome) => sum + summary[outcome], 0)).toBe(records);
  expect(summary.records).toHaveLength(records - summary.converted);
  expect(summary.records.filter(({ outcome, reason }) => outcome === 'rejected' && !/1XX/.test(reason))).toEqual([]);
});

test('the LC file gives its known numbers, and its live cancelled number is a finding', async () => {
  expect(await build({ inputs: [LC], out: scratch() })).toMatchObject({
    entities: { person: 3621, family: 0, body: 644, work: 520, expression: 75, place: 60 },
    deleted: 80,
    skipped: 0,
    rejected: 0,
  });
  expect((await findingsIn([LC])).filter(({ message }) => /cancelled/.test(message))).toHaveLength(1);
});

test('the five Czech weeks, one after the other, give the same as all at once', async () => {
  const weeks = readdirSync(shared('corpus/czech'))
    .filter((name) => name.startsWith('week-'))
    .sort();
  const inputs = weeks.map((name) => shared(`corpus/czech/${name}`));
  const [stepwise, atOnce] = [scratch(), scratch()];
  for (const input of inputs) {
    await build({ inputs: [input], out: stepwise });
    await expectSameAsWholeBuild(stepwise, input);
  }
  await build({ inputs, out: atOnce });
  expect(published(stepwise).id).toBe(5);
  expect(published(stepwise).lines).toEqual(published(atOnce).lines);
});
