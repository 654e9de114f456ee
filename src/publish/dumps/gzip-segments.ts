import { constants, crc32, deflateRawSync } from 'node:zlib';

// One gzip stream (RFC 1952) put together from segments that were compressed apart, so that a later release can copy
// those that did not change. Several gzip members in a row would do the same, but some readers stop after the first.

/** Deflate, no name and no time: the same text always gives the same bytes. */
export const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

/** The length and the CRC-32 of a text before its compression. A gzip stream must end with those of its whole text. */
export interface TextMeasure {
  readonly length: number;
  readonly crc: number;
}

const COMPRESSION_LEVEL = 3;
// Polynomials over the bits 0 and 1, written with the lowest power in the highest bit, as CRC-32 does.
const POLYNOMIAL = 0xedb88320;
const X_TO_THE_EIGHTH = 0x00800000;
/** A deflate block that is marked as the last, and holds nothing. */
const EMPTY_LAST_BLOCK = Uint8Array.of(3, 0);

/** x^(8 · 2^k) at place k, for lengths of up to 2^53 bytes. */
const POWERS = [X_TO_THE_EIGHTH];
while (POWERS.length < 53) POWERS.push(multiply(POWERS.at(-1) as number, POWERS.at(-1) as number));

export function deflateSegment(text: Uint8Array): TextMeasure & { readonly bytes: Uint8Array } {
  const bytes = deflateRawSync(text, { level: COMPRESSION_LEVEL, finishFlush: constants.Z_SYNC_FLUSH });
  return { bytes, length: text.length, crc: crc32(text) };
}

/**
 * The measure of two texts in a row, without reading them. A CRC is a remainder of polynomials, so theirs is
 * first · x^(8 · second's length) + second. The power is put together from the bits of that length, as in zlib's crc32_combine.
 */
export function joinMeasures(first: TextMeasure, second: TextMeasure): TextMeasure {
  let crc = first.crc;
  for (let rest = second.length, bit = 0; rest > 0; rest = Math.floor(rest / 2), bit++) {
    if (rest % 2 === 1) crc = multiply(crc, POWERS[bit] as number);
  }
  return { length: first.length + second.length, crc: (crc ^ second.crc) >>> 0 };
}

/** An empty last block, and the measure of the whole. */
export function gzipTrailer({ length, crc }: TextMeasure): Uint8Array {
  const measure = Buffer.alloc(8);
  measure.writeUInt32LE(crc, 0);
  measure.writeUInt32LE(length % 2 ** 32, 4);
  return Buffer.concat([EMPTY_LAST_BLOCK, measure]);
}

/** The product of two polynomials, modulo POLYNOMIAL. */
function multiply(a: number, b: number): number {
  let product = 0;
  let shifted = b | 0;
  for (let bits = a | 0; bits !== 0; bits <<= 1) {
    // Masks of all ones or all zeros take the place of branches, which the processor could not predict.
    const ifHighestBit = bits >> 31;
    const ifOverflow = -(shifted & 1);
    product ^= shifted & ifHighestBit;
    shifted = (shifted >>> 1) ^ (POLYNOMIAL & ifOverflow);
  }
  return product;
}
