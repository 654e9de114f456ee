// Reads and writes the kept records for the keeper, and keeps their facts in step.
// A record is looked for in the work database, and then in the state file. It is fetched only when it is to be changed.
import { packRecord } from '../../formats/marc/packed.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import { pathOfOaiIdentifier, pathSegment } from '../../formats/rdf/iris.js';
import { type Origin, SIERRA_ENTRY_PREFIX } from '../../input/read/events.js';
import type { RecordAnalysis } from './analysis.js';
import { factsWriter } from './facts.js';
import { type Fetcher, fileIds } from './fetcher.js';
import type { SavedRecord } from './kept-records.js';
import { agencyOfPath, headingIdentity } from './numbers.js';
import type { StateDatabase, StateFile } from './schema.js';

/** A row of the table `record`, with the place where it was last read. */
export interface KeptRecord extends Origin {
  readonly id: number;
  readonly path: string;
  readonly readInThisRun: 0 | 1;
  readonly version: string;
  readonly deleted: 0 | 1;
  readonly profile: string;
  readonly oai: string | null;
  readonly marc: string;
}

/** One version of a record, packed and analysed. */
export interface RecordVersion {
  readonly marc: string;
  readonly profile: string;
  readonly analysis: RecordAnalysis;
}

export interface RecordTable {
  /** False if the path is taken. */
  add(version: RecordVersion, origin: Origin, oai: string | undefined): boolean;
  byPath(path: string): KeptRecord | undefined;
  /** By its OAI identifier; or, for one that came from a file, by its number if just one agency has it. */
  byOai(identifier: string, number: string): KeptRecord | undefined;
  /** Notes where this run has read it. */
  markRead(kept: KeptRecord, origin: Origin, oai: string | undefined): void;
  replace(kept: KeptRecord, version: RecordVersion): void;
  /** Keeps a version that is not the current one, if its heading is another. */
  rememberHeading(id: number, former: MarcRecord, current: MarcRecord): void;
  /** Notes that the input holds this number, although that version of the record was not kept. */
  markPresent(number: string): void;
  /** The live records that the input of this run does not hold in any version. */
  absent(): Iterable<KeptRecord>;
  /** How many records were live before this run, and still are. */
  countLive(): number;
}

/** Sorts after every character of a path. */
const AFTER_ANY_NUMBER = '\x7f';

interface TableContext {
  readonly db: StateDatabase;
  readonly stateFile: StateFile;
  readonly fetcher: Fetcher;
  readonly runId: number;
}

