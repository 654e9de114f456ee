import { type DataField, subfieldValue, subfieldValues } from '../../formats/marc/record.js';
import { publishedText } from '../../model/names/punctuation.js';
import type { Lexicon } from '../profile/lexicon.js';
import { isNamedThroughAnother } from './borrowed-names.js';

/** A part that the heading does not show is empty. */
export interface PersonalNameParts {
  readonly surname: string;
  readonly givenName: string;
}

const NO_PARTS: PersonalNameParts = { surname: '', givenName: '' };
/** The first indicators of a name that starts with a surname. 2 is obsolete, and a blank leaves it to the comma. */
const SURNAME_FIRST = '12 ';
/** What stands before the first comma, and between that and the next. */
const SURNAME_AND_FORENAMES = /^([^,،，]*)[,،，]([^,،，]*)/;
/** Aleph and Alma put the words that do not file, such as "von", between angle brackets. */
const NON_FILING = /<<[^<>]*>>/g;
/** A prefix such as "d'", or the first half of a double surname, as in "Ure, Kirsty Seymour-". */
const PART_OF_SURNAME = /-$|^(?:[dDlL]|dell|dall)['’]$/u;
/** A last word in lower case may be a prefix that the profile does not list, or a syllable of the forename. */
const ENDS_IN_SMALL_WORD = /(?:^| )\p{Ll}\S*$/u;
const NOT_A_NAME = /[\d()[\]?*]|\.\.\./;

/** The rules for the surname and for the forenames ask about the same field, one after the other. */
let lastAnswer: { field: DataField; lexicon: Lexicon; parts: PersonalNameParts } | undefined;

/** The surname and the forenames of "Surname, Forenames". A heading in any other form does not show them. */
export function personalNameParts(field: DataField, lexicon: Lexicon): PersonalNameParts {
  if (lastAnswer?.field !== field || lastAnswer.lexicon !== lexicon) {
    lastAnswer = { field, lexicon, parts: splitName(field, lexicon) };
  }
  return lastAnswer.parts;
}

function splitName(field: DataField, lexicon: Lexicon): PersonalNameParts {
  if (!SURNAME_FIRST.includes(field.ind1)) return NO_PARTS;
  const text = publishedText((subfieldValue(field, 'a') ?? '').trim(), lexicon, true);
  const parts = SURNAME_AND_FORENAMES.exec(text.includes('<<') ? text.replace(NON_FILING, '') : text);
  const surname = parts?.[1]?.trim() ?? '';
  const forenames = parts?.[2]?.trim() ?? '';
  if (forenames === '' || NOT_A_NAME.test(surname) || isNamedThroughAnother(field, lexicon)) return NO_PARTS;
  const isTitle = (addition: string): boolean => lexicon.table('titles-of-nobility')(addition) !== undefined;
  if (subfieldValues(field, 'c').some(isTitle)) return NO_PARTS;

  const words = forenames.includes(' ') ? forenames.split(/ +/) : [forenames];
  const isPrefix = (word: string): boolean =>
    PART_OF_SURNAME.test(word) || lexicon.table('surname-prefixes')(word) !== undefined;
  while (words.length > 1 && isPrefix(words.at(-1) ?? '')) words.pop();
  // "Byron, George Gordon Byron" starts with a title or a place, and ends with the family's name.
  if (words.length > 1 && words.at(-1) === surname) words.pop();
  const givenName = words.join(' ');
  return { surname, givenName: NOT_A_NAME.test(givenName) || ENDS_IN_SMALL_WORD.test(givenName) ? '' : givenName };
}
