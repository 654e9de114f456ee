// Writing that survives a kill or a power cut.
import { closeSync, fsync, fsyncSync, openSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const IS_WINDOWS = process.platform === 'win32';
/** Only files of this size are worth flushing early. */
const LARGE_FILE_BYTES = 1 << 20;

/** Replaces a small file in one step: a reader finds either the old text or the new, never a part. */
export function replaceFile(file: string, text: string): void {
  const partial = `${file}.${process.pid}`;
  writeFileSync(partial, text);
  flushToDisk(partial);
  renameSync(partial, file);
  flushToDisk(dirname(file));
}

/** Renames a finished folder, after making sure that all of it is on the disk. */
export function moveFinishedFolder(from: string, to: string): void {
  flushFolder(from);
  renameSync(from, to);
  flushToDisk(dirname(to));
}

/** Renames a finished file, after making sure that it is on the disk. It replaces a file that has the new name. */
export function moveFinishedFile(from: string, to: string): void {
  flushToDisk(from);
  renameSync(from, to);
  flushToDisk(dirname(to));
}

/** Waits until a folder and everything in it is on the disk. */
export function flushFolder(folder: string): void {
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    flushToDisk(join(folder, name));
  }
  flushToDisk(folder);
}

/** Starts at once to put the large ones of these files on the disk, so that `flushFolder` later has little to wait for. */
export async function flushInBackground(files: readonly string[]): Promise<void> {
  const largeFiles = files.filter((file) => statSync(file).size >= LARGE_FILE_BYTES);
  const flushes = largeFiles.map(async (file) => {
    const descriptor = openToFlush(file);
    try {
      await promisify(fsync)(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
  await Promise.all(flushes);
}

function flushToDisk(path: string): void {
  // Windows cannot flush a folder.
  if (IS_WINDOWS && statSync(path).isDirectory()) return;
  const descriptor = openToFlush(path);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Windows cannot flush a file that is open only for reading. */
function openToFlush(path: string): number {
  return openSync(path, IS_WINDOWS ? 'r+' : 'r');
}
