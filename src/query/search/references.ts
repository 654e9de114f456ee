// Which entities refer to an entity, and by what relation: those born in a place, or a work's expressions.
import type Database from 'better-sqlite3';
import type { Entity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import { entityIri, entityPath } from '../../formats/rdf/iris.js';
import { shortenIri } from '../../formats/rdf/prefixes.js';
import { iri, type Term, termValue } from '../../formats/rdf/terms.js';
import { hasBrowseTables, parseIds } from './index-file.js';

export const REFERENCE_TABLE = `
  CREATE TABLE reference (target TEXT, relation TEXT, entity INTEGER, PRIMARY KEY (target, relation, entity))
    WITHOUT ROWID`;

export interface EntityReference {
  /** The path of the entity that is referred to. */
  readonly target: string;
  /** The element that leads there: its prefixed name, or its IRI if it has none. */
  readonly relation: string;
}

/** The ids of the entities that refer to a path, by relation and in rising order. */
export type ReferrerLookup = (target: string) => Map<string, Uint32Array>;

/** The links that an entity's own statements make to the other entities of the dataset. */
export function referencesOf(entity: Entity, base: string): EntityReference[] {
  const self = iri(entity.iri);
  const references: EntityReference[] = [];
  for (const [subject, predicate, object] of entity.graph) {
    // The object is an N-Triples term, so its IRI starts after the `<`.
    if (object[0] !== '<' || !object.startsWith(base, 1) || subject !== self) continue;
    const target = entityPath(base, termValue(object));
    if (target === undefined || target === entity.path) continue;
    references.push({ target, relation: relationOf(predicate) });
  }
  return references;
}

/** Bounded by the number of elements in the mappings. */
const relations = new Map<Term, string>();

function relationOf(predicate: Term): string {
  const relation = relations.get(predicate) ?? shortenIri(termValue(predicate)) ?? termValue(predicate);
  relations.set(predicate, relation);
  return relation;
}

export function referrerLookup(db: Database.Database, release: Release): ReferrerLookup {
  if (!hasBrowseTables(db)) return rememberingLast((target) => referrersFromGraphs(release, target));
  const select = db.prepare<[string], { relation: string; ids: string }>(
    'SELECT relation, json_group_array(entity) AS ids FROM reference WHERE target = ? GROUP BY relation',
  );
  const lookUp: ReferrerLookup = (target) =>
    new Map(select.all(target).map(({ relation, ids }) => [relation, parseIds(ids)]));
  return rememberingLast(lookUp);
}

/** An entity's page asks for the same path once for each of its lists. */
function rememberingLast(lookUp: ReferrerLookup): ReferrerLookup {
  let last: { target: string; referrers: Map<string, Uint32Array> } | undefined;
  return (target) => {
    if (last?.target !== target) last = { target, referrers: lookUp(target) };
    return last.referrers;
  };
}

/** The slow way, for an index without the table. */
function referrersFromGraphs(release: Release, path: string): Map<string, Uint32Array> {
  const { base } = release.manifest;
  const byRelation = new Map<string, Set<number>>();
  for (const referrer of release.referrers(entityIri(base, path), release.lastId)) {
    for (const { target, relation } of referencesOf(referrer, base)) {
      if (target === path) byRelation.set(relation, (byRelation.get(relation) ?? new Set<number>()).add(referrer.id));
    }
  }
  const relations = [...byRelation.keys()].sort();
  return new Map(relations.map((relation) => [relation, Uint32Array.from(byRelation.get(relation) ?? []).sort()]));
}
