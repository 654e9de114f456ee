// The door to the record store and the linker. The rest of the program gets typed functions, never the database.
import type { Profiles } from '../mapping/profiles.js';
import { type EditFiles, type RunEdits, startRunEdits } from './edits/run-edits.js';
import { type Linker, openLinker } from './link/link.js';
import { changeProfile, type ProfileChooser } from './store/change-profile.js';
import { rebuildFacts } from './store/facts.js';
import { type Keeper, openKeeper } from './store/keeper.js';
import { type Ledger, openLedger } from './store/ledger.js';
import { type Memos, openMemos } from './store/memos.js';
import { openRecordTable } from './store/record-table.js';
import type { RejectedFiles } from './store/rejected.js';
import { commit, hasFactTables, openStateDatabase, type StateDatabase } from './store/schema.js';
import { openWithheldRecords, type WithheldRecords } from './store/withheld-records.js';
import { openWithheldTable, type WithheldTable } from './store/withheld-table.js';
import { openWithholding } from './store/withholding.js';

export { STATE_FILE } from './store/schema.js';

export interface StateOptions {
  readonly file: string;
  readonly profiles: Profiles;
  readonly rejectedFiles: RejectedFiles;
  /** A dataset's lasting record of what is withheld. Without one, the run has its own. */
  readonly withheld?: WithheldTable | undefined;
  /** A dataset's edits. */
  readonly edits?: EditFiles | undefined;
  /** A hash of everything but the records that the caches depend on. When it changes, they are made anew. */
  readonly digest: (profilesInUse: readonly string[]) => string;
  /** Called while the facts of the kept records are worked out again. */
  readonly onRereading: (done: number) => void;
}

/** The kept records, open for one run to change and to link. */
export interface State {
  readonly keeper: Keeper;
  readonly ledger: Ledger;
  readonly memos: Memos;
  readonly linker: Linker;
  readonly withheld: WithheldRecords;
  readonly edits: RunEdits;
  /** Whether what the last build made of an unchanged record still holds. If not, every entity must be mapped. */
  readonly lastBuildHolds: boolean;
  profilesInUse(): string[];
  /** Reads the kept records again under other profiles. Returns how many that concerns. */
  changeProfile(choose: ProfileChooser): number;
  /**
   * Writes everything to the file, with the digest by which the next build judges the caches. `released` is the time of
   * the release that these records belong to.
   */
  save(released?: string): void;
  /** Makes the next build map every entity, for a run that has left some as an older mapping made them. */
  distrustCaches(): void;
  close(): void;
}

const DIGEST_MEMO = 'digest';

/** Opens or makes a state, brings its caches up to date, and starts a run in it. */
export function openState(options: StateOptions): State {
  const db = openStateDatabase(options.file);
  const withheld = options.withheld ?? openWithheldTable('');
  function close(): void {
    if (db.open) db.close();
    if (!options.withheld) withheld.close();
  }
  try {
    return { ...startRunIn(db, withheld, options), close };
  } catch (error) {
    close();
    throw error;
  }
}

function startRunIn(
  db: StateDatabase,
  withheld: WithheldTable,
  { profiles, rejectedFiles, digest, onRereading, edits: editFiles }: StateOptions,
): Omit<State, 'close'> {
  const memos = openMemos(db);
  const selectProfiles = db.prepare<[], string>('SELECT DISTINCT profile FROM record ORDER BY profile').pluck();
  const profilesInUse = (): string[] => selectProfiles.all();

  // This comes before anything prepares a statement on the facts, whose columns may be another version's.
  const factsHold = hasFactTables(db) && memos.read(DIGEST_MEMO) === digest(profilesInUse());
  if (!factsHold) rebuildFacts(db, profiles, onRereading);

  const started = db.prepare('INSERT INTO run (time) VALUES (?)').run(new Date().toISOString());
  const runId = Number(started.lastInsertRowid);
  const ledger = openLedger(db);
  const linker = openLinker({ db, runId, profiles, ledger, rejectedFiles });
  const records = openRecordTable(db, runId, profiles);
  const withholding = openWithholding(withheld, profiles);
  const edits = startRunEdits({ db, records, withholding, profiles }, editFiles);
  return {
    keeper: openKeeper(edits.records, profiles, ledger, rejectedFiles, edits.withholding),
    edits,
    withheld: openWithheldRecords({ db, records, withholding, profiles, factsHold }),
    changeProfile: (choose) => changeProfile({ db, records, withholding, profiles }, choose),
    ledger,
    memos,
    linker,
    lastBuildHolds: factsHold && linker.hasLastLinks,
    profilesInUse,
    save(released = '') {
      // `export --since` goes by this time, so it is that of the run's end, and never goes back with the clock.
      const stamp = db.prepare('UPDATE run SET time = max(?, ?, (SELECT max(time) FROM run)) WHERE id = ?');
      stamp.run(new Date().toISOString(), released, runId);
      memos.write(DIGEST_MEMO, digest(profilesInUse()));
      commit(db);
    },
    distrustCaches() {
      memos.write(DIGEST_MEMO, '');
      commit(db);
    },
  };
}
