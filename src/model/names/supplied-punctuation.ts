import type { Subfield } from '../../formats/marc/record.js';
import { withoutClosingPunctuation } from './punctuation.js';

// Some catalogues, such as the GND, store a heading without the punctuation between its subfields and leave it to the
// display. This supplies it, as RDA's appendix E and MARC's examples write it. A mark that is there is never changed.
//
// | Before                                        | Stands            | As in                                 |
// |-----------------------------------------------|-------------------|---------------------------------------|
// | A person's titles and dates                   | A comma           | Otto II., Herzog, 1200-1250           |
// | A subordinate unit, a title, a part, language | A full stop       | Tartu Ülikool. Raamatukogu            |
// | A medium, a key, the name of a numbered part  | A comma           | Sonatas, piano, C major               |
// | An arrangement                                | A semicolon       | Für Alina; arranged                   |
// | A meeting's details, a fuller form, `$g`      | Parentheses and : | Laulupidu (1 : 1869 : Tartu)          |

/** What the subfields are parts of. A name-title heading is one of the names, and then a title. */
export type PunctuationForm = 'personal' | 'corporate' | 'title';

const COMMA = ',';
const FULL_STOP = '.';
const COLON = ' :';
const NO_MARK = '';

/** The mark before each subfield. One that is not listed gets none. */
const MARKS: Record<PunctuationForm, Readonly<Record<string, string>>> = {
  personal: { ...marked('cdj', COMMA), ...marked('fhklpst', FULL_STOP) },
  corporate: { ...marked('cdn', COMMA), ...marked('befhklpqst', FULL_STOP) },
  title: { ...marked('dmr', COMMA), ...marked('fhklnpst', FULL_STOP), o: ';' },
};
/** The subfields that stand in parentheses. Neighbours share one pair. */
const QUALIFIERS: Record<PunctuationForm, string> = { personal: 'gq', corporate: 'cdgn', title: 'g' };

/** Latin, Arabic and Chinese separators. A closing quotation mark or marks of writing direction may follow them. */
const ENDS_IN_SEPARATOR = /[,;:/=،؛，、；：]["”]?\p{Cf}*$/u;
/** Text that runs from right to left is often keyed with its closing comma first, where it then appears on screen. */
const COMMA_KEYED_FIRST = /^\p{Cf}*[,،] ?[\p{sc=Arabic}\p{sc=Hebrew}]/u;
const ENDS_SENTENCE = /[.?!。…]["”»]?\p{Cf}*$/u;
/** An open date, as in `1941-`, takes no mark after it. */
const ENDS_IN_DASH = /[-–]\p{Cf}*$/u;
const STARTS_WITH_MARK = /^\p{Cf}*[([（,.;:]/u;
/** A field that closes like `1892-1973.` is one that its cataloguer has punctuated. */
const STOP_AFTER_YEAR = /\d{4}\.$/;

const NUMERAL_OR_SMALL_WORD = /(?:^| )(?:[IVX]+|\p{Ll}{1,5})\.$/u;
const NO_ABBREVIATIONS: ReadonlySet<string> = new Set();

function marked(codes: string, mark: string): Record<string, string> {
  return Object.fromEntries([...codes].map((code) => [code, mark]));
}

/** The parts of a name, with the punctuation between them. `form` is that of the first part. */
export function withSuppliedPunctuation(parts: readonly Subfield[], form: PunctuationForm): readonly Subfield[] {
  if (parts.length < 2 || isDividedByCommas(parts)) return parts;
  const result = parts.map(({ code, value }) => ({ code, value: value.trim() })).filter(({ value }) => value !== '');
  const isPunctuated = STOP_AFTER_YEAR.test(result.at(-1)?.value ?? '');
  let currentForm = form;
  let openParentheses = 0;
  for (let index = 1; index < result.length; index++) {
    const previous = result[index - 1];
    const part = result[index];
    if (!previous || !part) break;
    if (previous.code === 't' || previous.code === 'k') currentForm = 'title';
    openParentheses += parenthesisBalance(previous.value);
    if (ENDS_IN_SEPARATOR.test(previous.value) || STARTS_WITH_MARK.test(part.value)) continue;
    if (COMMA_KEYED_FIRST.test(previous.value)) continue;

    if (openParentheses > 0) {
      if (!previous.value.endsWith('(') && 'cdfgn'.includes(part.code)) previous.value += COLON;
      continue;
    }
    const last = lastOfQualifier(result, index, currentForm);
    if (last) {
      part.value = `(${part.value}`;
      last.value = `${last.value.replace(/(?<=\d{4})\.$/, '')})`;
      continue;
    }
    const mark = markBetween(previous, part, currentForm);
    const takesComma = mark === COMMA && !isPunctuated && endsInShortForm(previous.value);
    const standsForMark = ENDS_SENTENCE.test(previous.value) && !takesComma;
    if (!standsForMark && !ENDS_IN_DASH.test(previous.value)) previous.value += mark;
  }
  return result;
}

/** A quick test for the usual name, which lacks nothing: `$a Tamm, Jaan, $d 1900-1980`. */
function isDividedByCommas(parts: readonly Subfield[]): boolean {
  return parts.every(({ value }, index) => {
    const isLast = index === parts.length - 1;
    return value !== '' && value === value.trim() && (isLast || value[value.length - 1] === ',');
  });
}

/** Whether a closing stop belongs to an initial, an abbreviation or a ruler's number, and so divides nothing. */
function endsInShortForm(text: string): boolean {
  return NUMERAL_OR_SMALL_WORD.test(text) || withoutClosingPunctuation(text, NO_ABBREVIATIONS).endsWith('.');
}

function markBetween(previous: Subfield, part: Subfield, form: PunctuationForm): string {
  if (form === 'title') {
    if (part.code === 'p' && previous.code === 'n') return previous.value.endsWith('.') ? NO_MARK : COMMA;
    // A number within a series of works, such as "op. 27", and not the number of a part.
    if (part.code === 'n' && (previous.code === 'm' || /^\p{Ll}/u.test(part.value))) return COMMA;
  }
  return MARKS[form][part.code] ?? NO_MARK;
}

/** The last part of the qualifier that starts at `start`, or undefined if none that lacks its parentheses does. */
function lastOfQualifier<Part extends Subfield>(
  parts: readonly Part[],
  start: number,
  form: PunctuationForm,
): Part | undefined {
  const isQualifier = ({ code }: Subfield, index: number): boolean =>
    QUALIFIERS[form].includes(code) || (form === 'title' && code === 'f' && parts[index - 1]?.code === 'g');
  const end = parts.findIndex((part, index) => index >= start && !isQualifier(part, index));
  const qualifier = parts.slice(start, end < 0 ? undefined : end);
  // Older rules divide these parts with commas instead.
  const hasMarks = qualifier.some(({ value }) => ENDS_IN_SEPARATOR.test(value) || parenthesisBalance(value) !== 0);
  return hasMarks ? undefined : qualifier.at(-1);
}

/** How many more parentheses the text opens than it closes. */
function parenthesisBalance(text: string): number {
  let balance = 0;
  for (const character of text) {
    if (character === '(') balance++;
    else if (character === ')') balance--;
  }
  return balance;
}
