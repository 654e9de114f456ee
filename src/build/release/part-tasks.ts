// The work on one part of a release. Any thread can do it.
import { join } from 'node:path';
import { type ChecksumsByName, checksumsOfFiles, readChecksums } from '../../dataset/checksums.js';
import { fileProblem } from '../../dataset/file-checks.js';
import { openRelease, type Release } from '../../dataset/release.js';
import { flushInBackground } from '../../platform/durable-files.js';
import { listFilesUnder } from '../../platform/file-tree.js';
import { SEARCH_FILE } from '../../query/search/index-file.js';
import { STORE_FILE } from '../../query/store/file.js';

/** `areSound` tells of files of the previous release. Gives the checksums that were taken in writing. */
type PartWriter = (
  release: Release,
  previous: Release | undefined,
  areSound: (names: readonly string[]) => boolean,
) => Promise<ChecksumsByName>;

interface Part {
  /** Whether a file of a release, by its path from the release's folder, belongs to this part. */
  owns(name: string): boolean;
  /** The code is imported when it is needed, so that a thread loads only that of its own part. */
  load(): Promise<PartWriter>;
}

/** The slowest comes first. */
const PARTS = {
  dumps: {
    owns: (name) => name.startsWith('dumps'),
    load: async () => (await import('../../publish/dumps/write.js')).writeDumps,
  },
  store: databasePart(STORE_FILE, async () => (await import('../../query/store/write.js')).writeStore),
  search: databasePart(SEARCH_FILE, async () => (await import('../../query/search/write.js')).writeSearch),
} satisfies Record<string, Part>;

export type PartName = keyof typeof PARTS;
export const PART_NAMES = Object.keys(PARTS) as PartName[];

/** Gives the checksums of those of the part's files in the previous release that are sound. */
interface CheckTask {
  readonly task: 'check';
  readonly part: PartName;
  readonly previousFolder: string | undefined;
}

/** Gives the checksums of the part's new files. */
interface WriteTask extends Omit<CheckTask, 'task'> {
  readonly task: 'write';
  readonly folder: string;
  /** The answer to the check. */
  readonly soundFiles: ChecksumsByName;
}

export type PartTask = CheckTask | WriteTask;

export function doPartTask(task: PartTask): Promise<ChecksumsByName> {
  return task.task === 'check' ? checkPart(task) : writePart(task);
}

async function checkPart({ part, previousFolder }: CheckTask): Promise<ChecksumsByName> {
  if (previousFolder === undefined) return {};
  // The code is loaded now, while nothing waits for this thread.
  await PARTS[part].load();
  const checksums = readChecksums(previousFolder);
  const ownFiles = Object.entries(checksums?.files ?? {}).filter(([name]) => PARTS[part].owns(name));
  return Object.fromEntries(ownFiles.filter(([name]) => !fileProblem(previousFolder, name, 'full', checksums)));
}

async function writePart({ part, folder, previousFolder, soundFiles }: WriteTask): Promise<ChecksumsByName> {
  const { owns, load } = PARTS[part];
  const write = await load();
  const release = openRelease(folder);
  const previous = previousFolder === undefined ? undefined : openRelease(previousFolder);
  try {
    const known = await write(release, previous, (names) => names.every((name) => name in soundFiles));
    return await finishFiles(folder, listFilesUnder(folder, owns), known);
  } finally {
    release.close();
    previous?.close();
  }
}

/** Takes the checksums that are not `known` while the files go to the disk. They are then still in the system's cache. */
export async function finishFiles(
  folder: string,
  names: readonly string[],
  known: ChecksumsByName = {},
): Promise<ChecksumsByName> {
  const flushed = flushInBackground(names.map((name) => join(folder, name)));
  try {
    return checksumsOfFiles(folder, names, known);
  } finally {
    await flushed;
  }
}

/** A part that is one SQLite file. It starts from the previous release's only if that is sound. */
function databasePart(
  file: string,
  load: () => Promise<(release: Release, previous: Release | undefined) => Promise<void>>,
): Part {
  return {
    owns: (name) => name === file,
    async load() {
      const write = await load();
      return async (release, previous, areSound) => {
        await write(release, areSound([file]) ? previous : undefined);
        return {};
      };
    },
  };
}
