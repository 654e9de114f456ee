// Where each harvest stopped. Even a harvest that brings nothing moves this, so it has a small file of its own among a
// release's sources, and such a build need not copy the state.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const HARVEST_CURSORS_FILE = 'harvests.json';

/** By the name of the harvest. */
export function readHarvestCursors(sourcesFolder: string): Record<string, string> {
  const file = join(sourcesFolder, HARVEST_CURSORS_FILE);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

/** The folder must be a working copy. */
export function writeHarvestCursor(sourcesFolder: string, name: string, cursor: string): void {
  const cursors = { ...readHarvestCursors(sourcesFolder), [name]: cursor };
  writeFileSync(join(sourcesFolder, HARVEST_CURSORS_FILE), `${JSON.stringify(cursors, null, 2)}\n`);
}
