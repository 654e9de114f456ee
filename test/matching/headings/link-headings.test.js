import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { encoderFor } from '../../../src/input/read/encodings/encoder.js';
import { decodeMarc8 } from '../../../src/input/read/encodings/marc8.js';
import { linkHeadings } from '../../../src/matching/headings/link-headings.js';
import { bookRecord, linksTo, NAMES_BASE, namesDataset } from '../../support/catalogue.js';
import { pealdis, scratch } from '../../support/run.js';

let dataset;
beforeAll(async () => {
  dataset = await namesDataset();
});

async function link(content, options = {}) {
  const entries = [];
  const chunks = [];
  const file = join(scratch({ books: content }), 'books');
  const onHeading = (entry) => entries.push(entry);
  for await (const chunk of linkHeadings(dataset, [file], { format: 'mrk', onHeading, ...options })) chunks.push(chunk);
  return { text: Buffer.concat(chunks).toString(), entries };
}

const LEO = '=700  1\\$aSookail, Leo,$d1905-1977';

/** A field, its status, and what it gains at its end. */
const CASES = [
  ['=100  1\\$aSookail, Leo,$d1905-1977,$eauthor.$4aut', 'linked', linksTo('a1')],
  ['=600  14$aJo\u0303hvikas, Aino,$d1930-2010$xHomes$vMaps.', 'linked', linksTo('a2')],
  ['=700  1\\$aHundinui, Enn.', 'linked', linksTo('a10')],
  ['=710  2\\$aTurbaveski Selts,$epublisher.', 'linked', linksTo('a5')],
  ['=711  2\\$aSookonverents$n(2 :$d1999 :$cTartu),$jhost.', 'linked', linksTo('a6')],
  ['=830  \\0$aRaba raamatud ;$v12.$x1234-5679', 'linked', linksTo('a7')],
  ['=700  12$iContains:$aSookail, Leo,$d1905-1977.$tLaukad.', 'linked', linksTo('a8')],
  [`${LEO}$0(Other)77`, 'linked', linksTo('a1')],
  ['=700  1\\$aKanarik, Mait,$d1950-$0(XxLIB)a4', 'linked', `$1${NAMES_BASE}id/xxlib/a4`],
  ['=700  1\\$aUdu, Sass,$d1905-1977.', 'outdated', linksTo('a1')],
  ['=710  2\\$aRabasõprade Ühing.', 'outdated', ''],
  ['=700  1\\$aSookail, Leo.', 'likely', ''],
  ['=700  1\\$aSookaul, Leo,$d1905-', 'likely', ''],
  ['=700  1\\$aSookaul, Leo,$d1905-1977', 'outdated', linksTo('a1')],
  ['=700  1\\$aJohvikas, Aino,$d1930-', 'outdated', linksTo('a2')],
  [`${LEO}$c(Spirit)`, 'none', ''],
  [`${LEO},$jSchool of.`, 'none', ''],
  ['=700  1\\$aSookail, Marta,$d1905-1977$0(XxLIB)a1', 'conflict', ''],
  ['=700  1\\$aMoorberg, Leo,$d1905-1977$0(XxLIB)a1', 'outdated', `$1${NAMES_BASE}id/xxlib/a1`],
  ['=700  1\\$aKanarik, Mait,$d1950-', 'ambiguous', ''],
  [`${LEO}.$tUnwritten poems.`, 'none', ''],
  ['=700  1\\$aSalakuu, Virve,$d1961-', 'none', ''],
  [`${LEO}$0(XxLIB)a2`, 'conflict', ''],
  [`${LEO}$0(XxLIB)a9`, 'conflict', ''],
  [`${LEO}$0(XxLIB)a1$0(XxLIB)a2`, 'conflict', ''],
  [`${LEO}.$tUnwritten poems.$0(XxLIB)a1`, 'conflict', ''],
  ['=700  1\\$aPilliroog, Ott$0(XxLIB)a2', 'conflict', ''],
  ['=710  2\\$aTurbaveski Selts.$bKoor$0(XxLIB)a5', 'conflict', ''],
];

it('links outright matches only, and a second run changes nothing', async () => {
  const { text, entries } = await link(bookRecord(...CASES.map(([field]) => field)));
  expect(entries.map(({ status }, index) => [CASES[index][0], status])).toEqual(CASES.map((row) => row.slice(0, 2)));
  expect(text).toBe(bookRecord(...CASES.map(([field, , added]) => field + added)));
  expect((await link(text)).text).toBe(text);
});

it('tells nothing of a hidden record', async () => {
  const { text, entries } = await link(bookRecord('=700  1\\$aSalakuu, V.', `${LEO}$0(XxLIB)a9`), { update: true });
  expect(JSON.stringify(entries.map(({ origin, ...told }) => told))).not.toMatch(/a9|Virve|1961/);
  expect(text).not.toMatch(/\/a9|Virve|1961/);
});

