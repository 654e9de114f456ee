// What each facet holds of an entity. All of it is read from the public graph, so nothing withheld can show in a count.
import type { Entity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import { entityPath } from '../../formats/rdf/iris.js';
import { iri, type Term, term, termValue } from '../../formats/rdf/terms.js';
import type { EntityCard } from '../../model/card.js';
import { ENTITY_KINDS, kindsAnswering } from '../../model/kinds.js';
import { objectElement, TERMS } from '../../model/terms.js';
import { comparisonKey } from '../../platform/folding.js';
import { countryValue, isCodedCountry } from './countries.js';

/** The facets that a search is narrowed by, in the order in which a page shows them. */
export const FACET_NAMES = [
  'kind',
  'profession',
  'place',
  'birthPlace',
  'deathPlace',
  'country',
  'century',
  'gender',
  'affiliation',
  'link',
] as const;
export type FacetName = (typeof FACET_NAMES)[number];

/** The years are kept as facets too, for the filters by a range. The file knows each by its place in this list. */
export const STORED_FACETS = [...FACET_NAMES, 'birthYear', 'deathYear'] as const;
export type StoredFacet = (typeof STORED_FACETS)[number];

export interface FacetValue<Facet extends StoredFacet = StoredFacet> {
  readonly facet: Facet;
  readonly text: string;
}

export const LINK_HOSTS = { isni: '//isni.org/', viaf: '//viaf.org/', wikidata: '//www.wikidata.org/' };
/** The value of `link` for those who have yet to be linked to Wikidata. */
const NO_WIKIDATA = 'no-wikidata';
export const LINK_VALUES = [...Object.keys(LINK_HOSTS), NO_WIKIDATA];

const GENDERS = new Map([
  [term('pd:Female'), 'female'],
  [term('pd:Male'), 'male'],
  [term('pd:NonBinary'), 'non-binary'],
]);
export const GENDER_VALUES = [...GENDERS.values()];

const ELEMENTS: Partial<Record<FacetName, readonly Term[]>> = {
  profession: [TERMS.profession],
  country: [term('rdaad:P50097')],
  place: [
    TERMS.birthPlace,
    TERMS.deathPlace,
    term('rdaad:P50109'), // place of residence
    term('rdaad:P50346'), // related place of person
    term('rdaad:P50354'), // related place of family
    term('rdaad:P50350'), // related place of corporate body
    term('rdaad:P50024'), // place of conference
    term('rdawd:P10316'), // related place of work
    term('rdawd:P10218'), // place of origin of work
    term('rdaed:P20306'), // related place of expression
    term('rdapd:P70010'), // related place of place
  ],
  affiliation: [
    term('rdaad:P50318'), // related corporate body of person
    term('rdaad:P50095'), // member of
    term('rdaad:P50096'), // employer
    term('rdaad:P50234'), // officer of
    term('rdaad:P50253'), // graduate of
    term('rdaad:P50288'), // student at
    term('rdaad:P50327'), // related corporate body of family
    term('rdaad:P50336'), // related corporate body of corporate body
    term('rdawd:P10314'), // related corporate body of work
  ],
};
const FACET_OF_ELEMENT = new Map(
  FACET_NAMES.flatMap((facet) => (ELEMENTS[facet] ?? []).map((element) => [element, facet] as const)),
);

const AFFILIATION_LINKS = new Set(ELEMENTS.affiliation?.map(objectElement));

/** The value that an entity gives to those who link to it as their affiliation. */
export function affiliationName(target: Pick<Entity, 'kind' | 'heading'> | undefined): string | undefined {
  return target?.kind === 'body' ? target.heading : undefined;
}

/** The facet under which a statement with this element and text is found, if there is one. */
export function facetOfStatement(element: Term, text: string): FacetName | undefined {
  const facet = FACET_OF_ELEMENT.get(element);
  // Only persons have an element for their country. The others have its code among their related places.
  return facet === 'place' && isCodedCountry(text) ? 'country' : facet;
}

/** A value may come more than once. */
export function facetValuesOf(
  entity: Pick<Entity, 'iri' | 'kind' | 'graph'>,
  card: Pick<EntityCard, 'birthYear' | 'deathYear' | 'sameAs' | 'closeMatch'>,
  release: Pick<Release, 'manifest' | 'entity'>,
): FacetValue[] {
  const { manifest } = release;
  const values: FacetValue[] = [];
  const add = (facet: StoredFacet, text: string | number | undefined): void => {
    if (text !== undefined) values.push({ facet, text: String(text) });
  };
  for (const kind of ENTITY_KINDS) {
    if (kindsAnswering(kind).includes(entity.kind)) add('kind', kind);
  }
  const self = iri(entity.iri);
  const linkedBodies: string[] = [];
  for (const [subject, element, object] of entity.graph) {
    if (element === TERMS.genderTerm && subject === self) add('gender', GENDERS.get(object));
    if (AFFILIATION_LINKS.has(element) && subject === self) linkedBodies.push(termValue(object));
    if (!FACET_OF_ELEMENT.has(element) || subject !== self) continue;
    const text = termValue(object);
    const facet = facetOfStatement(element, text) as FacetName;
    add(facet, facet === 'country' ? countryValue(text, manifest) : text);
    if (element === TERMS.birthPlace) add('birthPlace', text);
    if (element === TERMS.deathPlace) add('deathPlace', text);
  }
  // A 510 that leads to a record is only a link, so the body's heading stands in for its text.
  for (const body of linkedBodies) {
    const path = entityPath(manifest.base, body);
    if (path !== undefined) add('affiliation', affiliationName(release.entity(path)));
  }
  add('birthYear', card.birthYear);
  add('deathYear', card.deathYear);
  if (card.birthYear !== undefined) add('century', centuryOf(card.birthYear));
  for (const source of linkedSources([...card.sameAs, ...card.closeMatch])) add('link', source);
  return values;
}

/** 19 for 1801 to 1900, and -1 for the hundred years before year 1. */
function centuryOf(year: number): number {
  const century = Math.ceil(year / 100);
  return century > 0 ? century : century - 1;
}

const LINKED_SOURCES = Object.entries(LINK_HOSTS);

function linkedSources(links: readonly string[]): string[] {
  const sources = LINKED_SOURCES.filter(([, host]) => links.some((link) => link.includes(host)));
  const names = sources.map(([name]) => name);
  return names.includes('wikidata') ? names : [...names, NO_WIKIDATA];
}

const WORDS = /[\p{L}\p{M}\p{N}]+/gu;

/**
 * Texts with the same key are one value. Case and punctuation never count. Diacritics count in the names of places
 * and bodies, since Röa is not Roa.
 */
export function facetKey({ facet, text }: FacetValue): string {
  if (facet === 'century' || facet === 'birthYear' || facet === 'deathYear') return text;
  if (facet === 'profession') return comparisonKey(text).match(WORDS)?.join('') ?? text;
  return text.normalize('NFC').toLowerCase().match(WORDS)?.join(' ') ?? text;
}
