// Writes Cyrillic names in Latin letters, and brings the Latin spellings of one name to one key.
// The tables, and what their keys mean, are in `TRANSCRIPTION_FILE`.
import { foldLetters } from '../../platform/folding.js';
import { packageFile } from '../../platform/package-files.js';
import { parseYaml } from '../../platform/yaml-file.js';

export const TRANSCRIPTION_FILE = 'mappings/matching/transcription.yaml';

type Spelling = string | { readonly after?: string; readonly before?: string; readonly write: string };
type Letters = Readonly<Record<string, string | readonly Spelling[]>>;

interface Tables {
  readonly vowels: string;
  readonly alphabets: Readonly<Record<string, string>>;
  readonly common: Letters;
  readonly schemes: Readonly<Record<string, { letters: Letters; languages: Readonly<Record<string, Letters>> }>>;
  readonly sounds: {
    readonly spellings: Readonly<Record<string, string>>;
    readonly rules: readonly [string, string][];
  };
}

interface CompiledTables extends Tables {
  /** Matches each key of `sounds.spellings`, the longest first. */
  readonly anySpelling: RegExp;
  readonly soundRules: readonly (readonly [pattern: RegExp, replacement: string])[];
}

// The two signs that `after` and `before` may hold besides letters.
const WORD_EDGE = '_';
const ANY_VOWEL = 'V';
/** For a word that no one alphabet can spell. */
const DEFAULT_LANGUAGE = 'ru';

const CYRILLIC_WORD = /\p{Script=Cyrillic}(?:['’ʼ]?\p{Script=Cyrillic}|\u0301)*/gu;
const APOSTROPHE = /['’ʼ]/g;
/** Dictionaries mark the stress with an accent, which is no part of the name. */
const STRESS_MARK = /\u0301/g;

let compiled: CompiledTables | undefined;

function tables(): CompiledTables {
  compiled ??= compileTables(parseYaml(packageFile(TRANSCRIPTION_FILE)) as Tables);
  return compiled;
}

function compileTables(data: Tables): CompiledTables {
  const longestFirst = Object.keys(data.sounds.spellings).sort((a, b) => b.length - a.length);
  return {
    ...data,
    anySpelling: new RegExp(longestFirst.join('|'), 'g'),
    soundRules: data.sounds.rules.map(([pattern, replacement]) => [new RegExp(pattern, 'g'), replacement]),
  };
}

export function hasCyrillic(text: string): boolean {
  return /[\u0400-\u04ff]/.test(text);
}

/** One lower-case word in Latin letters, by a scheme such as `estonian` and as a word of a language such as `uk`. */
export function transcribe(word: string, scheme: string, language: string): string {
  const { common, schemes } = tables();
  const ofScheme = schemes[scheme]?.letters;
  const ofLanguage = schemes[scheme]?.languages[language];
  let latin = '';
  for (let at = 0; at < word.length; at++) {
    const letter = word.charAt(at);
    const spellings = ofLanguage?.[letter] ?? ofScheme?.[letter] ?? common[letter] ?? letter;
    latin += typeof spellings === 'string' ? spellings : firstFittingSpelling(spellings, word, at);
  }
  return latin;
}

/** Text with its Cyrillic words in Latin letters. A capital stays a capital. */
export function transcribedText(text: string, scheme: string, language: string): string {
  return text.replace(CYRILLIC_WORD, (word) => {
    // The Ukrainian and Belarusian apostrophe does the work of the Russian hard sign.
    const letters = word.toLowerCase().replace(STRESS_MARK, '').replace(APOSTROPHE, 'ъ');
    const latin = transcribe(letters, scheme, language);
    return /^\p{Lu}/u.test(word) ? latin.charAt(0).toUpperCase() + latin.slice(1) : latin;
  });
}

/** Each list in the tables ends in a spelling without conditions, so one always fits. */
function firstFittingSpelling(spellings: readonly Spelling[], word: string, at: number): string | undefined {
  for (const spelling of spellings) {
    if (typeof spelling === 'string') return spelling;
    if (allows(spelling.after, word[at - 1]) && allows(spelling.before, word[at + 1])) return spelling.write;
  }
  return undefined;
}

/** Whether a spelling's `after` or `before` allows the letter that stands there. */
function allows(condition: string | undefined, neighbour = WORD_EDGE): boolean {
  if (condition === undefined || condition.includes(neighbour)) return true;
  return condition.includes(ANY_VOWEL) && tables().vowels.includes(neighbour);
}

/** Every way in which a lower-case Cyrillic word may be written in Latin letters, the likeliest first. */
export function latinForms(word: string): string[] {
  const { alphabets, schemes } = tables();
  const letters = [...word];
  const canSpell = (language: string): boolean => letters.every((letter) => alphabets[language]?.includes(letter));
  const possible = Object.keys(alphabets).filter(canSpell);
  const languages = possible.length > 0 ? possible : [DEFAULT_LANGUAGE];
  const forms = new Set<string>();
  for (const language of languages) {
    for (const scheme of Object.keys(schemes)) forms.add(transcribe(word, scheme, language));
  }
  return [...forms];
}

/** What is left of a lower-case Latin word once the differences between transcriptions are taken away. */
export function soundKey(word: string): string {
  const { sounds, anySpelling, soundRules } = tables();
  let key = plainWord(word.replace(anySpelling, (letters) => sounds.spellings[letters] as string));
  for (const [pattern, replacement] of soundRules) key = key.replace(pattern, replacement);
  return key;
}

/** A lower-case word as letters and digits without diacritics. */
export function plainWord(word: string): string {
  return /^[a-z0-9]*$/.test(word) ? word : foldLetters(word).replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}
