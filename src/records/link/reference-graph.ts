// The references between entities, once each has been resolved, and the questions that later steps ask of them.
import { IDENTITY_RELATIONS, type ReferenceRelation } from '../../model/relations.js';
import type { StateDatabase } from '../store/schema.js';
import { createLinkIndex } from './schema.js';

/** A reference from one entity to another. */
export interface Edge {
  readonly source: number;
  /** Null for an identity that has no record. */
  readonly target: number | null;
  readonly relation: ReferenceRelation;
  /** The reference marks its target as a pseudonym. */
  readonly marked: 0 | 1;
  /** The target is expected to refer back. */
  readonly mutual: 0 | 1;
  /** The record that holds the reference, the field's tag, and the name as it stands there. */
  readonly record: number;
  readonly tag: string;
  readonly heading: string;
}

export type IdentityClaim = Pick<Edge, 'source' | 'relation' | 'marked'>;

interface UnansweredReference extends Pick<Edge, 'record' | 'tag' | 'heading'> {
  readonly targetPath: string;
  readonly targetHeading: string;
}

export interface ReferenceGraph {
  /** The references whose target should refer back, and does not. */
  unanswered(): Iterable<UnansweredReference>;
  /** Each two entities of which at least one calls the other its identity. */
  identityPairs(): Iterable<{ readonly a: number; readonly b: number }>;
  claimsBetween(a: number, b: number): IdentityClaim[];
  /** Whether the entity names anyone but `except` as its real identity. */
  namesAnotherRealIdentity(id: number, except: number): boolean;
  /** Whether anyone but `except` calls the entity an alternate identity, and is not called the same in return. */
  isAlternateOfAnother(id: number, except: number): boolean;
  /** The entities that name a real identity which has no record. */
  withUnrecordedRealIdentity(): Iterable<number>;
  countUnrecordedRealIdentities(id: number): number;
}

/** Stores the edges that `addEdges` gives, and then indexes them. */
export function buildReferenceGraph(db: StateDatabase, addEdges: (add: (edge: Edge) => void) => void): ReferenceGraph {
  const insert = db.prepare(`
    INSERT INTO edge (source, target, relation, marked, mutual, record, tag, heading)
    VALUES (?, ?, ?, ?, ?, ?, ?, ?)`);
  addEdges(({ source, target, relation, marked, mutual, record, tag, heading }) =>
    insert.run(source, target, relation, marked, mutual, record, tag, heading),
  );
  createLinkIndex(db, 'edge_target');
  createLinkIndex(db, 'edge_source');

  const isIdentity = `relation IN (${IDENTITY_RELATIONS.map((relation) => `'${relation}'`).join()})`;
  const reverseEdge = 'SELECT 1 FROM edge back WHERE back.source = edge.target AND back.target = edge.source';
  const unrecorded = "target IS NULL AND relation = 'real-identity'";

  const unanswered = db.prepare<[], UnansweredReference>(`
    SELECT record, tag, edge.heading, path AS targetPath, facts.heading AS targetHeading
    FROM edge CROSS JOIN facts ON facts.id = target WHERE mutual AND NOT EXISTS (${reverseEdge})`);
  const pairs = db.prepare<[], { a: number; b: number }>(
    `SELECT DISTINCT min(source, target) AS a, max(source, target) AS b FROM edge WHERE mutual AND ${isIdentity}`,
  );
  const claims = db.prepare<{ a: number; b: number }, IdentityClaim>(`
    SELECT source, relation, marked FROM edge
    WHERE ((source = @a AND target = @b) OR (source = @b AND target = @a)) AND ${isIdentity}`);
  const anotherReal = db.prepare<[number, number]>(
    "SELECT 1 FROM edge WHERE source = ? AND relation = 'real-identity' AND target IS NOT ?",
  );
  const alternateOfAnother = db.prepare<[number, number]>(`
    SELECT 1 FROM edge WHERE target = ? AND source <> ? AND relation = 'alternate-identity'
      AND NOT EXISTS (${reverseEdge} AND back.relation = edge.relation)`);
  const withUnrecorded = db.prepare<[], number>(`SELECT source FROM edge WHERE ${unrecorded}`).pluck();
  const countUnrecorded = db
    .prepare<[number], number>(
      `SELECT count(DISTINCT heading) FROM edge INDEXED BY edge_source WHERE source = ? AND ${unrecorded}`,
    )
    .pluck();
  return {
    unanswered: () => unanswered.iterate(),
    identityPairs: () => pairs.iterate(),
    claimsBetween: (a, b) => claims.all({ a, b }),
    namesAnotherRealIdentity: (id, except) => anotherReal.get(id, except) !== undefined,
    isAlternateOfAnother: (id, except) => alternateOfAnother.get(id, except) !== undefined,
    withUnrecordedRealIdentity: () => withUnrecorded.iterate(),
    countUnrecordedRealIdentities: (id) => countUnrecorded.get(id) ?? 0,
  };
}
