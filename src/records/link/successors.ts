// Works out where the numbers of deleted, cancelled and joined records lead.
import type { Successor } from '../store/deletions.js';
import { agencyOfPath, numberOfPath } from '../store/numbers.js';
import type { StateDatabase } from '../store/schema.js';
import { cite, inOneCatalogue, type LinkableRecord, linkableById, linkablesWhere } from './linkable.js';
import type { NoteWriter } from './notes.js';
import { createLinkIndex } from './schema.js';

/** The entity that a path leads to: its own, the one it was joined to, or the one that replaced it. */
export type EntityAtPath = (path: string) => LinkableRecord | undefined;

/** A path that is not an entity's own. */
export interface RetiredPath {
  readonly path: string;
  /** The path of the entity that it leads to, if there is just one. */
  readonly target: string | null;
}

export interface RetiredPaths {
  all(): Iterable<RetiredPath>;
  get(path: string): RetiredPath | undefined;
  /** Whether this linking can tell of the path. If not, the path is retired or not just as in the last build. */
  covers(path: string): boolean;
}

/** Fills `retired`. A hidden record's path is listed only if it leads to an entity, so that nothing tells of it. */
export function retirePaths(db: StateDatabase, notes: NoteWriter): EntityAtPath {
  db.exec(`
    INSERT OR IGNORE INTO replacement (path, successor)
    SELECT value, facts.path FROM facts, json_each(cancels) WHERE cancels IS NOT NULL AND value <> facts.path`);
  reportCancelledLiveNumbers(db, notes);
  addSuccessorsFromDeletionNotes(db);
  findDestinations(db);

  const entityAt = pathFollower(db);
  const retire = db.prepare('REPLACE INTO retired (path, target) VALUES (?, ?)');
  // Deleted records, joined copies, and cancelled numbers of which no record was ever read.
  const unusedPaths = db.prepare<[], { path: string; isPublic: 0 | 1 }>(`
    SELECT path, NOT hidden AS isPublic FROM facts WHERE status = 'deleted'
    UNION ALL SELECT path, 1 FROM joined JOIN facts USING (id)
    UNION ALL SELECT DISTINCT path, 0 FROM replacement WHERE path NOT IN (SELECT path FROM record)`);
  for (const { path, isPublic } of unusedPaths.iterate()) {
    const target = entityAt(path);
    if (target || isPublic) retire.run(path, target?.path ?? null);
  }
  return entityAt;
}

/** Reads what `retirePaths` found. */
export function retiredPaths(db: StateDatabase, hasAllRecords: boolean): RetiredPaths {
  const all = db.prepare<[], RetiredPath>('SELECT path, target FROM retired');
  const byPath = db.prepare<[string], RetiredPath>('SELECT path, target FROM retired WHERE path = ?');
  const recordAt = db.prepare<[string]>('SELECT 1 FROM record WHERE path = ?');
  return {
    all: () => all.iterate(),
    get: (path) => byPath.get(path),
    covers: (path) => hasAllRecords || recordAt.get(path) !== undefined,
  };
}

/**
 * Fills `destination`, walking back from each public record through all that it replaced. A path's row is written at
 * most twice, for its first entity and for a second one. So chains of any length, and circles, take linear time.
 */
function findDestinations(db: StateDatabase): void {
  createLinkIndex(db, 'replacement_successor');
  const byPath = linkablesWhere(db, 'id = (SELECT id FROM record WHERE path = ?)');
  const successors = db.prepare<[], string>('SELECT DISTINCT successor FROM replacement').pluck();
  const replacedBy = db.prepare<[string], string>('SELECT path FROM replacement WHERE successor = ?').pluck();
  const destinationOf = destinationReader(db);
  const write = db.prepare('REPLACE INTO destination (path, entity) VALUES (?, ?)');
  for (const successor of successors.iterate()) {
    const [live] = byPath(successor);
    if (live?.status !== 'public') continue;
    const waiting: { path: string; entity: number | null }[] = [{ path: successor, entity: live.entity }];
    for (let reached = waiting.pop(); reached; reached = waiting.pop()) {
      for (const path of replacedBy.all(reached.path)) {
        const [record] = byPath(path);
        if (record && record.status !== 'deleted') continue;
        const known = destinationOf(path);
        if (known === null || known === reached.entity) continue;
        const entity = known === undefined ? reached.entity : null;
        write.run(path, entity);
        waiting.push({ path, entity });
      }
    }
  }
}

