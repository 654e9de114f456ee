import type { EntityKind } from '../model/terms.js';
import { yearOf } from '../names/dates/value.js';
import type { NameIndex } from '../search/index-file.js';
import {
  allOf,
  anyOf,
  ENDING_LENGTH,
  is,
  MARK,
  START_LENGTH,
  wholeToken,
  wholeWord,
  wordSound,
  wordStart,
  yearRange,
} from '../search/tokens.js';
import { type Word, wordsOf } from '../search/words.js';
import { isNamePart } from './name-form.js';
import type { Portrait } from './portrait.js';

// Which entities are worth comparing. Each query brings a bounded number, and the narrowest comes first, so that
// a common name costs little more than a rare one.

const EACH_QUERY = 25;
const MOST_WORDS = 6;
const MOST_FORMS = 6;

/** Those with all the words of the name; `loosely`, those with all but one, for a slip or a word too many. */
export function personCandidates(index: NameIndex, asked: Portrait, loosely: boolean): Set<number> {
  const ids = new Set<number>();
  const years = yearQuery(asked);
  const add = (...parts: string[]): void => {
    const query = allOf([...parts, is(`${MARK.kind}person`)]);
    const found = index.find(query, EACH_QUERY);
    const dated = years && found.length === EACH_QUERY ? index.find(allOf([query, years]), EACH_QUERY) : [];
    for (const id of [...dated, ...found]) ids.add(id);
  };
  for (const { form } of asked.forms.slice(0, MOST_FORMS)) {
    const parts = form.filter(isNamePart);
    const words = parts.flatMap(({ word, short }) => (short ? [] : word)).slice(0, MOST_WORDS);
    const initials = parts.flatMap(({ word, short }) => (short ? startOf(word, 1) : [])).slice(0, 1);
    if (!loosely) {
      add(is(wholeToken(form.flatMap(({ word, role }) => (role === 'qualifier' ? [] : word)))));
      if (words.length > 0) add(...words.map(inAnySpelling), ...initials);
      continue;
    }
    for (const word of words) {
      const others = words.filter((other) => other !== word).map(inAnySpelling);
      const alone = others.length === 0 && initials.length === 0;
      if (others.length > 1) add(...others);
      else if (years && others.length === 1) add(...others, years);
      if (alone) add(startOf(word, START_LENGTH), years ?? ending(word));
      if (others.length === 0)
        add(...initials, years ? allOf([years, nearly(word)]) : allOf([startOf(word, START_LENGTH), ending(word)]));
      else add(...others, ...initials, nearly(word));
    }
    const [first, last] = [
      parts.find(({ role }) => role !== 'surname'),
      parts.find(({ role }) => role === 'surname') ?? parts.at(-1),
    ];
    if (first && last && first !== last && parts.length > 2)
      add(inAnySpelling(last.word), startOf(first.word, first.short ? 1 : 2));
    for (const [place, { word }] of form.entries()) {
      const next = form[place + 1]?.word ?? (form[place]?.role === 'particle' ? form[0]?.word : undefined);
      if (next && word.plain.length <= 5)
        add(anyOf([MARK.exact, MARK.derived].map((mark) => is(mark + word.plain + next.plain))));
    }
  }
  return ids;
}

/** The same for entities of the other kinds, whose names are any words. */
export function wordingCandidates(
  index: NameIndex,
  text: string,
  kinds: readonly EntityKind[],
  loosely: boolean,
): number[] {
  const all = wordsOf(text);
  const words = [...new Set(all)].sort((a, b) => b.plain.length - a.plain.length).slice(0, MOST_WORDS);
  if (words.length === 0 || kinds.length === 0) return [];
  const find = (...parts: string[]): number[] =>
    index.find(allOf([...parts, anyOf(kinds.map((kind) => is(MARK.kind + kind)))]), EACH_QUERY);
  if (!loosely) return [...find(is(wholeToken(all)), ...words.map(wholeWord)), ...find(...words.map(wholeWord))];
  return words.flatMap((word) => {
    const others = words.filter((other) => other !== word).map(wholeWord);
    return others.length > 0
      ? find(...others, ...(others.length > 2 ? [] : [nearly(word)]))
      : find(inAnySpelling(word));
  });
}

function inAnySpelling(word: Word): string {
  return anyOf([wholeWord(word), wordSound(word)]);
}

/** One slip leaves a word's start or its end as it was. A record may have only the initial. */
function nearly(word: Word): string {
  return anyOf([startOf(word, START_LENGTH), ending(word), is(MARK.exact + word.plain.charAt(0))]);
}

function startOf({ forms }: Word, length: number): string {
  return anyOf(forms.map((form) => wordStart(form.slice(0, length))));
}

function ending({ plain }: Word): string {
  return is(MARK.ending + plain.slice(-ENDING_LENGTH));
}

function yearQuery({ lives: [life] }: Portrait): string | undefined {
  const queries = (['birth', 'death'] as const).flatMap((event) => {
    const date = life?.[event] ?? life?.year;
    const year = date === undefined ? undefined : yearOf(typeof date === 'string' ? date : date.date);
    return year === undefined ? [] : yearRange(MARK[event], year, year);
  });
  return queries.length > 0 ? anyOf(queries) : undefined;
}
