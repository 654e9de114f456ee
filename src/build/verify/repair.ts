// Mends a dataset's faults.
//
// | Damaged                                        | What is done                                                     |
// |------------------------------------------------|------------------------------------------------------------------|
// | A file that a kept release has an exact copy of | It is put back                                                  |
// | The marker, `current`                          | Written again                                                    |
// | Anything else of the live release, but truth   | A new release is built, so that no number changes its content    |
// | An older release's cache                       | Deleted, since a rollback does not need it                       |
// | An older release's entities or records         | The release is set aside in private/damaged                      |
// |                                                | So is one before it that can no longer be put together           |
// | The live release's records or settings         | Nothing: see ways-out.ts                                         |
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { CHECKSUMS_FILE, writeChecksums } from '../../dataset/checksums.js';
import { layout } from '../../dataset/folder.js';
import { markDatasetFormat } from '../../dataset/format.js';
import { writePublishingNote } from '../../dataset/live-number.js';
import { detachReleaseBefore, holdsDifference } from '../../dataset/older-files.js';
import { CHAINED_ENTITIES } from '../../dataset/older-releases.js';
import { CHAINED_STATE } from '../../dataset/source-files.js';
import { replaceFile } from '../../platform/durable-files.js';
import { build } from '../build.js';
import type { RunOptions } from '../options.js';
import { type DatasetFault, type Inspection, inspectDataset, isReleaseFault, type ReleaseFault } from './faults.js';
import { repairWorkspace } from './repair-workspace.js';
import { findExactCopy, preventsRollback, wayOut } from './ways-out.js';

export interface RepairOptions extends Pick<RunOptions, 'onMessage' | 'onProgress'> {
  /** Also take the ways out that lose something, and publish even if many records are rejected. */
  readonly force?: boolean | undefined;
}

interface Repair {
  readonly dataset: string;
  readonly live: number;
  readonly options: RepairOptions;
  readonly say: (message: string) => void;
  /** This repair's folder under private/damaged. */
  readonly asideFolder: string;
}

/** The caller holds the dataset's lock. Returns what is still wrong afterwards. */
export async function repairDataset(dataset: string, found: Inspection, options: RepairOptions): Promise<Inspection> {
  const live = found.ids.at(-1);
  if (live === undefined) return found;
  const asideFolder = join(layout.setAside(dataset), new Date().toISOString().replaceAll(':', ''));
  const repair: Repair = { dataset, live, options, say: options.onMessage ?? (() => {}), asideFolder };
  const canMend = (fault: DatasetFault): boolean =>
    !wayOut(dataset, found, fault) || (options.force === true && !isReleaseFault(fault));

  const left = found.faults.filter((fault) => !(canMend(fault) && mendInPlace(repair, found, fault)));
  // While truth is damaged, every older release may be the way out, so none is touched.
  if (!left.every(canMend)) return inspectDataset(dataset);

  const lasting = left.filter(({ place }) => place === 'lasting');
  const ofLiveRelease = left.filter(isReleaseFault).filter(({ id }) => id === live);
  for (const { folder, name } of lasting) setAside(repair, join(folder, name));
  if (lasting.length + ofLiveRelease.length > 0) await buildAgain(repair, ofLiveRelease);

  const ofOlderReleases = left.filter(isReleaseFault);
  for (const id of new Set(ofOlderReleases.map((fault) => fault.id))) {
    const faults = ofOlderReleases.filter((fault) => fault.id === id);
    clearOlderRelease(repair, id, faults);
  }
  return inspectDataset(dataset);
}

/** Returns whether the fault could be mended without a build. */
function mendInPlace({ dataset, live, say }: Repair, found: Inspection, fault: DatasetFault): boolean {
  const file = join(fault.folder, fault.name);
  if (fault.place === 'lasting') return false;
  if (isReleaseFault(fault)) {
    const copy = findExactCopy(dataset, found, fault);
    if (!copy) return false;
    const partial = join(layout.private(dataset), 'repair.part');
    copyFileSync(copy, partial);
    mkdirSync(dirname(file), { recursive: true });
    renameSync(partial, file);
    say(`Put back ${file} from its exact copy, ${copy}.`);
  } else if (fault.place === 'marker') {
    markDatasetFormat(dataset);
    say(`Wrote ${file} again.`);
  } else {
    replaceFile(layout.current(dataset), `${live}\n`);
    writePublishingNote(dataset, { live });
    say(`Wrote ${file} again, with the newest release, ${live}. To go back to another, use "pealdis rollback".`);
  }
  return true;
}

async function buildAgain({ dataset, options, say }: Repair, faults: readonly ReleaseFault[]): Promise<void> {
  const { force, onMessage, onProgress } = options;
  const openWorkspace = () => repairWorkspace(dataset, faults, say);
  const { release } = await build({ inputs: [], out: dataset, force, onMessage, onProgress }, openWorkspace);
  say(`Made release ${release.id} from the kept records.`);
}

function clearOlderRelease(repair: Repair, id: number, faults: readonly ReleaseFault[]): void {
  const { dataset, say } = repair;
  const folders = [layout.release(dataset, id), layout.sources(dataset, id)];
  // The new release may have pushed it out.
  if (!folders.some(existsSync)) return;
  if (faults.some(preventsRollback)) {
    setReleaseAside(repair, id);
    return;
  }
  for (const { folder, name } of faults) rmSync(join(folder, name), { force: true });
  for (const folder of new Set(faults.map((fault) => fault.folder))) writeChecksums(folder);
  say(`Took the damaged files out of release ${id}, which is not live. A rollback to it still works.`);
  if (faults.some(({ name }) => name === CHECKSUMS_FILE)) {
    say(`Release ${id} had lost its checksums, so only the structure of its files could be checked.`);
  }
}

function setReleaseAside(repair: Repair, id: number): void {
  const { dataset } = repair;
  const chainedFiles = [CHAINED_STATE, CHAINED_ENTITIES];
  for (const file of chainedFiles) detachReleaseBefore(file, dataset, id);
  // If the release before could not be detached, it is lost with this one.
  if (chainedFiles.some((file) => holdsDifference(file.folderOf(dataset, id - 1), file)))
    setReleaseAside(repair, id - 1);
  for (const folder of [layout.release(dataset, id), layout.sources(dataset, id)]) setAside(repair, folder);
}

function setAside({ dataset, asideFolder, say }: Repair, path: string): void {
  // An SQLite file's journals belong to it, and would spoil a new file of its name.
  for (const source of ['', '-wal', '-shm', '-journal'].map((ending) => path + ending).filter(existsSync)) {
    const target = join(asideFolder, relative(dataset, source));
    mkdirSync(dirname(target), { recursive: true });
    renameSync(source, target);
    say(`Moved ${source} to ${target}. Delete it there when you no longer need it.`);
  }
}
