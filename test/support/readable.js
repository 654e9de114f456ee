import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { constants, inflateRawSync } from 'node:zlib';
import Database from 'better-sqlite3';

/** A release's file for a test that looks for traces: its bytes, and after them whatever an entities file has deflated. */
export function readableBytes(file) {
  const bytes = readFileSync(file);
  if (basename(file) !== 'entities.sqlite') return bytes;
  const db = new Database(file, { readonly: true });
  try {
    if (!db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'entity_text'").get()) return bytes;
    const blocks = db.prepare('SELECT bytes FROM entity_text').pluck().all();
    return Buffer.concat([bytes, ...blocks.map((block) => inflateRawSync(block)), ...inflatedAnywhere(bytes)]);
  } finally {
    db.close();
  }
}

/** Finds the blocks that linger in free space too, by trying each byte that can start a last block with its own codes. */
function* inflatedAnywhere(bytes) {
  for (let at = 0; at < bytes.length; at++) {
    if (!mayStartDeflatedBlock(bytes, at)) continue;
    try {
      yield inflateRawSync(bytes.subarray(at, at + 4096), { finishFlush: constants.Z_SYNC_FLUSH });
    } catch {
      // Nothing deflated starts here.
    }
  }
}

/** RFC 1951, 3.2.7: the block's type, and then lengths of 3 bits that must make a complete code. */
function mayStartDeflatedBlock(bytes, at) {
  if ((bytes[at] & 7) !== 5) return false;
  const bitsAt = (bit, count) =>
    ((bytes[at + (bit >> 3)] | (bytes[at + (bit >> 3) + 1] << 8)) >> (bit & 7)) % 2 ** count;
  const lengths = Array.from({ length: bitsAt(13, 4) + 4 }, (_, index) => bitsAt(17 + 3 * index, 3));
  return lengths.reduce((sum, length) => sum + (length && 2 ** -length), 0) === 1;
}
