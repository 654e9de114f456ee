import type { Conventions } from '../../model/conventions.js';
import type { LifeDates } from '../../model/names/dates/meaning.js';
import { comparisonKey } from '../../platform/folding.js';
import { type Word, wordsOf } from '../../query/search/words.js';
import { type DateSpan, dateFinder } from './date-span.js';
import { abbreviatedGeneration, cutAbbreviatedGeneration, isGenerationWord } from './generations.js';
import { cutFormerNames, maskPeerNumbers, peerageIn, withForenames } from './other-names.js';
import { nameVocabulary } from './vocabulary.js';

/** A name as someone wrote it, taken apart. A part that is not there is empty. */
export interface ParsedName {
  /** All but `seeAlso`. */
  readonly text: string;
  readonly name: string;
  /** Other names of the same person that the text holds: under a former surname, or under a peer's title. */
  readonly otherNames: readonly string[];
  /** As written. */
  readonly dates: string;
  readonly life: LifeDates;
  /** A year on its own, which may be of birth or of death. */
  readonly year: string | undefined;
  /** What tells namesakes apart: an occupation, a rank, a fuller form of the name. */
  readonly qualifier: string;
  readonly pseudonym: boolean;
  readonly role: string;
  readonly title: string;
  readonly seeAlso: string;
}

export type NameParser = (text: string) => ParsedName;
export type ParsingConventions = Pick<Conventions, 'dateWords' | 'pseudonymMarks'>;

