// The state file's index from each key to the records that have it, seek it or are tied to it.
import { unpackRecord } from '../../formats/marc/packed.js';
import type { Profiles } from '../../mapping/profiles.js';
import { bulkInsert } from '../../platform/bulk-insert.js';
import { execSorting } from '../../platform/sqlite.js';
import { analyseRecord } from '../store/analysis.js';
import { formerHeading } from '../store/facts.js';
import type { Fetcher } from '../store/fetcher.js';
import type { StateDatabase, StateFile } from '../store/schema.js';
import {
  type DependencyKey,
  KEYED_COLUMNS,
  type KeyedFacts,
  keyOfFormerHeading,
  keysOfRecord,
} from './dependencies.js';
import { resetSavingTables } from './schema.js';

export interface DependencyIndex {
  /** The kept records that had this key, in this role, when the run began. No more than `most` are given. */
  idsWith(key: DependencyKey, most: number): number[];
  /** The keys of a record in the work database. */
  keysNow(id: number): DependencyKey[];
  /** The keys that the record had when the run began. A new record had none. */
  keysBefore(id: number): DependencyKey[];
  /**
   * Works out how the index must change: for the altered records, or for all, which must then have been fetched.
   * Returns a function that makes the change, for which the state file must be attached.
   */
  planSave(records: 'altered' | 'all'): () => void;
}

interface IndexContext {
  readonly db: StateDatabase;
  readonly stateFile: StateFile;
  readonly fetcher: Fetcher;
  readonly profiles: Profiles;
}

type KeyedRow = KeyedFacts & { readonly id: number; readonly path: string; readonly profile: string };

const SELECT_FACTS = `SELECT id, path, profile, ${KEYED_COLUMNS.join()} FROM facts`;
const CELLS_PER_WRITE = 30_000;

export function openDependencyIndex({ db, stateFile, fetcher, profiles }: IndexContext, base: string): DependencyIndex {
  const idsWith = stateFile
    .forReading()
    .prepare<[number, number, number], number>('SELECT id FROM dependency WHERE key = ? AND role = ? LIMIT ?')
    .pluck();
  const factsOf = db.prepare<[number], KeyedRow>(`${SELECT_FACTS} WHERE id = ?`);
  const formerOf = db.prepare<[number], { marc: string }>('SELECT marc FROM former WHERE record = ?');

  function formerKeys(versions: readonly { marc: string }[], profile: string): DependencyKey[] {
    return versions.flatMap(({ marc }) => formerHeading(marc, profiles(profile)) ?? []).map(keyOfFormerHeading);
  }

  function keysBefore(id: number): DependencyKey[] {
    const saved = fetcher.kept.byId(id);
    if (!saved) return [];
    const { facts } = analyseRecord(unpackRecord(saved.marc), profiles(saved.profile), saved.deleted === 1);
    return [...keysOfRecord(base, saved.path, facts), ...formerKeys(fetcher.kept.formerVersions(id), saved.profile)];
  }

  function* keysToRemove(): Generator<[id: number, keys: DependencyKey[]]> {
    for (const id of db.prepare<[], number>('SELECT id FROM altered').pluck().iterate()) yield [id, keysBefore(id)];
  }

  function* keysToAdd(condition: string): Generator<[id: number, keys: DependencyKey[]]> {
    for (const row of db.prepare<[], KeyedRow>(`${SELECT_FACTS} WHERE ${condition}`).iterate()) {
      yield [row.id, keysOfRecord(base, row.path, row)];
    }
    const formerHeadings = db.prepare<[], { id: number; exact: string }>(
      `SELECT id, exact FROM former_facts WHERE ${condition}`,
    );
    for (const { id, exact } of formerHeadings.iterate()) yield [id, [keyOfFormerHeading(exact)]];
  }

  return {
    idsWith: ({ key, role }, most) => idsWith.all(key, role, most),
    keysNow(id) {
      const row = factsOf.get(id) as KeyedRow;
      return [...keysOfRecord(base, row.path, row), ...formerKeys(formerOf.all(id), row.profile)];
    },
    keysBefore,
    planSave(records) {
      resetSavingTables(db);
      if (records === 'altered') insertKeys(db, 'removed_key', keysToRemove());
      insertKeys(db, 'added_key', keysToAdd(records === 'all' ? 'true' : 'id IN altered'));
      const isOutdated = records === 'all' ? '' : 'WHERE (key, role, id) IN removed_key';
      return () => {
        db.exec(`DELETE FROM kept.dependency ${isOutdated}`);
        execSorting(
          db,
          'INSERT OR IGNORE INTO kept.dependency SELECT key, role, id FROM added_key ORDER BY key, role, id',
        );
      };
    },
  };
}

function insertKeys(db: StateDatabase, table: string, records: Iterable<[id: number, keys: DependencyKey[]]>): void {
  const insert = bulkInsert(db, `${table} (key, role, id)`, 3);
  for (const [id, keys] of records) {
    for (const { key, role } of keys) insert.cells.push(key, role, id);
    if (insert.cells.length >= CELLS_PER_WRITE) insert.flush();
  }
  insert.flush();
}
