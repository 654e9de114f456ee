// Divides a person's name into words, and gives each its role.
import { type Word, wordOf, wordsOf } from '../../query/search/words.js';
import { isGenerationWord } from './generations.js';
import type { ParsedName } from './parse-name.js';
import { nameVocabulary } from './vocabulary.js';
import { isNumeral } from './word-likeness.js';

/** In a name in direct order, only the comparison shows which word is the surname. */
export type Role = 'surname' | 'forename' | 'unknown' | 'particle' | 'qualifier';

export interface NamePart {
  readonly word: Word;
  readonly role: Role;
  /** An initial, or a short form such as `Joh.`. */
  readonly short: boolean;
  /** In a name in direct order, it stands in the last word, hyphens and all, as a surname would. */
  readonly last?: boolean;
  /** Another form of the name spells it out, so it stands for nothing else. */
  readonly spelledElsewhere?: boolean;
}

/** One way of writing a person's name. */
export type NameForm = readonly NamePart[];

const MOST_PARTS = 16;
const LONGEST_SHORT_FORM = 4;
/** Text up to a space, or up to and with a full stop. */
const TOKEN = /[^\s.]+\.?/g;
/** `JRR`: capitals that cannot be a word, since they have no vowel, or a Roman numeral, since they have no V or X. */
const RUN_OF_INITIALS = /^[B-DF-HJ-NP-TWZ]{2,3}$/;
/** `d'Alembert`, `O'Connor`. */
const ELIDED_PREFIX = /^\p{L}['’]\p{L}/u;
/** In Hebrew and the scripts after it in Unicode, one character is not taken for an initial. */
const HEBREW_START = '\u0590';

/** The name as it is written and, where brackets spell its initials out, in full. */
export function nameForms({ name, qualifier }: Pick<ParsedName, 'name' | 'qualifier'>): NameForm[] {
  const comma = name.indexOf(',');
  const parts =
    comma < 0
      ? partsOf(name, 'unknown', name)
      : [...partsOf(name.slice(0, comma), 'surname', name), ...partsOf(name.slice(comma + 1), 'forename', name)];
  const written = markLastWord(withParticles(parts.slice(0, MOST_PARTS), name), name);
  if (qualifier === '') return [written];
  const added = partsOf(qualifier, 'qualifier', name).slice(0, MOST_PARTS);
  if (added.length === 0) return [written];
  const withQualifier = [...written, ...added];
  const full = spelledOut(written, qualifier.split(',')[0] ?? '');
  return full ? [withQualifier, full] : [withQualifier];
}

/** `Tolkien, J. R. R.` with `John Ronald Reuel`; undefined if that is no fuller form of it. */
export function spelledOut(form: NameForm, fuller: string): NameForm | undefined {
  const words = withParticles(partsOf(fuller, 'forename', fuller), fuller);
  const forenames = form.filter(({ role }) => role === 'forename');
  const begins = (full: NamePart, part: NamePart): boolean => full.word.plain.startsWith(part.word.plain);
  if (forenames.length === 0 || !forenames.every((part) => words.some((full) => begins(full, part)))) return undefined;
  const surname = form.filter(({ role }) => role === 'surname' || role === 'particle');
  const wife = form.filter(({ role, word }) => role === 'qualifier' && nameVocabulary().wives.has(word.plain));
  return [...surname, ...words.filter((full) => !surname.some(({ word }) => word === full.word)), ...wife];
}

/** Whether it is a surname or a forename, or may be either. */
export function isNamePart({ role }: NamePart): boolean {
  return role !== 'particle' && role !== 'qualifier';
}

/** `text` is a part of `wholeName`, whose use of capitals shows what a capital or a small letter means. */
function partsOf(text: string, role: Role, wholeName: string): NamePart[] {
  const parts: NamePart[] = [];
  for (const token of text.match(TOKEN) ?? []) {
    const isRunOfInitials = RUN_OF_INITIALS.test(token) && /\p{Ll}/u.test(wholeName);
    const words = isRunOfInitials ? [...token.toLowerCase()].map(wordOf) : wordsOf(token);
    // O is a whole Korean surname.
    const isWholeSurname = role === 'surname' && token === text;
    for (const word of words) {
      const isLetter = word.exact.length === 1 && word.exact < HEBREW_START && !/\d/.test(word.exact);
      const isShortForm = token.endsWith('.') && word === words.at(-1) && word.plain.length <= LONGEST_SHORT_FORM;
      const isElided = isLetter && word === words[0] && ELIDED_PREFIX.test(token);
      // The y of Ortega y Gasset.
      const isConjunction = isLetter && token === word.exact && wholeName !== wholeName.toLowerCase();
      const short = (isLetter || isShortForm) && !isWholeSurname;
      parts.push({ word, role: isElided || isConjunction ? 'particle' : role, short });
    }
  }
  return parts;
}

function markLastWord(form: NameForm, name: string): NameForm {
  const lastPart = form.findLast((part) => part.role === 'unknown' && !part.short && !isNumeral(part.word));
  if (!lastPart) return form;
  const lastToken = name.split(' ').findLast((token) => wordsOf(token).includes(lastPart.word)) ?? '';
  const end = form.indexOf(lastPart);
  const start = end - wordsOf(lastToken).lastIndexOf(lastPart.word);
  return form.map((part, place) => {
    const { word, role, short } = part;
    return place >= start && place <= end ? { word, role, short, last: true } : part;
  });
}

/** Marks particles and honorifics. Van, Le and Do are names too, so this is done only where enough of the name is left. */
function withParticles(parts: readonly NamePart[], name: string): NameForm {
  return parts.map((part) => {
    const role = listedRole(part, parts, name);
    if (!role) return part;
    const wordsLeft = parts.filter((other) => other.role === part.role && !listedRole(other, parts, name)).length;
    // A name in direct order must keep a forename and a surname, unless the word is a prefix, as in `van Gogh`.
    const isPrefix = role === 'particle' && part !== parts.at(-1);
    const wordsNeeded = part.role === 'unknown' && !isPrefix ? 2 : 1;
    return wordsLeft >= wordsNeeded ? { ...part, role, short: false } : part;
  });
}

function listedRole(part: NamePart, parts: readonly NamePart[], name: string): Role | undefined {
  const { particles, honorifics, wives } = nameVocabulary();
  const { plain } = part.word;
  if (honorifics.has(plain) || wives.has(plain)) return 'qualifier';
  if (isGenerationWord(part.word, parts[parts.indexOf(part) - 1]?.word, name)) return 'qualifier';
  return plain.length > 1 && particles.has(plain) ? 'particle' : undefined;
}
