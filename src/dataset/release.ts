import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type Database from 'better-sqlite3';
import { entityIri } from '../formats/rdf/iris.js';
import { unpackGraph } from '../formats/rdf/packed.js';
import type { Graph } from '../formats/rdf/terms.js';
import type { Conventions } from '../model/conventions.js';
import { byKind, type EntityKind } from '../model/kinds.js';
import { UserError } from '../platform/errors.js';
import { ENTITIES_FILE, NUMBER_OF_PATH } from './entities-file.js';
import { type Entity, unpackRecords } from './entity.js';
import { type EntityTexts, entityTextReader } from './entity-texts.js';
import { type CheckDepth, damageError, FILE_PROBLEMS, openReleaseDatabase, requireSoundFile } from './file-checks.js';
import { checkDataset, currentReleaseId, holdsReleases, layout } from './folder.js';
import { type ReleaseConcepts, readConcepts } from './release-concepts.js';
import { type ReleaseHistory, readHistory } from './release-history.js';
import type { Publication } from './settings/publication.js';

export const MANIFEST_FILE = 'release.json';

/** Rows are read a page at a time. Pages start small, for callers that stop early. */
const FIRST_PAGE_ROWS = 32;
const PAGE_ROWS = 256;

/** What a release says about itself in `release.json`, which is public. */
export interface Manifest {
  readonly id: number;
  /** The release that `changes` compares with. */
  readonly previous: number | null;
  /** ISO 8601, in UTC, to the second. Each release is later than the one before. */
  readonly created: string;
  readonly base: string;
  readonly publication: Publication;
  readonly profiles: Readonly<Record<string, Conventions>>;
  /** The profile of most of the entities. */
  readonly mainProfile: string;
  readonly entities: Readonly<Record<EntityKind, number>>;
  /** How many triples the entities' graphs have together. */
  readonly triples: number;
}

/** What became of a number that is not, or is no longer, an entity's own. */
export type RetiredNumber =
  | { readonly status: 'redirect'; readonly target: string; readonly since: string }
  | { readonly status: 'deleted'; readonly since: string };

/**
 * An entity that differs from the previous release.
 *
 * | `before` | `after` | The entity                                   |
 * |----------|---------|----------------------------------------------|
 * | absent   | there   | is new                                       |
 * | there    | there   | has changed                                  |
 * | there    | absent  | has left                                     |
 * | absent   | absent  | left in an earlier release, and is now hidden |
 */
export interface EntityChange {
  readonly path: string;
  readonly before: { readonly id: number; readonly kind: EntityKind; readonly graph: Graph } | undefined;
  readonly after: Entity | undefined;
  /** Something that was published has since been hidden or withheld, so it must not be published again. */
  readonly confidential: boolean;
}

/** The public entities of one release, from which its store, search index and dumps are made. */
export interface Release extends ReleaseConcepts, ReleaseHistory {
  readonly folder: string;
  readonly manifest: Manifest;
  /** The cataloguing conventions of the main profile. */
  readonly conventions: Conventions;
  entity(path: string): Entity | undefined;
  entityById(id: number): Entity | undefined;
  /** In the order of their paths, from the first after `afterPath`. Other calls may be made meanwhile. */
  entities(afterPath?: string): Generator<Entity>;
  /** In the order of their ids, which is the file's. That is the quickest way to read all graphs. */
  entitiesById(): Generator<Entity>;
  /** The highest entity id, or 0 if there is no entity. */
  readonly lastId: number;
  /** The entities whose ids are above the first and up to the second, without their graphs. */
  listing(afterId: number, upToId: number): Pick<Entity, 'path' | 'modified'>[];
  /** Every entity's path and kind, in the order of the paths. It is much faster than `entities`. */
  paths(): Generator<Pick<Entity, 'path' | 'kind'>>;
  gone(path: string): RetiredNumber | undefined;
  /** Every retired number, in the order of their paths. */
  allGone(): Generator<RetiredNumber & { readonly path: string }>;
  /** The paths, live or gone, whose last part is this number, under any agency. */
  pathsOfNumber(number: string): string[];
  /** The entities that link to an entity's IRI or to an outside identifier. */
  referrers(iri: string, limit: number): Entity[];
  /** Since `manifest.previous`, in the order of their paths. In a first release every entity is new. */
  changes(): Generator<EntityChange>;
  close(): void;
}

