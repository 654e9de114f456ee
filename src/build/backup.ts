// The command `backup`: a checked copy of a dataset, which is itself a dataset.
import { existsSync, mkdirSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { CHECKSUMS_FILE } from '../dataset/checksums.js';
import { damageError } from '../dataset/file-checks.js';
import { checkDataset, currentReleaseId, layout, releaseIds } from '../dataset/folder.js';
import { MARKER_FILE } from '../dataset/format.js';
import { writePublishingNote } from '../dataset/live-number.js';
import { refuseDamagedDataset } from '../dataset/workspace.js';
import { flushFolder } from '../platform/durable-files.js';
import { errorCode, UserError } from '../platform/errors.js';
import { copyIntoFolder, listFilesUnder, listFolder } from '../platform/file-tree.js';
import { openDatabase } from '../platform/sqlite.js';
import { whileUnchanged } from './unchanged.js';
import { inspectDataset, isReplicaFolder } from './verify/faults.js';

export interface BackupOptions {
  /** A new or empty folder. */
  readonly out: string;
}

export interface BackupResult {
  /** The numbers of the releases in the backup. The last is its live one. */
  readonly releases: readonly number[];
  readonly bytes: number;
}

/** These are copied in their own way. */
const OWN_PARTS = [MARKER_FILE, 'current', 'releases', 'private/sources', 'private/published.json'];
/** The lock, an unfinished harvest, the workbench's uploads, what `push` last sent, and what a repair has set aside. */
const NOT_WORTH_KEEPING = [
  'private/lock',
  'private/harvest',
  'private/uploads',
  'private/pushes',
  'private/damaged',
  'lost+found',
];
/** Files that are being written, and SQLite's journals. */
const TEMPORARY_FILE = /(\.part|\.sqlite-(wal|shm|journal)|^(current|pealdis\.json|private\/published\.json)\.\d+)$/;

const OWNER_MAY_DO_ALL = 0o700;

/** It takes no lock, so builds and reconciliation can go on meanwhile. */
export async function backup(dataset: string, { out }: BackupOptions): Promise<BackupResult> {
  checkDataset(dataset);
  checkTarget(dataset, out);
  const outExisted = existsSync(out);
  mkdirSync(dirname(resolve(out)), { recursive: true });
  // A dataset that is closed to other users gets a backup that is closed too.
  if (!outExisted) mkdirSync(out, { mode: statSync(dataset).mode | OWNER_MAY_DO_ALL });
  try {
    const releases = whileUnchanged(dataset, () => copyDataset(dataset, out));
    const bytes = listFilesUnder(out).reduce((sum, path) => sum + statSync(join(out, path)).size, 0);
    return { releases, bytes };
  } catch (error) {
    if (outExisted) emptyFolder(out);
    else rmSync(out, { recursive: true, force: true });
    throw error;
  }
}

function checkTarget(dataset: string, out: string): void {
  const found = statSync(out, { throwIfNoEntry: false });
  if (found && (!found.isDirectory() || ownEntries(out).length > 0)) {
    throw new UserError(`${out} is not an empty folder, so it was left alone. Name a new folder for each backup.`);
  }
  let nearest = resolve(out);
  while (!existsSync(nearest)) nearest = dirname(nearest);
  const fromDataset = relative(realpathSync(dataset), realpathSync(nearest));
  const isOutside = fromDataset.split(sep)[0] === '..' || isAbsolute(fromDataset);
  if (!isOutside) throw new UserError(`The backup ${out} must not be inside the dataset ${dataset}.`);
}

/** Returns the numbers of the releases that it copied. */
function copyDataset(dataset: string, out: string): number[] {
  emptyFolder(out);
  const live = liveReleaseToCopy(dataset);
  const ids = releaseIds(dataset);
  // The folder is closed to others before the first private byte is in it.
  mkdirSync(layout.private(out), { mode: 0o700 });
  for (const id of ids) {
    copyFolder(layout.release(dataset, id), layout.release(out, id));
    copyFolder(layout.sources(dataset, id), layout.sources(out, id));
  }
  // These come after the sources: the record of what is withheld may be newer than they are, but never older.
  for (const path of listFilesUnder(dataset, isOtherFile)) copyOtherFile(dataset, out, path);
  writePublishingNote(out, { live });
  writeFileSync(layout.current(out), `${live}\n`);
  copyIntoFolder(dataset, out, MARKER_FILE);

  // Checking the copy finds damage in the dataset and faults of the copying alike.
  const [fault] = inspectDataset(out).faults;
  if (fault) {
    const original = join(dataset, relative(out, fault.folder), fault.name);
    throw damageError(dataset, `No backup was made, because ${original}`, fault.problem);
  }
  flushFolder(out);
  return ids;
}

function liveReleaseToCopy(dataset: string): number {
  if (isReplicaFolder(dataset)) {
    throw new UserError(`${dataset} holds no private records, so it is a replica. Back up the dataset that it copies.`);
  }
  refuseDamagedDataset(dataset);
  const live = currentReleaseId(dataset);
  if (live === undefined) throw new UserError(`${dataset} has no release yet, so there is nothing to back up.`);
  return live;
}

function isOtherFile(path: string): boolean {
  return !OWN_PARTS.includes(path) && !NOT_WORTH_KEEPING.includes(path) && !TEMPORARY_FILE.test(path);
}

/** The list of checksums is copied last, so that a quick check sees no file that was written after it. */
function copyFolder(from: string, to: string): void {
  const paths = listFilesUnder(from);
  for (const path of paths.filter((each) => each !== CHECKSUMS_FILE)) copyIntoFolder(from, to, path);
  if (paths.includes(CHECKSUMS_FILE)) copyIntoFolder(from, to, CHECKSUMS_FILE);
}

function copyOtherFile(dataset: string, out: string, path: string): void {
  if (/^private\/[^/]+\.sqlite$/.test(path)) {
    copyDatabase(join(dataset, path), join(out, path));
    return;
  }
  try {
    copyIntoFolder(dataset, out, path);
  } catch (error) {
    // A file that has gone since it was listed is no longer part of the dataset.
    if (errorCode(error) !== 'ENOENT') throw error;
  }
}

/** Another process may be writing, so SQLite makes the copy, from one transaction. */
function copyDatabase(file: string, target: string): void {
  const db = openDatabase(file, { fileMustExist: true, timeout: 60_000 });
  try {
    db.prepare('VACUUM INTO ?').run(target);
  } finally {
    db.close();
  }
}

function emptyFolder(folder: string): void {
  for (const name of ownEntries(folder)) rmSync(join(folder, name), { recursive: true, force: true });
}

/** A disk's top folder has `lost+found`, and counts as empty all the same. */
function ownEntries(folder: string): string[] {
  return listFolder(folder).filter((name) => name !== 'lost+found');
}
