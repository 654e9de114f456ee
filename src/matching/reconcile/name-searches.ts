// A service's search compares letters, and our matcher knows other spellings. These searches bring it those items.
import { hasCyrillic, latinForms } from '../../model/names/transcription.js';
import { wordOf } from '../../query/search/words.js';
import { forenameForms } from '../match/vocabulary.js';
import { searchWords } from './lookup.js';
import { englishSpelling } from './respelling.js';
import { hasNameAndDates, type SoughtEntity } from './sought-entity.js';

/** The words to search for, each list with the likeliest first. */
export interface NameSearches {
  /** The name, and the same in other transcriptions. All are asked, since each may find a rival of the other's item. */
  readonly names: readonly string[];
  /** For a person who has no candidate yet: the variants, and the name with its first forename only. */
  readonly otherNames: readonly string[];
  /** After those, the surname in each spelling. Without a year, a surname says too little. */
  readonly surnames: readonly SurnameSearch[];
}

export interface SurnameSearch {
  readonly words: string;
  /** It is another transcription, under which a rival may stand whatever its forename. */
  readonly isTranscribed: boolean;
  /** For a surname with more bearers than one answer holds: with a year, and with other forms of the forename. */
  readonly narrower: readonly string[];
}

const MOST_VARIANTS = 3;
const MOST_TRANSCRIPTIONS = 6;
const MOST_FORENAME_FORMS = 3;

export function nameSearches(sought: SoughtEntity): NameSearches {
  const { card } = sought;
  const [surname = '', forenames = ''] = card.name.split(',').map(searchWords);
  const [forename = ''] = forenames.split(' ');
  const transcribed = otherSpellings(surname).filter((spelling) => spelling !== surname);
  const [transcribedForename = ''] = otherSpellings(forename);
  const transcribedNames = transcribed.map((spelling) => `${spelling} ${transcribedForename}`.trim());
  const names = distinct([searchWords(card.name), ...transcribedNames]);
  const variants = card.variants.slice(0, MOST_VARIANTS).map(searchWords);
  const shortName = forename === '' ? '' : `${surname} ${forename}`;
  const otherNames = distinct([...variants, shortName]).filter((words) => !names.includes(words));
  if (!hasNameAndDates(sought)) return { names, otherNames, surnames: [] };

  const otherForms = forenameForms(wordOf(forename))
    .map(({ exact }) => exact)
    .filter((form) => form !== forename);
  // A minus sign would be read as syntax.
  const year = Math.abs(card.birthYear ?? card.deathYear ?? 0);
  const additions = [year, ...otherForms.slice(0, MOST_FORENAME_FORMS)];
  const surnames = distinct([surname, ...transcribed]).map((words) => ({
    words,
    isTranscribed: words !== surname,
    narrower: additions.map((addition) => `${words} ${addition}`),
  }));
  return { names, otherNames, surnames };
}

function distinct(searches: readonly string[]): string[] {
  return [...new Set(searches)].filter((words) => words !== '');
}

function otherSpellings(name: string): string[] {
  if (!hasCyrillic(name)) return [englishSpelling(name)];
  const lastWord = name.split(' ').at(-1) ?? '';
  return latinForms(lastWord).slice(0, MOST_TRANSCRIPTIONS).map(searchWords);
}
