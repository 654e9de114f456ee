import type { SearchEntry } from './entry.js';
import { ENDING_LENGTH, identifierToken, MARK, START_LENGTH, wholeToken, yearToken } from './tokens.js';
import { formsIn, isNumberWord, type Word, wordOf, wordsOf } from './words.js';

/** A first word of up to this many letters may be a prefix that is also written joined to the next. */
const LONGEST_PREFIX = 3;
/** The agency's code before a record number, as in `(DLC)n123`. */
const AGENCY_CODE = /^\(.*?\)/;

/** Everything by which an entity is found, as one text for the index. */
export function tokensOf(entry: SearchEntry, notes: readonly string[]): string {
  // The steps add to one list, because this runs for every entity of a build.
  const tokens = [MARK.kind + entry.kind];
  addNameTokens(tokens, entry);
  for (const text of [...notes, ...entry.professions]) tokens.push(formsIn(text, ` ${MARK.note}`));
  addIdentifierTokens(tokens, entry);
  if (entry.birthYear !== undefined) tokens.push(yearToken(MARK.birth, entry.birthYear));
  if (entry.deathYear !== undefined) tokens.push(yearToken(MARK.death, entry.deathYear));
  return tokens.join(' ');
}

function addNameTokens(tokens: string[], entry: SearchEntry): void {
  const seen = new Set<Word>();
  for (const name of [entry.heading, ...entry.variants, ...entry.fullerNames]) {
    const words = wordsOf(name);
    if (words.length === 0) tokens.push(symbolToken(name));
    for (const word of words) {
      if (!seen.has(word)) tokens.push(tokensOfWord(word));
      seen.add(word);
    }
    tokens.push(wholeToken(words));
    const qualifierStart = name.indexOf('(');
    if (qualifierStart >= 0) tokens.push(wholeToken(wordsOf(name.slice(0, qualifierStart))));
    const joined = joinedPrefix(name, words);
    if (joined) tokens.push(tokensOfWord(joined));
  }
  const preferred = wordsOf(entry.name);
  tokens.push(wholeToken(preferred));
  for (const form of preferred[0]?.forms ?? []) tokens.push(MARK.first + form, startTokens(MARK.firstStart, form));
}

/** Lesage for Le Sage, and OConnor for O'Connor. A short word before a comma is a whole surname, and is not joined. */
function joinedPrefix(name: string, [first, second]: readonly Word[]): Word | undefined {
  if (!first || !second || first.plain.length > LONGEST_PREFIX || isNumberWord(second)) return undefined;
  return name[first.exact.length] === ',' ? undefined : wordOf(first.plain + second.plain);
}

function addIdentifierTokens(tokens: string[], entry: SearchEntry): void {
  for (const number of entry.numbers) {
    tokens.push(identifierToken(number), identifierToken(number.replace(AGENCY_CODE, '')));
  }
  for (const identifier of [entry.path, ...entry.sameAs, ...entry.closeMatch]) tokens.push(identifierToken(identifier));
}

/** For a name without a letter or a digit, such as the band `!!!`. */
export function symbolToken(name: string): string {
  return MARK.whole + Buffer.from(name.replace(/\s|\(.*\)/g, '')).toString('hex');
}

function tokensOfWord(word: Word): string {
  let text = MARK.exact + word.exact;
  for (const form of word.forms) {
    if (form !== word.exact) text += ` ${MARK.derived}${form}`;
    text += ` ${startTokens(MARK.start, form)}`;
  }
  const isInitial = /^[a-z]$/.test(word.exact);
  if (isNumberWord(word) || isInitial) return text;
  for (const sound of word.sounds) text += ` ${MARK.sound}${sound}`;
  return word.plain.length > ENDING_LENGTH ? `${text} ${MARK.ending}${word.plain.slice(-ENDING_LENGTH)}` : text;
}

function startTokens(mark: string, form: string): string {
  return `${mark}${form.slice(0, 1)} ${mark}${form.slice(0, 2)} ${mark}${form.slice(0, START_LENGTH)}`;
}
