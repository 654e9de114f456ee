import { unpackRecord } from '../marc/packed.js';
import type { MarcRecord } from '../marc/record.js';
import type { RecordStanding } from '../profile/facts.js';
import type { Profiles } from '../profile/profiles.js';
import { cancelledPaths, successorOf } from './numbers.js';
import type { State } from './state.js';

// What the profiles see in each kept record: a cache for the link step, rebuilt whenever the mappings change.
// `hidden` stays set on a deleted record. The lists are JSON, or NULL when they are empty.
const TABLES = `
  CREATE TABLE IF NOT EXISTS facts (id INTEGER PRIMARY KEY, path TEXT, profile TEXT, status TEXT, hidden INTEGER,
    reason TEXT, kind TEXT, heading TEXT, exact TEXT, key TEXT, pseudonym INTEGER, register TEXT, birth TEXT,
    death TEXT, aliases TEXT, identifiers TEXT, refs TEXT, cancels TEXT, successor TEXT);
  CREATE TABLE IF NOT EXISTS former_facts (id INTEGER, exact TEXT, PRIMARY KEY (exact, id)) WITHOUT ROWID`;

export type RecordStatus = RecordStanding['status'] | 'deleted';

export interface KeptRecord {
  readonly id: number;
  readonly path: string;
  readonly profile: string;
  readonly deleted: boolean;
  readonly record: MarcRecord;
}

export interface FactsWriter {
  write(kept: KeptRecord, standing: RecordStanding): void;
  writeFormer(id: number, standing: RecordStanding): void;
}

export function factsWriter(state: State): FactsWriter {
  state.exec(TABLES);
  const insert = state.prepare(`REPLACE INTO facts VALUES (${Array(19).fill('?').join()})`);
  const insertFormer = state.prepare('REPLACE INTO former_facts VALUES (?, ?)');
  return {
    write({ id, path, profile, deleted, record }, standing) {
      const facts = 'facts' in standing ? standing.facts : undefined;
      const hidden = standing.status === 'suppressed';
      const gone = deleted || (hidden && standing.deleted);
      const successor = gone ? successorOf(record) : undefined;
      insert.run(
        id,
        path,
        profile,
        gone ? 'deleted' : standing.status,
        hidden ? 1 : 0,
        'reason' in standing ? standing.reason : null,
        facts?.kind,
        facts?.heading,
        facts?.exact,
        facts?.key,
        facts?.pseudonym ? 1 : 0,
        facts?.register,
        facts?.birth,
        facts?.death,
        list(facts?.aliases),
        list(facts?.identifiers),
        list(facts?.references),
        list(cancelledPaths(record)),
        successor && JSON.stringify(successor),
      );
    },
    writeFormer(id, standing) {
      if ('facts' in standing && standing.facts) insertFormer.run(id, standing.facts.exact);
    },
  };
}

/** Works the facts out anew, for mappings or settings that have changed. */
export function refreshFacts(state: State, profiles: Profiles, onProgress: (done: number) => void): void {
  state.exec('DROP TABLE IF EXISTS facts; DROP TABLE IF EXISTS former_facts');
  const writer = factsWriter(state);
  type Row = { id: number; path: string; profile: string; deleted: number; marc: string };
  let done = 0;
  for (const row of state.prepare<[], Row>('SELECT id, path, profile, deleted, marc FROM record').iterate()) {
    const record = unpackRecord(row.marc);
    writer.write({ ...row, deleted: row.deleted === 1, record }, profiles(row.profile).standing(record));
    if (++done % 1000 === 0) onProgress(done);
  }
  const formers = state.prepare<[], Row>('SELECT id, profile, former.marc FROM former JOIN record ON id = record');
  for (const row of formers.iterate())
    writer.writeFormer(row.id, profiles(row.profile).standing(unpackRecord(row.marc)));
}

function list(values: readonly unknown[] | undefined): string | null {
  return values?.length ? JSON.stringify(values) : null;
}
