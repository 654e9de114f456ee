import { constants, copyFileSync } from 'node:fs';
import { join } from 'node:path';
import type Database from 'better-sqlite3';
import { entityCount, type Release } from '../../dataset/release.js';
import type { Graph } from '../../formats/rdf/terms.js';
import { openUnjournaled } from '../../platform/sqlite.js';
import { fileToUpdate } from '../previous-file.js';
import { updateConcepts } from './concepts.js';
import { STORE_CACHE, STORE_FILE } from './file.js';
import { relabel } from './labels.js';
import { addGraphs, createStore } from './load.js';
import { removeGraphs } from './remove.js';

/** Changing a triple costs several times what loading it does, so past this share of entities the store is written anew. */
const MOST_CHANGED_SHARE = 0.15;
/** This many changes are always applied as an update, however small the dataset. */
const FEW_CHANGES = 100;

/** Writes a release's triple store, from the previous release's where little has changed. */
export async function writeStore(release: Release, previous: Release | undefined): Promise<void> {
  const file = join(release.folder, STORE_FILE);
  const mostChanges = Math.max(FEW_CHANGES, entityCount(release.manifest) * MOST_CHANGED_SHARE);
  const previousFile = fileToUpdate(release, previous, { name: STORE_FILE, cache: STORE_CACHE, mostChanges });
  if (previousFile) copyFileSync(previousFile, file, constants.COPYFILE_FICLONE);
  const db = openUnjournaled(file);
  try {
    db.exec('BEGIN');
    let confidential = false;
    if (previousFile) confidential = update(db, release);
    else createStore(db, graphsOf(release));
    updateConcepts(db, release, previousFile ? previous : undefined);
    relabel(db);
    db.exec('COMMIT');
    // SQLite wipes a deleted row, but not the stale copies that it left when it moved the row between pages.
    if (confidential) db.exec('VACUUM');
  } finally {
    db.close();
  }
}

function* graphsOf(release: Release): Generator<Graph> {
  for (const entity of release.entitiesById()) yield entity.graph;
}

/** Applies the release's changes, and says whether any took out something confidential. */
function update(db: Database.Database, release: Release): boolean {
  let confidential = false;
  /** For each changed entity, the triples that it has on one side of the change and not on the other. */
  function* differences(side: 'before' | 'after', other: 'before' | 'after'): Generator<Graph> {
    for (const change of release.changes()) {
      confidential ||= change.confidential;
      const kept = new Set(change[other]?.graph.map((triple) => triple.join(' ')));
      yield change[side]?.graph.filter((triple) => !kept.has(triple.join(' '))) ?? [];
    }
  }
  db.pragma('secure_delete = ON');
  // Removals go first: a record's triples can pass from one entity to another.
  removeGraphs(db, differences('before', 'after'));
  addGraphs(db, differences('after', 'before'));
  return confidential;
}
