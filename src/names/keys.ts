const ASCII = /^[ -~]*$/;

/** Letters that Unicode does not decompose, as the NACO rules spell them. */
const SPELLINGS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  đ: 'd',
  ð: 'd',
  ø: 'o',
  ł: 'l',
  ı: 'i',
  ħ: 'h',
  ς: 'σ',
};
const SPELLED = new RegExp(`[${Object.keys(SPELLINGS).join('')}]`, 'g');

// Only the marks that are diacritics go: the vowel signs of Indic scripts and the voicing marks of kana tell names apart.
const DROPPED = /['’‘`´[\]\u02b0-\u02ff\p{Cf}]|[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u065f]|[\ufe20-\ufe2f]/gu;

/**
 * A heading without what differs between two copies of it: spacing, the kind of dash or apostrophe, and the
 * punctuation that closes a field. Letters, their case and their diacritics stay.
 */
export function exactForm(text: string): string {
  const plain = ASCII.test(text)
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

/** Lower case without diacritics, apostrophes and brackets. Other punctuation stays. */
export function foldLetters(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase().replace(/['`[\]]/g, '');
  return text
    .replace(DROPPED, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(DROPPED, '')
    .replace(SPELLED, (letter) => SPELLINGS[letter] ?? letter);
}

/**
 * Folded words divided by single spaces, after the NACO rules. It makes Mägi equal to Magi, so it finds candidates
 * and proves nothing.
 */
export function comparisonKey(text: string): string {
  return foldLetters(text)
    .replace(/[^\p{L}\p{M}\p{N}\p{Sc}+&@#♭♯]+/gu, ' ')
    .trim();
}
