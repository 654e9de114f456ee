// Keeps the sources of older releases small.
//
// The live release and the one before it each have a whole state file, so that a rollback is a way out of damage to the
// live one. An older release has only the difference from the state of the release after it, and no cache of findings.
import { constants, copyFileSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { moveFinishedFile } from '../platform/durable-files.js';
import { applyDifference, writeDifference } from '../platform/file-difference.js';
import { type Checksum, checksumOf, isSameChecksum, readChecksums, saveChecksums } from './checksums.js';
import { areProvenSound, damageError, fileProblem, requireSoundFile } from './file-checks.js';
import { layout, releaseIds } from './folder.js';
import { FINDINGS_CACHE, isStoredAsDifference, STATE_DIFFERENCE_FILE, STATE_FILE } from './source-files.js';

const WHOLE_STATES = 2;

/** A kill at any moment leaves each release with a state that its list of checksums names. */
export function shrinkOlderSources(dataset: string): void {
  for (const id of releaseIds(dataset).slice(0, -WHOLE_STATES)) {
    const folder = layout.sources(dataset, id);
    if (!isStoredAsDifference(folder)) storeAsDifference(dataset, id);
    if (!isStoredAsDifference(folder)) continue;
    for (const name of [STATE_FILE, FINDINGS_CACHE]) rmSync(join(folder, name), { force: true });
  }
}

/** Leaves the release as it is if either state is damaged, or has no checksum to prove that it is not. */
function storeAsDifference(dataset: string, id: number): void {
  const folder = layout.sources(dataset, id);
  const next = layout.sources(dataset, id + 1);
  const checksums = readChecksums(folder);
  if (!checksums || checksums.replacements) return;
  if (![next, folder].every((each) => areProvenSound(each, [STATE_FILE]))) return;
  const partial = partialFile(dataset);
  writeDifference(partial, { file: join(folder, STATE_FILE), base: join(next, STATE_FILE) });
  const { [STATE_FILE]: wholeState, [FINDINGS_CACHE]: _, ...otherFiles } = checksums.files;
  const files = { ...otherFiles, [STATE_DIFFERENCE_FILE]: checksumOf(partial) };
  moveFinishedFile(partial, join(folder, STATE_DIFFERENCE_FILE));
  saveChecksums(folder, { ...checksums, files, wholeState: wholeState as Checksum });
}

/** Writes a release's whole state to `target`. Refuses if anything that it is made from is damaged. */
export function restoreState(dataset: string, id: number, target: string): void {
  const folder = layout.sources(dataset, id);
  if (!isStoredAsDifference(folder)) {
    requireSoundFile(folder, STATE_FILE, 'full');
    copyFileSync(join(folder, STATE_FILE), target, constants.COPYFILE_FICLONE);
    return;
  }
  const difference = join(folder, STATE_DIFFERENCE_FILE);
  requireSoundFile(folder, STATE_DIFFERENCE_FILE, 'full');
  restoreState(dataset, id + 1, target);
  applyDifference(difference, target);
  const expected = readChecksums(folder)?.wholeState;
  if (expected && !isSameChecksum(checksumOf(target), expected)) {
    throw damageError(dataset, difference, `does not fit the records of release ${id + 1}`);
  }
}

/** Whether all the files are sound that a release's state is made from. */
export function canRestoreState(dataset: string, id: number): boolean {
  const folder = layout.sources(dataset, id);
  if (!isStoredAsDifference(folder)) return !fileProblem(folder, STATE_FILE, 'full');
  return !fileProblem(folder, STATE_DIFFERENCE_FILE, 'full') && canRestoreState(dataset, id + 1);
}

/** Call this before a release's state is changed or taken away: the release before it may depend on that state. */
export function detachReleaseBefore(dataset: string, id: number): void {
  const folder = layout.sources(dataset, id - 1);
  const checksums = readChecksums(folder);
  if (!checksums || !isStoredAsDifference(folder) || !canRestoreState(dataset, id - 1)) return;
  const partial = partialFile(dataset);
  restoreState(dataset, id - 1, partial);
  const { [STATE_DIFFERENCE_FILE]: _difference, ...otherFiles } = checksums.files;
  const files = { ...otherFiles, [STATE_FILE]: checksumOf(partial) };
  moveFinishedFile(partial, join(folder, STATE_FILE));
  const { wholeState: _wholeState, ...rest } = checksums;
  saveChecksums(folder, { ...rest, files });
  rmSync(join(folder, STATE_DIFFERENCE_FILE));
}

/** Whether a release is stored as the difference from one that the dataset no longer has. */
export function lacksNextSources(dataset: string, id: number): boolean {
  return isStoredAsDifference(layout.sources(dataset, id)) && !existsSync(layout.sources(dataset, id + 1));
}

function partialFile(dataset: string): string {
  return join(layout.private(dataset), 'state.part');
}
