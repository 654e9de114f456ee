import type { EntityKind } from '../../model/kinds.js';
import { yearOf } from '../../model/names/dates/value.js';
import {
  anyOf,
  ENDING_LENGTH,
  hasToken,
  MARK,
  wholeToken,
  wholeWord,
  wordSound,
  wordStart,
  yearToken,
} from '../../query/search/tokens.js';
import { isNumberWord, type Word, wordOf, wordsOf } from '../../query/search/words.js';
import { type CandidateSearch, HITS_PER_QUERY } from './candidate-search.js';
import { lifeDateText } from './life-fit.js';
import { isNamePart, type NameForm } from './name-form.js';
import type { PreparedPerson } from './prepared-person.js';
import { forenameForms } from './vocabulary.js';
import { withoutLegalForm } from './wording-fit.js';

// Finds in the search index the entities that are worth comparing. Each query brings a bounded number, and a narrower
// one follows when that bound is reached, so that a common name costs little more than a rare one.

/** `strict` finds names with all the asked words. `loose` allows for a slip, or for a word too many. */
export type Strictness = 'strict' | 'loose';

const MOST_WORDS = 6;
const MOST_FORMS = 6;

/** The ids of the persons to compare with the asked one. */
export function personCandidates(search: CandidateSearch, asked: PreparedPerson, strictness: Strictness): Set<number> {
  const ids = new Set<number>();
  const years = yearQuery(asked);

  /** Where there are too many hits to take all, those with the asked years are taken as well. */
  function collect(conditions: readonly string[]): { tooMany: boolean } {
    const found = findOfKinds(search, conditions, ['person']);
    const tooMany = found.length === HITS_PER_QUERY;
    if (tooMany && years) {
      for (const id of findOfKinds(search, [...conditions, years], ['person'])) ids.add(id);
    }
    for (const id of found) ids.add(id);
    return { tooMany };
  }

  for (const { form } of asked.forms.slice(0, MOST_FORMS)) {
    if (strictness === 'loose') {
      for (const conditions of looseQueries(form, years)) collect(conditions);
      continue;
    }
    const { words, initials } = wordsAndInitials(form);
    if (words.length > 0) {
      const { tooMany } = collect([...words.map(inAnySpelling), ...initials]);
      if (!tooMany) continue;
    }
    // The name is common or has only initials: make sure of those who have exactly these words.
    const nameWords = form.filter(({ role }) => role !== 'qualifier').map(({ word }) => word);
    collect([hasToken(wholeToken(nameWords))]);
  }
  return ids;
}

/**
 * Each query is a list of conditions that must all hold.
 *
 * | The name has        | Queries                                                  |
 * |---------------------|----------------------------------------------------------|
 * | Years               | Each word with the years                                 |
 * | Three words or more | All words but one; the surname with the first initial    |
 * | Two words           | Each word with something near the other                  |
 * | One word            | Its first letter and its ending; its first three letters |
 * | A listed forename   | The surname with the forename's other forms              |
 * | Neighbouring words  | The two written as one                                   |
 */
function* looseQueries(form: NameForm, years: string | undefined): Generator<string[]> {
  const { words, initials } = wordsAndInitials(form);
  for (const word of words) {
    const others = words.filter((other) => other !== word).map(inAnySpelling);
    if (years) yield [inAnySpelling(word), years];
    if (others.length > 1) {
      yield others;
    } else if (others.length === 1) {
      yield [...others, ...initials, nearly(word)];
    } else {
      yield [...initials, startOf(word, 1), ending(word)];
      yield [...initials, startOf(word, 3)];
      if (years) yield [...initials, years, nearly(word)];
    }
  }
  const parts = form.filter(isNamePart);
  const forename = parts.find(({ role }) => role !== 'surname');
  const surname = parts.find(({ role }) => role === 'surname') ?? parts.at(-1);
  if (forename && surname && forename !== surname && parts.length > 2) {
    yield [inAnySpelling(surname.word), startOf(forename.word, 1)];
  }
  const otherForms = forename && forename !== surname ? forenameForms(forename.word) : [];
  if (surname && otherForms.length > 0) yield [inAnySpelling(surname.word), anyOf(otherForms.map(wholeWord))];
  const joined = form.flatMap(({ word, role }, place) => {
    // A heading may have moved the prefix to its end.
    const next = form[place + 1] ?? (role === 'particle' ? form[0] : undefined);
    return next ? wordSound(wordOf(word.plain + next.word.plain)) : [];
  });
  if (joined.length > 0) yield [anyOf(joined)];
}

