// Which faults a repair can mend, and what to do about the others. Truth is never replaced on a guess.
import { join } from 'node:path';
import { checksumOf, isSameChecksum, readChecksums } from '../../dataset/checksums.js';
import { layout, readCurrentFile } from '../../dataset/folder.js';
import { LASTING_FILES } from '../../dataset/lasting-files.js';
import { readPublishingNote } from '../../dataset/live-number.js';
import { canRestoreFile } from '../../dataset/older-files.js';
import { CHAINED_ENTITIES, RELEASE_TRUTH } from '../../dataset/older-releases.js';
import { canRestoreState } from '../../dataset/older-sources.js';
import { readManifest } from '../../dataset/release.js';
import { isSourceTruth } from '../../dataset/source-files.js';
import { type DatasetFault, type Inspection, isReleaseFault, type ReleaseFault } from './faults.js';

/** Advice on a fault that a plain repair cannot mend. Undefined for one that it can. */
export function wayOut(dataset: string, inspection: Inspection, fault: DatasetFault): string | undefined {
  if (inspection.isReplica) return 'This folder holds no records to repair from. Copy the file again from the dataset.';
  if (fault.place === 'current') return currentWayOut(dataset, inspection);
  if (fault.place === 'lasting') return lastingWayOut(fault.name);
  const isLiveTruth = fault.place === 'sources' && fault.id === inspection.ids.at(-1) && isSourceTruth(fault.name);
  if (isLiveTruth && !findExactCopy(dataset, inspection, fault)) return sourcesWayOut(dataset, inspection);
  return undefined;
}

/** If the newest release has vanished whole, the one before may hold what has been hidden since. */
function currentWayOut(dataset: string, { ids }: Inspection): string | undefined {
  const newest = ids.at(-1);
  if (newest === undefined) return 'Restore the dataset from a backup.';
  const lastPublished = readPublishingNote(dataset)?.live ?? readCurrentFile(dataset);
  if (typeof lastPublished !== 'number' || lastPublished <= newest) return undefined;
  return `Release ${lastPublished} seems to be lost, with its records. Restore the dataset from a backup. Or repair with --force, to go on from release ${newest}: what was delivered after it is then lost, and what was hidden after it may be public again.`;
}

function lastingWayOut(name: string): string | undefined {
  const lost = LASTING_FILES.find((lasting) => lasting.name === name)?.lostWithIt;
  return lost && `Copy this file from a backup. Or repair with --force, to go on without ${lost}.`;
}

function sourcesWayOut(dataset: string, { ids, faults }: Inspection): string {
  const backup =
    'It cannot be made again. Restore the dataset from a backup, and build again what was delivered since.';
  const unusable = faults.filter(isReleaseFault).filter(preventsRollback);
  const isUsable = (id: number): boolean =>
    !unusable.some((fault) => fault.id === id) &&
    canRestoreState(dataset, id) &&
    canRestoreFile(CHAINED_ENTITIES, dataset, id);
  const older = ids.slice(0, -1).findLast(isUsable);
  const liveEntitiesAreDamaged = unusable.some(({ place, id }) => place === 'release' && id === ids.at(-1));
  if (older === undefined || liveEntitiesAreDamaged) return backup;
  const { created } = readManifest(layout.release(dataset, older));
  return `${backup} Or run "pealdis rollback ${dataset} --to ${older}", which loses the records and settings given since release ${older} (${created}) until you build them again.`;
}

/** Whether the file is one that going back to its release needs. */
export function preventsRollback({ place, name }: ReleaseFault): boolean {
  return place === 'sources' ? isSourceTruth(name) : RELEASE_TRUTH.includes(name);
}

/** A sound file in any kept release that has the damaged file's name and its listed checksum. */
export function findExactCopy(dataset: string, { ids, faults }: Inspection, fault: ReleaseFault): string | undefined {
  const own = readChecksums(fault.folder);
  const wanted = own?.replacements?.[fault.name] ? undefined : own?.files[fault.name];
  if (!wanted) return undefined;
  const fileName = (path: string): string | undefined => path.split('/').at(-1);
  for (const folder of ids.flatMap((id) => [layout.release(dataset, id), layout.sources(dataset, id)])) {
    for (const [name, listed] of Object.entries(readChecksums(folder)?.files ?? {})) {
      if (fileName(name) !== fileName(fault.name) || !isSameChecksum(listed, wanted)) continue;
      const isDamaged = faults.some((other) => other.folder === folder && other.name === name);
      if (!isDamaged && isSameChecksum(checksumOf(join(folder, name)), wanted)) return join(folder, name);
    }
  }
  return undefined;
}
