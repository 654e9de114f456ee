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
  /** In a sources folder whose state is stored as a difference: the checksum of the state that it gives. */
  readonly wholeState?: Checksum;
}

const EMPTY: Checksum = { bytes: 0, crc32: 0 };

export function checksumOf(file: string): Checksum {
  let checksum = EMPTY;
  for (const block of blocksOf(file)) checksum = withBlock(checksum, block);
  return checksum;
}

/** The same, without keeping a server from its requests. */
export async function streamedChecksumOf(file: string): Promise<Checksum> {
  let checksum = EMPTY;
  for await (const block of createReadStream(file)) checksum = withBlock(checksum, block);
  return checksum;
}

function withBlock(checksum: Checksum, block: Uint8Array): Checksum {
  return { bytes: checksum.bytes + block.length, crc32: crc32(block, checksum.crc32) };
}

export function isSameChecksum(a: Checksum, b: Checksum): boolean {
  return a.bytes === b.bytes && a.crc32 === b.crc32;
}

export function checksumsOfFiles(folder: string, names: readonly string[]): ChecksumsByName {
  return Object.fromEntries(names.map((name) => [name, checksumOf(join(folder, name))]));
}

/** Lists every file of the folder as it is now. */
export function writeChecksums(folder: string, lastingFiles?: readonly string[]): void {
  const names = listFilesUnder(folder).filter((name) => !name.startsWith(CHECKSUMS_FILE));
  saveChecksums(folder, { files: checksumsOfFiles(folder, names), ...(lastingFiles && { lastingFiles }) });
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
