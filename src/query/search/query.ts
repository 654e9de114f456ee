import { type EntityKind, kindsAnswering } from '../../model/kinds.js';
import { hasCyrillic } from '../../model/names/transcription.js';
import { symbolToken } from './entry-tokens.js';
import type { NameIndex } from './index-file.js';
import {
  allOf,
  anyOf,
  hasToken,
  identifierToken,
  MARK,
  START_LENGTH,
  startsWith,
  wholeToken,
  wholeWord,
  wordSound,
  wordStart,
  yearToken,
} from './tokens.js';
import { type Word, wordsOf } from './words.js';

interface PlanOptions {
  readonly kind?: EntityKind | undefined;
  /** Whether to look beyond names. */
  readonly inNotes: boolean;
}

/** What someone typed, as full-text queries on the index. */
export interface SearchPlan {
  readonly words: readonly Word[];
  /** The text as an identifier, if it could be one. */
  readonly identifier: string | undefined;
  /** The query for all the hits. */
  readonly all: string;
  /** Narrower queries, the best hits first. The last finds all the hits by name. */
  readonly tiers: readonly string[];
}

const MOST_WORDS = 24;
const LONGEST_QUERY = 1000;
/** Shorter starts of words would find nearly every note. */
const SHORTEST_NOTE_START = 4;
/** A short sound key fits too many names: whoever seeks Chekhov wants Tšehhov too, but Saar is not Sar. */
const SHORTEST_SOUND = 5;
/** The limit for a Cyrillic word, and for a second try after a search that found no name. */
const SHORTEST_SOUND_IF_NEEDED = 2;
/** A word that people type before an identifier, as in `VIAF 123`. */
const SCHEME_NAME = /^(isni|viaf|orcid|wikidata|gnd)[\s:]+/i;

/** If no name answers the text, the plan also finds other transcriptions of its short words. No text gives no plan. */
export function choosePlan(index: NameIndex, text: string, { kind, inNotes }: PlanOptions): SearchPlan | undefined {
  const plan = planSearch(text, { kind }, { inNotes });
  const wider = planSearch(text, { kind }, { inNotes, bySound: true });
  const byName = plan?.tiers.at(-1);
  if (byName === undefined || wider?.all === plan?.all) return plan;
  return index.find(byName, 1).length > 0 ? plan : wider;
}

/** `bySound` finds other transcriptions even of short words. Without any text or kind there is no plan. */
export function planSearch(
  query: string,
  { kind }: Pick<PlanOptions, 'kind'>,
  { bySound = false, inNotes = true } = {},
): SearchPlan | undefined {
  const text = query.trim().slice(0, LONGEST_QUERY);
  const words = [...new Set(wordsOf(text))].slice(0, MOST_WORDS);
  const conditions = kind ? [anyOf(kindsAnswering(kind).map((each) => hasToken(MARK.kind + each)))] : [];
  const filtered = (part: string): string => allOf([part, ...conditions]);
  const [firstWord] = words;
  if (!firstWord) {
    if (text === '' && conditions.length === 0) return undefined;
    const all = text === '' ? allOf(conditions) : filtered(hasToken(symbolToken(text)));
    return { words, identifier: undefined, all, tiers: [] };
  }

  const identifier = /\d/.test(text) ? identifierToken(text.replace(SCHEME_NAME, '')) : undefined;
  const byIdentifier = identifier ? [hasToken(identifier)] : [];
  const allInNames = allOf(words.map((word) => inName(word, bySound)));
  const tiers = [
    ...byIdentifier,
    // One letter is the start of a word being typed, rather than an initial.
    ...(isOneLetter(words) ? [] : wholeWordTiers(words)),
    allOf([anyOf(firstWord.forms.map(startsHeading)), allInNames]),
    allInNames,
  ];
  const anywhere = (word: Word): string =>
    anyOf([inName(word, bySound), ...(inNotes ? inNote(word) : []), ...asYearOfLife(word)]);
  const all = anyOf([...byIdentifier, allOf(words.map(anywhere))]);
  return { words, identifier, all: filtered(all), tiers: tiers.map(filtered) };
}

/**
 * First the words as they were spelt, then in any form. Within each: a name of just these words, then a heading that
 * starts with one of them, then the rest. A variant of one word does not outrank the headings that start with it.
 */
function wholeWordTiers(words: readonly Word[]): string[] {
  const asSpelt = allOf(words.map((word) => hasToken(MARK.exact + word.exact)));
  const inAnyForm = allOf(words.map(wholeWord));
  const isWholeName = hasToken(wholeToken(words));
  const oneIsFirst = anyOf(words.flatMap(({ forms }) => forms.map((form) => hasToken(MARK.first + form))));
  const wholeNames = [[isWholeName, oneIsFirst], ...(words.length > 1 ? [[isWholeName]] : [])];
  const bestFirst = [...wholeNames, [oneIsFirst], []];
  return [asSpelt, inAnyForm].flatMap((found) => bestFirst.map((conditions) => allOf([...conditions, found])));
}

/** A word of a name starts with this one, or sounds like it. */
function inName(word: Word, bySound: boolean): string {
  const queries = word.forms.map(wordStart);
  const shortest = bySound || hasCyrillic(word.exact) ? SHORTEST_SOUND_IF_NEEDED : SHORTEST_SOUND;
  if (word.sounds.some((sound) => sound.length >= shortest)) queries.push(wordSound(word));
  return anyOf(queries);
}

function inNote({ forms }: Word): string[] {
  return forms.map((form) => {
    const token = MARK.note + form;
    return form.length < SHORTEST_NOTE_START ? hasToken(token) : startsWith(token);
  });
}

function startsHeading(form: string): string {
  return form.length <= START_LENGTH ? hasToken(MARK.firstStart + form) : startsWith(MARK.first + form);
}

export function isOneLetter(words: readonly Word[]): boolean {
  return words.length === 1 && /^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]$/u.test(words[0]?.plain ?? '');
}

/** Four digits may be a year of birth or death. Many records give their dates only outside the heading. */
function asYearOfLife({ plain }: Word): string[] {
  if (!/^\d{4}$/.test(plain)) return [];
  return [MARK.birth, MARK.death].map((mark) => hasToken(yearToken(mark, Number(plain))));
}
