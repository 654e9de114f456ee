// Compares the lasting record of what is withheld with the records of kept releases, without changing those.
import type { Profiles } from '../../mapping/profiles.js';
import { openDatabase } from '../../platform/sqlite.js';
import { openKeptRecords, type SavedRecord } from './kept-records.js';
import { refillMovedTexts } from './moved-texts.js';
import type { StateDatabase } from './schema.js';
import type { WithheldTable } from './withheld-table.js';
import { openWithholding, type ProfiledMarc } from './withholding.js';

/** A kept release's records, and how they were read. */
export interface KeptState {
  readonly file: string;
  /** By the names that `profileName` gives. */
  readonly profiles: Profiles;
  /** The present name of a profile that the records may know by its file's path. */
  profileName(nameOrPath: string): string;
}

/** Enters what a series of releases withheld, oldest first, as if each had been an update of the one before. */
export function noteHistory(table: WithheldTable, states: readonly KeptState[]): void {
  const notedAt = new Map<string, string>();
  for (const [index, state] of states.entries()) {
    const withholding = openWithholding(table, state.profiles);
    const earlier = states[index - 1];
    withRecords(earlier ?? state, (earlierRecord) => {
      for (const row of rowsOf(state)) {
        // A rollback brings back a record with its old time, and so takes nothing back.
        if (row.time < (notedAt.get(row.path) ?? '')) continue;
        const withheld = table.get(row.path);
        const earlierMarc = earlierRecord(row.path)?.marc ?? row.marc;
        const isChanged = earlierMarc !== row.marc;
        if (withheld && withholding.isStale(withheld, row)) continue;
        const marc = withheld ? withholding.admit(withheld, row) : row.marc;
        const before = isChanged ? { marc: earlierMarc, profile: row.profile } : undefined;
        withholding.note(row.path, { marc, profile: row.profile }, before);
        if (!table.get(row.path)) continue;
        notedAt.set(row.path, row.time);
      }
    });
  }
}

/** Enters what a release withholds of records that the lasting record does not list, as they were disclosed later. */
export function noteUnlisted(table: WithheldTable, state: KeptState): void {
  const db: StateDatabase = openDatabase(state.file, { readonly: true });
  try {
    refillMovedTexts(table, db, state.profiles);
  } finally {
    db.close();
  }
  const withholding = openWithholding(table, state.profiles);
  for (const row of rowsOf(state)) {
    const listed = table.get(row.path);
    // A record that is listed for another reason keeps its later version, and gains the reasons of this one.
    withholding.note(row.path, row);
    const found = table.get(row.path);
    if (listed) table.put({ ...listed, reasons: { ...found?.reasons, ...listed.reasons } });
  }
}

/** Whether a release has each withheld record in its latest version, and lacks no hidden one. */
export function isUpToDate(table: WithheldTable, state: KeptState): boolean {
  return withRecords(state, (recordAt) => {
    for (const { path, marc, profile, reasons } of table.all()) {
      const row = recordAt(path);
      const isSame = row?.marc === marc && state.profileName(row.profile) === profile;
      if (!isSame && (row || reasons.hidden !== undefined)) return false;
    }
    return true;
  });
}

function* rowsOf({ file, profileName }: KeptState): Generator<SavedRecord> {
  const kept = openKeptRecords(file);
  try {
    for (const row of kept.all()) yield { ...row, profile: profileName(row.profile) };
  } finally {
    kept.close();
  }
}

function withRecords<Result>(
  { file }: KeptState,
  work: (recordAt: (path: string) => ProfiledMarc | undefined) => Result,
): Result {
  const kept = openKeptRecords(file);
  try {
    return work(kept.byPath);
  } finally {
    kept.close();
  }
}
