// `pealdis upgrade` on real records and on many invented ones. yaz reads what it writes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { oldIdentities } from '../support/old-records.js';
import { fileOf, findingsIn, shortLines } from '../support/pipeline.js';
import { pealdis, run, scratch } from '../support/run.js';
import { shared } from './support/shared.js';

const REAL = shared('corpus/estonia/persons.mrk');

async function upgraded(input, name, ...flags) {
  const output = join(scratch(), name);
  const { status, stderr } = await pealdis(['upgrade', input, '-o', output, ...flags]);
  expect(status, stderr).toBe(0);
  return output;
}

async function yazFields(file, format) {
  const { status, stdout } = await run('yaz-marcdump', ['-i', format, file]);
  expect(status).toBe(0);
  return stdout.split('\n').filter((line) => /^\d{3} /.test(line));
}

/** The classes of the entities, and the statements that lead from one to another. */
async function linksIn(file) {
  const { stdout } = await pealdis(['convert', file, '--threads', '1']);
  return shortLines(stdout).filter((line) => /^id[^\s#]+ \S+ [^"#]+$/.test(line));
}

test('yaz finds the same upgraded fields in ISO 2709 and MARCXML', async () => {
  const fields = await yazFields(await upgraded(REAL, 'new.mrc'), 'marc');
  expect(await yazFields(await upgraded(REAL, 'new.xml'), 'marcxml')).toEqual(fields);
  const count = (pattern) => fields.filter((line) => pattern.test(line)).length;
  expect([/^001/, /^046/, /^075/, /^678/, /^680/].map(count)).toEqual([10, 10, 10, 10, 0]);
  // Two of the ten are pseudonyms without a 500.
  expect([/^040.*\$e rda/, /^008 .{10}z/, /^100.*pseud/].map(count)).toEqual([8, 8, 2]);
});

test('the real records keep their links, and get no new finding', async () => {
  const output = await upgraded(REAL, 'new.mrc');
  expect(await linksIn(output)).toEqual(await linksIn(REAL));
  const [before, after] = [await findingsIn([REAL]), await findingsIn([output])];
  const kindOf = ({ record, rule, severity }) => `${record} ${rule} ${severity}`;
  expect(before.map(kindOf)).toEqual(expect.arrayContaining(after.map(kindOf)));
  expect(after.length).toBeLessThan(before.length / 2);
});

test.each(['new.mrc', 'new.xml', 'new.mrk'])('%s keeps links and hidden records, and is final', async (name) => {
  const input = fileOf(oldIdentities(150, name.charCodeAt(6)));
  const output = await upgraded(input, name);
  expect(await linksIn(output)).toEqual(await linksIn(input));
  expect(readFileSync(await upgraded(output, name)).equals(readFileSync(output))).toBe(true);
});
