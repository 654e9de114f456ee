import { controlValue } from '../../formats/marc/record.js';
import { entityIri, recordIri } from '../../formats/rdf/iris.js';
import { type Graph, iri, isIri, literal, type Term, term, termValue } from '../../formats/rdf/terms.js';
import { KIND_TERMS } from '../../model/kinds.js';
import { yearOf } from '../../model/names/dates/value.js';
import { TERMS } from '../../model/terms.js';
import type { MappedStatement } from '../rules/context.js';
import { bestRanked } from '../rules/ranks.js';
import { type AddStatement, type GraphBuilder, graphBuilder } from './builder.js';
import { addIdentities } from './identities.js';
import type { LinkedEntity, LinkedRecord } from './links.js';
import { addNameRole } from './nodes.js';
import { addAcceptedLinks, linkProperty } from './outside-links.js';
import { addActivity, addDetails, ongoingTest, yearTerm } from './periods.js';

const IDENTIFIER = term('dct:identifier');

/** Makes an entity's graph from what linking found, and from the rules' statements about each of its records. */
export function entityGraph(
  base: string,
  entity: LinkedEntity,
  statementsByRecord: readonly (readonly MappedStatement[])[],
): Graph {
  const terms = KIND_TERMS[entity.kind];
  const subject = iri(entityIri(base, entity.path));
  const hasOneRecord = statementsByRecord.length === 1;
  const all = hasOneRecord ? (statementsByRecord[0] ?? []) : statementsByRecord.flat();
  const bestOfEntity = bestRanked(all);
  const heading = all.find(({ property }) => property === terms.accessPoint)?.object;
  const undifferentiated = all.some(
    ({ property, object }) => property === TERMS.type && object === TERMS.UndifferentiatedName,
  );
  const linkPropertyOf = linkProperty(base, entity, undifferentiated);
  const mayGoOn = ongoingTest(entity.kind, all, bestOfEntity);

  const builder = graphBuilder();
  const add = builder.about(subject);
  add(TERMS.type, terms.type);
  if (entity.pseudonym) add(TERMS.type, TERMS.Pseudonym);
  if (entity.shared) add(TERMS.type, TERMS.SharedPseudonym);
  if (heading) add(TERMS.label, heading);

  for (const [index, linked] of entity.records.entries()) {
    const record = addRecord(builder, base, subject, terms.identifier, linked);
    const addToRecord = builder.about(record);
    const statements = statementsByRecord[index] ?? [];
    // Ranked statements about the entity compete across all its records; those about a record, only within it.
    const bestOfRecord = hasOneRecord ? bestOfEntity : bestRanked(statements);
    for (const statement of statements) {
      const { object, rank, role } = statement;
      const isAboutRecord = statement.about === 'record';
      const best = isAboutRecord ? bestOfRecord : bestOfEntity;
      if (rank !== undefined && !best.includes(statement)) continue;
      const onlyRepeatsHeading = statement.property === terms.variant && object === heading && !role;
      if (onlyRepeatsHeading) continue;
      const isOutsideLink = statement.property === TERMS.sameAs && isIri(object);
      if (isOutsideLink && object === subject) continue;

      const property = isOutsideLink ? linkPropertyOf(object) : statement.property;
      if (isAboutRecord) addToRecord(property, object);
      else if (property === terms.activity) addActivity(add, property, object, mayGoOn);
      else add(property, object);
      if (property === TERMS.birth) addYear(add, TERMS.birthYear, object);
      else if (property === TERMS.death) addYear(add, TERMS.deathYear, object);
      if (role) addNameRole(builder, [subject, property, object], role, statement.recordedObject);
      if (statement.period || statement.designation) {
        addDetails(builder, [isAboutRecord ? record : subject, property, object], statement, mayGoOn);
      }
    }
  }
  if (heading) addIdentities(builder, base, entity, heading);
  addAcceptedLinks(builder, subject, entity, linkPropertyOf);
  return builder.graph();
}

/** Describes a source record, links it with its entity, and returns its IRI. */
function addRecord(builder: GraphBuilder, base: string, subject: Term, identifier: Term, linked: LinkedRecord): Term {
  const record = iri(recordIri(base, linked.path));
  // `linked.agency` has lost its spaces, so the code is taken from the record: `CZ PrNK` has one.
  const agency = linked.agency && (controlValue(linked.record, '003')?.trim() || linked.agency);
  const number = literal(agency ? `(${agency})${linked.number}` : linked.number);
  const addToEntity = builder.about(subject);
  addToEntity(identifier, number);
  addToEntity(TERMS.describedBy, record);
  const add = builder.about(record);
  add(TERMS.type, TERMS.Record);
  add(TERMS.topic, subject);
  add(IDENTIFIER, number);
  return record;
}

function addYear(add: AddStatement, property: Term, date: Term): void {
  const year = yearOf(termValue(date));
  if (year !== undefined) add(property, yearTerm(year));
}
