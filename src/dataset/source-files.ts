// The files of a release's sources folder, and which of them cannot be made again.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { copyIntoFolder, listFilesUnder } from '../platform/file-tree.js';
import { CHECKSUMS_FILE, readChecksums } from './checksums.js';
import { requireSoundFile } from './file-checks.js';
import { layout, SETTINGS_FILE } from './folder.js';
import { SOURCES_FORMAT_FILE } from './format.js';
import { HARVEST_CURSORS_FILE } from './harvest-cursors.js';
import { type ChainedFile, holdsDifference } from './older-files.js';
import { OWN_FILES_FILE } from './own-files.js';
import { SPARE_FOLDER } from './spare-release.js';

export const STATE_FILE = 'state.sqlite';
/** Takes the state's place in an older release: see older-sources.ts. */
export const STATE_DIFFERENCE_FILE = 'state.diff';
export const FINDINGS_CACHE = 'findings.sqlite';

export const CHAINED_STATE: ChainedFile = {
  folderOf: layout.sources,
  name: STATE_FILE,
  differenceName: STATE_DIFFERENCE_FILE,
};

export function isStoredAsDifference(folder: string): boolean {
  return holdsDifference(folder, CHAINED_STATE);
}

/** Any file that is not known to be a cache counts as truth. */
export function isSourceTruth(name: string): boolean {
  return name !== FINDINGS_CACHE && name !== CHECKSUMS_FILE && !name.startsWith(`${SPARE_FOLDER}/`);
}

/** The files that the folder should have, apart from its list of checksums. */
export function expectedSourceFiles(folder: string): string[] {
  const checksums = readChecksums(folder);
  if (checksums) return Object.keys(checksums.files);
  const present = listFilesUnder(folder).filter((name) => !name.startsWith(CHECKSUMS_FILE));
  const sinceFormat2 = existsSync(join(folder, SOURCES_FORMAT_FILE)) ? [OWN_FILES_FILE] : [];
  const state = isStoredAsDifference(folder) ? STATE_DIFFERENCE_FILE : STATE_FILE;
  return [...new Set([state, SETTINGS_FILE, ...sinceFormat2, ...present])];
}

/** Puts a second copy of the small files in the spare folder, from which a repair can put them back. Returns their paths. */
export function keepSpareCopies(folder: string): string[] {
  const smallFiles = [SETTINGS_FILE, OWN_FILES_FILE, SOURCES_FORMAT_FILE, HARVEST_CURSORS_FILE];
  const names = smallFiles.filter((name) => existsSync(join(folder, name)));
  for (const name of names) copyIntoFolder(folder, join(folder, SPARE_FOLDER), name);
  return names.map((name) => `${SPARE_FOLDER}/${name}`);
}

/** Copies all truth but the state, and refuses if any of it is damaged. */
export function copySmallSources(from: string, to: string): void {
  const isState = (name: string): boolean => name === STATE_FILE || name === STATE_DIFFERENCE_FILE;
  for (const name of expectedSourceFiles(from).filter(isSourceTruth)) {
    if (isState(name)) continue;
    requireSoundFile(from, name, 'full');
    copyIntoFolder(from, to, name);
  }
}
