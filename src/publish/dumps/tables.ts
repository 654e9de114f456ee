// The tables for spreadsheets: a row for each entity of a kind. New columns go at the end of a table.
import { iri, type Term, term, termValue } from '../../formats/rdf/terms.js';
import { BYTE_ORDER_MARK, csvLine } from '../../formats/tables/csv.js';
import { type EntityCard, statementsOf } from '../../model/card.js';
import { type EntityKind, kindsAnswering } from '../../model/kinds.js';
import type { Dump } from './dump.js';
import { OUTSIDE_SOURCES, outsideIdsOf } from './outside-links.js';

type Cell = string | number | undefined;
type CardColumns = Readonly<Record<string, (card: EntityCard) => Cell>>;
/** The values of a predicate in the entity's own statements. */
type ValuesOf = (predicate: Term) => string[];
type Column = (card: EntityCard, valuesOf: ValuesOf) => Cell;

const list = (values: readonly string[]): string => values.join(' | ');

/** A column with the values of these elements. */
function stated(...elements: Parameters<typeof term>[0][]): Column {
  const predicates = elements.map((element) => term(element));
  return (_, valuesOf) => list([...new Set(predicates.flatMap(valuesOf))]);
}

/** Two columns of related entities: their IRIs, and the names that the graph gives as text. */
function related(name: string, prefix: 'rdaa' | 'rdaw' | 'rdae', codes: readonly string[]): Record<string, Column> {
  return {
    [`${name}_iris`]: stated(...codes.map((code) => `${prefix}o:${code}` as const)),
    [`${name}_names`]: stated(...codes.map((code) => `${prefix}d:${code}` as const)),
  };
}

const NAME_COLUMNS: CardColumns = {
  iri: (card) => card.iri,
  heading: (card) => card.heading,
  name: (card) => card.name,
  variants: (card) => list(card.variants),
};

const IDENTIFIER_COLUMNS: CardColumns = {
  record_numbers: (card) => list(card.numbers),
  // In groups of four, as ISO 27729 shows it: a spreadsheet would round sixteen digits and lose the zeros.
  isni: (card) => list(outsideIdsOf(OUTSIDE_SOURCES.isni, card.sameAs).map((id) => id.replace(/.{4}(?=.)/g, '$& '))),
  // As an IRI, because a VIAF number can have 22 digits.
  viaf: (card) => list(card.sameAs.filter((each) => each.startsWith(OUTSIDE_SOURCES.viaf.prefix))),
  wikidata: (card) => list(outsideIdsOf(OUTSIDE_SOURCES.wikidata, card.sameAs)),
};

export const PERSON_COLUMNS: CardColumns = {
  ...NAME_COLUMNS,
  birth: (card) => card.birth,
  death: (card) => card.death,
  birth_year: (card) => card.birthYear,
  death_year: (card) => card.deathYear,
  activity: (card) => card.activity,
  professions: (card) => list(card.professions),
  pseudonym: (card) => String(card.pseudonym),
  ...IDENTIFIER_COLUMNS,
};

function table(name: string, title: string, kind: EntityKind, columns: Readonly<Record<string, Column>>): Dump {
  const kinds = kindsAnswering(kind);
  const cells = Object.values(columns);
  return {
    name: `${name}.csv`,
    title: `${title}, as a table`,
    mediaType: 'text/csv',
    unit: 'entities',
    head: BYTE_ORDER_MARK + csvLine(Object.keys(columns)),
    entry(entity, card) {
      if (!kinds.includes(card.kind)) return ['', 0];
      let statements: Map<Term, Term[]> | undefined;
      const valuesOf: ValuesOf = (predicate) => {
        statements ??= statementsOf(entity.graph, iri(entity.iri));
        return statements.get(predicate)?.map(termValue) ?? [];
      };
      return [csvLine(cells.map((cell) => cell(card, valuesOf))), 1];
    },
  };
}

export const ENTITY_TABLE_DUMPS = {
  persons: table('persons', 'Persons', 'person', PERSON_COLUMNS),
  families: table('families', 'Families', 'family', {
    ...NAME_COLUMNS,
    categories: stated('rdaad:P50051'),
    activity: (card) => card.activity,
    places: stated('rdaad:P50354'),
    ...related('prominent_member', 'rdaa', ['P50060']),
    ...IDENTIFIER_COLUMNS,
  }),
  bodies: table('bodies', 'Corporate bodies and meetings', 'body', {
    ...NAME_COLUMNS,
    categories: stated('rdaad:P50237'),
    established: stated('rdaad:P50037'),
    terminated: stated('rdaad:P50038'),
    activity: (card) => card.activity,
    meeting_date: stated('rdaad:P50039'),
    places: stated('rdaad:P50024', 'rdaad:P50350'),
    fields_of_activity: stated('rdaad:P50022'),
    ...related('superior', 'rdaa', ['P50008']),
    ...related('predecessor', 'rdaa', ['P50012']),
    ...related('successor', 'rdaa', ['P50016']),
    ...IDENTIFIER_COLUMNS,
  }),
  works: table('works', 'Works and expressions', 'work', {
    ...NAME_COLUMNS,
    kind: (card) => card.kind,
    // The creator, the author and the composer, each as a person, a body and a family.
    ...related('creator', 'rdaw', [
      'P10437',
      'P10531',
      'P10578',
      'P10436',
      'P10530',
      'P10577',
      'P10442',
      'P10536',
      'P10583',
    ]),
    categories: stated('rdawd:P10004', 'rdaed:P20331'),
    date: stated('rdawd:P10219', 'rdaed:P20214'),
    languages: stated('rdawd:P10353', 'rdaed:P20006'),
    ...related('work', 'rdae', ['P20231']),
    ...related('translator', 'rdae', ['P20346', 'P20464', 'P20523']),
    ...IDENTIFIER_COLUMNS,
  }),
  places: table('places', 'Places', 'place', { ...NAME_COLUMNS, ...IDENTIFIER_COLUMNS }),
} as const;

export type EntityTableName = keyof typeof ENTITY_TABLE_DUMPS;
export const ENTITY_TABLE_NAMES = Object.keys(ENTITY_TABLE_DUMPS) as EntityTableName[];
