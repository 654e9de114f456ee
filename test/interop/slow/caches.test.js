// Another version of the program may have left any cache in another shape.
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { rollback } from '../../../src/build/rollback.js';
import { writeChecksums } from '../../../src/dataset/checksums.js';
import { openDatabase } from '../../../src/platform/sqlite.js';
import { storedRecords } from '../../../src/records/store/stored.js';
import { built, deleted, HIDDEN, person, published } from '../../support/pipeline.js';
import { scratch } from '../../support/run.js';

const VOCABULARIES = ['vocabulary', 'concept_label', 'concept_broader', 'concept_number'];
const TRUTH = ['run', 'memo', 'file', 'record', 'record_text', 'former', 'moved_text', ...VOCABULARIES];
const CACHES = [
  ...['link_notes', 'dependency', 'outcome', 'accepted', 'used_concept'].map((table) => ['state.sqlite', table]),
  ...['entity', 'findings', 'completeness', 'unmapped', 'section'].map((table) => ['findings.sqlite', table]),
];

// The update's reference can only be resolved through the former heading of "a".
const UPDATE = [person('d', '$aNeli, D.', '500 1# $aVana, A.')];

let original;
let expected;

beforeAll(async () => {
  original = join(scratch(), 'names');
  await built(original, [person('a', '$aVana, A.'), person('b', '$aKaks, B.', '500 1# $aPuudub, P.'), deleted('x')]);
  await built(original, [person('a', '$aUus, A.'), person('c', '$aKolm, C.', '500 1# $aKaks, B.')]);
  expected = await updated(copyOfDataset());
});

function copyOfDataset() {
  const folder = join(scratch(), 'names');
  cpSync(original, folder, { recursive: true });
  return folder;
}

async function updated(folder) {
  const { findings, changes } = await built(folder, UPDATE);
  const { lines, gone } = published(folder);
  return { findings, changes, lines, gone, report: readFileSync(join(folder, 'private/report.csv'), 'utf8') };
}

/** Takes the table's last column away, in the sources of the two releases that have whole files. */
function makeOlder(folder, file, table) {
  for (const release of readdirSync(join(folder, 'private/sources')).slice(-2)) {
    const db = openDatabase(join(folder, 'private/sources', release, file));
    const columns = db.prepare('SELECT name FROM pragma_table_info(?)').pluck().all(table);
    const older = columns.slice(0, -1).filter((name) => name !== 'status');
    db.exec(
      `CREATE TABLE older AS SELECT ${older} FROM ${table}; DROP TABLE ${table}; ALTER TABLE older RENAME TO ${table}`,
    );
    db.close();
    writeChecksums(join(folder, 'private/sources', release));
  }
}

test('every table of a dataset is either truth or a cache that is tested here', () => {
  const tables = ['state.sqlite', 'findings.sqlite'].flatMap((file) => {
    const db = openDatabase(join(original, 'private/sources/2', file), { readonly: true });
    const names = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
    db.close();
    return names;
  });
  expect(tables.sort()).toEqual([...TRUTH, ...CACHES.map(([, table]) => table)].sort());
});

test.each(CACHES)('an update gives the same result when %s has an older table %s', async (file, table) => {
  const folder = copyOfDataset();
  makeOlder(folder, file, table);
  const result = await updated(folder);
  expect(result).toEqual(expected);
  expect(result.lines).toContainEqual(expect.stringMatching(/^d \S+ a$/));
});

test('the findings of unchanged records come back when their file is lost', async () => {
  const folder = copyOfDataset();
  rmSync(join(folder, 'private/sources/2/findings.sqlite'));
  expect((await updated(folder)).report).toContain('Puudub, P.');
});

test('with older caches the records can be read, and going back and building on work', async () => {
  const folder = copyOfDataset();
  for (const [file, table] of CACHES) makeOlder(folder, file, table);
  const statuses = [...storedRecords(folder)].map(({ path, status }) => `${path} ${status}`);
  expect(statuses).toEqual(['xx/a public', 'xx/b public', 'xx/c public', 'xx/x deleted']);
  await rollback(folder);
  await built(folder, UPDATE);
  expect(published(folder).numbers).toEqual(['a', 'b', 'd']);
});

test('with older caches a record that is hidden stays out of the changes and of a rollback', async () => {
  const folder = copyOfDataset();
  makeOlder(folder, 'state.sqlite', 'link_notes');
  await built(folder, [person('c', '$aKolm, C.', HIDDEN)], { profile: 'elnet' });
  expect(published(folder).confidential).toContain('xx/c');
  makeOlder(folder, 'state.sqlite', 'outcome');
  await expect(rollback(folder)).rejects.toThrow('holds xx/c, which has been hidden since');
});
