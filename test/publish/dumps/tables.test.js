import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import { beforeAll, expect, test } from 'vitest';
import { build } from '../../../src/build/build.js';
import { layout } from '../../../src/dataset/folder.js';
import { exportDataset } from '../../../src/publish/export/export.js';
import { scratch } from '../../support/run.js';
import { jsonOf, textOf } from './support.js';

const ID = 'http://localhost:3000/id/xx/';
const record = (number, ...fields) =>
  ['=LDR  00000nz  a2200000n  4500', `=001  ${number}`, '=003  XX', ...fields, '', ''].join('\n');
const guild = (variant) => record('b1', '=046  \\\\$q1901$r1950', '=110  2\\$aGuild of Weirs', `=410  2\\$a${variant}`);
const RECORDS = [
  record('p1', '=100  1\\$aReed, Ada'),
  record('f1', '=100  3\\$aReed (Family)', '=376  \\\\$aClan'),
  guild('Weir Guild'),
  record('b2', '=110  2\\$aGuild of Weirs.$bLibrary'),
  record('w1', '=100  1\\$aReed, Ada.$tLow water'),
  record('e1', '=100  1\\$aReed, Ada.$tLow water.$lFinnish'),
  record('g1', '=151  \\\\$aWeirford'),
];

const dataset = join(scratch(), 'dataset');
const release = { folder: layout.release(dataset, 2) };
const rowsOf = (name) => parse(textOf(release, `${name}.csv`), { bom: true, columns: true });

beforeAll(async () => {
  for (const records of [RECORDS, [guild('=Weirs')]]) {
    const input = join(scratch(), 'records.mrk');
    writeFileSync(input, records.join(''));
    await build({ inputs: [input], out: dataset, profile: 'marc21', threads: 1 });
  }
}, 60_000);

test('each kind has its table, which follows an update', () => {
  expect(rowsOf('bodies')).toMatchObject([
    { heading: 'Guild of Weirs', variants: "'=Weirs", established: '1901', terminated: '1950' },
    { iri: `${ID}b2`, superior_iris: `${ID}b1`, record_numbers: '(XX)b2' },
  ]);
  expect(rowsOf('families')).toMatchObject([{ iri: `${ID}f1`, categories: expect.stringContaining('Clan') }]);
  expect(rowsOf('works')).toMatchObject([
    { kind: 'expression', languages: 'Finnish', work_iris: `${ID}w1` },
    { kind: 'work', name: 'Low water', creator_iris: `${ID}p1` },
  ]);
  expect(rowsOf('places')).toMatchObject([{ heading: 'Weirford' }]);
});

test.each(['persons', 'families', 'bodies', 'works', 'places'])(
  '%s is listed, described and exported',
  async (table) => {
    const name = `${table}.csv`;
    expect(jsonOf(release, 'index.json').files.find((file) => file.name === name).items).toBe(rowsOf(table).length);
    expect(textOf(release, 'dcat.ttl')).toContain(`dcat:downloadURL <http://localhost:3000/dumps/${name}>`);
    const exported = await text(exportDataset(dataset, { format: 'csv', table }));
    expect(exported.trim()).toBe(textOf(release, name).trim());
  },
);
