// Reads what lies behind the live release, one record at a time, for those who show it with the edits on top.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { requireSoundFile } from '../../dataset/file-checks.js';
import { currentReleaseId, layout, readSettings, SETTINGS_FILE } from '../../dataset/folder.js';
import { ownProfileLocations } from '../../dataset/own-files.js';
import { openCurrentRelease, type Release } from '../../dataset/release.js';
import { STATE_FILE } from '../../dataset/source-files.js';
import { type Profiles, profilesFor } from '../../mapping/profiles.js';
import { type KeptRecords, openKeptRecords } from '../store/kept-records.js';
import { readWithheldRecords, type WithheldRecord, withheldFile } from '../store/withheld-table.js';
import { APPLIED_EDITS_FILE, type AppliedEditsReader, readAppliedEdits } from './applied-edits.js';

/** Before the first release, it is empty. */
export interface LiveSources {
  /** The `liveSourcesKey` from just before it was opened. */
  readonly key: string;
  readonly kept: Pick<KeptRecords, 'byPath' | 'all'>;
  readonly applied: AppliedEditsReader;
  readonly profiles: Profiles;
  lasting(path: string): WithheldRecord | undefined;
  release(): Release | undefined;
  close(): void;
}

/** Changes whenever a build or a rollback has changed the live release's sources. It takes no reading of records. */
export function liveSourcesKey(dataset: string): string {
  const id = currentReleaseId(dataset) ?? 0;
  const sources = [STATE_FILE, APPLIED_EDITS_FILE, SETTINGS_FILE].map((name) =>
    join(layout.sources(dataset, id), name),
  );
  const stamps = [...sources, withheldFile(dataset)].map((file) => {
    const found = statSync(file, { throwIfNoEntry: false });
    return `${found?.ino}-${found?.mtimeMs}`;
  });
  return [id, ...stamps].join(' ');
}

export function openLiveSources(dataset: string): LiveSources {
  const key = liveSourcesKey(dataset);
  const id = currentReleaseId(dataset);
  const folder = layout.sources(dataset, id ?? 0);
  if (id !== undefined) requireSoundFile(folder, STATE_FILE, 'quick');
  if (existsSync(join(folder, APPLIED_EDITS_FILE))) requireSoundFile(folder, APPLIED_EDITS_FILE, 'quick');
  const profiles = profilesFor(readSettings(dataset, id), ownProfileLocations(dataset));
  // A build replaces the edits' file before the state, so in this order no kept edit is taken for the catalogue's.
  const kept = id === undefined ? undefined : openKeptRecords(join(folder, STATE_FILE));
  const applied = readAppliedEdits(folder);
  const lasting = existsSync(withheldFile(dataset)) ? readWithheldRecords(withheldFile(dataset)) : undefined;
  let release: Release | undefined;
  return {
    key,
    kept: kept ?? { byPath: () => undefined, all: () => [] },
    applied,
    profiles,
    lasting: (path) => lasting?.get(path),
    release() {
      // If a build has ended meanwhile, only its release still has entities to read.
      if (id !== undefined) release ??= openCurrentRelease(dataset);
      return release;
    },
    close() {
      for (const file of [kept, applied, lasting, release]) file?.close();
    },
  };
}
