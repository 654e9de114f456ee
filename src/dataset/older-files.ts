// A large file of an older release can be stored as its difference from the same file of the release after it.
//
// A folder's list of checksums says which of the two forms counts. So a kill at any moment leaves each release with a
// form that its list names.
import { constants, copyFileSync, existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { moveFinishedFile } from '../platform/durable-files.js';
import { applyDifference, writeDifference } from '../platform/file-difference.js';
import { type Checksum, checksumOf, isSameChecksum, readChecksums, saveChecksums } from './checksums.js';
import { areProvenSound, damageError, fileProblem, requireSoundFile } from './file-checks.js';

/** A file that each release has, in one of its two folders. */
export interface ChainedFile {
  folderOf(dataset: string, id: number): string;
  readonly name: string;
  readonly differenceName: string;
}

/** Stands beside the numbered folders while a file is written for one of them. */
export const PARTIAL_OLDER_FILE = 'older.part';

export function holdsDifference(
  folder: string,
  { name, differenceName }: Pick<ChainedFile, 'name' | 'differenceName'>,
): boolean {
  const listed = readChecksums(folder)?.files;
  const has = (each: string): boolean => (listed ? each in listed : existsSync(join(folder, each)));
  return has(differenceName) && !has(name);
}

/**
 * Lists the difference in place of the whole file, which the caller then removes. Does nothing if either release's file is
 * damaged, or has no checksum to prove that it is not. `provenFiles` are the paths of files that need not be checked again.
 */
export function storeAsDifference(
  file: ChainedFile,
  dataset: string,
  id: number,
  provenFiles: ReadonlySet<string>,
): void {
  const folder = file.folderOf(dataset, id);
  const next = file.folderOf(dataset, id + 1);
  const checksums = readChecksums(folder);
  if (!checksums?.files[file.name] || checksums.replacements) return;
  const isSoundIn = (each: string): boolean =>
    provenFiles.has(join(each, file.name)) || areProvenSound(each, [file.name]);
  if (!isSoundIn(next) || !isSoundIn(folder)) return;
  const partial = join(dirname(folder), PARTIAL_OLDER_FILE);
  writeDifference(partial, { file: join(folder, file.name), base: join(next, file.name) });
  const { [file.name]: wholeFile, ...otherFiles } = checksums.files;
  const files = { ...otherFiles, [file.differenceName]: checksumOf(partial) };
  moveFinishedFile(partial, join(folder, file.differenceName));
  saveChecksums(folder, { ...checksums, files, wholeFile: wholeFile as Checksum });
}

/** Writes a release's whole file to `target`. Refuses if anything that it is made from is damaged. */
export function restoreFile(file: ChainedFile, dataset: string, id: number, target: string): void {
  const folder = file.folderOf(dataset, id);
  if (!holdsDifference(folder, file)) {
    requireSoundFile(folder, file.name, 'full');
    copyFileSync(join(folder, file.name), target, constants.COPYFILE_FICLONE);
    return;
  }
  const difference = join(folder, file.differenceName);
  requireSoundFile(folder, file.differenceName, 'full');
  restoreFile(file, dataset, id + 1, target);
  applyDifference(difference, target);
  const expected = readChecksums(folder)?.wholeFile;
  if (expected && !isSameChecksum(checksumOf(target), expected)) {
    throw damageError(dataset, difference, `does not fit ${file.name} of release ${id + 1}`);
  }
}

/** Whether all the files are sound that a release's whole file is made from. */
export function canRestoreFile(file: ChainedFile, dataset: string, id: number): boolean {
  const folder = file.folderOf(dataset, id);
  if (!holdsDifference(folder, file)) return !fileProblem(folder, file.name, 'full');
  return !fileProblem(folder, file.differenceName, 'full') && canRestoreFile(file, dataset, id + 1);
}

/** Call this before a release's file is changed or taken away: the release before it may depend on that file. */
export function detachReleaseBefore(file: ChainedFile, dataset: string, id: number): void {
  const folder = file.folderOf(dataset, id - 1);
  const checksums = readChecksums(folder);
  if (!checksums || !holdsDifference(folder, file) || !canRestoreFile(file, dataset, id - 1)) return;
  const partial = join(dirname(folder), PARTIAL_OLDER_FILE);
  restoreFile(file, dataset, id - 1, partial);
  const { [file.differenceName]: _difference, ...otherFiles } = checksums.files;
  const files = { ...otherFiles, [file.name]: checksumOf(partial) };
  moveFinishedFile(partial, join(folder, file.name));
  const { wholeFile: _wholeFile, ...rest } = checksums;
  saveChecksums(folder, { ...rest, files });
  rmSync(join(folder, file.differenceName));
}

/** Whether a release's file is stored as the difference from a release that the dataset no longer has. */
export function lacksNextRelease(file: ChainedFile, dataset: string, id: number): boolean {
  return holdsDifference(file.folderOf(dataset, id), file) && !existsSync(file.folderOf(dataset, id + 1));
}
