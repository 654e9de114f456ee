import type { Conventions } from '../../model/conventions.js';
import type { LifeDates } from '../../model/names/dates/meaning.js';
import { dateReader } from '../../model/names/dates/reader.js';
import { MONTHS } from '../../model/names/dates/scanner.js';
import { comparisonKey, foldLetters } from '../../platform/folding.js';

/** The dates in a name as someone wrote it, and where they stand. */
export interface DateSpan {
  readonly start: number;
  readonly end: number;
  readonly life: LifeDates;
  /** A year on its own, which may be of birth or of death. */
  readonly year?: string;
}

/** How far the dates may reach from their first digit. */
const WORDS_BEFORE = 3;
const WORDS_AFTER = 12;
const CAPITALIZED_OR_INITIAL = /^\p{Lu}(?:\p{Ll}|\.?$)/u;
/** The text after the last comma, colon or opening bracket. */
const LAST_CLAUSE = /[^,(:[]*$/;
/** Two commas, a colon or a bracket show that the name has ended. */
const END_OF_NAME = /,.*,|[(:[]/;
/** Up to a comma, semicolon or bracket, but through those of `1574(1575)` and `May 5, 1950`. */
const REST_OF_CLAUSE = /^(?:[^,()[\];]|\(\d+\)|, (?=\d))*/;
const FINAL_YEARS = /^\D*, \d{4}-(?:\d{4})?$/;
const MORE_DIGITS = /^\s*-?\s*\d/;
const LONE_YEAR = /^(?:1\d|20)\d\d(?=[).,\]]|\s*$|\s+\p{L})/u;

/** Finds the longest run of words around a name's first digit that can be read as dates. */
export function dateFinder(dateWords: Conventions['dateWords']): (text: string) => DateSpan | undefined {
  // Whoever leaves the diacritics out of a name leaves them out of `pärast` too.
  const bothWays = Object.entries(dateWords).map(([role, words]) => [role, [...words, ...words.map(foldLetters)]]);
  const reader = dateReader(Object.fromEntries(bothWays));
  const months = new Set(MONTHS.flatMap((month) => dateWords[month] ?? []).map(comparisonKey));

  /** In `Gailit, August 1891-1960`, `Max Born 1882-` and `Smith, John B. 1950-`, the word before the year is a name. */
  function mayBeName(word: string, before: string): boolean {
    if (!/\p{L}/u.test(word)) return false;
    if (CAPITALIZED_OR_INITIAL.test(word) || months.has(comparisonKey(word))) return true;
    // In `MAX BORN` and `max born`, capitals tell nothing. The word is a name if the name would be too short without it.
    const caseTellsNothing = word === word.toUpperCase() || before === before.toLowerCase();
    const wordsBefore = before.match(/\p{L}+/gu)?.length ?? 0;
    return caseTellsNothing && wordsBefore < 2 && !word.endsWith('.');
  }

  /** The earliest first. */
  function possibleStarts(text: string, firstDigit: number): number[] {
    const head = text.slice(0, firstDigit);
    const clauseStart = head.search(LAST_CLAUSE);
    const nameHasEnded = END_OF_NAME.test(head);
    const words = [...head.slice(clauseStart).matchAll(/\S+/g)].slice(-WORDS_BEFORE);
    const starts: number[] = [];
    for (const [place, word] of words.entries()) {
      const start = clauseStart + word.index;
      if ((nameHasEnded && place === 0) || !mayBeName(word[0], text.slice(0, start))) starts.push(start);
    }
    return [...starts, firstDigit];
  }

  return (text) => {
    const firstDigit = text.search(/\d/);
    if (firstDigit < 0) return undefined;
    // Most headings end in a comma and plain years, which need no search.
    const years = FINAL_YEARS.test(text) && reader.life(text.slice(firstDigit));
    if (years) return { start: firstDigit, end: text.length, life: years };
    const starts = possibleStarts(text, firstDigit);
    for (const end of possibleEnds(text, firstDigit)) {
      // To stop in the middle of `1920-19xx` would turn its rest into a title.
      if (MORE_DIGITS.test(text.slice(end))) continue;
      for (const start of starts) {
        const life = reader.life(withDashesForSigns(text.slice(start, end)));
        if (life) return { start, end, life };
      }
    }
    const year = LONE_YEAR.exec(text.slice(firstDigit))?.[0];
    return year ? { start: firstDigit, end: firstDigit + year.length, life: {}, year } : undefined;
  };
}

/** The latest first. */
function possibleEnds(text: string, firstDigit: number): number[] {
  const clause = REST_OF_CLAUSE.exec(text.slice(firstDigit))?.[0] ?? '';
  const words = [...clause.matchAll(/\S+/g)].slice(0, WORDS_AFTER);
  return words.map((word) => firstDigit + word.index + word[0].length).reverse();
}

/** `*1950` becomes `1950-`, and `†1950` becomes `-1950`. */
function withDashesForSigns(dates: string): string {
  const plain = dates.replace(/^\* ?/, '').replace(/^[†+] ?/, '-');
  return dates.startsWith('*') && !plain.includes('-') ? `${plain}-` : plain;
}
