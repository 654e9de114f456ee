export type Bytes = AsyncIterable<Uint8Array>;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** At least `size` bytes from the start, if there are so many, and the stream again from any place within them. */
export async function peek(source: Bytes, size: number): Promise<{ head: Buffer; from(offset: number): Bytes }> {
  const iterator = source[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  for (let length = 0; length < size; ) {
    const next = await iterator.next();
    if (next.done) break;
    chunks.push(next.value);
    length += next.value.length;
  }
  const head = Buffer.concat(chunks);
  async function* from(offset: number): Bytes {
    try {
      yield head.subarray(offset);
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return { head, from };
}
