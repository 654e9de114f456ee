// A release that is no longer live keeps only what a rollback reads: its manifest, and its entities as their difference
// from those of the release after it. A request that is under way has its files open, and so goes on reading them.
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from '../platform/errors.js';
import { copyIntoFolder, listFilesUnder, listFolder } from '../platform/file-tree.js';
import { CHECKSUMS_FILE, readChecksums, unlistFiles } from './checksums.js';
import { ENTITIES_FILE } from './entities-file.js';
import { requireSoundFile } from './file-checks.js';
import { layout, releaseIds } from './folder.js';
import { type ChainedFile, holdsDifference, restoreFile, storeAsDifference } from './older-files.js';
import { MANIFEST_FILE, openRelease, type Release } from './release.js';

export const CHAINED_ENTITIES: ChainedFile = {
  folderOf: layout.release,
  name: ENTITIES_FILE,
  differenceName: 'entities.diff',
};

/** The files of a release's folder that cannot be made again. It has one of the last two. */
export const RELEASE_TRUTH = [MANIFEST_FILE, CHAINED_ENTITIES.name, CHAINED_ENTITIES.differenceName];

/**
 * See `storeAsDifference` for `provenFiles`. A release of format 1 has no checksums, and is left as it is. The caller can
 * do other work while the files are being removed, which takes a while for large ones.
 */
export async function shrinkOlderReleases(dataset: string, provenFiles: ReadonlySet<string>): Promise<void> {
  const olderIds = releaseIds(dataset).slice(0, -1);
  const unwanted = olderIds.flatMap((id) => {
    const folder = layout.release(dataset, id);
    storeAsDifference(CHAINED_ENTITIES, dataset, id, provenFiles);
    unlistFiles(folder, (name) => !RELEASE_TRUTH.includes(name));
    return unlistedIn(folder);
  });
  await Promise.all(unwanted.map(removeUnlessInUse));
}

function unlistedIn(folder: string): string[] {
  const listed = readChecksums(folder)?.files;
  if (!listed) return [];
  const names = listFolder(folder).filter((name) => name !== CHECKSUMS_FILE && !(name in listed));
  return names.map((name) => join(folder, name));
}

/** Windows cannot remove a database that a server has open. The next release tries again. */
async function removeUnlessInUse(path: string): Promise<void> {
  try {
    const files = statSync(path).isDirectory() ? listFilesUnder(path).map((name) => join(path, name)) : [path];
    await Promise.all(files.map(unlink));
    rmSync(path, { recursive: true, force: true });
  } catch (error) {
    if (!['EBUSY', 'EPERM', 'ENOTEMPTY', 'ENOENT'].includes(errorCode(error) ?? '')) throw error;
  }
}

/** Opens a kept release after a full check. An older one is put together in `scratchFolder`, which goes when it is closed. */
export function openAnyRelease(dataset: string, id: number, scratchFolder: string): Release {
  const folder = layout.release(dataset, id);
  if (!holdsDifference(folder, CHAINED_ENTITIES)) {
    requireSoundFile(folder, ENTITIES_FILE, 'full');
    return openRelease(folder);
  }
  requireSoundFile(folder, MANIFEST_FILE, 'full');
  mkdirSync(scratchFolder, { recursive: true });
  copyIntoFolder(folder, scratchFolder, MANIFEST_FILE);
  restoreFile(CHAINED_ENTITIES, dataset, id, join(scratchFolder, ENTITIES_FILE));
  const release = openRelease(scratchFolder);
  return {
    ...release,
    close() {
      release.close();
      rmSync(scratchFolder, { recursive: true, force: true });
    },
  };
}
