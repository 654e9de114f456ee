import { isNumberWord, type Word } from './words.js';

/**
 * The index is one full-text column of tokens, each starting with a letter that says what it is. Kinds and years are
 * tokens too, so that each question of the matcher is one intersection of lists, which SQLite leaves as soon as it has enough.
 */
export const MARK = {
  /** A word of a name as it is spelt. */
  exact: 'n',
  /** Its other forms: without diacritics, transcribed, or joined to its prefix. */
  derived: 'd',
  /** Its first one, two and three letters, which would otherwise need thousands of lists merged. */
  start: 'p',
  /** The key that it shares with other transcriptions of the same name. */
  sound: 's',
  /** Its last three letters, by which a word with a slip at its start is found. */
  ending: 'e',
  /** The first word of the heading, and that word's start. */
  first: 'f',
  firstStart: 'g',
  /** All the words of one name, in any order. */
  whole: 'w',
  note: 't',
  identifier: 'i',
  kind: 'k',
  birth: 'b',
  death: 'm',
} as const;

export const START_LENGTH = 3;
export const ENDING_LENGTH = 3;
/** Added to a year, it leaves no minus sign, which a token cannot hold. */
const YEAR_OFFSET = 20_000;

const NOT_LETTER_OR_DIGIT = /[^\p{L}\p{N}]/gu;
/** What may follow the identifier in an address: a slash, a query and a fragment. */
const ADDRESS_ENDING = /\/?(?:[?#].*)?$/;

/** One token for a whole name. The order of its words and its dates do not count. */
export function wholeToken(words: readonly Word[]): string {
  const sorted = words
    .filter((word) => !isNumberWord(word))
    .map(({ plain }) => plain)
    .sort();
  return MARK.whole + sorted.join('');
}

/** For a record number, an outside identifier or its IRI, however it is spaced. */
export function identifierToken(text: string): string {
  const address = /^https?:/i.test(text) ? text.replace(ADDRESS_ENDING, '') : undefined;
  const local = address ? address.slice(address.lastIndexOf('/') + 1) : text;
  return MARK.identifier + local.toLowerCase().replace(NOT_LETTER_OR_DIGIT, '');
}

export function yearToken(mark: string, year: number): string {
  return mark + String(year + YEAR_OFFSET);
}

// Queries. Tokens hold only letters and digits, so nothing that a user types can be read as an operator.

export function hasToken(token: string): string {
  return `"${token}"`;
}

export function startsWith(token: string): string {
  return `"${token}"*`;
}

export function anyOf(queries: readonly string[]): string {
  // FTS5 has no query that finds nothing, so an empty list asks for a token that no entity has.
  return queries.length === 0 ? hasToken('z') : `(${[...new Set(queries)].join(' OR ')})`;
}

export function allOf(queries: readonly string[]): string {
  return `(${queries.join(' AND ')})`;
}

/** The word in a name, in any of its forms. */
export function wholeWord(word: Word): string {
  return anyOf(word.forms.flatMap((form) => [hasToken(MARK.exact + form), hasToken(MARK.derived + form)]));
}

/** A word in a name that starts with these letters. */
export function wordStart(form: string): string {
  if (form.length <= START_LENGTH) return hasToken(MARK.start + form);
  return anyOf([startsWith(MARK.exact + form), startsWith(MARK.derived + form)]);
}

export function wordSound(word: Word): string {
  return anyOf(word.sounds.map((sound) => hasToken(MARK.sound + sound)));
}
