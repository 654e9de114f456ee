import { isNumberWord, type Word, wordsOf } from '../../query/search/words.js';
import { POINTS, SIMILAR_NAME } from './compare.js';
import { SAME_NAME } from './name-fit.js';
import type { ParsedName } from './parse-name.js';
import { nameVocabulary, plainText } from './vocabulary.js';
import { isNumeral, likenessOf, type WordLikeness } from './word-likeness.js';

// Bodies, families and works have no surname or forename: their names are compared word for word.

export interface WordingFit {
  readonly points: number;
  readonly headingPoints: number;
  readonly reason: string;
}

const COSTS: Readonly<Record<WordLikeness, number>> = {
  same: 0,
  stripped: 1,
  transcribed: 2,
  sound: 6,
  accented: 7,
  slip: 9,
  akin: 14,
};
/** Costs up to this are paid once for the whole name: leaving diacritics out is one difference, in however many words. */
const PAID_ONCE = COSTS.transcribed;
const OTHER_ORDER_COST = 6;
const NO_QUALIFIER_COST = 4;
const NO_LEGAL_FORM_COST = 4;
/** The points that a name would near as more and more of its words agree, while some do not. */
const PARTIAL_POINTS = { usual: 68, otherNumber: 50 };
/** Shorter words must have the same letters. */
const SHORTEST_INEXACT_WORD = 5;
const MOST_WORDS = 200;
/** From a comma to the next comma or full stop. */
const CLAUSE = /, [^,.]+/g;
const FINAL_QUALIFIER = / ?\([^()]*\)$/;

const CACHE_SIZE = 10_000;

const wordsByName = new Map<string, readonly Word[]>();

/** A body may have dozens of names and be a candidate for many questions, so each name is divided into words once. */
function wordsOfName(name: string): readonly Word[] {
  const known = wordsByName.get(name);
  if (known) return known;
  if (wordsByName.size >= CACHE_SIZE) wordsByName.clear();
  const words = wordsOf(name);
  wordsByName.set(name, words);
  return words;
}

/** The texts to compare. What looks like a role, after a dash or a comma, may or may not be part of the name. */
export function wordingsOf({ text, name, role }: ParsedName): string[] {
  const { roles } = nameVocabulary();
  const withoutRoles = text.replace(CLAUSE, (clause) => (roles.has(plainText(clause)) ? '' : clause));
  return [...new Set([text, withoutRoles, role ? name : text])];
}

/** The words of a body's name without a legal form, such as Ltd, at its start or its end. */
export function withoutLegalForm(words: readonly Word[]): readonly Word[] {
  const isLegalForm = (word: Word | undefined): boolean => nameVocabulary().legalForms.has(word?.plain ?? '');
  if (words.length < 2) return words;
  if (isLegalForm(words.at(-1))) return words.slice(0, -1);
  return isLegalForm(words[0]) ? words.slice(1) : words;
}

/** One side may lack the legal form. Two different legal forms make two bodies. */
function pointsWithLegalForms(asked: readonly Word[], own: readonly Word[]): number {
  const points = pointsOf(asked, own);
  const [askedName, ownName] = [withoutLegalForm(asked), withoutLegalForm(own)];
  const onlyOneHasIt = (askedName === asked) !== (ownName === own);
  return onlyOneHasIt ? Math.max(points, pointsOf(askedName, ownName) - NO_LEGAL_FORM_COST) : points;
}

/** The best fit of any asked wording to any of an entity's names, with or without its qualifier. The heading is first. */
export function fitOfWordings(asked: readonly string[], names: readonly string[]): WordingFit {
  let best = { points: 0, reason: 'the names differ' };
  let headingPoints = 0;
  const wordings = asked.map(wordsOfName);
  for (const [place, name] of names.entries()) {
    const isHeading = place === 0;
    for (const text of new Set([name, name.replace(FINAL_QUALIFIER, '')])) {
      const own = wordsOfName(text);
      const wordPoints = Math.max(...wordings.map((words) => pointsWithLegalForms(words, own)));
      let points = wordPoints;
      if (text !== name) points -= NO_QUALIFIER_COST;
      if (isHeading) headingPoints = Math.max(headingPoints, points);
      else points += POINTS.variant;
      if (points <= best.points) continue;
      const subject = isHeading ? 'name' : `variant "${name}"`;
      best = { points, reason: `${subject} ${agreementInWords(wordPoints)}` };
    }
  }
  return { points: best.points, reason: best.reason, headingPoints };
}

function agreementInWords(points: number): string {
  if (points >= SAME_NAME - PAID_ONCE) return 'agrees';
  return points > SIMILAR_NAME + 10 ? 'nearly agrees' : 'agrees in part';
}

/** Whether two texts have the same words, in any order, but for diacritics left out. */
export function sameWords(asked: string, own: string): boolean {
  const askedWords = wordsOf(asked).sort(alphabetically);
  const ownWords = wordsOf(own).sort(alphabetically);
  if (askedWords.length === 0 || askedWords.length !== ownWords.length) return false;
  return askedWords.every((word, place) => {
    const likeness = likenessOf(word, ownWords[place] as Word);
    return likeness === 'same' || likeness === 'stripped';
  });
}

function alphabetically(a: Word, b: Word): number {
  if (a.plain === b.plain) return 0;
  return a.plain < b.plain ? -1 : 1;
}

/**
 * A word more or less usually makes another body, such as a department or the next conference, so it costs much.
 *
 * | Words that have a partner         | Points, before `COSTS` are taken off       |
 * |-----------------------------------|--------------------------------------------|
 * | All, in the same order            | 80                                         |
 * | All, in another order             | 74                                         |
 * | Some                              | 68 times the square of their share         |
 * | Some, and the numbers differ      | 50 times the square of their share         |
 */
function pointsOf(asked: readonly Word[], own: readonly Word[]): number {
  // A word that gets a partner leaves a gap, so that the others keep their places.
  const unpaired: (Word | undefined)[] = own.slice(0, MOST_WORDS);
  let pairs = 0;
  let costOnce = 0;
  let costPerWord = 0;
  let previousPlace = -1;
  let reordered = false;
  for (const word of asked.slice(0, MOST_WORDS)) {
    const place = partnerPlace(word, unpaired);
    if (place < 0) continue;
    const wordCost = COSTS[likenessOf(word, unpaired[place] as Word) as WordLikeness];
    if (wordCost <= PAID_ONCE) costOnce = Math.max(costOnce, wordCost);
    else costPerWord += wordCost;
    pairs++;
    unpaired[place] = undefined;
    if (place < previousPlace) reordered = true;
    previousPlace = place;
  }
  if (pairs === 0) return 0;
  const cost = costOnce + costPerWord;
  const share = (2 * pairs) / (asked.length + own.length);
  if (share === 1) return SAME_NAME - cost - (reordered ? OTHER_ORDER_COST : 0);
  const numbersDiffer =
    asked.some(isNumberWord) && unpaired.some((word) => word && (isNumberWord(word) || isNumeral(word)));
  const ceiling = numbersDiffer ? PARTIAL_POINTS.otherNumber : PARTIAL_POINTS.usual;
  return Math.round(share * share * ceiling) - cost;
}

function partnerPlace(word: Word, others: readonly (Word | undefined)[]): number {
  const place = others.findIndex((other) => other?.plain === word.plain);
  if (place >= 0 || word.plain.length < SHORTEST_INEXACT_WORD) return place;
  return others.findIndex((other) => other && likenessOf(word, other));
}
