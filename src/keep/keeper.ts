import { packRecord, unpackRecord } from '../marc/packed.js';
import { headingLabel, type MarcRecord } from '../marc/record.js';
import { pathSegment } from '../model/iris.js';
import type { RecordStanding } from '../profile/facts.js';
import type { Profiles } from '../profile/profiles.js';
import type { OaiHeader, Origin, ReadEvent } from '../read/events.js';
import { factsWriter } from './facts.js';
import type { Ledger, LedgerEntry } from './ledger.js';
import {
  controlNumber,
  headingIdentity,
  isDeletion,
  numberOfPath,
  recordNumber,
  timeDigits,
  versionOf,
} from './numbers.js';
import type { State } from './state.js';

export interface Keeper {
  /** Applies one event to the state or the ledger. Returns false if its record is rejected. */
  keep(event: ReadEvent, profile: string): boolean;
  /** Deletes the live records that this run has not read, and returns how many they were, and of how many. */
  deleteUnseen(): { readonly absent: number; readonly live: number };
}

interface Row {
  id: number;
  path: string;
  seen: number;
  file: string;
  position: number;
  at: string;
  version: string;
  deleted: number;
  profile: string;
  oai: string | null;
  marc: string;
}

const SELECT = `SELECT record.id, path, seen, name AS file, position, at, version, deleted, profile, oai, marc
  FROM record JOIN file ON file.id = record.file`;