interface EntityRow {
  id: number;
  path: string;
  kind: EntityKind;
  heading: string;
  profile: string;
  modified: string;
}

interface GoneRow {
  path: string;
  target: string | null;
  since: string;
}

interface ChangeRow {
  path: string;
  id: number | null;
  kind: EntityKind;
  graph: string;
  confidential: number;
}

/** A caller that passes the entities on, or decides something lasting by them, asks for a `full` check. */
export function openCurrentRelease(dataset: string, depth: CheckDepth = 'quick'): Release {
  checkDataset(dataset);
  const id = currentReleaseId(dataset);
  if (id === undefined) {
    if (holdsReleases(dataset)) throw damageError(dataset, layout.current(dataset), FILE_PROBLEMS.missing);
    throw new UserError(`${dataset} has no release yet. Make one with "pealdis build".`);
  }
  try {
    return openLiveRelease(dataset, id, depth);
  } catch (error) {
    // A build that ends meanwhile takes away the files of the release that it replaces.
    if (currentReleaseId(dataset) !== id) return openCurrentRelease(dataset, depth);
    throw error;
  }
}

function openLiveRelease(dataset: string, id: number, depth: CheckDepth): Release {
  const folder = layout.release(dataset, id);
  if (!existsSync(folder)) throw damageError(dataset, layout.current(dataset), `names release ${id}, which is missing`);
  if (depth === 'full') requireSoundFile(folder, ENTITIES_FILE, depth);
  return openRelease(folder);
}

export function entityCount({ entities }: Pick<Manifest, 'entities'>): number {
  return Object.values(entities).reduce((sum, count) => sum + count, 0);
}

/** The entity at a path, or the one that the path now redirects to. */
export function entityAt(path: string, release: Release): Entity | undefined {
  const gone = release.gone(path);
  return release.entity(gone?.status === 'redirect' ? gone.target : path);
}

export function readManifest(folder: string): Manifest {
  requireSoundFile(folder, MANIFEST_FILE, 'full');
  const manifest = JSON.parse(readFileSync(join(folder, MANIFEST_FILE), 'utf8')) as Manifest;
  // A manifest of format 1 has no counts of expressions and places.
  return { ...manifest, entities: byKind((kind) => manifest.entities[kind] ?? 0) };
}

