// An SQLite table of texts by whole-number id, which takes less than half the room of a plain one.
//
// Texts with neighbouring ids are deflated together, as one block. For MARC records that saved as much as deflating each
// row with a shared dictionary, in a fifth of the time. And unlike a dictionary that is learnt from the rows, a block
// keeps nothing of a text that has been replaced.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type Database from 'better-sqlite3';

/** What follows the table's name in its CREATE TABLE. */
export const PACKED_TEXTS_TABLE = '(block INTEGER PRIMARY KEY, bytes BLOB)';

/** The page size for a file with such a table. Larger pages hold one or two blocks each, and stay a third empty. */
export const PACKED_TEXTS_PAGE_BYTES = 4096;

/** Reading one text inflates its whole block. This is part of the dataset format. */
const TEXTS_PER_BLOCK = 16;
const FASTEST_LEVEL = 1;

export interface NumberedText {
  readonly id: number;
  /** Null removes the text. */
  readonly text: string | null;
}

/** A block's texts by their place in it. */
type BlockTexts = (string | null)[];

/** Is quickest for rising ids. It remembers its last block, so make a new reader after writing to the table. */
export function packedTextReader(db: Database.Database, table: string): (id: number) => string | undefined {
  const readBlock = blockReader(db, table);
  let last: { block: number; texts: BlockTexts } | undefined;
  return (id) => {
    const block = blockOf(id);
    if (last?.block !== block) last = { block, texts: readBlock(block) };
    return last.texts[id % TEXTS_PER_BLOCK] ?? undefined;
  };
}

/** In the order of their ids: all, or those from `first` to `last`. */
export function* allPackedTexts(
  db: Database.Database,
  table: string,
  { first, last } = { first: 0, last: Number.MAX_SAFE_INTEGER },
): Generator<{ id: number; text: string }> {
  const blocks = db.prepare<[number, number], { block: number; bytes: Buffer }>(
    `SELECT block, bytes FROM ${table} WHERE block BETWEEN ? AND ? ORDER BY block`,
  );
  for (const { block, bytes } of blocks.iterate(blockOf(first), blockOf(last))) {
    for (const [place, text] of unpackBlock(bytes).entries()) {
      const id = block * TEXTS_PER_BLOCK + place;
      if (text !== null && id >= first && id <= last) yield { id, text };
    }
  }
}

/** Adds, replaces and removes texts. Give them in the order of their ids, so that each block is written once. */
export function writePackedTexts(db: Database.Database, table: string, texts: Iterable<NumberedText>): void {
  const readBlock = blockReader(db, table);
  const replace = db.prepare(`REPLACE INTO ${table} (block, bytes) VALUES (?, ?)`);
  const remove = db.prepare(`DELETE FROM ${table} WHERE block = ?`);
  let open: { block: number; texts: BlockTexts } | undefined;

  function closeBlock(): void {
    if (!open) return;
    if (open.texts.every((text) => text === null)) remove.run(open.block);
    else replace.run(open.block, packBlock(open.texts));
  }

  for (const { id, text } of texts) {
    const block = blockOf(id);
    if (open?.block !== block) {
      closeBlock();
      open = { block, texts: readBlock(block) };
    }
    open.texts[id % TEXTS_PER_BLOCK] = text;
  }
  closeBlock();
}

function blockOf(id: number): number {
  return Math.floor(id / TEXTS_PER_BLOCK);
}

function blockReader(db: Database.Database, table: string): (block: number) => BlockTexts {
  const select = db.prepare<[number], Buffer>(`SELECT bytes FROM ${table} WHERE block = ?`).pluck();
  return (block) => {
    const bytes = select.get(block);
    return bytes ? unpackBlock(bytes) : Array(TEXTS_PER_BLOCK).fill(null);
  };
}

/** A line of JSON with the texts' lengths, and then the texts with nothing between them. */
function packBlock(texts: BlockTexts): Buffer {
  const lengths = texts.map((text) => text?.length ?? null);
  return deflateRawSync(`${JSON.stringify(lengths)}\n${texts.join('')}`, { level: FASTEST_LEVEL });
}

function unpackBlock(bytes: Buffer): BlockTexts {
  const content = inflateRawSync(bytes).toString();
  let end = content.indexOf('\n') + 1;
  const lengths: (number | null)[] = JSON.parse(content.slice(0, end));
  return lengths.map((length) => {
    if (length === null) return null;
    end += length;
    return content.slice(end - length, end);
  });
}
