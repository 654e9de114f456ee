// The door to the record store and the linker. The rest of the program gets typed functions, never the database.
import type { Profiles } from '../mapping/profiles.js';
import { type CopyOnWriteFile, openCopyOnWrite } from '../platform/copy-on-write.js';
import { type EditFiles, type RunEdits, startRunEdits } from './edits/run-edits.js';
import { type Linker, openLinker } from './link/link.js';
import { hasLinkCaches } from './link/schema.js';
import { changeProfile, type ProfileChooser } from './store/change-profile.js';
import { openFetcher } from './store/fetcher.js';
import { type Keeper, openKeeper } from './store/keeper.js';
import { type Ledger, openLedger } from './store/ledger.js';
import { type Memos, openMemos } from './store/memos.js';
import { keptProfiles, profilesOfRun } from './store/profile-names.js';
import { openRecordTable } from './store/record-table.js';
import type { RejectedFiles } from './store/rejected.js';
import { markUnpacked, saveAlteredRecords, shrinkStateFile, withStateFileAttached } from './store/saving.js';
import { completeStateFile, openWorkDatabase, type StateDatabase, type StateFile } from './store/schema.js';
import { openWithheldRecords, type WithheldRecords } from './store/withheld-records.js';
import { openWithheldTable, type WithheldTable } from './store/withheld-table.js';
import { openWithholding } from './store/withholding.js';

export interface StateOptions {
  /** A new file for the run's work database, which other threads may read. The caller removes it. */
  readonly file: string;
  /** The kept records. Without this the run starts with none, and keeps none. */
  readonly stateFile?: CopyOnWriteFile | undefined;
  readonly profiles: Profiles;
  readonly rejectedFiles: RejectedFiles;
  /** A dataset's lasting record of what is withheld. Without one, the run has its own. */
  readonly withheld?: WithheldTable | undefined;
  /** A dataset's edits. */
  readonly edits?: EditFiles | undefined;
  /** A hash of everything but the records that the caches depend on. When it changes, they are made anew. */
  readonly digest: (profilesInUse: readonly string[]) => string;
  /** Called while all kept records are fetched, and their facts worked out. */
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
  /** Does most of the work of `save` early, once the records are linked and mapped. */
  prepareToSave(): void;
  /**
   * Writes the changes, if there are any, to a working copy of the state file, with the digest by which the next build
   * judges the caches. `released` is the time of the release that these records belong to.
   */
  save(released?: string): void;
  /** Makes the next build map every entity, for a run that has left some as an older mapping made them. */
  distrustCaches(): void;
  close(): void;
}

const DIGEST_MEMO = 'digest';

const STATE_CACHE_MEGABYTES = 32;

/** Starts a run. If the state file's caches do not hold, all its records are fetched, so that they can be made anew. */
export function openState(options: StateOptions): State {
  const db = openWorkDatabase(options.file);
  const stateFile = openCopyOnWrite(options.stateFile ?? { copy: '' }, STATE_CACHE_MEGABYTES);
  const withheld = options.withheld ?? openWithheldTable({ copy: '' });
  function close(): void {
    db.close();
    stateFile.close();
    if (!options.withheld) withheld.close();
  }
  try {
    return { ...startRunIn(db, stateFile, withheld, options), close };
  } catch (error) {
    close();
    throw error;
  }
}

function startRunIn(
  db: StateDatabase,
  stateFile: StateFile,
  withheld: WithheldTable,
  { profiles, rejectedFiles, digest, onRereading, edits: editFiles }: StateOptions,
): Omit<State, 'close'> {
  completeStateFile(stateFile);
  const memos = openMemos(stateFile);
  const cachesHold =
    hasLinkCaches(stateFile) && memos.read(DIGEST_MEMO) === digest(keptProfiles(stateFile.forReading()));
  const runId = (stateFile.forReading().prepare<[], number>('SELECT max(id) FROM run').pluck().get() ?? 0) + 1;
  const fetcher = openFetcher({ db, stateFile, runId, profiles, onProgress: onRereading });
  if (!cachesHold) fetcher.fetchAll();
  const isUnpacked = !cachesHold && markUnpacked(db, stateFile);

  const context = { db, stateFile, runId, profiles, fetcher };
  const ledger = openLedger(db);
  const linker = openLinker({ ...context, ledger, rejectedFiles, cachesHold });
  const records = openRecordTable(context);
  const withholding = openWithholding(withheld, profiles);
  const edits = startRunEdits({ db, records, withholding, profiles }, editFiles);
  const profilesInUse = (): string[] => profilesOfRun(db, stateFile, fetcher);

  let isPrepared = false;
  function prepareToSave(): void {
    if (isPrepared) return;
    isPrepared = true;
    const saveLinks = linker.planSave();
    if (!saveLinks) return;
    withStateFileAttached(db, stateFile, () => {
      saveAlteredRecords(db);
      saveLinks();
    });
    if (isUnpacked) shrinkStateFile(stateFile);
  }

  return {
    keeper: openKeeper(edits.records, profiles, ledger, rejectedFiles, edits.withholding),
    edits,
    withheld: openWithheldRecords({ ...context, records, withholding, factsHold: cachesHold }),
    changeProfile: (choose) => changeProfile({ ...context, records, withholding }, choose),
    ledger,
    memos,
    linker,
    lastBuildHolds: cachesHold,
    profilesInUse,
    prepareToSave,
    save(released = '') {
      prepareToSave();
      if (!stateFile.isCopied()) return;
      // `export --since` goes by this time, so it is that of the run's end, and never goes back with the clock.
      const addRun = "INSERT INTO run (id, time) SELECT ?, max(?, ?, coalesce(max(time), '')) FROM run";
      stateFile.forWriting().prepare(addRun).run(runId, new Date().toISOString(), released);
      memos.write(DIGEST_MEMO, digest(profilesInUse()));
      stateFile.commit();
    },
    distrustCaches() {
      memos.write(DIGEST_MEMO, '');
      stateFile.commit();
    },
  };
}