export function openRelease(folder: string): Release {
  const manifest = readManifest(folder);
  const db = openReleaseDatabase(join(folder, ENTITIES_FILE));
  const select = 'SELECT id, path, kind, heading, profile, modified FROM entity';
  const textsOf = entityTextReader(db);
  const byPath = db.prepare<[string], EntityRow>(`${select} WHERE path = ?`);
  const byId = db.prepare<[number], EntityRow>(`${select} WHERE id = ?`);
  const byLink = db.prepare<[string, number], EntityRow>(
    `${select} WHERE id IN (SELECT entity FROM link WHERE iri = ? LIMIT ?) ORDER BY path`,
  );
  const byIds = db.prepare<[number, number], EntityRow>('SELECT path, modified FROM entity WHERE id > ? AND id <= ?');
  const goneByPath = db.prepare<[string], GoneRow>('SELECT * FROM gone WHERE path = ?');
  const byNumber = db.prepare<{ number: string }, string>(
    `SELECT path FROM entity WHERE ${NUMBER_OF_PATH} = @number UNION SELECT path FROM gone WHERE ${NUMBER_OF_PATH} = @number`,
  );

  const toEntity = (row: EntityRow): Entity => new StoredEntity(manifest.base, row, textsOf(row.id));
  const entity = (path: string): Entity | undefined => ifFound(byPath.get(path), toEntity);
  function* entities(afterPath = ''): Generator<Entity> {
    for (const row of byPages<EntityRow>(db, select, afterPath)) yield toEntity(row);
  }

  return {
    folder,
    manifest,
    conventions: manifest.profiles[manifest.mainProfile] as Conventions,
    ...readConcepts(db),
    ...readHistory(db),
    entity,
    entities,
    *entitiesById() {
      const page = db.prepare<[number], EntityRow>(`${select} WHERE id > ? ORDER BY id LIMIT ${PAGE_ROWS}`);
      let rows = page.all(0);
      while (rows.length > 0) {
        for (const row of rows) yield toEntity(row);
        const last = rows.at(-1) as EntityRow;
        rows = page.all(last.id);
      }
    },
    paths: () => byPages(db, 'SELECT path, kind FROM entity'),
    entityById: (id) => ifFound(byId.get(id), toEntity),
    lastId: db.prepare<[], number | null>('SELECT max(id) FROM entity').pluck().get() ?? 0,
    listing: (afterId, upToId) => byIds.all(afterId, upToId),
    gone: (path) => ifFound(goneByPath.get(path), toRetiredNumber),
    *allGone() {
      for (const row of byPages<GoneRow>(db, 'SELECT * FROM gone')) yield { ...toRetiredNumber(row), path: row.path };
    },
    pathsOfNumber: (number) => byNumber.pluck().all({ number }),
    referrers: (iri, limit) => byLink.all(iri, limit).map(toEntity),
    *changes() {
      if (manifest.previous === null) {
        for (const after of entities()) yield { path: after.path, before: undefined, after, confidential: false };
        return;
      }
      for (const { path, id, kind, graph, confidential } of byPages<ChangeRow>(db, 'SELECT * FROM change')) {
        const before = id === null ? undefined : { id, kind, graph: unpackGraph(graph) };
        yield { path, before, after: entity(path), confidential: confidential === 1 };
      }
    },
    close: () => db.close(),
  };
}

/** Unpacks the graph and the records only for callers that ask for them. */
class StoredEntity implements Entity {
  readonly id: number;
  readonly path: string;
  readonly iri: string;
  readonly kind: EntityKind;
  readonly heading: string;
  readonly profile: string;
  readonly modified: string;
  readonly #texts: EntityTexts;
  #graph: Graph | undefined;

  constructor(base: string, row: EntityRow, texts: EntityTexts) {
    this.id = row.id;
    this.path = row.path;
    this.iri = entityIri(base, row.path);
    this.kind = row.kind;
    this.heading = row.heading;
    this.profile = row.profile;
    this.modified = row.modified;
    this.#texts = texts;
  }

  get graph(): Graph {
    this.#graph ??= unpackGraph(this.#texts.graph);
    return this.#graph;
  }

  get records(): Entity['records'] {
    return unpackRecords(this.#texts.records);
  }
}

/** Reads a page at a time, because an open cursor would keep other statements from running. */
function* byPages<Row extends { path: string }>(db: Database.Database, select: string, after = ''): Generator<Row> {
  const page = db.prepare<[string, number], Row>(`${select} WHERE path > ? ORDER BY path LIMIT ?`);
  let size = FIRST_PAGE_ROWS;
  let rows = page.all(after, size);
  while (rows.length > 0) {
    yield* rows;
    const last = rows.at(-1) as Row;
    size = Math.min(size * 2, PAGE_ROWS);
    rows = page.all(last.path, size);
  }
}

function ifFound<Row, Value>(row: Row | undefined, convert: (row: Row) => Value): Value | undefined {
  return row === undefined ? undefined : convert(row);
}

function toRetiredNumber({ target, since }: GoneRow): RetiredNumber {
  return target === null ? { status: 'deleted', since } : { status: 'redirect', target, since };
}
