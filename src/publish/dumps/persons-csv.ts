import { BYTE_ORDER_MARK, csvLine } from '../../formats/tables/csv.js';
import type { EntityCard } from '../../model/card.js';
import type { Dump } from './dump.js';
import { OUTSIDE_SOURCES, outsideIdsOf } from './outside-links.js';

const list = (values: readonly string[]): string => values.join(' | ');

/** New columns go at the end. */
export const PERSON_COLUMNS: Readonly<Record<string, (card: EntityCard) => string | number | undefined>> = {
  iri: (card) => card.iri,
  heading: (card) => card.heading,
  name: (card) => card.name,
  variants: (card) => list(card.variants),
  birth: (card) => card.birth,
  death: (card) => card.death,
  birth_year: (card) => card.birthYear,
  death_year: (card) => card.deathYear,
  activity: (card) => card.activity,
  professions: (card) => list(card.professions),
  pseudonym: (card) => String(card.pseudonym),
  record_numbers: (card) => list(card.numbers),
  // In groups of four, as ISO 27729 shows it: a spreadsheet would round sixteen digits and lose the zeros.
  isni: (card) => list(outsideIdsOf(OUTSIDE_SOURCES.isni, card.sameAs).map((id) => id.replace(/.{4}(?=.)/g, '$& '))),
  // As an IRI, because a VIAF number can have 22 digits.
  viaf: (card) => list(card.sameAs.filter((each) => each.startsWith(OUTSIDE_SOURCES.viaf.prefix))),
  wikidata: (card) => list(outsideIdsOf(OUTSIDE_SOURCES.wikidata, card.sameAs)),
};
const CELLS = Object.values(PERSON_COLUMNS);

export const PERSONS_CSV: Dump = {
  name: 'persons.csv',
  title: 'Persons, as a table',
  mediaType: 'text/csv',
  unit: 'entities',
  head: BYTE_ORDER_MARK + csvLine(Object.keys(PERSON_COLUMNS)),
  entry: (_, card) => (card.kind === 'person' ? [csvLine(CELLS.map((cell) => cell(card))), 1] : ['', 0]),
};
