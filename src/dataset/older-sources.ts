// Keeps the sources of older releases small.
//
// The live release and the one before it each have a whole state file, so that a rollback is a way out of damage to the
// live one. An older release has only the difference from the state of the release after it, and no cache of findings.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { unlistFiles } from './checksums.js';
import { layout, releaseIds } from './folder.js';
import { canRestoreFile, restoreFile, storeAsDifference } from './older-files.js';
import { CHAINED_STATE, FINDINGS_CACHE, isStoredAsDifference, STATE_FILE } from './source-files.js';

const WHOLE_STATES = 2;

/** See `storeAsDifference` for `provenFiles`. */
export function shrinkOlderSources(dataset: string, provenFiles: ReadonlySet<string>): void {
  for (const id of releaseIds(dataset).slice(0, -WHOLE_STATES)) {
    const folder = layout.sources(dataset, id);
    storeAsDifference(CHAINED_STATE, dataset, id, provenFiles);
    if (!isStoredAsDifference(folder)) continue;
    unlistFiles(folder, (name) => name === FINDINGS_CACHE);
    for (const name of [STATE_FILE, FINDINGS_CACHE]) rmSync(join(folder, name), { force: true });
  }
}

/** Writes a release's whole state to `target`. Refuses if anything that it is made from is damaged. */
export function restoreState(dataset: string, id: number, target: string): void {
  restoreFile(CHAINED_STATE, dataset, id, target);
}

export function canRestoreState(dataset: string, id: number): boolean {
  return canRestoreFile(CHAINED_STATE, dataset, id);
}
