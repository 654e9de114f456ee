import { describe, expect, test } from 'vitest';
import { composerFor } from '../../../src/cataloguing/compose/composer.js';
import { composeExamples } from '../../../src/cataloguing/compose/examples.js';
import { recordToText, textToRecord } from '../../../src/cataloguing/compose/text.js';
import { profileOf } from '../../support/mapping.js';

const PROFILES = { elnet: profileOf('elnet'), marc21: profileOf('marc21') };
const elnet = composerFor(PROFILES.elnet);
const BY = { agency: 'ErRR', name: 'mari', now: new Date('2026-03-09T10:20:30Z') };
const SOURCES = [{ citation: 'Leksikon, 2020' }];

describe.each(Object.keys(PROFILES))('the examples of %s', (name) => {
  test.each(composeExamples(PROFILES[name]))('$name', ({ actual, expected }) => {
    expect(actual).toEqual(expected);
  });
});

test('a new person has all that the guide asks for, and survives as text', () => {
  const facts = { surname: 'Rebane', forenames: 'Mari', birth: '13.09.1962', sources: SOURCES };
  const record = elnet.compose('person', facts, BY);
  expect(recordToText(record).split('\n')).toEqual([
    'LDR 00000nz##a2200000n##4500',
    '008 260309|||aznnnaabn##########||#|||######',
    '040 ## $a ErRR $b est $c ErRR $e rda',
    '046 ## $f 19620913',
    '075 ## $a persoon',
    '100 1# $a Rebane, Mari, $d 1962-',
    '400 0# $a Mari Rebane, $d 1962-',
    '670 ## $a Leksikon, 2020',
    '950 ## $t mari 2026-03',
    '998 ## $a a $b a $c - $2 sierra',
  ]);
  expect(textToRecord(recordToText(record)).record).toEqual(record);
});