/** Gives an entity's id, null for a path that leads to several, and undefined for one that leads to none. */
function destinationReader(db: StateDatabase): (path: string) => number | null | undefined {
  const select = db.prepare<[string], number | null>('SELECT entity FROM destination WHERE path = ?').pluck();
  return (path) => select.get(path);
}

function pathFollower(db: StateDatabase): EntityAtPath {
  const byPath = linkablesWhere(db, 'id = (SELECT id FROM record WHERE path = ?)');
  const byId = linkableById(db);
  const destinationOf = destinationReader(db);
  return (path) => {
    const [record] = byPath(path);
    const entity = record?.status === 'public' ? record.entity : destinationOf(path);
    return typeof entity === 'number' ? byId(entity) : undefined;
  };
}

/** A cancelled number never removes a live record. The record that cancels it is reported instead. */
function reportCancelledLiveNumbers(db: StateDatabase, notes: NoteWriter): void {
  const clashes = db.prepare<[], { cancellerId: number; path: string; heading: string }>(`
    SELECT canceller.id AS cancellerId, live.path, live.heading FROM replacement
    CROSS JOIN record live_record ON live_record.path = replacement.path
    CROSS JOIN linkable live ON live.id = live_record.id
    CROSS JOIN record canceller_record ON canceller_record.path = replacement.successor
    CROSS JOIN linkable canceller ON canceller.id = canceller_record.id
    WHERE live.status = 'public' AND canceller.status = 'public' AND live.entity <> canceller.entity`);
  for (const { cancellerId, ...live } of clashes.iterate()) {
    const value = numberOfPath(live.path);
    notes.observe(cancellerId, { check: 'cancelled-number-live', field: '010/035 $z', value, detail: cite(live) });
  }
}

/** A 682 names the successor by number. Its heading is used only where no record has that number. */
function addSuccessorsFromDeletionNotes(db: StateDatabase): void {
  const insertReplacement = db.prepare('INSERT OR IGNORE INTO replacement (path, successor) VALUES (?, ?)');
  const insertHeading = db.prepare(
    'INSERT INTO replaced_by_heading (heading, path, profile, agencies) VALUES (?, ?, ?, ?)',
  );
  const recordAt = db.prepare<[string]>('SELECT 1 FROM record WHERE path = ?');
  const deletedRecords = db.prepare<[], { path: string; profile: string; successor: string }>(
    'SELECT path, profile, successor FROM facts WHERE successor IS NOT NULL',
  );
  let anyByHeading = false;
  for (const { path, profile, successor } of deletedRecords.iterate()) {
    const { paths: cited, heading } = JSON.parse(successor) as Successor;
    for (const citedPath of cited) insertReplacement.run(path, citedPath);
    if (heading === undefined || cited.some((citedPath) => recordAt.get(citedPath))) continue;
    insertHeading.run(heading, path, profile, JSON.stringify(cited.map(agencyOfPath)));
    anyByHeading = true;
  }
  if (!anyByHeading) return;

  createLinkIndex(db, 'replaced_heading');
  const namesakes = db.prepare<[], Record<'path' | 'profile' | 'agencies' | 'livePath' | 'liveProfile', string>>(`
    SELECT deleted.path, deleted.profile, agencies, facts.path AS livePath, facts.profile AS liveProfile
    FROM facts CROSS JOIN replaced_by_heading deleted ON deleted.heading = rtrim(facts.heading, '.')
    WHERE status = 'public'`);
  for (const { agencies, livePath, liveProfile, ...deleted } of namesakes.iterate()) {
    // Where the note gives another number of the same agency, this is only a namesake.
    const isOnlyNamesake = (JSON.parse(agencies) as string[]).includes(agencyOfPath(livePath));
    if (!isOnlyNamesake && inOneCatalogue(deleted, { path: livePath, profile: liveProfile })) {
      insertReplacement.run(deleted.path, livePath);
    }
  }
}
