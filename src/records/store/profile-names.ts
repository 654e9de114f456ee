// The profiles that records were read with.
import { openDatabase, openUnjournaled } from '../../platform/sqlite.js';
import type { Fetcher } from './fetcher.js';
import type { StateDatabase, StateFile } from './schema.js';

/** For the steps that come before the state is opened for a run. */
export function profilesInStateFile(file: string): string[] {
  const db = openDatabase(file, { readonly: true });
  try {
    return keptProfiles(db);
  } finally {
    db.close();
  }
}

/** Jumps from one profile to the next in the state file's index, instead of reading every row. */
export function keptProfiles(stateDb: StateDatabase): string[] {
  const firstAfter = stateDb.prepare<[string], string | null>('SELECT min(profile) FROM record WHERE profile > ?');
  const profiles: string[] = [];
  for (let name = firstAfter.pluck().get(''); name; name = firstAfter.get(name)) profiles.push(name);
  return profiles;
}

/** Those of the work database, and those of the kept records that it lacks. */
export function profilesOfRun(db: StateDatabase, stateFile: StateFile, fetcher: Fetcher): string[] {
  const idsWith = stateFile.forReading().prepare<[string], number>('SELECT id FROM record WHERE profile = ?').pluck();
  function hasUnfetchedRecord(profile: string): boolean {
    for (const id of idsWith.iterate(profile)) {
      if (!fetcher.has(id)) return true;
    }
    return false;
  }
  const ofFetched = db.prepare<[], string>('SELECT DISTINCT profile FROM facts').pluck().all();
  const others = fetcher.hasAll()
    ? []
    : keptProfiles(stateFile.forReading()).filter((name) => !ofFetched.includes(name));
  return [...ofFetched, ...others.filter(hasUnfetchedRecord)].sort();
}

/** Changes the file in place, so it must be a working copy. The next run works its caches out anew. */
export function renameProfilesInStateFile(file: string, newNames: ReadonlyMap<string, string>): void {
  const db = openUnjournaled(file);
  try {
    const rename = db.prepare('UPDATE record SET profile = @newName WHERE profile = @oldName');
    for (const [oldName, newName] of newNames) rename.run({ oldName, newName });
    db.exec("DELETE FROM memo WHERE name = 'digest'");
  } finally {
    db.close();
  }
}
