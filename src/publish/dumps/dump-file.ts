import { createHash } from 'node:crypto';
import { closeSync, copyFileSync, linkSync, mkdirSync, openSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Checksum, EMPTY_CHECKSUM, withBlock } from '../../dataset/checksums.js';
import { byteQueue } from '../../platform/byte-queue.js';
import { blocksOf, sha256Of } from '../../platform/file-blocks.js';
import { deflateSegment, GZIP_HEADER, gzipTrailer, joinMeasures, type TextMeasure } from './gzip-segments.js';
import type { WrittenFile } from './listing.js';

/** Where a segment lies in a file. `offset` and `size` count the file's bytes, which may be compressed. */
export interface Span extends TextMeasure {
  readonly offset: number;
  readonly size: number;
}

/** A file that is written once from start to end, and is gzipped if its name says so. */
export interface DumpFile {
  write(text: string): void;
  /** How many bytes of text are waiting for `endSegment`. */
  pendingBytes(): number;
  /** Puts the text since the last segment in the file, in a form that needs none of the other segments. */
  endSegment(): Span;
  /** Appends a segment of the file that has the same name in `olderFolder`. */
  copy(olderFolder: string, span: Span): Span;
  finish(): WrittenFile;
  /** For the release's list of checksums, once the file is finished. */
  checksum(): Checksum;
}

const EMPTY: TextMeasure = { length: 0, crc: 0 };
/** Output is written once so many bytes have gathered. */
const BLOCK_BYTES = 1 << 16;

export function startFile(folder: string, name: string): DumpFile {
  // A file that is carried over is a hard link into an older release. `wx` refuses to write through such a link.
  const descriptor = openSync(preparePath(folder, name), 'wx');
  const gzip = name.endsWith('.gz');
  const hash = createHash('sha256');
  const text = byteQueue();
  const output = byteQueue();
  let checksum = EMPTY_CHECKSUM;
  let offset = 0;
  let whole = EMPTY;
  /** The older file's bytes that are yet to be copied. Neighbouring segments are gathered, and copied as one. */
  let toCopy: { readonly folder: string; readonly start: number; end: number } | undefined;

  function writeOut(bytes: Uint8Array): void {
    writeFileSync(descriptor, bytes);
    hash.update(bytes);
    checksum = withBlock(checksum, bytes);
  }

  function flush(): void {
    if (output.size() > 0) writeOut(output.take());
    if (!toCopy) return;
    const older = join(toCopy.folder, name);
    for (const block of blocksOf(older, toCopy)) writeOut(block);
    if (checksum.bytes !== offset) throw new Error(`${older} is shorter than its index says.`);
    toCopy = undefined;
  }

  function append(bytes: Uint8Array, measure: TextMeasure): Span {
    if (toCopy || output.size() >= BLOCK_BYTES) flush();
    output.add(bytes);
    return nextSpan(bytes.length, measure);
  }

  function nextSpan(size: number, { length, crc }: TextMeasure): Span {
    const span = { offset, size, length, crc };
    offset += size;
    if (length > 0) whole = joinMeasures(whole, span);
    return span;
  }

  function endSegment(): Span {
    const bytes = text.take();
    if (!gzip || bytes.length === 0) return append(bytes, EMPTY);
    const segment = deflateSegment(bytes);
    return append(segment.bytes, segment);
  }

  if (gzip) append(GZIP_HEADER, EMPTY);
  return {
    write: text.add,
    pendingBytes: text.size,
    endSegment,
    copy(olderFolder, span) {
      if (toCopy && toCopy.end !== span.offset) flush();
      toCopy ??= { folder: olderFolder, start: span.offset, end: span.offset };
      toCopy.end += span.size;
      return nextSpan(span.size, span);
    },
    finish() {
      endSegment();
      if (gzip) append(gzipTrailer(whole), EMPTY);
      flush();
      closeSync(descriptor);
      return { name, bytes: offset, sha256: hash.digest('hex') };
    },
    checksum: () => checksum,
  };
}

export function writeDumpFile(folder: string, name: string, text: string): WrittenFile {
  const file = startFile(folder, name);
  file.write(text);
  return file.finish();
}

/** Whether a listed file is still there, with its listed size and SHA-256. */
export function isIntact(folder: string, { name, bytes, sha256 }: WrittenFile): boolean {
  const file = join(folder, name);
  return statSync(file, { throwIfNoEntry: false })?.size === bytes && sha256Of(file) === sha256;
}

/** Gives a release its own name for a file of the one before, so that the file outlives that release's folder. */
export function carryOver(from: string, to: string, name: string): void {
  const target = preparePath(to, name);
  try {
    linkSync(join(from, name), target);
  } catch {
    // Not every file system has hard links.
    copyFileSync(join(from, name), target);
  }
}

/** The path of a new file, whose folder is made if it is missing. */
function preparePath(folder: string, name: string): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  return path;
}
