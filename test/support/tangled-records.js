// Random records that refer to each other in every way that linking knows. There are enough names and numbers for most
// records to stand apart, so that an update links only some of them.
import { record } from './records.js';

export const VOCABULARY = `@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://terms.example/> .
:potter skos:prefLabel "pottsepad" ; skos:broader :craft . :smith skos:prefLabel "sepad" ; skos:broader :craft .
:craft skos:prefLabel "käsitöölised" . :poet skos:prefLabel "luuletajad" .`;

const OWN_IRI = 'http://localhost:3000/id/xx/';
const LETTERS = 'bdfghjklmnprstv';

/** A linear congruential generator. */
function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

/** The numbers are r0, r1 and so on, up to `size`. */
export function tangledRecords(seed, size) {
  const random = randomFrom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const oneOf = (...choices) => choices[below(choices.length)];
  const maybe = (chance, make) => (random() < chance ? make() : '');
  /** Where few records are tied together, a way of linking that an update overlooks is not made up for by another. */
  const density = oneOf(0.3, 0.5, 0.7);
  const tie = (chance, make) => maybe(chance * density, make);
  const word = (count) => {
    const index = below(count);
    return `${LETTERS[index % LETTERS.length]}a${LETTERS[Math.floor(index / LETTERS.length)]}u`;
  };

  const number = () => `r${below(size + 3)}`;
  const name = () => `$aM${word(size / 2)}, A.${oneOf('', ',$d1900-', ',$d1900-1980')}`;
  const body = () => `$aKoor ${word(size / 6)}`;
  const place = () => `$aVald ${word(size / 6)}`;
  const cited = () => `(YY)${below(size / 4)}`;
  const pointer = () => maybe(0.25, () => oneOf(`$0(XX)${number()}`, `$1${OWN_IRI}${number()}`, `$0${cited()}`));
  const identity = () => `$wr$iisiku ${oneOf('tegelik', 'teine')} identiteet:`;
  const viaf = () => 1000 + below(size / 2);

  function heading() {
    const kind = random();
    if (kind < 0.65) return `100 1# ${name()}${maybe(0.1, () => `$0${cited()}`)}`;
    if (kind < 0.8) return `100 1# ${name()}$tLuule${maybe(0.3, () => '$linglise')}`;
    return kind < 0.9 ? `110 2# ${body()}${maybe(0.3, () => '$bJuhatus')}` : `151 ## ${place()}`;
  }

  function version(own = `r${below(size)}`) {
    const isDeleted = random() < 0.15;
    const lines = [
      isDeleted && `LDR 00000${oneOf('d', 'x')}z##a2200000n##4500`,
      `001 ${own}`,
      '003 XX',
      maybe(0.3, () => `005 20${10 + below(9)}0101120000.0`),
      tie(0.2, () => `024 7# $a${viaf()}$2viaf`),
      tie(0.15, () => `035 ## $z(XX)${number()}`),
      maybe(0.9, heading) || (!isDeleted && heading()),
      tie(0.05, () => `100 1# ${name()}`),
      tie(0.15, () => `370 ## ${place()}${pointer()}`),
      tie(0.15, () => `373 ## ${body()}${pointer()}`),
      maybe(0.08, () => `374 ## $a${oneOf('pottsepad', 'sepad', 'luuletajad')}`),
      tie(0.2, () => `500 1# ${identity()}${name()}${pointer()}`),
      tie(0.25, () => `500 1# ${oneOf('', '$wr$iabikaasa:')}${name()}${pointer()}`),
      tie(0.1, () => `510 2# ${body()}${pointer()}`),
      tie(0.1, () => `663 ## $aVaata ka${name().replace('$a', '$b').replace('$d', ' ')}`),
      maybe(0.05, () => '667 ## $aAutor ei soovi avaldada oma sünniaastat'),
      isDeleted && maybe(0.7, () => `682 ## $iAsendatud${oneOf(name().replace('$d', ' '), `$0(XX)${number()}`)}`),
      `998 ## $a${oneOf('a', 'm')}$c${random() < 0.1 ? 'n' : '-'}$2sierra`,
    ];
    return record(...lines.filter(Boolean));
  }

  return {
    below,
    all: () => Array.from({ length: size }, (_, index) => version(`r${index}`)),
    update: () => Array.from({ length: 1 + below(2) }, () => version()),
    acceptedLink: () => ({ path: `xx/${number()}`, iri: `http://viaf.org/viaf/${viaf()}` }),
  };
}
