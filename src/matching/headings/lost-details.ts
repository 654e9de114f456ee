// Where a catalogue's heading says something else than the authority record. Rewriting the heading would lose it.
import { wordsOf } from '../../query/search/words.js';
import { type NameParser, nameParser } from '../match/parse-name.js';
import { type PreparedPerson, preparePerson } from '../match/prepared-person.js';
import { generationOf, generationsDiffer } from '../match/qualifier-fit.js';
import { nameVocabulary } from '../match/vocabulary.js';
import { type Authority, sameForm } from './authorities.js';
import type { CatalogueHeading } from './heading-field.js';

/** `1950-`, with no year of death. */
const OPEN_DATE = /\d\p{Pd}(?:$|[.,)]| \D)/u;

let parse: NameParser | undefined;

/** The years, and the words that tell relatives apart, which the authorized form would take out of a heading. */
export function lostDetails(heading: CatalogueHeading, authority: Authority): string[] {
  const { wives, womensTitles } = nameVocabulary();
  const titles = furtherWords(heading, authority).filter((word) => wives.has(word) || womensTitles.has(word));
  const generation = losesGeneration(heading, authority) ? ['the generation'] : [];
  return [...titles, ...generation, ...lostYears(heading.text, authority.heading)];
}

/**
 * Whether the heading may name a relative of the record's person, under the same name.
 *
 * | Heading            | Record             | The heading may name                                           |
 * |--------------------|--------------------|----------------------------------------------------------------|
 * | Quill, Orrin, Mrs. | Quill, Orrin       | The wife                                                       |
 * | Quill, Orrin       | Quill, Orrin, Mrs. | The husband, unless both years or a variant show that it is she |
 * | Quill, Orrin, Sr.  | Quill, Orrin, Jr.  | The father                                                     |
 */
export function mayNameRelative(heading: CatalogueHeading, authority: Authority): boolean {
  if (heading.kind !== 'person') return false;
  if (furtherWords(heading, authority).some((word) => nameVocabulary().wives.has(word))) return true;
  if (isVariantOf(heading, authority)) return false;
  const [asked, own] = preparedSides(heading, authority);
  if (generationsDiffer(asked, own)) return true;
  return isUnderHusbandsName(own) && !isUnderHusbandsName(asked) && !sharesBothYears(heading, authority);
}

export function isVariantOf({ text }: CatalogueHeading, { variants }: Authority): boolean {
  return variants.some((variant) => sameForm(text, variant));
}

export function sharesBothYears({ text }: CatalogueHeading, { heading }: Authority): boolean {
  const ownYears = yearsIn(heading);
  return yearsIn(text).filter((year) => ownYears.includes(year)).length >= 2;
}

function isUnderHusbandsName({ forms: [main] }: PreparedPerson): boolean {
  const { wives } = nameVocabulary();
  return main?.form.some(({ role, word }) => role === 'qualifier' && wives.has(word.plain)) ?? false;
}

function losesGeneration(heading: CatalogueHeading, authority: Authority): boolean {
  if (heading.kind !== 'person' || isVariantOf(heading, authority)) return false;
  const [asked, own] = preparedSides(heading, authority);
  return generationOf(asked) !== undefined && generationOf(asked) !== generationOf(own);
}

/** Only the words of the names are looked at, so the parser needs no words of dates. */
function preparedSides({ text }: CatalogueHeading, { heading, variants }: Authority): [PreparedPerson, PreparedPerson] {
  parse ??= nameParser({ dateWords: {}, pseudonymMarks: [] });
  return [preparePerson({ names: [text] }, parse), preparePerson({ names: [heading, ...variants] }, parse)];
}

export function yearsIn(text: string): string[] {
  return text.match(/\d{3,4}/g) ?? [];
}

/** The words of a person's heading that none of the record's names has. */
function furtherWords({ kind, text }: CatalogueHeading, { heading, variants }: Authority): string[] {
  if (kind !== 'person') return [];
  const ownWords = new Set([heading, ...variants].flatMap(wordsOf).map(({ plain }) => plain));
  return wordsOf(text)
    .map(({ plain }) => plain)
    .filter((word) => !ownWords.has(word));
}

/** A year is corrected, and not lost, if the authorized form has another in its place. */
function lostYears(text: string, authorized: string): string[] {
  const [years, ownYears] = [yearsIn(text), yearsIn(authorized)];
  const losesDeath = OPEN_DATE.test(authorized) && !OPEN_DATE.test(text);
  return years.length > ownYears.length || losesDeath ? years.filter((year) => !ownYears.includes(year)) : [];
}