it('follows a redirect, and says so', async () => {
  const { text, entries } = await link(bookRecord(`${LEO}${linksTo('a99')}$5XX`));
  expect(text).toBe(bookRecord(`${LEO}${linksTo('a1')}$5XX`));
  expect(entries).toMatchObject([{ status: 'redirected', note: expect.stringContaining('(XxLIB)a99') }]);
});

it('rewrites outdated headings when asked, and keeps the rest of the field', async () => {
  const rows = [
    ['=700  0\\$iBy:$aUdu, Sass,$d1905-1977.', `=700  1\\$iBy:$aSookail, Leo,$d1905-1977.${linksTo('a1')}`],
    ['=100  1\\$aJõhvikas, Aino,$d1930-$eauthor.', `=100  1\\$aJõhvikas, Aino,$d1930-2010,$eauthor.${linksTo('a2')}`],
    ['=610  24$aRabasõprade Ühing$xHistory.', `=610  24$aTurbaveski Selts$xHistory.${linksTo('a5')}`],
    ['=700  1\\$aSookail, Leo.', '=700  1\\$aSookail, Leo.'],
  ];
  const { text } = await link(bookRecord(...rows.map(([before]) => before)), { update: true });
  expect(text).toBe(bookRecord(...rows.map(([, after]) => after)));
  expect((await link(text, { update: true })).text).toBe(text);
});

it('lists a heading that says more than its record, or whose record is for several people, and leaves its name', async () => {
  const rows = [
    [`=700  1\\$aSookail, Leo,$cMrs.,$d1905-1977$0(XxLIB)a1`, 'conflict'],
    [`=700  1\\$aSookail, Leo,$cMrs.,$d1905-1977`, 'likely'],
    [`=700  1\\$aSookail, Leo,$cLady,$d1905-1977${linksTo('a1')}`, 'outdated'],
    [`=700  1\\$aKukemari, Orrin,$d1940-2019${linksTo('a12')}`, 'outdated'],
    [`=700  1\\$aKukemari, Orrin,$d-2019${linksTo('a12')}`, 'outdated'],
    [`=700  1\\$aHundinui, Enn,$d1931-${linksTo('a10')}`, 'outdated'],
    [`=700  1\\$aKukemari, Orrin,$cIII,$d1940-${linksTo('a12')}`, 'outdated'],
    ['=700  1\\$aKukemari, Orrin J.,$d1940-', 'likely'],
    ['=700  1\\$aMurakas, Rufus,$cSr.$0(XxLIB)a13', 'conflict'],
    ['=700  1\\$aMurakas, Rufus,$cd. Ä.$0(XxLIB)a13', 'conflict'],
    ['=700  1\\$aMurakas, Rufus,$cIII,$d1900-', 'none'],
    ['=700  1\\$aPohl, Oswin$0(XxLIB)a14', 'conflict'],
    ['=700  1\\$aVillpea, Juta.', 'likely'],
    ['=700  1\\$aTarn, Juta.', 'likely'],
    [`=700  1\\$aVillpea, Juta.${linksTo('a11')}`, 'linked'],
  ];
  const record = bookRecord(...rows.map(([field]) => field));
  const { text, entries } = await link(record, { update: true });
  expect(entries.map(({ status }) => status)).toEqual(rows.map(([, status]) => status));
  expect(entries[3].note).toContain('lacks: 2019');
  expect(text).toBe(record);
});

it('mends nothing, and passes other types of record through', async () => {
  const odd = [
    '=245  1#$a <<The>> e\u0301  &#x0107; $b',
    '=100  1\\$aNobody',
    '=001  again',
    '=008  99##',
    '=CAT  \\\\$Ax',
  ];
  const authority = '=LDR  00000nz  a2200000n  4500\n=001  a1\n=100  1\\$aSookail, Leo,$d1905-1977\n\n';
  const records = bookRecord(...odd) + authority;
  expect((await link(records)).text).toBe(records);
});

it('never drops a record in silence', async () => {
  const records = bookRecord(`=500  \\\\$a${'long '.repeat(2500)}`) + bookRecord('=500  \\\\no code') + bookRecord(LEO);
  await expect(link(records, { format: 'iso2709' })).rejects.toThrow(/record 1 .*500 is too long/);

  const folder = scratch({ 'books.mrk': records + bookRecord('=700  1\\$a=Nobody') });
  const { status, stderr } = await pealdis(['link-headings', dataset, 'books.mrk', '-o', 'linked.mrc'], {
    cwd: folder,
  });
  expect(stderr).toContain('Read 4 records: 2 rejected and not written, 1 changed, 1 unchanged.');
  expect(status).toBe(1);
  expect(readFileSync(join(folder, 'linked.rejected/rejected.mrk'), 'utf8')).toMatch(/long long[\s\S]*no code/);
  expect(readFileSync(join(folder, 'linked.headings.csv'), 'utf8')).toContain("none,'=Nobody,no,,,,b1,700,books.mrk,4");
});

it('writes MARC-8 with each diacritic before its letter', () => {
  expect(Buffer.from(encoderFor(decodeMarc8)('Jõ Łš Й')).toString('latin1')).toBe('J\xe4o \xa1\xe9s &#x0419;');
});
