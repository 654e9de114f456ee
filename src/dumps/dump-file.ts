import { createHash } from 'node:crypto';
import { closeSync, copyFileSync, linkSync, mkdirSync, openSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflatePiece, GZIP_HEADER, gzipTrailer, joinMeasures, type Measure } from './gzip-pieces.js';
import type { WrittenFile } from './listing.js';

/** Where some text lies in a file. */
export interface Span extends Measure {
  readonly offset: number;
  readonly size: number;
}

/** A file that is written once from start to end, and is gzipped if its name says so. */
export interface DumpFile {
  write(text: string): Span;
  /** Appends what `write` once made of some text. */
  copy(bytes: Uint8Array, measure: Measure): Span;
  finish(): WrittenFile;
}

const NOTHING: Measure = { length: 0, crc: 0 };

export function startFile(folder: string, name: string): DumpFile {
  // Files that are carried over share their bytes with an older release, so none may be opened a second time.
  const descriptor = openSync(placeFor(folder, name), 'wx');
  const gzip = name.endsWith('.gz');
  const hash = createHash('sha256');
  let offset = 0;
  let whole = NOTHING;

  function append(bytes: Uint8Array): void {
    writeFileSync(descriptor, bytes);
    hash.update(bytes);
    offset += bytes.length;
  }

  function copy(bytes: Uint8Array, { length, crc }: Measure): Span {
    const span = { offset, size: bytes.length, length, crc };
    if (bytes.length > 0) append(bytes);
    if (gzip) whole = joinMeasures(whole, span);
    return span;
  }

  if (gzip) append(GZIP_HEADER);
  return {
    copy,
    write(text) {
      const bytes = Buffer.from(text);
      if (!gzip || text === '') return copy(bytes, NOTHING);
      const piece = deflatePiece(bytes);
      return copy(piece.bytes, piece);
    },
    finish() {
      if (gzip) append(gzipTrailer(whole));
      closeSync(descriptor);
      return { name, bytes: offset, sha256: hash.digest('hex') };
    },
  };
}

export function writeFile(folder: string, name: string, text: string): WrittenFile {
  const file = startFile(folder, name);
  file.write(text);
  return file.finish();
}

export function isIntact(folder: string, { name, bytes }: WrittenFile): boolean {
  return statSync(join(folder, name), { throwIfNoEntry: false })?.size === bytes;
}

/** Gives a release its own name for a file of the one before, so that the file outlives that release's folder. */
export function carryOver(from: string, to: string, name: string): void {
  const target = placeFor(to, name);
  try {
    linkSync(join(from, name), target);
  } catch {
    // Not every file system has hard links.
    copyFileSync(join(from, name), target);
  }
}

function placeFor(folder: string, name: string): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  return path;
}
