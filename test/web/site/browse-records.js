import { person } from '../../support/pipeline.js';
import { record } from '../../support/records.js';

const entity = (number, ...lines) => record(`001 ${number}`, '003 XX', ...lines);
const letters = (index) => [...String(100 + index)].map((digit) => 'abcdefghij'[digit]).join('');

/** More than a page of an entity shows of one relation. They are loaded from Z to A. */
export const TOWNSFOLK = 105;
export const townsmanName = (index) => `Mill${letters(index)}, Jon`;

export const BROWSE_RECORDS = [
  ...Array.from({ length: TOWNSFOLK }, (_, index) =>
    person(`t${index}`, `$a${townsmanName(index)}`, '370 ## $aWeirford', `374 ## $aTrade ${index % 9}`),
  ).reverse(),
  person(
    'p1',
    '$aQuillfeather, Odile,$d1962-',
    '046 ## $f1962-09-13$2edtf',
    '370 ## $aFar Harbour$cFinland$eWeirford',
    '373 ## $aGuild of Weirs',
    '373 ## $aLantern Club',
    '374 ## $aPoets',
    '374 ## $aDivers',
    '375 ## $afemale',
    '024 7# $aQ4242$2wikidata',
  ),
  person('p2', '$a=SUM(A1), <b>Bold</b>,$d1850-1900', '370 ## $bWeirford', '374 ## $apoets', '374 ## $a@cmd "x" <i>'),
  entity('g1', '151 ## $aWeirford'),
  entity('b1', '110 2# $aGuild of Weirs'),
  entity('b2', '110 2# $aGuild of Weirs.$bLibrary'),
  entity('w1', '130 #0 $aSong of the weir'),
  ...Array.from({ length: 102 }, (_, index) =>
    entity(`e${index}`, `130 #0 $aSong of the weir.$lFinnish.$f${1900 + index}`),
  ),
];
