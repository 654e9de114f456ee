// Reads and writes the kept records for the keeper, and keeps their cached facts in step.
import { packRecord } from '../../formats/marc/packed.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import { pathOfOaiIdentifier, pathSegment } from '../../formats/rdf/iris.js';
import { type Origin, SIERRA_ENTRY_PREFIX } from '../../input/read/events.js';
import type { Profiles } from '../../mapping/profiles.js';
import type { RecordAnalysis } from './analysis.js';
import { factsWriter } from './facts.js';
import { agencyOfPath, headingIdentity } from './numbers.js';
import type { StateDatabase } from './schema.js';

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
  rememberHeading(id: number, profile: string, former: MarcRecord, current: MarcRecord): void;
  /** Notes that the input holds this number, although that version of the record was not kept. */
  markPresent(number: string): void;
  /** The live records that the input of this run does not hold in any version. */
  absent(): Iterable<KeptRecord>;
  /** How many records were live before this run, and still are. */
  countLive(): number;
}

/** Sorts after every character of a path. */
const AFTER_ANY_NUMBER = '\x7f';

export function openRecordTable(db: StateDatabase, runId: number, profiles: Profiles): RecordTable {
  const facts = factsWriter(db);
  const fileId = fileIds(db);
  const lastIdBeforeRun = db.prepare<[], number>('SELECT coalesce(max(id), 0) FROM record').pluck().get();

  const select = `
    SELECT record.id, path, seen = ${runId} AS readInThisRun, name AS file, position, at, version, deleted, profile, oai, marc
    FROM record JOIN file ON file.id = record.file`;
  const byPath = db.prepare<[string], KeptRecord>(`${select} WHERE path = ?`);
  const byOai = db.prepare<[string], KeptRecord>(`${select} WHERE oai = ?`);
  const pathAfter = db.prepare<[string], string>('SELECT min(path) FROM record WHERE path > ?').pluck();
  const insert = db.prepare(`
    INSERT OR IGNORE INTO record (seen, changed, path, file, position, at, version, deleted, profile, oai, marc)
    VALUES (${runId}, ${runId}, ?, ?, ?, ?, ?, ?, ?, ?, ?)`);
  const updateOrigin = db.prepare(
    `UPDATE record SET seen = ${runId}, file = ?, position = ?, at = ?, oai = ? WHERE id = ?`,
  );
  const updateContent = db.prepare(
    `UPDATE record SET changed = ${runId}, version = ?, deleted = ?, profile = ?, marc = ? WHERE id = ?`,
  );
  const insertFormer = db.prepare('REPLACE INTO former (record, heading, marc) VALUES (?, ?, ?)');
  const insertPresent = db.prepare('REPLACE INTO present (number) VALUES (?)');

  /** Tries the number under each agency. The index of paths is used to jump from one agency to the next. */
  function byNumber(number: string, identifier: string): KeptRecord | undefined {
    const found: KeptRecord[] = [];
    let firstOfAgency = pathAfter.get('');
    while (firstOfAgency) {
      const agency = agencyOfPath(firstOfAgency);
      const record = byPath.get(`${agency}/${pathSegment(number)}`);
      if (record && !isOfOneKind(record.oai, identifier)) found.push(record);
      firstOfAgency = pathAfter.get(`${agency}/${AFTER_ANY_NUMBER}`);
    }
    return found.length === 1 ? found[0] : undefined;
  }

  return {
    add({ marc, profile, analysis }, { file, position, at }, oai) {
      const { path, version, deleted } = analysis;
      const inserted = insert.run(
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
      facts.write(Number(inserted.lastInsertRowid), path, profile, analysis.facts);
      return true;
    },
    byPath: (path) => byPath.get(path),
    byOai(identifier, number) {
      const [first, second] = byOai.all(identifier);
      // Two libraries' Sierra systems may use the same id.
      if (second && identifier.startsWith(SIERRA_ENTRY_PREFIX)) return undefined;
      // Another Pealdis names the agency too, and another agency's record with that number is not meant.
      const path = pathOfOaiIdentifier(identifier);
      if (first || path === undefined) return first ?? byNumber(number, identifier);
      const record = byPath.get(path);
      return record && !isOfOneKind(record.oai, identifier) ? record : undefined;
    },
    markRead(kept, { file, position, at }, oai) {
      updateOrigin.run(fileId(file), position, at, oai ?? kept.oai, kept.id);
    },
    replace(kept, { marc, profile, analysis }) {
      const deleted = analysis.deleted ? 1 : 0;
      if (marc === kept.marc && deleted === kept.deleted && profile === kept.profile) return;
      updateContent.run(analysis.version, deleted, profile, marc, kept.id);
      facts.write(kept.id, kept.path, profile, analysis.facts);
    },
    rememberHeading(id, profile, former, current) {
      const heading = headingIdentity(former);
      if (heading === '' || heading === headingIdentity(current)) return;
      insertFormer.run(id, heading, packRecord(former));
      facts.writeFormer(id, former, profiles(profile));
    },
    markPresent(number) {
      insertPresent.run(pathSegment(number));
    },
    *absent() {
      // They are listed first, because the caller changes each record as it gets it.
      db.exec(`
        DELETE FROM absent;
        INSERT INTO absent (path) SELECT path FROM record
          WHERE NOT deleted AND seen < ${runId} AND substr(path, instr(path, '/') + 1) NOT IN present`);
      for (const path of db.prepare<[], string>('SELECT path FROM absent').pluck().iterate()) {
        yield byPath.get(path) as KeptRecord;
      }
    },
    countLive() {
      const count = db.prepare<[], number>(
        `SELECT count(*) FROM record WHERE NOT deleted AND id <= ${lastIdBeforeRun}`,
      );
      return count.pluck().get() ?? 0;
    },
  };
}

/** Whether both are OAI identifiers, or both Sierra's. Two such that differ name two records, whatever their numbers. */
function isOfOneKind(kept: string | null, identifier: string): boolean {
  return kept !== null && kept.startsWith(SIERRA_ENTRY_PREFIX) === identifier.startsWith(SIERRA_ENTRY_PREFIX);
}

/** Gives the id of a file's name. Records come file by file, so remembering the last one saves nearly every look-up. */
function fileIds(db: StateDatabase): (name: string) => number {
  // The update changes nothing, but makes SQLite return the id of a name that is already there.
  const findOrAdd = db
    .prepare<[string], number>('INSERT INTO file (name) VALUES (?) ON CONFLICT DO UPDATE SET name = name RETURNING id')
    .pluck();
  let last = { name: '', id: 0 };
  return (name) => {
    if (name !== last.name) last = { name, id: findOrAdd.get(name) as number };
    return last.id;
  };
}
