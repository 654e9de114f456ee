// Whether a file in a release's folder or its sources folder is still as it was published.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type Database from 'better-sqlite3';
import { errorCode, UserError } from '../platform/errors.js';
import { openFinished } from '../platform/sqlite.js';
import { hasAllPages, passesIntegrityCheck } from '../platform/sqlite-check.js';
import { CHECKSUMS_FILE, type Checksums, checksumOf, isSameChecksum, readChecksums } from './checksums.js';

/** What can be wrong with a file, in words that follow its name. */
export const FILE_PROBLEMS = {
  missing: 'is missing',
  wrongSize: 'is damaged: it does not have the size that it was written with',
  wrongContent: 'is damaged: it does not match its checksum',
  unreadable: 'is damaged: it cannot be read',
} as const;

/**
 * `full` reads the whole file. `quick` is for readers that must start at once: it compares the size, and reads the file
 * only if something has written to it since it was published.
 */
export type CheckDepth = 'quick' | 'full';

/** The problem with a file, or undefined if none is found. */
export function fileProblem(
  folder: string,
  name: string,
  depth: CheckDepth,
  checksums: Checksums | undefined = readChecksums(folder),
): string | undefined {
  try {
    return problemAgainst(checksums, folder, name, depth);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return FILE_PROBLEMS.missing;
    if (errorCode(error) === 'EIO') return FILE_PROBLEMS.unreadable;
    throw error;
  }
}

function problemAgainst(
  checksums: Checksums | undefined,
  folder: string,
  name: string,
  depth: CheckDepth,
): string | undefined {
  const file = join(folder, name);
  const { size, mtimeMs } = statSync(file);
  const accepted = [checksums?.files[name], checksums?.replacements?.[name]].filter((each) => each !== undefined);
  if (accepted.length === 0) return hasSoundStructure(file, depth) ? undefined : FILE_PROBLEMS.unreadable;
  if (!accepted.some(({ bytes }) => bytes === size)) return FILE_PROBLEMS.wrongSize;
  if (depth === 'quick' && mtimeMs < statSync(join(folder, CHECKSUMS_FILE)).mtimeMs) return undefined;
  const found = checksumOf(file);
  return accepted.some((checksum) => isSameChecksum(checksum, found)) ? undefined : FILE_PROBLEMS.wrongContent;
}

/** All that can be checked of a file that has no checksum. */
function hasSoundStructure(file: string, depth: CheckDepth): boolean {
  if (file.endsWith('.sqlite')) {
    return hasAllPages(file) && (depth === 'quick' || passesIntegrityCheck(file, { readonly: true }));
  }
  return !file.endsWith('.json') || holdsJson(file);
}

export function holdsJson(file: string): boolean {
  const text = readFileSync(file, 'utf8');
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Whether a checksum shows these files to be sound. Only then may a build start from a cache. */
export function areProvenSound(folder: string, names: readonly string[]): boolean {
  const checksums = readChecksums(folder);
  return names.every((name) => checksums?.files[name] && !fileProblem(folder, name, 'full', checksums));
}

/** Throws an error that names the file and the way out, unless the file is sound. */
export function requireSoundFile(folder: string, name: string, depth: CheckDepth): void {
  // A build may have replaced the file after its checksum was read, so a problem counts only if it shows twice.
  const problem = fileProblem(folder, name, depth) && fileProblem(folder, name, depth);
  if (!problem) return;
  if (problem === FILE_PROBLEMS.missing && isTakenOut(folder, name)) {
    throw new UserError(`${folder} is no longer the live release, and has no ${name} any more. Try again.`);
  }
  throw damageError(datasetAround(folder), join(folder, name), problem);
}

/** Whether a build has taken the file out of a release that it replaced: see older-releases.ts. */
function isTakenOut(folder: string, name: string): boolean {
  const listed = readChecksums(folder)?.files;
  const nextFolder = join(dirname(folder), String(Number(basename(folder)) + 1));
  return listed !== undefined && !(name in listed) && existsSync(nextFolder);
}

/** Opens one of a release's databases for reading, after a quick check. */
export function openReleaseDatabase(file: string): Database.Database {
  requireSoundFile(dirname(file), basename(file), 'quick');
  return openFinished(file);
}

export function damageError(dataset: string, file: string, problem: string): UserError {
  return new UserError(
    `${file} ${problem}. Run "pealdis verify ${dataset} --repair", which mends what it can and says what to do about the rest.`,
  );
}

/** The dataset that holds `releases/N` or `private/sources/N`. */
function datasetAround(folder: string): string {
  const isSources = basename(dirname(folder)) === 'sources';
  return join(folder, isSources ? '../../..' : '../..');
}
