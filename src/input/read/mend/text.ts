import { Damage, type Warn } from '../draft.js';
import { MISREAD_CHARACTER, undoDoubleEncoding } from './double-encoding.js';

const NON_SORTING = 'non-sorting marks were removed; the text between them was kept';

/** Printable ASCII without `&` and `<`, which may start a character reference or a non-sorting mark. */
const NOT_PLAIN = /[^ -%'-;=-~]/;
/** Controls, surrogates, what XML forbids, the byte-order mark, the replacement character and line separators. */
const SUSPECT = /[^ -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufdcf\ufdf0-\ufefe\uff00-\ufffc]/;

/** In characters. A shorter text is quick to normalize, whatever it holds. */
const LONG_TEXT = 2000;
const HUNDREDS_OF_MARKS = /\P{M}\p{M}{200}|^\p{M}{200}/u;
/** MARC 21 puts these around text that does not sort. They are the bytes of MARC-8, or their Unicode mapping. */
const NON_SORTING_CONTROLS = /[\x88\x89\x98\x9c]/g;
/** An article at the start or a particle anywhere, in `<<` and `>>`; or either between two `¬`. */
const FILING_MARKS = /^<<([\p{L}'’ -]{1,8})>>(?=.)|<<(\p{Ll}[\p{L}'’ -]{0,15})>>|¬([\p{L}'’ -]{1,16})¬/gu;

const ISO_2709_SEPARATORS = '\x1e\x1f';
const NOT_PLAIN_RECORD = new RegExp(`[^${ISO_2709_SEPARATORS} -~]`);

/** One test of a whole record in ISO 2709 saves one for each subfield. */
export function isPlainRecord(text: string): boolean {
  return !NOT_PLAIN_RECORD.test(text) && !text.includes('&#') && !text.includes('<<');
}

const SUSPECT_IN_RECORD = new RegExp(SUSPECT.source.replace('[^', `[^${ISO_2709_SEPARATORS}`));

/** Like `isPlainRecord`, but also true of letters beyond ASCII that `cleanText` and `withoutFilingMarks` leave alone. */
export function needsNoCleaning(text: string): boolean {
  if (isPlainRecord(text)) return true;
  if (text.includes('&#') || text.includes('<<') || text.includes('¬')) return false;
  if (SUSPECT_IN_RECORD.test(text) || MISREAD_CHARACTER.test(text)) return false;
  if (text.length > LONG_TEXT && HUNDREDS_OF_MARKS.test(text)) return false;
  return text === text.normalize('NFC');
}

/** Whether the text is known to need no cleaning. */
export function isPlain(text: string): boolean {
  return !NOT_PLAIN.test(text);
}

/** Text in NFC that is safe in every output format. */
export function cleanText(given: string, warn: Warn): string {
  if (isPlain(given)) return given;
  let text = given.includes('&#') ? resolveReferences(given) : given;
  if (MISREAD_CHARACTER.test(text)) {
    const undone = undoDoubleEncoding(text);
    if (undone !== text) warn('the text had been encoded as UTF-8 twice; that was undone');
    text = undone;
  }
  if (SUSPECT.test(text)) text = withoutControls(text, warn);
  // The time to normalize a run of diacritics grows with the square of its length.
  if (text.length > LONG_TEXT && HUNDREDS_OF_MARKS.test(text)) {
    throw new Damage('a letter in it has hundreds of diacritics');
  }
  return text.normalize('NFC');
}

/** MARC-8 writes what it lacks as `&#x0107;`, and such references outlive a conversion to Unicode. */
export function resolveReferences(text: string): string {
  return text.replace(/&#x([\da-f]{2,6});/gi, (reference, digits: string) => {
    const point = Number.parseInt(digits, 16);
    const isBeyondAscii = point > 0x7e && point <= 0x10ffff;
    return isBeyondAscii ? String.fromCodePoint(point) : reference;
  });
}

function withoutControls(text: string, warn: Warn): string {
  const unmarked = text.replace(NON_SORTING_CONTROLS, '');
  if (unmarked !== text) warn(NON_SORTING);
  // White space with a tab or a line break in it becomes one space, or nothing at either end.
  const spaced = unmarked.replace(/[ \t-\r\x85\u2028\u2029]+/g, (run, at: number) => {
    if (!/[^ ]/.test(run)) return run;
    return at === 0 || at + run.length === unmarked.length ? '' : ' ';
  });
  const clean = spaced.replace(/[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\ufeff]/gu, '');
  if (clean !== unmarked) warn('control characters were removed, and line breaks and tabs became spaces');
  if (clean.includes('\ufffd')) warn('a character was unreadable and shows as \ufffd');
  return clean;
}

/** Aleph marks an article or a particle that does not file as `<<von>>`, and German systems as `¬von¬`. */
export function withoutFilingMarks(text: string, warn: Warn): string {
  if (!text.includes('<<') && !text.includes('¬')) return text;
  const bare = text.replace(FILING_MARKS, '$1$2$3');
  if (bare !== text) warn(NON_SORTING);
  return bare;
}
