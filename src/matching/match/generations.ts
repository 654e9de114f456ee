// Reads the words that tell a father from his son: Jr., the Elder, d. Ä., III.
import type { Word } from '../../query/search/words.js';
import { nameVocabulary, plainText } from './vocabulary.js';

/** `I` is left out, since it is an initial as well. */
const NUMERALS: Readonly<Record<string, number>> = { II: 2, III: 3, IV: 4 };
/** An abbreviation of one or two words, which starts with a small letter and ends the text. */
const FINAL_ABBREVIATION = /(?<=\S )\p{Ll}+\.(?: ?\p{L}\.?)?$/u;

/**
 * Whether a word within a name says which generation is meant. Some such words are names too.
 *
 * | Name                                                      | Generation |
 * |-----------------------------------------------------------|------------|
 * | Amos Colby Jr                                             | Yes        |
 * | Amos Colby the Elder, Amos Colby Jun., Jaan Tamm vanem    | Yes        |
 * | Mary Ruth Elder, Ho Jun Kim, Tiit Mart Vanem              | No         |
 */
export function isGenerationWord(word: Word, wordBefore: Word | undefined, name: string): boolean {
  const { generations, generationsThatAreNames, articles } = nameVocabulary();
  if (!generations.has(word.plain)) return false;
  if (!generationsThatAreNames.has(word.plain) || articles.has(wordBefore?.plain ?? '')) return true;
  const lowerCaseName = name.toLowerCase();
  const hasSmallFirstLetter = name !== lowerCaseName && name.split(/[ ,.]/).includes(word.exact);
  const isAbbreviated = word.plain.length === 3 && lowerCaseName.includes(`${word.exact}.`);
  return hasSmallFirstLetter || isAbbreviated;
}

/** The generation of a whole addition such as `d. Ä.`. With a capital it is none: `D. J.` are initials, `St.` a saint. */
export function abbreviatedGeneration(addition: string): number | undefined {
  return /^\p{Ll}/u.test(addition) ? nameVocabulary().generationAbbreviations.get(plainText(addition)) : undefined;
}

/** The generation of a whole addition such as `III`. */
export function numberedGeneration(addition: string): number | undefined {
  const numeral = addition.replace(/\.$/, '');
  return Object.hasOwn(NUMERALS, numeral) ? NUMERALS[numeral] : undefined;
}

/** `Hans Koch d. Ä.` gives `Hans Koch` and `d. Ä.`, which would otherwise pass for a prefix and an initial. */
export function cutAbbreviatedGeneration(name: string): [name: string, addition: string] {
  const addition = name.includes('.') ? FINAL_ABBREVIATION.exec(name)?.[0] : undefined;
  if (addition === undefined || abbreviatedGeneration(addition) === undefined) return [name, ''];
  return [name.slice(0, -addition.length).replace(/,? $/, ''), addition];
}