function wordsAndInitials(form: NameForm): { words: Word[]; initials: string[] } {
  const parts = form.filter(isNamePart);
  return {
    words: parts
      .filter(({ short }) => !short)
      .slice(0, MOST_WORDS)
      .map(({ word }) => word),
    // Only the first initial is asked for, since a record may lack the others.
    initials: parts
      .filter(({ short }) => short)
      .slice(0, 1)
      .map(({ word }) => startOf(word, 1)),
  };
}

/** The ids of the bodies, families and works to compare with a text. Its longest words are searched for. */
export function wordingCandidates(
  search: CandidateSearch,
  text: string,
  kinds: readonly EntityKind[],
  strictness: Strictness,
): number[] {
  const allWords = wordsOf(text);
  const words = [...new Set(withoutLegalForm(allWords))]
    .sort((a, b) => b.plain.length - a.plain.length)
    .slice(0, MOST_WORDS);
  if (words.length === 0 || kinds.length === 0) return [];
  const find = (conditions: readonly string[]): number[] => findOfKinds(search, conditions, kinds);
  if (strictness === 'strict') {
    const found = find(words.map(inAnySpelling));
    if (found.length < HITS_PER_QUERY) return found;
    const numbers = allWords.filter(isNumberWord).slice(0, MOST_WORDS).map(wholeWord);
    const exact = find([hasToken(wholeToken(allWords)), ...numbers]);
    return [...exact, ...found];
  }
  // Each word is left out in turn. Where few others remain, something near it is still asked for.
  return words.flatMap((word) => {
    const others = words.filter((other) => other !== word).map(inAnySpelling);
    if (others.length === 0) return find([inAnySpelling(word)]);
    return find(others.length > 2 ? others : [...others, nearly(word)]);
  });
}

/** Filtering by kind is slow in the index, so it is done only when there are too many hits. Other kinds may be returned. */
function findOfKinds(search: CandidateSearch, conditions: readonly string[], kinds: readonly EntityKind[]): number[] {
  const found = search(conditions);
  if (found.length < HITS_PER_QUERY) return found;
  const ofKinds = anyOf(kinds.map((kind) => hasToken(MARK.kind + kind)));
  return search([...conditions, ofKinds]);
}

function inAnySpelling(word: Word): string {
  return isNumberWord(word) || word.plain.length === 1 ? wholeWord(word) : wordSound(word);
}

/** One slip leaves a word's start or its end as it was. A record may have only the initial. */
function nearly(word: Word): string {
  return anyOf([startOf(word, 2), ending(word), hasToken(MARK.exact + word.plain.charAt(0))]);
}

function startOf({ forms }: Word, length: number): string {
  return anyOf(forms.map((form) => wordStart(form.slice(0, length))));
}

function ending({ plain }: Word): string {
  return hasToken(MARK.ending + plain.slice(-ENDING_LENGTH));
}

function yearQuery({ lives: [life] }: PreparedPerson): string | undefined {
  const queries = (['birth', 'death'] as const).flatMap((event) => {
    const date = life?.[event] ?? life?.year;
    const year = date === undefined ? undefined : yearOf(lifeDateText(date));
    return year === undefined ? [] : hasToken(yearToken(MARK[event], year));
  });
  return queries.length > 0 ? anyOf(queries) : undefined;
}
