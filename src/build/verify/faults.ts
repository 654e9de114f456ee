// Finds the files of a dataset that are damaged or missing. It changes nothing.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { CHECKSUMS_FILE, readChecksums } from '../../dataset/checksums.js';
import { ENTITIES_FILE } from '../../dataset/entities-file.js';
import { FILE_PROBLEMS, fileProblem } from '../../dataset/file-checks.js';
import { layout, markerProblem, numberedFolders, readCurrentFile } from '../../dataset/folder.js';
import { SOURCES_FORMAT_FILE } from '../../dataset/format.js';
import { LASTING_FILES, lastingFileProblem } from '../../dataset/lasting-files.js';
import { currentProblem, publishedIds, readPublishingNote } from '../../dataset/live-number.js';
import { type ChainedFile, holdsDifference, lacksNextRelease } from '../../dataset/older-files.js';
import { CHAINED_ENTITIES } from '../../dataset/older-releases.js';
import { MANIFEST_FILE } from '../../dataset/release.js';
import { CHAINED_STATE, expectedSourceFiles } from '../../dataset/source-files.js';
import { UserError } from '../../platform/errors.js';
import { listFilesUnder } from '../../platform/file-tree.js';
import { damagedDumpFiles } from '../../publish/dumps/check.js';
import { listingIfReadable } from '../../publish/dumps/listing.js';
import { SEARCH_FILE } from '../../query/search/index-file.js';
import { STORE_FILE } from '../../query/store/file.js';
import { EDITS_FILE, editsMatchChecksums } from '../../records/edits/edit-log.js';
import { checkWithheldFile, WITHHELD_FILE } from '../../records/store/withheld-table.js';

interface FileFault {
  /** The file's path from `folder`. */
  readonly name: string;
  readonly folder: string;
  /** Words that follow the file's name, such as "is missing". */
  readonly problem: string;
}

/** A fault in one of a release's two folders. */
export interface ReleaseFault extends FileFault {
  readonly place: 'release' | 'sources';
  readonly id: number;
}

export type DatasetFault = ReleaseFault | (FileFault & { readonly place: 'marker' | 'current' | 'note' | 'lasting' });

export interface Inspection {
  /** A replica has no records of its own, and so nothing to repair from. */
  readonly isReplica: boolean;
  /** The kept releases, oldest first. The last is the live one, or should be. */
  readonly ids: readonly number[];
  /** The releases that have no checksums, of which only the structure was checked. */
  readonly withoutChecksums: readonly number[];
  readonly faults: readonly DatasetFault[];
}

export function inspectDataset(dataset: string): Inspection {
  const faults: DatasetFault[] = [];
  const marker = markerProblem(dataset);
  if (marker) faults.push({ place: 'marker', folder: dataset, name: 'pealdis.json', problem: marker });

  const isReplica = isReplicaFolder(dataset);
  const ids = isReplica ? replicaIds(dataset) : publishedIds(dataset);
  const current = isReplica ? replicaCurrentProblem(dataset, ids) : currentProblem(dataset);
  if (current) faults.push({ place: 'current', folder: dataset, name: 'current', problem: current });

  for (const id of ids) {
    faults.push(...releaseFaults(dataset, id, id === ids.at(-1)));
    if (!isReplica) faults.push(...sourcesFaults(dataset, id));
  }
  const live = ids.at(-1);
  if (!isReplica && live !== undefined) faults.push(...privateFaults(dataset, live, current === undefined));
  const withoutChecksums = ids.filter((id) => !readChecksums(layout.release(dataset, id)));
  return { isReplica, ids, withoutChecksums, faults };
}

/** A replica may have a `private` folder, for `push`. But no build has ever written a report there. */
export function isReplicaFolder(dataset: string): boolean {
  const hasSources = numberedFolders(layout.allSources(dataset)).length > 0;
  const hasReport = existsSync(join(layout.private(dataset), 'report.html'));
  return !hasSources && !hasReport && numberedFolders(layout.releases(dataset)).length > 0;
}

/** On a replica, a release above the live one is still arriving. */
function replicaIds(dataset: string): number[] {
  const current = readCurrentFile(dataset);
  return numberedFolders(layout.releases(dataset)).filter((id) => typeof current !== 'number' || id <= current);
}

function replicaCurrentProblem(dataset: string, ids: readonly number[]): string | undefined {
  return readCurrentFile(dataset) === ids.at(-1) ? undefined : currentProblem(dataset);
}