export function openKeeper(state: State, run: number, profiles: Profiles, ledger: Ledger): Keeper {
  const facts = factsWriter(state);
  state.exec('CREATE TEMP TABLE spared (number TEXT PRIMARY KEY)');
  const spare = state.prepare('REPLACE INTO spared VALUES (?)');
  const insert = state.prepare(`INSERT OR IGNORE INTO record VALUES (NULL, ?, ${run}, ${run}, ?, ?, ?, ?, ?, ?, ?, ?)`);
  const byPath = state.prepare<[string], Row>(`${SELECT} WHERE path = ?`);
  const byOai = state.prepare<[string], Row>(`${SELECT} WHERE oai = ?`);
  const see = state.prepare(`UPDATE record SET seen = ${run}, file = ?, position = ?, at = ?, oai = ? WHERE id = ?`);
  const change = state.prepare(
    `UPDATE record SET changed = ${run}, version = ?, deleted = ?, profile = ?, marc = ? WHERE id = ?`,
  );
  const addFormer = state.prepare('REPLACE INTO former VALUES (?, ?, ?)');
  const fileId = fileIds(state);

  function enter(
    origin: Origin,
    record: string,
    heading: string,
    outcome: LedgerEntry['outcome'],
    reason: string,
  ): void {
    ledger.enter({ file: origin.file, position: origin.position, at: origin.at, record, heading, outcome, reason });
  }

  function reject(origin: Origin, record: string, heading: string, reason: string, profile: string): false {
    enter(origin, record, heading, 'rejected', reason);
    const value = `${origin.file}, record ${origin.position}, ${origin.at}`;
    ledger.observe({ record, heading, profile, observation: { check: 'record-rejected', value, detail: reason } });
    // A full file that holds a damaged record does not lack it.
    spare.run(pathSegment(record));
    return false;
  }

  function rememberHeading(id: number, profile: string, former: MarcRecord, current: MarcRecord): void {
    const heading = headingIdentity(former);
    if (heading === '' || heading === headingIdentity(current)) return;
    addFormer.run(id, heading, packRecord(former));
    facts.writeFormer(id, profiles(profile).standing(former));
  }

  /** Makes the event at `origin` the one that accounts for this row in this run. */
  function takeOver(old: Row, origin: Origin, oai: OaiHeader | undefined): void {
    if (old.seen === run) {
      const reason = `replaced by record ${origin.position} of ${origin.file}`;
      enter(old, numberOfPath(old.path), headingLabel(unpackRecord(old.marc)), 'superseded', reason);
    }
    see.run(fileId(origin.file), origin.position, origin.at, oai?.identifier ?? old.oai, old.id);
  }

  function store(
    old: Row,
    record: MarcRecord,
    version: string,
    deleted: boolean,
    profile: string,
    standing: RecordStanding,
  ): void {
    const marc = packRecord(record);
    if (marc === old.marc && deleted === (old.deleted === 1) && profile === old.profile) return;
    change.run(version, deleted ? 1 : 0, profile, marc, old.id);
    facts.write({ id: old.id, path: old.path, profile, deleted, record }, standing);
  }

  function bury(old: Row, version: string): void {
    const record = unpackRecord(old.marc);
    store(old, record, version, true, old.profile, profiles(old.profile).standing(record));
  }

  function keepRecord(record: MarcRecord, origin: Origin, oai: OaiHeader | undefined, profile: string): boolean {
    const standing = profiles(profile).standing(record);
    const deleted = isDeletion(record);
    const numbered = controlNumber(record, '001') !== undefined;
    if (standing.status === 'rejected' && !(deleted && numbered)) {
      return reject(origin, controlNumber(record, '001') ?? '', headingLabel(record), standing.reason, profile);
    }
    const { path, number } = recordNumber(record, ('facts' in standing && standing.facts?.register) || '');
    const version = versionOf(record);
    const marc = packRecord(record);
    const added = insert.run(
      path,
      fileId(origin.file),
      origin.position,
      origin.at,
      version,
      deleted ? 1 : 0,
      profile,
      oai?.identifier,
      marc,
    );
    if (added.changes === 1) {
      facts.write({ id: Number(added.lastInsertRowid), path, profile, deleted, record }, standing);
      return true;
    }

    const old = byPath.get(path) as Row;
    const before = unpackRecord(old.marc);
    // A repository that offers a record again, after its deletion, has restored it.
    const restored = old.deleted === 1 && timeDigits(oai?.datestamp) >= old.version;
    if (version !== '' && version < old.version && !restored) {
      enter(origin, number, headingLabel(record), 'superseded', 'the dataset has a version with a later 005');
      rememberHeading(old.id, profile, record, before);
      spare.run(pathSegment(number));
      return true;
    }
    if (!numbered && old.seen === run && marc !== old.marc) {
      const observation = {
        check: 'duplicate-heading',
        field: '1XX',
        value: headingLabel(record),
        detail: `${old.file}, ${old.at}`,
      } as const;
      ledger.observe({ record: number, heading: headingLabel(record), profile, observation });
    }
    takeOver(old, origin, oai);
    // A bare deletion notice leaves the last content in place, for the heading and its hidden mark.
    if (standing.status === 'rejected') {
      const notice = record.fields.filter(({ tag }) => tag === '682');
      const merged = {
        leader: record.leader,
        fields: [...before.fields.filter(({ tag }) => tag !== '682'), ...notice],
      };
      store(old, merged, version, true, old.profile, profiles(old.profile).standing(merged));
      return true;
    }
    rememberHeading(old.id, old.profile, before, record);
    store(old, record, version, deleted, profile, standing);
    return true;
  }

  function keepDeletion(origin: Origin, oai: OaiHeader): void {
    const number = oai.identifier.replace(/^.*[:/]/, '');
    const old = byOai.get(oai.identifier) ?? onlyWithNumber(state, byPath, number);
    if (!old) {
      enter(
        origin,
        number,
        '',
        'deleted',
        `the repository has deleted ${oai.identifier}, which the dataset does not hold`,
      );
      return;
    }
    const time = timeDigits(oai.datestamp);
    // By the day, because a datestamp may have no time and a 005 has no zone.
    if (time !== '' && time.slice(0, 8) < old.version.slice(0, 8)) {
      enter(origin, number, '', 'superseded', 'the dataset has a version that is later than this deletion');
      return;
    }
    takeOver(old, origin, oai);
    bury(old, [time, old.version].sort()[1] as string);
  }

  return {
    keep(event, profile) {
      if (event.type === 'record') return keepRecord(event.record, event.origin, event.oai, profile);
      if (event.type === 'rejected') return reject(event.origin, event.number ?? '', '', event.reason, profile);
      if (event.type === 'deletion') keepDeletion(event.origin, event.oai);
      else enter(event.origin, event.number ?? '', '', 'skipped', event.reason);
      return true;
    },
    deleteUnseen() {
      const live =
        state
          .prepare<[], number>(`SELECT count(*) FROM record WHERE NOT deleted AND (seen < ${run} OR changed < ${run})`)
          .pluck()
          .get() ?? 0;
      state.exec(`CREATE TEMP TABLE absent AS SELECT path FROM record WHERE NOT deleted AND seen < ${run}
        AND substr(path, instr(path, '/') + 1) NOT IN spared`);
      let absent = 0;
      for (const path of state.prepare<[], string>('SELECT path FROM absent').pluck().iterate()) {
        const old = byPath.get(path) as Row;
        bury(old, old.version);
        absent++;
      }
      return { absent, live };
    },
  };
}

function fileIds(state: State): (name: string) => number {
  const add = state
    .prepare<[string], number>('INSERT INTO file (name) VALUES (?) ON CONFLICT DO UPDATE SET name = name RETURNING id')
    .pluck();
  let last = { name: '', id: 0 };
  return (name) => {
    if (name !== last.name) last = { name, id: add.get(name) as number };
    return last.id;
  };
}

/** Finds a record that was loaded from a file, and so has no OAI identifier, if just one agency has its number. */
function onlyWithNumber(state: State, byPath: { get(path: string): Row | undefined }, number: string): Row | undefined {
  const next = state.prepare<[string], string>('SELECT path FROM record WHERE path > ? ORDER BY path LIMIT 1').pluck();
  const found: Row[] = [];
  for (let path = next.get(''); path !== undefined; ) {
    const agency = path.slice(0, path.indexOf('/'));
    const row = byPath.get(`${agency}/${pathSegment(number)}`);
    if (row?.oai === null) found.push(row);
    path = next.get(`${agency}/\x7f`);
  }
  return found.length === 1 ? found[0] : undefined;
}
