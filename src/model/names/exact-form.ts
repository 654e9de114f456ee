import { PLAIN_ASCII } from '../../platform/folding.js';

/**
 * Finds all that `exactForm` may change: a character other than ASCII and plain Latin or Cyrillic letters, a space out
 * of place, a comma or a stop that is not followed by a space and a word, and a closing mark. Most names have none.
 */
const MAY_CHANGE = /[^ -~\xc0-\u024f\u0400-\u045f]|^ | [ ,.-]|- |[,.](?! [^ ,.)-])|[ :;/]$/;

/**
 * A heading without what differs between two copies of it: spacing, the kind of dash or apostrophe, and the
 * punctuation that closes a field. Letters, their case and their diacritics stay.
 */
export function exactForm(text: string): string {
  if (!MAY_CHANGE.test(text)) return text;
  const plain = PLAIN_ASCII.test(text)
    ? text
    : text
        .normalize('NFC')
        .replace(/\p{Cf}/gu, '')
        .replace(/[\u2010-\u2015\u2212]/g, '-')
        .replace(/[’‘]/g, "'");
  const spaced = plain
    .replace(/\s+/g, ' ')
    .replace(/ ?([-,]) ?/g, '$1')
    .replace(/\. /g, '.')
    .replace(/([,.])(?=[^,.)-])/g, '$1 ');
  let end = spaced.length;
  while (end > 0 && ' ,.:;/'.includes(spaced.charAt(end - 1))) end--;
  return spaced.slice(0, end).trimStart();
}
