// Has the parts of a release written that are derived from its entities file: the dumps, the store and the search index.
// Each part has a thread, which also takes the checksums of its files and puts them on the disk.
import type { ChecksumsByName } from '../../dataset/checksums.js';
import { ENTITIES_FILE } from '../../dataset/entities-file.js';
import { entityCount, type Manifest, type Release } from '../../dataset/release.js';
import { wipeWithdrawnGraphs } from '../../dataset/release-writer.js';
import { startThread, type Thread } from '../../platform/threads.js';
import type { RunPlan } from '../options.js';
import { doPartTask, finishFiles, PART_NAMES, type PartName, type PartTask } from './part-tasks.js';

export interface PartWriters {
  /**
   * Writes the parts into the folder, and gives the checksums of the release's large files. `meanwhile` is work for the
   * main thread while the others write.
   */
  write(folder: string, manifest: Manifest, meanwhile?: () => Promise<void>): Promise<ChecksumsByName>;
  close(): Promise<void>;
}

interface PartWorker extends Thread<PartTask, ChecksumsByName> {
  readonly part: PartName;
  /** The previous release's files of this part that have their listed checksums. */
  readonly soundFiles: Promise<ChecksumsByName>;
}

/** For fewer entities, starting threads costs more than they save. */
const FEWEST_ENTITIES_FOR_THREADS = 2000;

/** The threads start at once if there is a previous release, and check its files while the main thread reads and maps. */
export function startPartWriters(
  previous: Release | undefined,
  { threads, progress }: Pick<RunPlan, 'threads' | 'progress'>,
): PartWriters {
  const previousFolder = previous?.folder;
  const needsThreads = (manifest: Manifest): boolean =>
    threads > 1 && entityCount(manifest) >= FEWEST_ENTITIES_FOR_THREADS;
  let workers = previous && needsThreads(previous.manifest) ? startWorkers(previousFolder) : undefined;

  async function writeOnThreads(folder: string, meanwhile: () => Promise<void>): Promise<ChecksumsByName[]> {
    workers ??= startWorkers(previousFolder);
    const parts = workers.map(async ({ part, soundFiles, call, stop }) => {
      const checksums = await call({ task: 'write', part, folder, previousFolder, soundFiles: await soundFiles });
      // Its memory is freed while the others go on.
      await stop();
      return checksums;
    });
    // The main thread hands out the work before it starts its own.
    const allChecked = Promise.all(workers.map(({ soundFiles }) => soundFiles));
    const [checksums] = await Promise.all([Promise.all(parts), allChecked.then(meanwhile)]);
    return checksums;
  }

  async function writeHere(folder: string, meanwhile: () => Promise<void>): Promise<ChecksumsByName[]> {
    const checksums: ChecksumsByName[] = [];
    for (const part of PART_NAMES) {
      const soundFiles = await doPartTask({ task: 'check', part, previousFolder });
      checksums.push(await doPartTask({ task: 'write', part, folder, previousFolder, soundFiles }));
    }
    await meanwhile();
    return checksums;
  }

  return {
    async write(folder, manifest, meanwhile = async () => {}) {
      progress('Writing the store, search index and dumps');
      let ofEntities: ChecksumsByName = {};
      const writeParts = needsThreads(manifest) ? writeOnThreads : writeHere;
      const ofParts = await writeParts(folder, async () => {
        [ofEntities] = await Promise.all([finishFiles(folder, [ENTITIES_FILE]), meanwhile()]);
      });
      if (wipeWithdrawnGraphs(folder)) ofEntities = await finishFiles(folder, [ENTITIES_FILE]);
      return Object.assign({}, ofEntities, ...ofParts);
    },
    async close() {
      await Promise.all((workers ?? []).map(({ stop }) => stop()));
    },
  };
}

function startWorkers(previousFolder: string | undefined): PartWorker[] {
  return PART_NAMES.map((part) => {
    const thread = startThread<PartTask, ChecksumsByName>('derive-thread');
    const soundFiles = thread.call({ task: 'check', part, previousFolder });
    // A build that makes no release stops the thread, and never asks for the answer.
    soundFiles.catch(() => {});
    return { ...thread, part, soundFiles };
  });
}
