import { filingWords } from '../../model/names/filing-words.js';
import { packageFile } from '../../platform/package-files.js';
import { parseYaml } from '../../platform/yaml-file.js';
import { type Word, wordsOf } from '../../query/search/words.js';

type WordList =
  | 'particles'
  | 'honorifics'
  | 'wives'
  | 'womensTitles'
  | 'generationsThatAreNames'
  | 'articles'
  | 'ranks'
  | 'conjunctions'
  | 'groups'
  | 'legalForms';

/** The lists of `mappings/matching/names.yaml`, which explains them, as words without diacritics. */
export interface NameVocabulary extends Readonly<Record<WordList, ReadonlySet<string>>> {
  /** Words such as Jr. and Sr., each with its generation: 1 for the father, 2 for the son, 3 for the grandson. */
  readonly generations: ReadonlyMap<string, number>;
  /** The same for abbreviations such as `d. Ä.`, each as `plainText` gives it. */
  readonly generationAbbreviations: ReadonlyMap<string, number>;
  readonly birthNameMarks: ReadonlySet<string>;
  readonly untilMarks: ReadonlySet<string>;
  readonly patronymics: readonly string[];
  /** Each as `plainText` gives it. */
  readonly roles: ReadonlySet<string>;
  /** Phrases such as "son of", each as `plainText` gives it. */
  readonly knownThrough: readonly string[];
  /** The words that start a reference to another name, such as "see also". */
  readonly references: readonly string[];
}

interface NamesFile extends Record<WordList | 'patronymics' | 'roles' | 'knownThrough' | 'references', string[]> {
  readonly generations: string[][];
  readonly generationAbbreviations: string[][];
  readonly formerNames: Record<'birth' | 'until', string[]>;
}

let loaded: NameVocabulary | undefined;
let forenames: Map<string, ListedForename> | undefined;

type Bearers = 'men' | 'women';

interface ListedForename {
  readonly forms: readonly Word[];
  readonly bearers: Bearers;
}

export function nameVocabulary(): NameVocabulary {
  if (loaded) return loaded;
  const lists = parseYaml(packageFile('mappings/matching/names.yaml')) as NamesFile;
  const plain = (list: readonly string[]): string[] => list.flatMap(wordsOf).map((word) => word.plain);
  loaded = {
    particles: new Set(plain([...filingWords().particles, ...lists.particles])),
    honorifics: new Set(plain(lists.honorifics)),
    wives: new Set(plain(lists.wives)),
    womensTitles: new Set(plain(lists.womensTitles)),
    generationsThatAreNames: new Set(plain(lists.generationsThatAreNames)),
    articles: new Set(plain(lists.articles)),
    ranks: new Set(plain(lists.ranks)),
    conjunctions: new Set(plain(lists.conjunctions)),
    groups: new Set(plain(lists.groups)),
    legalForms: new Set(plain(lists.legalForms)),
    generations: numberedByRow(lists.generations),
    generationAbbreviations: numberedByRow(lists.generationAbbreviations),
    birthNameMarks: new Set(lists.formerNames.birth.map(plainText)),
    untilMarks: new Set(lists.formerNames.until.map(plainText)),
    patronymics: plain(lists.patronymics),
    roles: new Set(lists.roles.map(plainText)),
    knownThrough: lists.knownThrough.map(plainText),
    references: lists.references,
  };
  return loaded;
}

/** Each text as `plainText` gives it, with the number of its row, counted from 1. */
function numberedByRow(rows: readonly string[][]): Map<string, number> {
  return new Map(rows.flatMap((row, place) => row.map((text) => [plainText(text), place + 1] as const)));
}

/** A text's words in lower case and without diacritics, with spaces between them. */
export function plainText(text: string): string {
  return wordsOf(text)
    .map(({ plain }) => plain)
    .join(' ');
}

/** The forms of a forename in `mappings/matching/forenames.yaml`. Empty if it is not there. */
export function forenameForms(word: Word): readonly Word[] {
  return listedForename(word)?.forms ?? [];
}

/** Whether that file has both spellings as forenames of their own, as it has Mart and Märt. */
export function areBothListed(a: Word, b: Word): boolean {
  const forms = forenameForms(a);
  return [a, b].every((word) => forms.some(({ exact }) => exact === word.exact));
}

/** Whether that file has a forename as a man's or a woman's. Undefined if it is not there. */
export function forenameBearers(word: Word): Bearers | undefined {
  return listedForename(word)?.bearers;
}

function listedForename(word: Word): ListedForename | undefined {
  forenames ??= readForenames();
  const table = forenames;
  // A Cyrillic name is looked up by its transcriptions.
  const listed = word.forms.find((form) => table.has(form));
  return listed === undefined ? undefined : table.get(listed);
}

function readForenames(): Map<string, ListedForename> {
  const file = parseYaml(packageFile('mappings/matching/forenames.yaml')) as Record<Bearers, string[][]>;
  const table = new Map<string, ListedForename>();
  for (const bearers of ['men', 'women'] as const) {
    for (const row of file[bearers]) {
      const words = row.flatMap(wordsOf);
      for (const { plain } of words)
        table.set(plain, { forms: [...(table.get(plain)?.forms ?? []), ...words], bearers });
    }
  }
  return table;
}