function releaseFaults(dataset: string, id: number, isLive: boolean): ReleaseFault[] {
  const folder = layout.release(dataset, id);
  const where = { place: 'release', id, folder } as const;
  const faultAt = (name: string, problem: string): ReleaseFault => ({ ...where, name, problem });
  const isShrunk = holdsDifference(folder, CHAINED_ENTITIES);
  // The release that had replaced it is lost. On a replica it may only be arriving, and the whole file is then still there.
  if (isShrunk && isLive && !existsSync(join(folder, ENTITIES_FILE)))
    return [faultAt(ENTITIES_FILE, FILE_PROBLEMS.missing)];
  const checksums = readChecksums(folder);
  if (checksums)
    return [...checkFiles(Object.keys(checksums.files), where), ...chainFaults(CHAINED_ENTITIES, dataset, where)];

  // An older release serves only a rollback, which needs none of its caches.
  const entities = isShrunk ? CHAINED_ENTITIES.differenceName : ENTITIES_FILE;
  const expected = [MANIFEST_FILE, entities, ...(isLive ? [STORE_FILE, SEARCH_FILE] : [])];
  const databases = listFilesUnder(folder).filter((name) => name.endsWith('.sqlite'));
  const faults = checkFiles([...new Set([...expected, ...databases])], where);
  for (const { name, problem } of damagedDumpFiles(folder)) {
    if (isLive || problem !== FILE_PROBLEMS.missing) faults.push(faultAt(name, problem));
  }
  // The listing has named its dump for as long as releases have had checksums.
  const listProblem = checksumsProblem(folder, isShrunk || listingIfReadable({ folder })?.dump !== undefined);
  return listProblem ? [...faults, faultAt(CHECKSUMS_FILE, listProblem)] : faults;
}

function sourcesFaults(dataset: string, id: number): ReleaseFault[] {
  const where = { place: 'sources', id, folder: layout.sources(dataset, id) } as const;
  const faults = [
    ...checkFiles(expectedSourceFiles(where.folder), where),
    ...chainFaults(CHAINED_STATE, dataset, where),
  ];
  const problem = checksumsProblem(where.folder, existsSync(join(where.folder, SOURCES_FORMAT_FILE)));
  return problem ? [...faults, { ...where, name: CHECKSUMS_FILE, problem }] : faults;
}

type FaultPlace = Pick<ReleaseFault, 'place' | 'id' | 'folder'>;

function chainFaults(file: ChainedFile, dataset: string, where: FaultPlace): ReleaseFault[] {
  if (!lacksNextRelease(file, dataset, where.id)) return [];
  const problem = `is of no use without ${file.name} of release ${where.id + 1}, which is missing`;
  return [{ ...where, name: file.differenceName, problem }];
}

function checkFiles(names: readonly string[], where: FaultPlace): ReleaseFault[] {
  const checksums = readChecksums(where.folder);
  return names.flatMap((name) => {
    const problem = fileProblem(where.folder, name, 'full', checksums);
    return problem ? [{ ...where, name, problem }] : [];
  });
}

function checksumsProblem(folder: string, isExpected: boolean): string | undefined {
  if (readChecksums(folder)) return undefined;
  if (existsSync(join(folder, CHECKSUMS_FILE))) return FILE_PROBLEMS.unreadable;
  return isExpected ? FILE_PROBLEMS.missing : undefined;
}

function privateFaults(dataset: string, live: number, currentIsSound: boolean): DatasetFault[] {
  const folder = layout.private(dataset);
  const faults: DatasetFault[] = [];
  for (const lasting of LASTING_FILES) {
    const problem = lastingFileProblem(dataset, live, lasting) ?? contentProblem(join(folder, lasting.name));
    if (problem) faults.push({ place: 'lasting', folder, name: lasting.name, problem });
  }
  const note = readPublishingNote(dataset);
  const noteIsExpected = readChecksums(layout.sources(dataset, live)) !== undefined;
  if (currentIsSound && noteIsExpected && note?.live !== live && note?.next !== live) {
    const problem = existsSync(layout.publishingNote(dataset))
      ? 'does not name the live release'
      : FILE_PROBLEMS.missing;
    faults.push({ place: 'note', folder, name: 'published.json', problem });
  }
  return faults;
}

/** Of the lasting files, the edits and the record of what is withheld hold checksums of their own content. */
function contentProblem(file: string): string | undefined {
  if (!existsSync(file)) return undefined;
  if (basename(file) === EDITS_FILE) return editsMatchChecksums(file) ? undefined : FILE_PROBLEMS.wrongContent;
  if (basename(file) !== WITHHELD_FILE) return undefined;
  try {
    checkWithheldFile(file);
    return undefined;
  } catch (error) {
    if (error instanceof UserError) return FILE_PROBLEMS.wrongContent;
    throw error;
  }
}

export function isReleaseFault(fault: DatasetFault): fault is ReleaseFault {
  return fault.place === 'release' || fault.place === 'sources';
}
