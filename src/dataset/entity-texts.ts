// The graphs and records of a release's entities. They are deflated, which leaves a quarter of their size.
//
// A few entities with neighbouring ids share a block. That is smaller and quicker than deflating each alone, and unlike a
// dictionary that is learnt from the data, a block keeps nothing of a text that has been replaced. The blocks are smaller
// than those of platform/packed-texts.ts, and only the text that is asked for is decoded, because pages read at random.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type Database from 'better-sqlite3';
import { byteQueue } from '../platform/byte-queue.js';
import type { PackedEntity } from './entity.js';

export type EntityTexts = Pick<PackedEntity, 'graph' | 'records'>;

export interface EntityTextWriter {
  get(id: number): EntityTexts;
  /** Is quickest for rising ids. */
  set(id: number, texts: EntityTexts): void;
  remove(id: number): void;
  /** Writes the block that was last changed. */
  flush(): void;
}

// A block has a graph and records for each of its ids in turn. It starts with a header, which says where each of these
// texts ends. All this is part of the dataset format.
const ENTITIES_PER_BLOCK = 8;
const TEXTS_PER_BLOCK = 2 * ENTITIES_PER_BLOCK;
const OFFSET_BYTES = 4;
const HEADER_BYTES = TEXTS_PER_BLOCK * OFFSET_BYTES;

const FASTEST_LEVEL = 1;
/** Most blocks fit, so that zlib need not join several pieces of output. */
const USUAL_BLOCK_BYTES = 24 * 1024;
const NO_TEXTS: EntityTexts = { graph: '', records: '' };

/** Older files, such as those of format 1, have the texts as columns of the table `entity`. */
export function hasPlainTexts(db: Database.Database): boolean {
  return db.prepare("SELECT 1 FROM pragma_table_info('entity') WHERE name = 'graph'").get() !== undefined;
}

/** For a file that no longer changes. The texts are inflated when they are first read, even if it is closed by then. */
export function entityTextReader(db: Database.Database): (id: number) => EntityTexts {
  if (hasPlainTexts(db)) {
    const select = db.prepare<[number], EntityTexts>('SELECT graph, records FROM entity WHERE id = ?');
    return (id) => select.get(id) as EntityTexts;
  }
  const readBlock = blockReader(db);
  let last: Block | undefined;
  return (id) => {
    if (last?.number !== blockOf(id)) last = readBlock(blockOf(id));
    return new TextsInBlock(last, id);
  };
}

export function entityTextWriter(db: Database.Database): EntityTextWriter {
  const readBlock = blockReader(db);
  const writeBlock = db.prepare('REPLACE INTO entity_text (block, bytes) VALUES (?, ?)');
  const deleteBlock = db.prepare('DELETE FROM entity_text WHERE block = ?');
  let open: Block | undefined;
  /** What is to change in the open block, by id. */
  const changes = new Map<number, EntityTexts>();

  function get(id: number): EntityTexts {
    const block = openBlockOf(id);
    return changes.get(id) ?? new TextsInBlock(block, id);
  }

  function set(id: number, texts: EntityTexts): void {
    openBlockOf(id);
    changes.set(id, texts);
  }

  function openBlockOf(id: number): Block {
    if (open?.number === blockOf(id)) return open;
    flush();
    open = readBlock(blockOf(id));
    return open;
  }

  function flush(): void {
    if (!open || changes.size === 0) return;
    const firstId = open.number * ENTITIES_PER_BLOCK;
    const entities = Array.from({ length: ENTITIES_PER_BLOCK }, (_, place) => get(firstId + place));
    const texts = entities.flatMap(({ graph, records }) => [graph, records]);
    if (texts.every((text) => text === '')) deleteBlock.run(open.number);
    else writeBlock.run(open.number, packBlock(texts));
    changes.clear();
    open = undefined;
  }

  return { get, set, remove: (id) => set(id, NO_TEXTS), flush };
}

function blockOf(id: number): number {
  return Math.floor(id / ENTITIES_PER_BLOCK);
}

interface Block {
  readonly number: number;
  text(place: number): string;
}

function blockReader(db: Database.Database): (number: number) => Block {
  const select = db.prepare<[number], Buffer>('SELECT bytes FROM entity_text WHERE block = ?').pluck();
  return (number) => {
    const deflated = select.get(number);
    let content: Buffer | undefined;
    function text(place: number): string {
      if (!deflated) return '';
      content ??= inflateRawSync(deflated, { chunkSize: USUAL_BLOCK_BYTES });
      const start = place === 0 ? HEADER_BYTES : content.readUInt32LE((place - 1) * OFFSET_BYTES);
      return content.toString('utf8', start, content.readUInt32LE(place * OFFSET_BYTES));
    }
    return { number, text };
  };
}

const blockBytes = byteQueue();

function packBlock(texts: readonly string[]): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  blockBytes.add(header);
  for (const [place, text] of texts.entries()) {
    blockBytes.add(text);
    header.writeUInt32LE(blockBytes.size(), place * OFFSET_BYTES);
  }
  const content = blockBytes.take();
  content.set(header);
  return deflateRawSync(content, { level: FASTEST_LEVEL });
}

/** Decodes a text each time that it is read. */
class TextsInBlock implements EntityTexts {
  readonly #block: Block;
  readonly #graphPlace: number;

  constructor(block: Block, id: number) {
    this.#block = block;
    this.#graphPlace = 2 * (id % ENTITIES_PER_BLOCK);
  }

  get graph(): string {
    return this.#block.text(this.#graphPlace);
  }

  get records(): string {
    return this.#block.text(this.#graphPlace + 1);
  }
}
