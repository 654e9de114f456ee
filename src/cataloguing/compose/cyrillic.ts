import { transcribe } from '../../model/names/transcription.js';
import { orderIndicator, splitName } from './offers.js';
import type { ComposeRules } from './rules.js';

const CYRILLIC_WORD = /\p{Script=Cyrillic}+(?:['’ʼ]\p{Script=Cyrillic}+)*/gu;
const APOSTROPHE = /['’ʼ]/g;
/** Dictionaries mark the stress with an accent, which is no part of the name. */
const STRESS_MARK = /\u0301/g;

/** The heading's name for one in Cyrillic, such as `Иванов, Пётр Ильич`. A patronymic after the forename is left out. */
export function transcribedName(
  cyrillic: string,
  language: string,
  { transcription = {} }: ComposeRules,
): { surname: string; forenames: string } {
  const { scheme = '', patronymic } = transcription;
  const { surname, forenames } = splitName(cyrillic.replace(STRESS_MARK, ''), orderIndicator(cyrillic));
  const isPatronymic = (word: string, index: number): boolean =>
    surname !== '' && index > 0 && patronymic !== undefined && new RegExp(patronymic, 'u').test(word);
  const kept = forenames.split(' ').filter((word, index) => !isPatronymic(word, index));

  function inLatin(word: string): string {
    // The Ukrainian and Belarusian apostrophe does the work of the Russian hard sign.
    const latin = transcribe(word.toLowerCase().replace(APOSTROPHE, 'ъ'), scheme, language);
    return /^\p{Lu}/u.test(word) ? latin.charAt(0).toUpperCase() + latin.slice(1) : latin;
  }
  return {
    surname: surname.replace(CYRILLIC_WORD, inLatin),
    forenames: kept.join(' ').replace(CYRILLIC_WORD, inLatin),
  };
}
