// Stores a file as the pieces in which it differs from another. It suits files that change in place, as SQLite's do.
import { closeSync, fstatSync, ftruncateSync, openSync, readSync, writeFileSync, writeSync } from 'node:fs';

// A difference is a series of pieces, each after a header with its offset and its length. The last piece is empty,
// and its offset is the file's size.
const OFFSET_BYTES = 6;
const HEADER_BYTES = OFFSET_BYTES + 2;
const PIECE_BYTES = 1024;
/** Most of the two files is the same, so they are first compared in blocks of this size. */
const BLOCK_BYTES = 128 * PIECE_BYTES;

/** Writes what `applyDifference` needs to turn `base` into `file`. */
export function writeDifference(difference: string, { file, base }: { file: string; base: string }): void {
  withFile(difference, 'w', (output) =>
    withFile(file, 'r', (wanted) => withFile(base, 'r', (given) => writePieces(output, wanted, given))),
  );
}

function writePieces(output: number, file: number, base: number): void {
  const { size } = fstatSync(file);
  const [readFile, readBase] = [blockReader(file), blockReader(base)];
  for (let start = 0; start < size; start += BLOCK_BYTES) {
    const block = readFile(start);
    const baseBlock = readBase(start);
    if (block.equals(baseBlock)) continue;
    const parts: Buffer[] = [];
    for (let at = 0; at < block.length; at += PIECE_BYTES) {
      const piece = block.subarray(at, at + PIECE_BYTES);
      if (!piece.equals(baseBlock.subarray(at, at + PIECE_BYTES))) parts.push(header(start + at, piece.length), piece);
    }
    writeFileSync(output, Buffer.concat(parts));
  }
  writeFileSync(output, header(size, 0));
}

/** Changes `file` in place. It must have the content of the difference's base. */
export function applyDifference(difference: string, file: string): void {
  withFile(difference, 'r', (input) =>
    withFile(file, 'r+', (output) => {
      for (;;) {
        const pieceHeader = readNext(input, HEADER_BYTES);
        const offset = pieceHeader.readUIntBE(0, OFFSET_BYTES);
        const length = pieceHeader.readUInt16BE(OFFSET_BYTES);
        if (length === 0) return ftruncateSync(output, offset);
        const written = writeSync(output, readNext(input, length), 0, length, offset);
        if (written < length) throw new Error(`${file} could not be written in full.`);
      }
    }),
  );
}

function header(offset: number, length: number): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES);
  bytes.writeUIntBE(offset, 0, OFFSET_BYTES);
  bytes.writeUInt16BE(length, OFFSET_BYTES);
  return bytes;
}

/** Each block is valid only until the next is read. */
function blockReader(descriptor: number): (start: number) => Buffer {
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  return (start) => block.subarray(0, readSync(descriptor, block, 0, BLOCK_BYTES, start));
}

function readNext(descriptor: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  if (readSync(descriptor, bytes) < length) throw new Error('A difference between two files ends too early.');
  return bytes;
}

function withFile(file: string, flags: string, work: (descriptor: number) => void): void {
  const descriptor = openSync(file, flags);
  try {
    work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
