// The list of checksums that a release's folder and its sources folder each get when they are published.
//
// The checksum is CRC-32 with the file's size. It guards against accidents, not against forgery, and is cheaper
// than a cryptographic hash, which matters because every build checks what it copies.
import { createReadStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { replaceFile } from '../platform/durable-files.js';
import { errorCode } from '../platform/errors.js';
import { blocksOf } from '../platform/file-blocks.js';
import { listFilesUnder } from '../platform/file-tree.js';

export const CHECKSUMS_FILE = 'checksums.json';

export interface Checksum {
  readonly bytes: number;
  readonly crc32: number;
}

export type ChecksumsByName = Readonly<Record<string, Checksum>>;

export interface Checksums {
  /** By the file's path from the folder. */
  readonly files: ChecksumsByName;
  /** Present while files are being replaced. Each of these may have its old content or this one. */
  readonly replacements?: ChecksumsByName;
  /** In a sources folder: the lasting files that the dataset had then, so that the loss of one is noticed. */
  readonly lastingFiles?: readonly string[];
  /** In a folder with a file that is stored as a difference: the checksum of the file that it gives. */
  readonly wholeFile?: Checksum;
}

export const EMPTY_CHECKSUM: Checksum = { bytes: 0, crc32: 0 };

export function checksumOf(file: string): Checksum {
  let checksum = EMPTY_CHECKSUM;
  for (const block of blocksOf(file)) checksum = withBlock(checksum, block);
  return checksum;
}

/** The same, without keeping a server from its requests. */
export async function streamedChecksumOf(file: string): Promise<Checksum> {
  let checksum = EMPTY_CHECKSUM;
  for await (const block of createReadStream(file)) checksum = withBlock(checksum, block);
  return checksum;
}

export function withBlock(checksum: Checksum, block: Uint8Array): Checksum {
  return { bytes: checksum.bytes + block.length, crc32: crc32(block, checksum.crc32) };
}

export function isSameChecksum(a: Checksum, b: Checksum): boolean {
  return a.bytes === b.bytes && a.crc32 === b.crc32;
}

/** A file whose checksum is `known` is not read. */
export function checksumsOfFiles(
  folder: string,
  names: readonly string[],
  known: ChecksumsByName = {},
): ChecksumsByName {
  return Object.fromEntries(names.map((name) => [name, known[name] ?? checksumOf(join(folder, name))]));
}

interface ListOptions {
  readonly lastingFiles?: readonly string[];
  /** The checksums that were taken when the files were finished. */
  readonly known?: ChecksumsByName;
}

/** Lists every file of the folder as it is now. */
export function writeChecksums(folder: string, { lastingFiles, known }: ListOptions = {}): void {
  const names = listFilesUnder(folder).filter((name) => !name.startsWith(CHECKSUMS_FILE));
  const wholeFile = readChecksums(folder)?.wholeFile;
  const files = checksumsOfFiles(folder, names, known);
  saveChecksums(folder, { files, ...(lastingFiles && { lastingFiles }), ...(wholeFile && { wholeFile }) });
}

/** Call this before files are removed, so that they are never taken for lost. */
export function unlistFiles(folder: string, isUnwanted: (name: string) => boolean): void {
  const checksums = readChecksums(folder);
  if (!checksums || !Object.keys(checksums.files).some(isUnwanted)) return;
  const wanted = Object.entries(checksums.files).filter(([name]) => !isUnwanted(name));
  saveChecksums(folder, { ...checksums, files: Object.fromEntries(wanted) });
}

export function saveChecksums(folder: string, checksums: Checksums): void {
  replaceFile(join(folder, CHECKSUMS_FILE), checksumsText(checksums));
}

/** Undefined if the folder has no list, as in format 1, or if the list is itself damaged. */
export function readChecksums(folder: string): Checksums | undefined {
  try {
    const text = readFileSync(join(folder, CHECKSUMS_FILE), 'utf8');
    const { ownCrc32: _, ...checksums } = { ...JSON.parse(text) };
    return text === checksumsText(checksums) ? checksums : undefined;
  } catch (error) {
    if (error instanceof SyntaxError || errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** The list ends with its own checksum, so that damage to it is not blamed on a sound file. */
function checksumsText(checksums: Checksums): string {
  return `${JSON.stringify({ ...checksums, ownCrc32: crc32(JSON.stringify(checksums)) })}\n`;
}
