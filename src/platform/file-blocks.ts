import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';

const BLOCK_BYTES = 1 << 18;

/** A file's bytes, or those from `start` to before `end`, a block at a time. Each block is valid only until the next is asked for. */
export function* blocksOf(file: string, { start = 0, end = Number.POSITIVE_INFINITY } = {}): Generator<Uint8Array> {
  const descriptor = openSync(file, 'r');
  try {
    const block = Buffer.allocUnsafe(Math.min(BLOCK_BYTES, end - start));
    for (let at = start; at < end; ) {
      const size = readSync(descriptor, block, 0, Math.min(block.length, end - at), at);
      if (size === 0) return;
      yield block.subarray(0, size);
      at += size;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** In hexadecimal. */
export function sha256Of(file: string): string {
  const hash = createHash('sha256');
  for (const block of blocksOf(file)) hash.update(block);
  return hash.digest('hex');
}