const LONGEST_NAME = 1500;
// A full stop ends the name unless it ends an initial or a short form such as `Joh.`.
const TITLE = /(?<=\p{L}{4}|, \p{L}{2}[aeiou]|\))\. (?=[\p{Lu}\p{Lo}"„“«]\S*[^.\s](?:\s|$))/u;
/** After the dates, any full stop starts a title, unless a small letter or a bracket follows. */
const TITLE_AFTER_DATES = /\. (?=[^\p{Ll}(])/u;
const ROLE = / - (?=\p{L})/u;
/** The closing bracket may be missing. */
const BRACKETED = /[([]([^()[\]]*)[)\]]?/g;
const FULL_STOP_AFTER_YEAR = /(?<=[\d-])\.$/;
const DASHES = /[\u2010-\u2015\u2212\u05be]/g;
/** What a wrong encoding leaves of a letter inside a word. */
const LOST_LETTER = /[?\ufffd](?<=\p{L}.)(?=\p{L})/gu;
const CLOSED_BRACKETS = /[([][^()[\]]*[)\]]/g;
/** `Kask (1931-2004), Anu`. */
const DATES_AFTER_SURNAME = /^([^\s,(]+) ?(\([^()]*\d[^()]*\)), ?(\p{Lu}[^,(]*)$/u;
const CHINESE_OR_ARABIC_COMMA = /[，،]/g;
/** A character beyond ASCII and the common Latin letters, a question mark, or a space too many. Most names have none. */
const MAY_NEED_TIDYING = /[^ ->@-~À-ž]|^ | $| {2}/;

/** Parses `Surname, Forenames (qualifier), dates, qualifier - role. Title, see also Other`, of which any part may be missing. */
export function nameParser({ dateWords, pseudonymMarks }: ParsingConventions): NameParser {
  const { references, particles, honorifics, wives } = nameVocabulary();
  const findDates = dateFinder(dateWords);
  const reference = new RegExp(
    `[ ,]+(?:${references.map((words) => words.replace(' ', '\\.? ')).join('|')})[.:]? `,
    'i',
  );
  const marks = new Set(pseudonymMarks.map(comparisonKey));

  const firstLettersOfMarks = new Set([...marks].map((mark) => mark.charAt(0)));

  function isPseudonymMark(text: string): boolean {
    // Folding is slow, and the first letter rules most names out.
    const firstLetter = text.charAt(0).toLowerCase();
    const isRuledOut = firstLetter >= 'a' && firstLetter <= 'z' && !firstLettersOfMarks.has(firstLetter);
    return !isRuledOut && marks.has(comparisonKey(text));
  }

  /** `geoloog` in `Kai Saar, geoloog`, and so `Jr.` or `1st Baron Wellbrook`, but not `von` in `Baer, von`. */
  function isQualifier(part: string, name: string): boolean {
    if (isPseudonymMark(part)) return true;
    if (/^\d/.test(part) && peerageIn(part)) return true;
    if (!name.includes(' ')) return false;
    const isLowerCase = /^\p{Ll}\P{Lu}*$/u.test(part);
    const nameHasSeveralWords = /\p{Lu}.* /u.test(name);
    if (mayBeDirectName(name) && (isAddition(part) || hasSeat(part))) return true;
    return isLowerCase && nameHasSeveralWords && !particles.has(wordsOf(part)[0]?.plain ?? '');
  }

  /** `Jr.`, `the Younger`, `PhD`, but not the forename in `García López, Pere`. */
  function isAddition(part: string): boolean {
    if (abbreviatedGeneration(part) !== undefined) return true;
    const words = wordsOf(part);
    const isListed = (word: Word): boolean =>
      honorifics.has(word.plain) ||
      wives.has(word.plain) ||
      isGenerationWord(word, words[words.indexOf(word) - 1], part);
    const mainWords = words.filter(({ plain }) => !particles.has(plain));
    return mainWords.length > 0 && mainWords.every(isListed);
  }

  /** The name is the text up to the first comma, and up to the second if forenames stand between. The rest qualifies it. */
  function splitQualifiers(text: string, mayBeInverted: boolean): { name: string; qualifiers: string[] } {
    const bracketed: string[] = [];
    const unbracketed = text.replace(BRACKETED, (_, inside: string) => {
      bracketed.push(...commaParts(inside));
      return ' ';
    });
    const [first = '', ...rest] = commaParts(unbracketed);
    const [second, ...afterSecond] = rest;
    if (second && mayBeInverted && !isQualifier(second, first)) {
      return { name: `${first}, ${second}`, qualifiers: [...bracketed, ...afterSecond] };
    }
    return { name: first, qualifiers: [...bracketed, ...rest] };
  }

  return (written) => {
    const [text, seeAlso] = cut(tidied(written), reference);
    const { rest, formerNames } = cutFormerNames(text);
    const present = rest.includes('(') ? rest.replace(DATES_AFTER_SURNAME, '$1, $3 $2') : rest;
    const span = findDates(maskPeerNumbers(present));
    const dates = span ? present.slice(span.start, span.end) : '';
    const [untitled, title] = cutTitle(present, span);
    const [withoutRole, role] = cut(untitled, ROLE);
    const mayBeInverted = !span || forenamesMayFollow(present.slice(0, span.start));
    const split = splitQualifiers(withoutRole, mayBeInverted);
    const [name, generation] = cutAbbreviatedGeneration(split.name);
    const qualifiers = generation ? [generation, ...split.qualifiers] : split.qualifiers;
    const lastWord = name.slice(name.lastIndexOf(' ') + 1);
    const endsWithMark = name !== lastWord && isPseudonymMark(lastWord);
    return {
      text,
      name: endsWithMark ? trimmed(name.slice(0, -lastWord.length)) : name,
      otherNames: [...formerNames.map((former) => withForenames(former, name)), ...namesAsPeer(name, qualifiers)],
      dates: dates.replace(FULL_STOP_AFTER_YEAR, ''),
      life: span?.life ?? {},
      year: span?.year,
      qualifier: qualifiers.filter((each) => !isPseudonymMark(each)).join(', '),
      pseudonym: endsWithMark || qualifiers.some(isPseudonymMark),
      role: trimmed(role),
      title: trimmed(title),
      seeAlso,
    };
  };
}

/** `Van Dorn` is a surname alone, so in `Van Dorn, Earl` a forename follows. */
function mayBeDirectName(name: string): boolean {
  return name.includes(' ') && wordsOf(name).filter(({ plain }) => !nameVocabulary().particles.has(plain)).length > 1;
}

/** Whether a text is a rank with a name after it. */
function hasSeat(text: string): boolean {
  return /\p{Lu}\p{L}/u.test(peerageIn(text)?.seat ?? '');
}

/** `Edmund Beckett, 1st Baron Wellbrook` is catalogued as `Wellbrook, Edmund Beckett`. */
function namesAsPeer(name: string, qualifiers: readonly string[]): string[] {
  if (name.includes(',')) return [];
  return qualifiers.filter(hasSeat).map((title) => `${peerageIn(title)?.seat}, ${name}`);
}

/** Divides a text at the start of its title, and puts a comma in place of its dates. */
function cutTitle(text: string, span: DateSpan | undefined): [untitled: string, title: string] {
  if (!span) return text.includes(',') && text.includes('. ') ? cut(text, TITLE) : [text, ''];
  const dates = text.slice(span.start, span.end);
  const tail = text.slice(span.end);
  // The dates may have taken the full stop, and an open date such as `1950-` has none before a title.
  const endsSentence = dates.endsWith('.') || (dates.endsWith('-') && /^ [\p{Lu}\p{Lo}]/u.test(tail));
  const [afterDates, title] = cut(endsSentence ? `.${tail}` : tail, TITLE_AFTER_DATES);
  return [`${text.slice(0, span.start)}, ${afterDates}`, title];
}

/** Forenames stand before the dates, unless the dates come first: in `Homer, 1950, Poet` there are none. */
function forenamesMayFollow(beforeDates: string): boolean {
  if (!/\p{L}/u.test(beforeDates)) return true;
  const beforeBrackets = beforeDates.replace(CLOSED_BRACKETS, '').replace(/[([].*/, '');
  return commaParts(beforeBrackets).length > 1;
}

function commaParts(text: string): string[] {
  return text.split(',').map(trimmed).filter(Boolean);
}

/** Local databases put several entries in one field. */
export function entriesIn(text: string): string[] {
  return text.split(/(?<=\S)\s+\/\s+(?=\p{L})/u);
}

function tidied(text: string): string {
  if (text.length <= LONGEST_NAME && !MAY_NEED_TIDYING.test(text)) return text;
  return text
    .slice(0, LONGEST_NAME)
    .normalize('NFC')
    .replace(DASHES, '-')
    .replace(LOST_LETTER, '')
    .replace(CHINESE_OR_ARABIC_COMMA, ', ')
    .replace(/\s+/g, ' ')
    .trim();
}

function cut(text: string, at: RegExp): [before: string, after: string] {
  const found = at.exec(text);
  return found ? [text.slice(0, found.index), text.slice(found.index + found[0].length)] : [text, ''];
}

/** Without punctuation around it, and empty if it has no letter or digit. */
function trimmed(part: string): string {
  if (part === '') return part;
  return /[\p{L}\p{N}]/u.test(part) ? part.replace(/^[\s,:;.)]+|[\s,:;(]+$/g, '').replace(/ +/g, ' ') : '';
}
