import { packRecord, unpackRecord } from '../formats/marc/packed.js';
import type { MarcRecord } from '../formats/marc/record.js';
import { entityPath, recordIri } from '../formats/rdf/iris.js';
import { packGraph } from '../formats/rdf/packed.js';
import { type Graph, isIri, termValue } from '../formats/rdf/terms.js';
import type { EntityKind } from '../model/kinds.js';
import { TERMS } from '../model/terms.js';

/** An entity as the mapping leaves it. All of it is public. */
export interface MappedEntity {
  readonly path: string;
  readonly kind: EntityKind;
  readonly heading: string;
  readonly profile: string;
  readonly graph: Graph;
  /** Its source records without what is private or withheld. */
  readonly records: readonly MarcRecord[];
}

/** An entity as a release holds it. */
export interface Entity extends MappedEntity {
  /** A small number that stays the same for as long as the entity stays in consecutive releases. */
  readonly id: number;
  readonly iri: string;
  /** When the last release that changed it was made, in ISO 8601. */
  readonly modified: string;
}

/** An entity ready for the entities file, and cheap to pass between threads. */
export interface PackedEntity {
  readonly path: string;
  readonly kind: EntityKind;
  readonly heading: string;
  readonly profile: string;
  readonly graph: string;
  readonly records: string;
  readonly triples: number;
  /** The other entities and outside identifiers that it links to, as IRIs. */
  readonly links: readonly string[];
}

const RECORD_SEPARATOR = '\x1c';

export function packEntity(base: string, { path, kind, heading, profile, graph, records }: MappedEntity): PackedEntity {
  const links = new Set<string>();
  for (const [, predicate, object] of graph) {
    if (!isIri(object)) continue;
    const value = termValue(object);
    const isOutsideLink = predicate === TERMS.sameAs || predicate === TERMS.closeMatch;
    const targetPath = entityPath(base, value);
    const isOtherEntity = targetPath !== undefined && targetPath !== path;
    if (isOutsideLink || isOtherEntity) links.add(value);
  }
  return {
    path,
    kind,
    heading,
    profile,
    graph: packGraph(graph),
    records: records.map(packRecord).join(RECORD_SEPARATOR),
    triples: graph.length,
    links: [...links],
  };
}

export function unpackRecords(text: string): MarcRecord[] {
  return text === '' ? [] : text.split(RECORD_SEPARATOR).map(unpackRecord);
}

/** Whether the packed records are those of copies that were joined. */
export function hasSeveralRecords(text: string): boolean {
  return text.includes(RECORD_SEPARATOR);
}

/** The paths of the records that an entity's graph describes, in the order of the entity's `records`. */
export function recordPathsIn(base: string, graph: Graph): string[] {
  const start = recordIri(base, '');
  const records = graph.filter(([, predicate, object]) => predicate === TERMS.type && object === TERMS.Record);
  return records.map(([subject]) => termValue(subject).slice(start.length));
}
