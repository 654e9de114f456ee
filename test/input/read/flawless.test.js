// The short cut for flawless records in ISO 2709, judged by the full reader.
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packRecord } from '../../../src/formats/marc/packed.js';
import { readBytes } from '../../../src/input/read/inputs.js';
import { iso2709 } from '../../support/marc-forms.js';

const RUNS = { seed: 1500, numRuns: Number(process.env.PEALDIS_RUNS ?? 40) };
const LEADER = '00000nz  a2200000n  4500';
const FIXED_DATA = '800108n| azannaabn          |a aaa      ';
const SOUND_FIELDS = [
  ['001', 'q 17'],
  ['008', FIXED_DATA],
  ['100', '1 \x1faSõstar, Юлия,\x1fd1931-'],
  ['667', '  \x1faAsk first'],
];
const FLAWS = [
  ...['\x1f', '\x1e', '\x1b', '\t', '\x7f', '\x98', '\xa0', '\ufeff', '\ufffd', '\u2028', '\u0308', '\u212b', '𝒜'],
  ...[' ', '#', '.', '|', 'A', 'а', '2', '0', 'x', '&#x107;', '<<von>>', '¬von¬', 'Ã¤', '\x1fa', '\x1fa ', ''],
];

/** Each field's text is written as it is, under an exact directory. */
function recordOf(leader, fields) {
  return iso2709({ leader, fields: fields.map(([tag, value]) => ({ tag, value })) });
}

const changedField = fc
  .tuple(fc.constantFrom(...SOUND_FIELDS), fc.nat(12), fc.constantFrom(0, 1, 99), fc.constantFrom(...FLAWS))
  .map(([[tag, text], at, removed, flaw]) => [tag, text.slice(0, at) + flaw + text.slice(at + removed)]);
const retaggedField = fc
  .tuple(fc.constantFrom('000', '003', '008', '010', '200', '245', 'DEL', '9 9'), fc.constantFrom(...SOUND_FIELDS))
  .map(([tag, [, text]]) => [tag, text]);
const changedLeader = fc
  .tuple(fc.constantFrom(5, 6, 7, 9, 17), fc.constantFrom(...' #adzZ'))
  .map(([at, code]) => LEADER.slice(0, at) + code + LEADER.slice(at + 1));
const changedRecord = fc.oneof(
  { weight: 6, arbitrary: changedField.map((field) => recordOf(LEADER, [...SOUND_FIELDS, field])) },
  retaggedField.map((field) => recordOf(LEADER, [...SOUND_FIELDS, field])),
  changedLeader.map((leader) => recordOf(leader, SOUND_FIELDS)),
);

async function read(bytes, options) {
  const warnings = [];
  const events = [];
  const onWarning = (warning) => warnings.push(warning);
  for await (const batch of readBytes(Readable.from([bytes]), 'names.mrc', { ...options, onWarning }))
    events.push(...batch);
  const outcomes = events.map(({ type, origin, reason, record, packed }) => {
    return { type, origin, reason, record, packed: packed ?? (record && packRecord(record)) };
  });
  return { outcomes, warnings, shortCuts: events.filter(({ packed }) => packed).length };
}

test('the short cut gives the records, rejections and warnings that the full reader gives', async () => {
  const files = fc.array(changedRecord, { minLength: 30, maxLength: 30 });
  const encodings = fc.constantFrom('auto', 'auto', 'utf-8', 'windows-1257');
  await fc.assert(
    fc.asyncProperty(files, encodings, async (records, encoding) => {
      const bytes = Buffer.concat([recordOf(LEADER, SOUND_FIELDS), ...records]);
      const { shortCuts, ...quick } = await read(bytes, { encoding, packed: true });
      const { outcomes, warnings } = await read(bytes, { encoding });
      expect(quick).toEqual({ outcomes, warnings });
      expect(shortCuts > 0).toBe(encoding !== 'windows-1257');
    }),
    RUNS,
  );
});