export function openRecordTable({ db, stateFile, fetcher, runId }: TableContext): RecordTable {
  const writeFacts = factsWriter(db);
  const fileId = fileIds(db);
  let lastId = fetcher.lastKeptId;

  const select = `
    SELECT record.id, path, seen = ${runId} AS readInThisRun, name AS file, position, at, version, deleted, profile, oai, marc
    FROM record JOIN file ON file.id = record.file`;
  const fetchedByPath = db.prepare<[string], KeptRecord>(`${select} WHERE path = ?`);
  const fetchedByOai = db.prepare<[string], KeptRecord>(`${select} WHERE oai = ?`);
  const pathAfterIn = [db, stateFile.forReading()].map((each) =>
    each.prepare<[string], string | null>('SELECT min(path) FROM record WHERE path > ?').pluck(),
  );
  const keptPath = stateFile.forReading().prepare<[string]>('SELECT 1 FROM record WHERE path = ?');
  const rereadAt = db.prepare<[number], Origin>('SELECT file, position, at FROM reread WHERE id = ?');
  const insertReread = db.prepare('REPLACE INTO reread (id, file, position, at) VALUES (?, ?, ?, ?)');
  const insertAltered = db.prepare('INSERT OR IGNORE INTO altered (id) VALUES (?)');
  const insert = db.prepare(`
    INSERT OR IGNORE INTO record (seen, changed, id, path, file, position, at, version, deleted, profile, oai, marc)
    VALUES (${runId}, ${runId}, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`);
  const updateOrigin = db.prepare(
    `UPDATE record SET seen = ${runId}, file = ?, position = ?, at = ?, oai = ? WHERE id = ?`,
  );
  const updateContent = db.prepare(
    `UPDATE record SET changed = ${runId}, version = ?, deleted = ?, profile = ?, marc = ? WHERE id = ?`,
  );
  const insertFormer = db.prepare(`
    INSERT INTO former (record, heading, marc) VALUES (?, ?, ?)
    ON CONFLICT DO UPDATE SET marc = excluded.marc WHERE marc <> excluded.marc`);
  const insertPresent = db.prepare('REPLACE INTO present (number) VALUES (?)');

  function unfetched(saved: SavedRecord): KeptRecord {
    const { id, path, version, deleted, profile, oai, marc } = saved;
    const reread = rereadAt.get(id);
    const { file, position, at } = reread ?? saved;
    return { id, path, readInThisRun: reread ? 1 : 0, file, position, at, version, deleted, profile, oai, marc };
  }

  function byPath(path: string): KeptRecord | undefined {
    const fetched = fetchedByPath.get(path);
    if (fetched) return fetched;
    const saved = fetcher.kept.byPath(path);
    return saved && unfetched(saved);
  }

  function pathAfter(path: string): string | undefined {
    const [first] = pathAfterIn.flatMap((select) => select.get(path) ?? []).sort();
    return first;
  }

  /** The live records of the state file that the work database lacks. */
  function* unfetchedLiveIds(): Generator<number> {
    if (fetcher.hasAll()) return;
    const ids = stateFile.forReading().prepare<[], number>('SELECT id FROM record WHERE NOT deleted').pluck();
    for (const id of ids.iterate()) {
      if (!fetcher.has(id)) yield id;
    }
  }

  /** Tries the number under each agency. The index of paths is used to jump from one agency to the next. */
  function byNumber(number: string, identifier: string): KeptRecord | undefined {
    const found: KeptRecord[] = [];
    let firstOfAgency = pathAfter('');
    while (firstOfAgency) {
      const agency = agencyOfPath(firstOfAgency);
      const record = byPath(`${agency}/${pathSegment(number)}`);
      if (record && !isOfOneKind(record.oai, identifier)) found.push(record);
      firstOfAgency = pathAfter(`${agency}/${AFTER_ANY_NUMBER}`);
    }
    return found.length === 1 ? found[0] : undefined;
  }

  return {
    add({ marc, profile, analysis }, { file, position, at }, oai) {
      const { path, version, deleted } = analysis;
      if (!fetcher.hasAll() && keptPath.get(path)) return false;
      const inserted = insert.run(
        lastId + 1,
        path,
        fileId(file),
        position,
        at,
        version,
        deleted ? 1 : 0,
        profile,
        oai ?? null,
        marc,
      );
      if (inserted.changes === 0) return false;
      lastId++;
      writeFacts(lastId, path, profile, analysis.facts);
      return true;
    },
    byPath,
    byOai(identifier, number) {
      const others = fetcher.kept.byOai(identifier).filter(({ id }) => !fetcher.has(id));
      const found = [...fetchedByOai.all(identifier), ...others.map(unfetched)];
      const [first, second] = found.sort((a, b) => a.id - b.id);
      // Two libraries' Sierra systems may use the same id.
      if (second && identifier.startsWith(SIERRA_ENTRY_PREFIX)) return undefined;
      // Another Pealdis names the agency too, and another agency's record with that number is not meant.
      const path = pathOfOaiIdentifier(identifier);
      if (first || path === undefined) return first ?? byNumber(number, identifier);
      const record = byPath(path);
      return record && !isOfOneKind(record.oai, identifier) ? record : undefined;
    },
    markRead(kept, { file, position, at }, oai) {
      if (oai !== undefined && oai !== kept.oai) {
        fetcher.fetch(kept.id);
        insertAltered.run(kept.id);
      }
      if (fetcher.has(kept.id)) updateOrigin.run(fileId(file), position, at, oai ?? kept.oai, kept.id);
      else insertReread.run(kept.id, file, position, at);
    },
    replace(kept, { marc, profile, analysis }) {
      const deleted = analysis.deleted ? 1 : 0;
      if (marc === kept.marc && deleted === kept.deleted && profile === kept.profile) return;
      fetcher.fetch(kept.id);
      updateContent.run(analysis.version, deleted, profile, marc, kept.id);
      writeFacts(kept.id, kept.path, profile, analysis.facts);
    },
    rememberHeading(id, former, current) {
      const heading = headingIdentity(former);
      if (heading === '' || heading === headingIdentity(current)) return;
      fetcher.fetch(id);
      const isNew = insertFormer.run(id, heading, packRecord(former)).changes > 0;
      if (isNew) insertAltered.run(id);
    },
    markPresent(number) {
      insertPresent.run(pathSegment(number));
    },
    *absent() {
      for (const id of unfetchedLiveIds()) {
        if (!rereadAt.get(id)) fetcher.fetch(id);
      }
      // They are listed first, because the caller changes each record as it gets it.
      db.exec(`
        DELETE FROM absent;
        INSERT INTO absent (path) SELECT path FROM record
          WHERE NOT deleted AND seen < ${runId} AND substr(path, instr(path, '/') + 1) NOT IN present`);
      for (const path of db.prepare<[], string>('SELECT path FROM absent').pluck().iterate()) {
        yield byPath(path) as KeptRecord;
      }
    },
    countLive() {
      const fetched = db.prepare<[number], number>('SELECT count(*) FROM record WHERE NOT deleted AND id <= ?');
      let count = fetched.pluck().get(fetcher.lastKeptId) ?? 0;
      for (const _ of unfetchedLiveIds()) count++;
      return count;
    },
  };
}

/** Whether both are OAI identifiers, or both Sierra's. Two such that differ name two records, whatever their numbers. */
function isOfOneKind(kept: string | null, identifier: string): boolean {
  return kept !== null && kept.startsWith(SIERRA_ENTRY_PREFIX) === identifier.startsWith(SIERRA_ENTRY_PREFIX);
}
