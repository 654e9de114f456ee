import { transcribedText } from '../../model/names/transcription.js';
import { orderIndicator, splitName } from './offers.js';
import type { ComposeRules } from './rules.js';

/** The heading's name for one in Cyrillic, such as `Иванов, Пётр Ильич`. A patronymic after the forename is left out. */
export function transcribedName(
  cyrillic: string,
  language: string,
  { transcription = {} }: ComposeRules,
): { surname: string; forenames: string } {
  const { scheme = '', patronymic } = transcription;
  const { surname, forenames } = splitName(cyrillic, orderIndicator(cyrillic));
  const isPatronymic = (word: string, index: number): boolean =>
    surname !== '' && index > 0 && patronymic !== undefined && new RegExp(patronymic, 'u').test(word);
  const kept = forenames.split(' ').filter((word, index) => !isPatronymic(word, index));
  return {
    surname: transcribedText(surname, scheme, language),
    forenames: transcribedText(kept.join(' '), scheme, language),
  };
}

/** Whether a name has a forename, a patronymic and a surname, but no comma to say which is the surname. */
export function isUninvertedFullName(cyrillic: string, { transcription = {} }: ComposeRules): boolean {
  const { patronymic } = transcription;
  const words = cyrillic.split(' ');
  if (patronymic === undefined || words.length < 3 || cyrillic.includes(',')) return false;
  return words.some((word) => new RegExp(patronymic, 'u').test(word));
}
