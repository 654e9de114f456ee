import { join } from 'node:path';
import { build } from '../../src/build/build.js';
import { scratch } from './run.js';

export const NAMES_BASE = 'https://names.example.org/';

const authority = (number, ...lines) =>
  ['=LDR  00000nz  a2200000n  4500', `=001  ${number}`, '=003  XxLIB', ...lines, '', ''].join('\n');

const AUTHORITIES = [
  authority('a1', '=035  \\\\$z(XxLIB)a99', '=100  1\\$aSookail, Leo,$d1905-1977', '=400  1\\$aUdu, Sass,$d1905-1977'),
  authority('a2', '=100  1\\$aJõhvikas, Aino,$d1930-2010'),
  authority('a3', '=100  1\\$aKanarik, Mait,$d1950-', '=680  \\\\$iA chemist'),
  authority('a4', '=100  1\\$aKanarik, Mait,$d1950-', '=680  \\\\$iA singer'),
  authority('a5', '=110  2\\$aTurbaveski Selts', '=410  2\\$aRabasõprade Ühing'),
  authority('a6', '=111  2\\$aSookonverents$n(2 :$d1999 :$cTartu)'),
  authority('a7', '=130  \\0$aRaba raamatud'),
  authority('a8', '=100  1\\$aSookail, Leo,$d1905-1977.$tLaukad'),
  authority('a9', '=100  1\\$aSalakuu, Virve,$d1961-', '=998  \\\\$cn$2sierra'),
  authority('a10', '=100  1\\$aHundinui, Enn'),
  authority(
    'a11',
    '=008  000101n| azannaabn          |a aba      ',
    '=100  1\\$aVillpea, Juta',
    '=400  1\\$aTarn, Juta',
  ),
  authority('a12', '=100  1\\$aKukemari, Orrin,$d1940-'),
  authority('a13', '=100  1\\$aMurakas, Rufus,$cJr.,$d1900-1970'),
  authority('a14', '=100  1\\$aPohl, Oswin,$cMrs.,$d1860-1940'),
];

/** A dataset for a catalogue to point at. Record a9 is hidden, and a99 was merged into a1. */
export async function namesDataset() {
  const folder = scratch({ 'names.mrk': AUTHORITIES.join('') });
  const out = join(folder, 'names');
  await build({ inputs: [join(folder, 'names.mrk')], out, base: NAMES_BASE, threads: 0 });
  return out;
}

/** The links to a record, as MARCMaker text. */
export function linksTo(number) {
  return `$0(XxLIB)${number}$1${NAMES_BASE}id/xxlib/${number}`;
}

export function bookRecord(...lines) {
  return ['=LDR  01234cam a2200301Ii 4500', '=001  b1', ...lines, '', ''].join('\n');
}
