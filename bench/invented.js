// Invented names and text, each a pure function of a seed, so that one record can name another without a table.

export function randomFrom(seed) {
  let state = Math.imul(seed ^ 0x9e3779b9, 0x85ebca6b) >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    chance: (share) => next() < share,
    between: (low, high) => low + Math.floor(next() * (high - low + 1)),
    pick: (items) => items[Math.floor(next() * items.length)],
    /** A rank below `size`; low ones are far more common, as with real words and names. */
    rank: (size) => Math.floor(20 * (size / 20 + 1) ** next()) - 20,
  };
}

const ONSETS = 'b br c ch d f g gr h j k kr l m n p pr r s sch st t tr v w z'.split(' ');
const VOWELS = [...'aaaaeeeeiiiooouu', 'ai', 'ei', 'ou', 'ee', 'aa', 'ie', 'y', 'ia'];
const ACCENTED = [...'äöüõéáíèåø'];
const CODAS = ['', '', '', '', 'n', 'r', 'l', 's', 'm', 't', 'nd', 'rg', 'ck', 'tt'];

/** The word with this number in the vocabulary with this number. */
export function word(vocabulary, number) {
  const random = randomFrom(vocabulary * 7_000_003 + number);
  let text = '';
  for (let left = number < 60 && vocabulary === 0 ? 1 : random.pick([2, 2, 2, 3]); left > 0; left--) {
    text += random.pick(ONSETS) + random.pick(random.chance(0.02) ? ACCENTED : VOWELS) + random.pick(CODAS);
  }
  return text;
}

export const capital = (text) => text[0].toUpperCase() + text.slice(1);

const COMMON = Array.from({ length: 20_000 }, (_, number) => word(0, number));

export function phrase(random, fewest, most) {
  const words = Array.from({ length: random.between(fewest, most) }, () => {
    const rank = random.rank(400_000);
    return COMMON[rank] ?? word(0, rank);
  });
  return capital(words.join(' '));
}

const CYRILLIC = Object.fromEntries(
  [...'abcdefghijklmnoprstuvwyz'].map((letter, at) => [letter, 'абцдефгхийклмнопрстуввыз'[at]]),
);

export function cyrillic(name) {
  return name.replace(/\p{L}+/gu, (each) =>
    capital([...each.toLowerCase()].map((letter) => CYRILLIC[letter] ?? 'э').join('')),
  );
}
