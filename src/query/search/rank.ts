import type { SearchEntry } from './entry.js';
import type { NameIndex } from './index-file.js';
import { isOneLetter, type SearchPlan } from './query.js';
import { hasToken } from './tokens.js';
import { isNumberWord, type Word, wordsOf } from './words.js';

/** How well an entry answers a query. */
export interface Fit {
  /** Higher is better. */
  readonly rank: number;
  /** The heading or variant that answers best. */
  readonly name: string;
  /** Whether that name alone has all the words. */
  readonly complete: boolean;
}

/** How well a word of the query matches a word of a name. `plain` is without diacritics, or in transcription. */
const LEVEL = { exact: 5, plain: 4, exactStart: 3, plainStart: 2, sound: 1, absent: 0 };
/** A rank is a number in this base, with a criterion for each digit. No criterion's value reaches it. */
const RANK_BASE = 128;

interface WordMatch {
  readonly level: number;
  /** Undefined if no word of the name matches better than a year of life does. */
  readonly word: Word | undefined;
}

/** Gives each hit of a plan its rank. A hit by identifier beats any by name. */
export function entryRanker(index: NameIndex, plan: SearchPlan): (id: number, entry: SearchEntry) => number {
  const identified = new Set(plan.identifier ? index.findAll(hasToken(plan.identifier)) : []);
  return (id, entry) => (identified.has(id) ? Number.MAX_VALUE : fitOf(entry, plan.words).rank);
}

/** The fit of the entry's best name. Where names fit equally, the heading comes first. */
export function fitOf(entry: SearchEntry, asked: readonly Word[]): Fit {
  const { heading } = entry;
  let best = fitOfName(heading, entry, asked);
  for (const name of [...entry.variants, ...entry.fullerNames]) {
    const fit = fitOfName(name, entry, asked);
    if (fit.rank > best.rank) best = fit;
  }
  return best;
}

function fitOfName(name: string, entry: SearchEntry, asked: readonly Word[]): Fit {
  const words = wordsOf(name);
  // One letter is the start of a word being typed, so an initial is no better a match than a longer word.
  const isTyping = isOneLetter(asked);
  const highest = isTyping ? LEVEL.exactStart : LEVEL.exact;
  let weakestLevel = LEVEL.exact;
  let levelSum = 0;
  const matched = new Set<Word>();
  for (const askedWord of asked) {
    const { level, word } = bestMatch(askedWord, words, entry, highest);
    if (word) matched.add(word);
    weakestLevel = Math.min(weakestLevel, level);
    levelSum += level;
  }
  const isHeading = name === entry.heading;
  const nameWords = isHeading ? wordsOf(entry.name) : words;
  const hasNoOtherWords = nameWords.every((word) => matched.has(word) || isNumberWord(word));
  // A variant of one word must not outrank the headings that have that word.
  const isWholeName = hasNoOtherWords && !isTyping && (isHeading || asked.length > 1);
  const matchesFirstWord = words[0] !== undefined && matched.has(words[0]);
  // Each criterion outweighs all that follow it.
  const criteria = [weakestLevel, Number(isWholeName), Number(isHeading), levelSum, Number(matchesFirstWord)];
  const rank = criteria.reduce((sum, criterion) => sum * RANK_BASE + criterion, 0);
  return { rank, name, complete: weakestLevel > LEVEL.absent };
}

function bestMatch(asked: Word, words: readonly Word[], entry: SearchEntry, highest: number): WordMatch {
  const isYearOfLife = isNumberWord(asked) && [entry.birthYear, entry.deathYear].includes(Number(asked.plain));
  let best: WordMatch = { level: isYearOfLife ? LEVEL.exact : LEVEL.absent, word: undefined };
  for (const word of words) {
    const level = Math.min(levelOf(asked, word), highest);
    if (level > best.level) best = { level, word };
  }
  return best;
}

function levelOf(asked: Word, own: Word): number {
  if (asked.exact === own.exact) return LEVEL.exact;
  let level = LEVEL.absent;
  for (const form of asked.forms) {
    for (const ownForm of own.forms) {
      if (ownForm === form) return LEVEL.plain;
      if (ownForm.startsWith(form)) level = own.exact.startsWith(asked.exact) ? LEVEL.exactStart : LEVEL.plainStart;
    }
  }
  return level === LEVEL.absent && asked.sounds.some((sound) => own.sounds.includes(sound)) ? LEVEL.sound : level;
}

/** The note that has most of the words. */
export function bestNote(notes: readonly string[], asked: readonly Word[]): string | undefined {
  let best: string | undefined;
  let most = 0;
  for (const note of notes) {
    const words = wordsOf(note);
    const found = asked.filter((word) => words.some((own) => levelOf(word, own) > LEVEL.sound)).length;
    if (found > most) {
      best = note;
      most = found;
    }
  }
  return best;
}
