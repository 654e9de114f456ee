import { expect, test } from 'vitest';
import { converted, findingsOf, person } from '../../support/pipeline.js';

const copy = (number, register, ...lines) =>
  person(number, '$aTamm, Jaan,$d1900-1980', ...lines, `998 ## $a${register}$c-$2sierra`);
const ELNET = { profile: 'elnet' };

test('copies in different registers are one entity with all its records', async () => {
  const { lines, summary } = await converted([copy('s', 'm', '374 ## $aluuletaja'), copy('t', 'a')], ELNET);
  expect(summary).toMatchObject({ read: 2, converted: 1, merged: 1 });
  expect(lines.filter((line) => line.includes('foaf:primaryTopic'))).toEqual([
    'record/xx/s foaf:primaryTopic t',
    'record/xx/t foaf:primaryTopic t',
  ]);
  expect(lines.some((line) => line.startsWith('t rdaad:P50104 "luuletaja"'))).toBe(true);
});

test('only a profile that says so joins by heading', async () => {
  expect((await converted([copy('s', 'm'), copy('t', 'a')], { profile: 'marc21' })).summary).toMatchObject({
    converted: 2,
    merged: 0,
  });
});

test.each([
  ['are in one register', copy('s', 'a'), copy('t', 'a')],
  ['may be in one register', person('s', '$aTamm, Jaan,$d1900-1980'), copy('t', 'a')],
  ['have different birthdays', copy('s', 'm', '046 ## $f19000102'), copy('t', 'a', '046 ## $f19000304')],
  ['have different VIAF ids', copy('s', 'm', '024 7# $a1001$2viaf'), copy('t', 'a', '024 7# $a1002$2viaf')],
])('records that %s stay apart, and are reported', async (_, one, other) => {
  expect((await converted([one, other], ELNET)).summary).toMatchObject({ converted: 2, merged: 0 });
  const findings = await findingsOf([one, other], ELNET);
  expect(findings.some(({ record, message }) => record === 's' && message.includes('(t)'))).toBe(true);
});

test('a pseudonym is not joined to the same name unmarked, unless their dates show one person', async () => {
  const pair = (dates) => [
    person('p', `$aTamm, Jaan,$cpseud.${dates}`, '998 ## $aa$c-$2sierra'),
    person('s', `$aTamm, Jaan${dates}`, '998 ## $am$c-$2sierra'),
  ];
  expect((await converted(pair(''), ELNET)).summary).toMatchObject({ converted: 2, merged: 0 });
  expect((await converted(pair(',$d1900-1980'), ELNET)).summary).toMatchObject({ converted: 1, merged: 1 });
});
