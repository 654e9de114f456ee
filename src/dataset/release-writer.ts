import { constants, copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type Database from 'better-sqlite3';
import { unpackGraph } from '../formats/rdf/packed.js';
import type { Concept } from '../model/concept.js';
import { ENTITY_KINDS, type EntityKind } from '../model/kinds.js';
import { execSorting } from '../platform/sqlite.js';
import { isoSecond } from '../platform/times.js';
import {
  ENTITIES_FILE,
  ENTITY_INDEXES,
  ENTITY_TABLES,
  ENTITY_TEXT_TABLE,
  openEntitiesForWriting,
} from './entities-file.js';
import { hasSeveralRecords, type PackedEntity, recordPathsIn } from './entity.js';
import { type EntityTexts, entityTextReader, entityTextWriter, hasPlainTexts } from './entity-texts.js';
import { MANIFEST_FILE, type Manifest, type Release } from './release.js';
import { replaceConcepts } from './release-concepts.js';
import { liveTimeOf, openHistoryWriter } from './release-history.js';

/** The parts of a manifest that come from the settings. The writer counts the rest. */
export type ReleaseDescription = Pick<Manifest, 'base' | 'publication' | 'profiles'>;

/** Makes a release's entities file from the previous one's, noting each change. */
export interface ReleaseWriter {
  readonly id: number;
  /** Adds or replaces an entity; one that has not changed is left alone. See `EntityChange` for `confidential`. */
  put(entity: PackedEntity, confidential?: boolean): void;
  /** Takes an entity out, if it is there. Its IRI then answers that it was deleted. */
  remove(path: string, confidential?: boolean): void;
  /** Says that the entity's earlier triples must go from the change sets, whether it has changed, has left, or neither. */
  retract(path: string): void;
  has(path: string): boolean;
  /** Makes a number that is not an entity's redirect to `target`, or, without one, answer that it was deleted. */
  setGone(path: string, target?: string): void;
  /** Replaces the vocabularies' concepts that are in use. */
  setConcepts(concepts: Iterable<Concept>): void;
  /** `gone` counts the retired numbers that were set, and `otherProfile` the entities that differ only in that. */
  readonly counts: Readonly<Record<'added' | 'changed' | 'removed' | 'gone' | 'otherProfile' | 'concepts', number>>;
  /** Completes the entities file, and writes the manifest. */
  finish(description: ReleaseDescription): Manifest;
  close(): void;
}

interface EntityKey {
  readonly id: number;
  readonly kind: string;
  readonly profile: string;
}

/** An entity as the previous release has it. */
type OldEntity = EntityKey & EntityTexts;

/** A file is rewritten once more than this share of it is free, as it is after a release that changed most entities. */
const MOST_FREE_SHARE = 0.2;

export function startRelease(folder: string, previous?: Release): ReleaseWriter {
  const id = (previous?.manifest.id ?? 0) + 1;
  const created = releaseTime(previous);
  const db = openWorkingCopy(folder, previous);
  const history = openHistoryWriter(db);
  if (previous) history.noteLiveTime(liveTimeOf(previous.folder, previous.manifest.created));
  const counts = { added: 0, changed: 0, removed: 0, gone: 0, otherProfile: 0, concepts: 0 };

  const texts = entityTextWriter(db);
  const selectEntity = db.prepare<[string], EntityKey>('SELECT id, kind, profile FROM entity WHERE path = ?');
  const entityExists = db.prepare('SELECT 1 FROM entity WHERE path = ?');
  const writeEntity = db.prepare(
    'REPLACE INTO entity (id, path, kind, heading, profile, modified, triples) VALUES (?, ?, ?, ?, ?, ?, ?)',
  );
  const setProfile = db.prepare('UPDATE entity SET profile = ? WHERE id = ?');
  const deleteEntity = db.prepare('DELETE FROM entity WHERE id = ?');
  const insertLink = db.prepare('INSERT INTO link (entity, iri) VALUES (?, ?)');
  const deleteLinks = db.prepare('DELETE FROM link WHERE entity = ?');
  const insertChange = db.prepare(
    'INSERT OR IGNORE INTO change (path, id, kind, graph, confidential) VALUES (?, ?, ?, ?, ?)',
  );
  const makeConfidential = db.prepare('UPDATE change SET confidential = 1 WHERE path = ?');
  const deleteGone = db.prepare('DELETE FROM gone WHERE path = ?');
  const retireAgain = db.prepare('UPDATE gone SET since = ? WHERE path = ?');
  // A number keeps the time of its retirement for as long as its target stays the same.
  const writeGone = db.prepare(`
    INSERT INTO gone (path, target, since) VALUES (?, ?, ?)
    ON CONFLICT DO UPDATE SET target = excluded.target, since = excluded.since WHERE target IS NOT excluded.target`);

  function findEntity(path: string): OldEntity | undefined {
    const found = selectEntity.get(path);
    if (!found) return undefined;
    const { graph, records } = texts.get(found.id);
    return { ...found, graph, records };
  }

  /** Only the first change of a path is kept: it has what the previous release said. Returns 1 if this was it. */
  function noteChange(path: string, old: OldEntity | undefined, confidential: boolean): number {
    return insertChange.run(path, old?.id ?? null, old?.kind ?? null, old?.graph ?? null, Number(confidential)).changes;
  }

  /** A joined copy's number may go on redirecting when the copy is deleted. Its new time tells harvesters of that. */
  function retireDepartedCopies(old: OldEntity, newGraph: string): void {
    if (!previous || !hasSeveralRecords(old.records)) return;
    const pathsIn = (graph: string): string[] => recordPathsIn(previous.manifest.base, unpackGraph(graph));
    const staying = pathsIn(newGraph);
    for (const path of pathsIn(old.graph)) {
      if (!staying.includes(path)) retireAgain.run(created, path);
    }
  }

  return {
    id,
    counts,
    put({ path, kind, heading, profile, triples, graph, records, links }, confidential = false) {
      const old = previous ? findEntity(path) : undefined;
      if (old?.graph === graph && old.records === records) {
        // Those who follow the changes are not told of another profile that says the same.
        if (old.profile !== profile) counts.otherProfile += setProfile.run(profile, old.id).changes;
        return;
      }
      counts[old ? 'changed' : 'added']++;
      if (old) {
        deleteLinks.run(old.id);
        retireDepartedCopies(old, graph);
        if (old.kind !== kind) history.noteFormerKind(path, old.kind);
      }
      if (previous) {
        noteChange(path, old, confidential && old !== undefined);
        deleteGone.run(path);
      }
      const written = writeEntity.run(old?.id ?? null, path, kind, heading, profile, created, triples);
      const entityId = Number(written.lastInsertRowid);
      texts.set(entityId, { graph, records });
      for (const iri of links) insertLink.run(entityId, iri);
    },
    remove(path, confidential = false) {
      const old = findEntity(path);
      if (!old) return;
      counts.removed++;
      history.noteFormerKind(path, old.kind);
      noteChange(path, old, confidential);
      deleteLinks.run(old.id);
      deleteEntity.run(old.id);
      texts.remove(old.id);
      writeGone.run(path, null, created);
    },
    retract(path) {
      counts.gone += noteChange(path, findEntity(path), true);
      makeConfidential.run(path);
    },
    has: (path) => entityExists.get(path) !== undefined,
    setGone(path, target) {
      counts.gone += writeGone.run(path, target ?? null, created).changes;
    },
    setConcepts(concepts) {
      counts.concepts += replaceConcepts(db, concepts);
    },
    finish(description) {
      texts.flush();
      execSorting(db, ENTITY_INDEXES);
      db.exec('COMMIT');
      // Format 1 knew a profile by its path, which is not for the public. Only rewriting clears it from free space.
      const oldProfiles = Object.keys(previous?.manifest.profiles ?? {});
      const dropsProfile = oldProfiles.some((name) => !Object.hasOwn(description.profiles, name));
      if (dropsProfile || freeShareOf(db) > MOST_FREE_SHARE) db.exec('VACUUM');
      const totals = countEntities(db, Object.keys(description.profiles));
      db.close();
      const manifest = { id, previous: previous?.manifest.id ?? null, created, ...description, ...totals };
      writeFileSync(join(folder, MANIFEST_FILE), `${JSON.stringify(manifest, null, 2)}\n`);
      return manifest;
    },
    close: () => db.close(),
  };
}

/**
 * Once the store, search index and dumps have used them, wipes the earlier graphs that hold what is now hidden.
 * Returns whether that changed the file.
 */
export function wipeWithdrawnGraphs(folder: string): boolean {
  const db = openEntitiesForWriting(join(folder, ENTITIES_FILE));
  try {
    const wiped = db.prepare("UPDATE change SET graph = '' WHERE confidential").run().changes;
    // Only rewriting the file removes the copies that SQLite leaves in free space.
    if (wiped > 0) db.exec('VACUUM');
    return wiped > 0;
  } finally {
    db.close();
  }
}

/** Now, to the second. Feeds order their changes by this time, so it must rise even when the clock does not. */
function releaseTime(previous: Release | undefined): string {
  const earliest = previous ? Date.parse(previous.manifest.created) + 1000 : 0;
  return isoSecond(Math.max(Date.now(), earliest));
}

/** The next entities file, inside a transaction: a copy of the previous one without its changes, or an empty one. */
function openWorkingCopy(folder: string, previous: Release | undefined): Database.Database {
  mkdirSync(folder, { recursive: true });
  const file = join(folder, ENTITIES_FILE);
  if (previous) copyFileSync(join(previous.folder, ENTITIES_FILE), file, constants.COPYFILE_FICLONE);
  const db = openEntitiesForWriting(file);
  db.exec('BEGIN');
  db.exec(previous ? 'DELETE FROM change' : ENTITY_TABLES);
  if (hasPlainTexts(db)) deflatePlainTexts(db);
  return db;
}

/** Gives the copy of an older file today's tables. */
function deflatePlainTexts(db: Database.Database): void {
  const plainTextsOf = entityTextReader(db);
  db.exec(ENTITY_TEXT_TABLE);
  const texts = entityTextWriter(db);
  const nextId = db.prepare<[number], number | null>('SELECT min(id) FROM entity WHERE id > ?').pluck();
  for (let id = nextId.get(0); id; id = nextId.get(id)) texts.set(id, plainTextsOf(id));
  texts.flush();
  db.exec('ALTER TABLE entity DROP COLUMN graph; ALTER TABLE entity DROP COLUMN records; COMMIT; VACUUM; BEGIN');
}

function freeShareOf(db: Database.Database): number {
  const pages = (count: string): number => db.pragma(count, { simple: true }) as number;
  return pages('freelist_count') / pages('page_count');
}

/** The entities of one kind and one profile. */
interface EntityGroup {
  readonly kind: EntityKind;
  readonly profile: string;
  readonly entities: number;
  readonly triples: number;
}

function countEntities(
  db: Database.Database,
  profiles: readonly string[],
): Pick<Manifest, 'mainProfile' | 'entities' | 'triples'> {
  const groups = db
    .prepare<[], EntityGroup>(
      'SELECT kind, profile, count(*) AS entities, sum(triples) AS triples FROM entity GROUP BY kind, profile',
    )
    .all();
  const byKind = Object.fromEntries(ENTITY_KINDS.map((kind) => [kind, 0])) as Record<EntityKind, number>;
  const byProfile = new Map<string, number>();
  let triples = 0;
  for (const group of groups) {
    byKind[group.kind] += group.entities;
    byProfile.set(group.profile, (byProfile.get(group.profile) ?? 0) + group.entities);
    triples += group.triples;
  }
  const largestFirst = profiles.toSorted((a, b) => (byProfile.get(b) ?? 0) - (byProfile.get(a) ?? 0));
  return { mainProfile: largestFirst[0] as string, entities: byKind, triples };
}
