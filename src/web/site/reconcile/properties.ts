import type { Entity } from '../../../dataset/entity.js';
import type { Release } from '../../../dataset/release.js';
import { entityPath } from '../../../formats/rdf/iris.js';
import { iri, type Term, term, termValue } from '../../../formats/rdf/terms.js';
import type { MatchClue } from '../../../matching/match/clues.js';
import { type EntityCard, statementsOf } from '../../../model/card.js';
import { ENTITY_KINDS, type EntityKind, KINDS } from '../../../model/kinds.js';
import { readIdentifier } from '../../../model/names/identifiers.js';
import { objectElement, TERMS } from '../../../model/terms.js';
import { termLabel } from '../../../model/vocabulary.js';
import { type IdAndName, isCalled } from './types.js';

export type PropertyValue = { readonly str: string } | { readonly int: number } | IdAndName;

/** A property that a client can fetch for an entity, and perhaps give in a query. */
export interface ServiceProperty extends IdAndName {
  /** What it tells the matcher, if a query may give it. */
  readonly clue?: MatchClue;
  /** The kinds of entity that have it, if not only persons. */
  readonly kinds?: readonly EntityKind[];
  /** The kind of its values, if they are entities of the dataset. */
  readonly refersTo?: EntityKind;
  values(card: EntityCard, entity: Entity, release: Release): PropertyValue[];
}

const WORK_EXPRESSED = term('rdaeo:P20231');

const texts = (values: readonly (string | undefined)[]): PropertyValue[] =>
  values.flatMap((str) => (str ? { str } : []));
const year = (int: number | undefined): PropertyValue[] => (int === undefined ? [] : [{ int }]);

function objects(entity: Entity, predicate: Term): string[] {
  return statementsOf(entity.graph, iri(entity.iri)).get(predicate)?.map(termValue) ?? [];
}

function textProperty(id: string, name: string, predicate: Term): ServiceProperty {
  return { id, name, values: (_, entity) => texts(objects(entity, predicate)) };
}

/** An identifier that is only a close match may be somebody else's, so it is not handed out. */
function identifierProperty(id: MatchClue, name: string): ServiceProperty {
  const inScheme = (address: string): string | undefined => {
    const found = readIdentifier(address);
    return found?.type !== 'invalid' && found?.scheme === id ? found.id : undefined;
  };
  return { id, name, clue: id, kinds: ENTITY_KINDS, values: ({ sameAs }) => texts(sameAs.map(inScheme)) };
}

/** Its values are the entities of the dataset that a predicate leads to. */
function entityProperty(id: string, name: string, predicate: Term, refersTo: EntityKind): ServiceProperty {
  const values: ServiceProperty['values'] = (_, entity, release) =>
    objects(entity, predicate).flatMap((value) => {
      const other = release.entity(entityPath(release.manifest.base, value) ?? '');
      return other ? { id: other.path, name: other.heading } : [];
    });
  return { id, name, refersTo, values };
}

function activityYearProperty(id: string, name: string, predicate: Term): ServiceProperty {
  const kinds = ENTITY_KINDS.filter((kind) => KINDS[kind].isAgent);
  return { id, name, kinds, values: (_, entity) => objects(entity, predicate).flatMap((each) => year(Number(each))) };
}

/** A work's expressions name it, and its own record seldom names them. */
function expressionsOf(_: EntityCard, work: Entity, release: Release): PropertyValue[] {
  return release
    .referrers(work.iri, release.lastId)
    .filter((other) => objects(other, WORK_EXPRESSED).includes(work.iri))
    .map(({ path, heading }) => ({ id: path, name: heading }));
}

function genderTermsOf(_: EntityCard, entity: Entity): PropertyValue[] {
  return texts(objects(entity, TERMS.genderTerm).map((address) => termLabel(address, 'en')));
}

export const PROPERTIES: readonly ServiceProperty[] = [
  { id: 'birthYear', name: 'Birth year', clue: 'birth', values: (card) => year(card.birthYear) },
  { id: 'deathYear', name: 'Death year', clue: 'death', values: (card) => year(card.deathYear) },
  { id: 'profession', name: 'Profession', clue: 'profession', values: (card) => texts(card.professions) },
  identifierProperty('isni', 'ISNI'),
  identifierProperty('viaf', 'VIAF'),
  identifierProperty('wikidata', 'Wikidata'),
  identifierProperty('orcid', 'ORCID'),
  { id: 'birthDate', name: 'Birth date', clue: 'birth', values: (card) => texts([card.birth]) },
  { id: 'deathDate', name: 'Death date', clue: 'death', values: (card) => texts([card.death]) },
  textProperty('birthPlace', 'Birth place', TERMS.birthPlace),
  textProperty('deathPlace', 'Death place', TERMS.deathPlace),
  textProperty('gender', 'Gender', TERMS.gender),
  entityProperty('pseudonym', 'Pseudonym', TERMS.hasPseudonym, 'person'),
  entityProperty('realIdentity', 'Real identity', TERMS.pseudonymOf, 'person'),
  { id: 'iri', name: 'IRI', kinds: ENTITY_KINDS, values: (card) => texts([card.iri]) },
  { id: 'heading', name: 'Heading', kinds: ENTITY_KINDS, values: (card) => texts([card.heading]) },
  { id: 'variant', name: 'Variant name', kinds: ENTITY_KINDS, values: (card) => texts(card.variants) },
  { id: 'recordNumber', name: 'Record number', kinds: ENTITY_KINDS, values: (card) => texts(card.numbers) },
  { id: 'note', name: 'Biography or note', kinds: ENTITY_KINDS, values: (card) => texts(card.notes) },
  textProperty('surname', 'Surname', TERMS.surname),
  textProperty('givenName', 'Given name', TERMS.givenName),
  { id: 'genderTerm', name: 'Gender term', values: genderTermsOf },
  activityYearProperty('activityStartYear', 'Activity start year', TERMS.activityStartYear),
  activityYearProperty('activityEndYear', 'Activity end year', TERMS.activityEndYear),
  textProperty('birthPlaceIri', 'Birth place IRI', objectElement(TERMS.birthPlace)),
  textProperty('deathPlaceIri', 'Death place IRI', objectElement(TERMS.deathPlace)),
  textProperty('professionIri', 'Profession IRI', objectElement(TERMS.profession)),
  entityProperty('relatedBody', 'Related body', term('rdaao:P50318'), 'body'),
  { ...entityProperty('superior', 'Superior', term('rdaao:P50008'), 'body'), kinds: ['body'] },
  { ...entityProperty('work', 'Work expressed', WORK_EXPRESSED, 'work'), kinds: ['expression'] },
  { ...textProperty('language', 'Language of expression', term('rdaed:P20006')), kinds: ['expression'] },
  { id: 'expression', name: 'Expression', kinds: ['work'], refersTo: 'expression', values: expressionsOf },
  { ...entityProperty('relatedPlace', 'Related place', term('rdapo:P70010'), 'place'), kinds: ['place'] },
];

export function propertyCalled(text: string): ServiceProperty | undefined {
  return PROPERTIES.find((property) => isCalled(property, text));
}
