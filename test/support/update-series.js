// Checks, on random series of updates, that building them one by one gives what one build of them all gives.
import fc from 'fast-check';
import { expect } from 'vitest';
import { build } from '../../src/build/build.js';
import { fileOf, published } from './pipeline.js';
import { record } from './records.js';
import { scratch } from './run.js';

const maybe = (line) => fc.option(line, { nil: undefined, freq: 2 });
const seldom = (line) => fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: line });
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

const number = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f');
const name = fc.constantFrom('Üks, A.', 'Kaks, B.', 'Kolm, C.', 'Neli, D.');
const body = fc.constantFrom('Laulukoor', 'Rahvamaja');
const place = fc.constantFrom('Türi', 'Elva');
const maybeNumber = seldom(joined('$0(XX)', number));

const heading = fc.oneof(
  { weight: 6, arbitrary: joined('100 1# $a', name) },
  { weight: 2, arbitrary: joined('100 1# $a', name, '$tLuule', seldom(fc.constant('$linglise'))) },
  { weight: 1, arbitrary: joined('110 2# $a', body) },
  { weight: 1, arbitrary: joined('151 ## $a', place) },
);

const version = fc
  .tuple(
    seldom(fc.constantFrom('d', 'x').map((status) => `LDR 00000${status}z##a2200000n##4500`)),
    joined('001 ', number),
    fc.constant('003 XX'),
    maybe(joined('005 ', fc.integer({ min: 2018, max: 2021 }), '0101120000.0')),
    seldom(joined('024 7# $a', fc.constantFrom(1001, 1002), '$2viaf')),
    seldom(joined('035 ## $z(XX)', number)),
    seldom(fc.constant('046 ## $f19700304')),
    heading,
    seldom(joined('370 ## $a', place, maybeNumber)),
    seldom(joined('373 ## $a', body, maybeNumber)),
    maybe(joined('500 1# $wr$iisiku ', fc.constantFrom('tegelik', 'teine'), ' identiteet:$a', name, maybeNumber)),
    seldom(joined('510 2# $a', body, maybeNumber)),
    seldom(fc.constant('667 ## $aAutor ei soovi avaldada oma sünniaastat')),
    seldom(joined('682 ## $iAsendatud', fc.oneof(joined('$a', name), joined('$0(XX)', number)))),
    joined('998 ## $a', fc.constantFrom('a', 'm'), fc.constantFrom('$c-', '$c-', '$c-', '', '$cn'), '$2sierra'),
  )
  .map((lines) => record(...lines.filter(Boolean)));

/** A build refuses an input that has no usable record. */
const ALWAYS_USABLE = record('001 z', '003 XX', '100 1# $aAlati, Z.');

/** Lists of records, to be built one after another. */
export const updateSeries = fc
  .array(fc.array(version, { minLength: 2, maxLength: 6 }), { minLength: 3, maxLength: 4 })
  .map((series) => series.map((records) => [ALWAYS_USABLE, ...records]));

export function checkUpdateSeries({ seed, runs }) {
  const property = fc.asyncProperty(updateSeries, async (series) => {
    const [stepwise, atOnce] = [scratch(), scratch()];
    const files = series.map((records) => fileOf(records));
    for (const file of files) await build({ inputs: [file], out: stepwise, profile: 'elnet', force: true });
    await build({ inputs: files, out: atOnce, profile: 'elnet' });
    expect(published(stepwise).lines).toEqual(published(atOnce).lines);
    // The series also answers for what it released on the way.
    expect(published(stepwise).gone).toMatchObject(published(atOnce).gone);
  });
  return fc.assert(property, { seed, numRuns: runs, endOnFailure: true });
}
