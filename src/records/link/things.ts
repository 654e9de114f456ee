// Notes the target of each place, body, concept and work that a public record names outside its references.
//
// | The first of these that the field has       | The target                                              |
// |---------------------------------------------|---------------------------------------------------------|
// | the number or the IRI of a record           | that record's entity, if it is of the right kind        |
// | the number or the IRI of a concept          | that concept                                            |
// | a heading in the vocabulary that `$2` names | that concept                                            |
// | the heading of one record of its catalogue  | that record's entity                                    |
// | the heading of one concept, and no IRI      | that concept                                            |
//
// A name without a target is no fault: most places and terms have no record.
import type { Thing } from '../../mapping/facts/facts.js';
import { IN_HEADING, type ThingTarget } from '../../model/things.js';
import type { StateDatabase } from '../store/schema.js';
import type { ConceptFinder } from '../vocabularies/find.js';
import { HEADING_TABLES } from './candidates.js';
import type { LinkableRecord } from './linkable.js';
import type { NoteWriter } from './notes.js';
import {
  hasSoughtKind,
  type RecordResolver,
  type ReferringRecord,
  type ResolvedReference,
  type SoughtRecord,
} from './resolve.js';

interface ThingLookups {
  readonly records: RecordResolver;
  readonly concepts: ConceptFinder;
}

interface NamingRecord extends ReferringRecord, Pick<LinkableRecord, 'id'> {
  readonly things: string;
}

/** `entity` is the id of a target that is an entity. */
type ResolvedThing = { readonly target: ThingTarget; readonly entity?: number } | 'hidden' | undefined;

export function linkThings(db: StateDatabase, notes: NoteWriter, lookups: ThingLookups): void {
  const resolve = thingResolver(lookups);
  const markEntity = db.prepare('INSERT OR IGNORE INTO linked_thing (id) VALUES (?)');
  // Most things have only a name that is no record's heading, and so lead nowhere. Their records need not be read.
  const isHeading = HEADING_TABLES.map((table) => `(value ->> 'exact') IN (SELECT exact FROM ${table})`);
  const namingRecords = db.prepare<[], NamingRecord>(`
    SELECT id, path, profile, register, entity, things FROM linkable
    WHERE things IS NOT NULL AND status = 'public' AND (
      instr(things, '"numbers":') OR instr(things, '"iris":') OR instr(things, '"term":')
      OR EXISTS (SELECT 1 FROM json_each(things) WHERE ${isHeading.join(' OR ')}))`);

  for (const source of namingRecords.iterate()) {
    const things: Thing[] = JSON.parse(source.things);
    const results = things.map((thing) => resolve(thing, source));
    // A heading cannot be withheld. But nothing is said of the superior or the work in it.
    const hiddenThings = things.filter(({ key }, index) => results[index] === 'hidden' && key !== IN_HEADING);
    const withheld = new Set(hiddenThings.map(({ field }) => field));
    for (const field of withheld) notes.add(source.id, ['withheld', field]);

    for (const [index, { field, key }] of things.entries()) {
      const result = results[index];
      if (result === 'hidden' && key === IN_HEADING) notes.add(source.id, ['thing', field, key, { type: 'hidden' }]);
      if (!result || result === 'hidden' || withheld.has(field) || result.entity === source.entity) continue;
      notes.add(source.id, ['thing', field, key, result.target]);
      if (result.entity !== undefined) markEntity.run(result.entity);
    }
  }
}

function thingResolver({ records, concepts }: ThingLookups) {
  function byIdentifier(thing: Thing, source: ReferringRecord): ResolvedThing {
    if (!thing.numbers && !thing.iris) return undefined;
    const sought = soughtRecord(thing);
    const resolved = records.byNumber(sought, source);
    if (resolved?.type === 'hidden') return 'hidden';
    if (resolved?.type === 'found') {
      const fits = thing.kind !== 'concept' && hasSoughtKind(resolved.target, sought);
      return fits ? asEntity(resolved.target, true) : { target: { type: 'unfit', byIdentifier: true } };
    }
    const iri = thing.kind === 'body' ? undefined : concepts.byIdentifier(thing);
    return iri === undefined ? undefined : { target: { type: 'concept', iri, byIdentifier: true } };
  }

  function recordByHeading(thing: Thing, source: ReferringRecord): ResolvedReference | undefined {
    if (!thing.exact) return undefined;
    const sought = soughtRecord(thing);
    // A hidden person called Tartu is no reason to withhold the town.
    const resolved = records.byHeading(sought, source, (record) => hasSoughtKind(record, sought));
    return thing.foreign && resolved?.type !== 'hidden' ? undefined : resolved;
  }

  return (thing: Thing, source: ReferringRecord): ResolvedThing => {
    const identified = byIdentifier(thing, source);
    if (identified) return identified;
    const record = recordByHeading(thing, source);
    if (record?.type === 'hidden') return 'hidden';
    // An IRI that no vocabulary has may be that of another concept with the same heading.
    const concept = thing.iris ? undefined : concepts.byHeading(thing);
    if (concept && (concept.isInNamedSource || !record)) return { target: { type: 'concept', iri: concept.iri } };
    // A deleted record's successor may be of another kind.
    const isFound = record?.type === 'found' && hasSoughtKind(record.target, soughtRecord(thing));
    return isFound ? asEntity(record.target, undefined) : undefined;
  };
}

/** No record is a concept. Its number is looked up all the same, because it may be that of a hidden record. */
function soughtRecord({ kind, exact = '', numbers, iris, jurisdiction }: Thing): SoughtRecord {
  return { kind: kind === 'concept' ? 'place' : kind, exact, numbers, iris, jurisdiction };
}

function asEntity({ id, path, kind }: LinkableRecord, byIdentifier: true | undefined): ResolvedThing {
  return { target: { type: 'entity', path, kind, ...(byIdentifier && { byIdentifier }) }, entity: id };
}
