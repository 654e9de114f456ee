import type { Word } from '../../query/search/words.js';
import { abbreviatedGeneration, numberedGeneration } from './generations.js';
import type { PreparedPerson } from './prepared-person.js';
import { nameVocabulary } from './vocabulary.js';
import { isSameWord } from './word-likeness.js';

/** Shorter words, such as "of" and "the", tell nobody apart. */
const SHORTEST_SIGNIFICANT_WORD = 4;

/**
 * Compares the words that tell namesakes apart. One profession goes by many words, so a profession can only speak for
 * a match. Only the qualifiers in the two names can speak against it.
 *
 * | Asked              | Record                      | Result  |
 * |--------------------|-----------------------------|---------|
 * | Jr.                | Sr.                         | differ  |
 * | III                | Jr.                         | differ  |
 * | 1st Baron          | 2nd Baron                   | differ  |
 * | King of Spain      | King of Sweden              | differ  |
 * | King               | King of Sweden              | agree   |
 * | profession: writer | writer                      | agree   |
 * | profession: writer | poet                        | unknown |
 * | writer             | nothing                     | unknown |
 */
export function fitOfQualifiers(asked: PreparedPerson, own: PreparedPerson): 'agree' | 'differ' | 'unknown' {
  if (generationsDiffer(asked, own)) return 'differ';
  // The same numeral is not enough: the kings of two countries may share it.
  if (generationInWords(asked) !== undefined && generationInWords(own) !== undefined) return 'agree';
  const askedNumber = asked.qualifier.find(isPeerNumber);
  const ownNumber = own.qualifier.find(isPeerNumber);
  if (askedNumber && ownNumber && Number.parseInt(askedNumber.plain, 10) !== Number.parseInt(ownNumber.plain, 10)) {
    return 'differ';
  }
  const ownDescription = [...own.qualifier, ...own.professions];
  const askedWords = significantWords(asked.qualifier);
  const recordLacksAWord = askedWords.some((word) => !isAmong(word, ownDescription));
  const askedLacksAWord = significantWords(own.qualifier).some((word) => !isAmong(word, asked.qualifier));
  if (recordLacksAWord && askedLacksAWord) return 'differ';
  const askedDescription = [...askedWords, ...significantWords(asked.professions)];
  return askedDescription.some((word) => isAmong(word, ownDescription)) ? 'agree' : 'unknown';
}

function isPeerNumber({ plain }: Word): boolean {
  return /^\d{1,2}(?:st|nd|rd|th)$/.test(plain);
}

/** Whether the name has a word that tells namesakes apart, other than a form of address or a peer's title. */
export function hasQualifier({ qualifier, mainName }: PreparedPerson): boolean {
  return mainName.otherNames.length === 0 && significantWords(qualifier).length > 0;
}

/** Whether both name their generation, and not the same one. */
export function generationsDiffer(asked: PreparedPerson, own: PreparedPerson): boolean {
  const askedGeneration = generationOf(asked);
  return askedGeneration !== undefined && askedGeneration !== (generationOf(own) ?? askedGeneration);
}

/** 1 for Sr., 2 for Jr. and II, 3 for III. */
export function generationOf(person: PreparedPerson): number | undefined {
  return generationInAdditions(person, numberedGeneration) ?? generationInWords(person);
}

function generationInAdditions(
  { mainName }: PreparedPerson,
  read: (addition: string) => number | undefined,
): number | undefined {
  if (mainName.qualifier === '') return undefined;
  const additions = mainName.qualifier.split(', ');
  return additions.map(read).find((generation) => generation !== undefined);
}

/** A heading with dates needs no `the elder`, so it is often only in a variant. */
function generationInWords(person: PreparedPerson): number | undefined {
  const { generations } = nameVocabulary();
  for (const { form } of person.forms) {
    const addition = form.find(({ role, word }) => role === 'qualifier' && generations.has(word.plain));
    if (addition) return generations.get(addition.word.plain);
  }
  return generationInAdditions(person, abbreviatedGeneration);
}

function significantWords(words: readonly Word[]): Word[] {
  const { generations, honorifics, ranks } = nameVocabulary();
  // A peer may rise in rank, and the ranks have other names in each language.
  const isListed = (plain: string): boolean => honorifics.has(plain) || generations.has(plain) || ranks.has(plain);
  return words.filter(
    (word) => word.plain.length >= SHORTEST_SIGNIFICANT_WORD && !isListed(word.plain) && !isPeerNumber(word),
  );
}

function isAmong(word: Word, words: readonly Word[]): boolean {
  return words.some((other) => isSameWord(word, other));
}
