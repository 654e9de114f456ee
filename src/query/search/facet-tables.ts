// The tables of the facets, and their writer. facet-columns.ts reads them.
import type Database from 'better-sqlite3';
import { type FacetValue, facetKey, STORED_FACETS, type StoredFacet } from './facet-values.js';

export const FACET_TABLES = `
  -- The number of each value. "facet" is a place in STORED_FACETS.
  CREATE TABLE facet_value (facet INTEGER, key TEXT, number INTEGER, PRIMARY KEY (facet, key)) WITHOUT ROWID;

  -- How often each spelling of a value is used. The commonest is shown, and one that is no longer used is deleted.
  CREATE TABLE facet_spelling (number INTEGER, text TEXT, uses INTEGER, PRIMARY KEY (number, text)) WITHOUT ROWID;

  -- The values of BLOCK_SIZE entities, in the order of their ids: for each, how many it has and then their numbers,
  -- all as 32-bit integers. Blocks are quick to read all at once, and a change to an entity rewrites only one.
  CREATE TABLE facet_block (block INTEGER PRIMARY KEY, cells BLOB)`;

export const BLOCK_SIZE = 4096;
/** So many spellings are counted in memory before the counts are added to the table. */
const MOST_PENDING = 50_000;

/** These share the rows of `place`. Each place has three numbers in a row, one for each. */
const PLACE_FACETS: readonly StoredFacet[] = ['place', 'birthPlace', 'deathPlace'];

/** Which rows of `facet_value` hold a facet's values, and what is added to their numbers. */
export function numberingOf(facet: StoredFacet): { rows: number; offset: number } {
  const offset = PLACE_FACETS.indexOf(facet);
  return offset < 0
    ? { rows: STORED_FACETS.indexOf(facet), offset: 0 }
    : { rows: STORED_FACETS.indexOf('place'), offset };
}

/** It is quickest if the ids come in rising order. */
export interface FacetWriter {
  add(id: number, values: readonly FacetValue[]): void;
  /** `values` are those that the entity was added with. */
  remove(id: number, values: readonly FacetValue[]): void;
  finish(): void;
}

export function facetWriter(db: Database.Database): FacetWriter {
  const dictionary = valueDictionary(db);
  const selectBlock = db.prepare<[number], Buffer>('SELECT cells FROM facet_block WHERE block = ?').pluck();
  const writeBlock = db.prepare('REPLACE INTO facet_block (block, cells) VALUES (?, ?)');
  let open: { block: number; rows: number[][] } | undefined;

  function saveBlock(): void {
    if (open) writeBlock.run(open.block, packBlock(open.rows));
  }
  function setRow(id: number, numbers: number[]): void {
    const block = Math.floor(id / BLOCK_SIZE);
    if (open?.block !== block) {
      saveBlock();
      open = { block, rows: unpackBlock(selectBlock.get(block)) };
    }
    open.rows[id % BLOCK_SIZE] = numbers;
  }
  return {
    add(id, values) {
      const numbers = values.map((value) => dictionary.use(value, 1));
      setRow(id, [...new Set(numbers)]);
    },
    remove(id, values) {
      for (const value of values) dictionary.use(value, -1);
      setRow(id, []);
    },
    finish() {
      saveBlock();
      dictionary.flush();
    },
  };
}

/** A copy, because a buffer need not start at a multiple of four bytes. */
export function cellsOf(blob: Buffer): Uint32Array {
  return new Uint32Array(new Uint8Array(blob).buffer);
}

function packBlock(rows: readonly number[][]): Buffer {
  const cells: number[] = [];
  for (const numbers of rows) cells.push(numbers.length, ...numbers);
  return Buffer.from(new Uint32Array(cells).buffer);
}

function unpackBlock(blob: Buffer | undefined): number[][] {
  const cells = blob ? cellsOf(blob) : new Uint32Array(BLOCK_SIZE);
  const rows: number[][] = [];
  for (let at = 0; at < cells.length; ) {
    const end = at + 1 + (cells[at] as number);
    rows.push([...cells.subarray(at + 1, end)]);
    at = end;
  }
  return rows;
}

interface ValueDictionary {
  /** Counts one use more or less, and gives the value's number. */
  use(value: FacetValue, step: 1 | -1): number;
  flush(): void;
}

interface PendingSpelling {
  readonly facet: number;
  readonly key: string;
  readonly text: string;
  readonly number: number;
  uses: number;
}

function valueDictionary(db: Database.Database): ValueDictionary {
  const selectNumber = db
    .prepare<[number, string], number>('SELECT number FROM facet_value WHERE facet = ? AND key = ?')
    .pluck();
  const insertValue = db.prepare('INSERT INTO facet_value (facet, key, number) VALUES (?, ?, ?)');
  const addUses = db.prepare(`
    INSERT INTO facet_spelling (number, text, uses) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET uses = uses + excluded.uses`);
  const dropSpellings = db.prepare('DELETE FROM facet_spelling WHERE number = @number AND uses <= 0');
  const dropValue = db.prepare(`
    DELETE FROM facet_value WHERE facet = @facet AND key = @key
      AND NOT EXISTS (SELECT 1 FROM facet_spelling WHERE number = @number)`);
  let lastNumber = lastValueNumber(db);
  const pending = new Map<string, PendingSpelling>();

  function lookUp(facet: number, value: FacetValue): PendingSpelling {
    // A text is cut from its entity's graph, all of which it would keep in memory.
    const text = Buffer.from(value.text).toString();
    const key = facetKey({ facet: value.facet, text });
    let number = selectNumber.get(facet, key);
    if (number === undefined) {
      number = lastNumber + 1;
      lastNumber += PLACE_FACETS.includes(value.facet) ? PLACE_FACETS.length : 1;
      insertValue.run(facet, key, number);
    }
    return { facet, key, text, number, uses: 0 };
  }
  function flush(): void {
    for (const { number, text, uses } of pending.values()) addUses.run(number, text, uses);
    for (const spelling of pending.values()) {
      if (spelling.uses > 0) continue;
      dropSpellings.run(spelling);
      dropValue.run(spelling);
    }
    pending.clear();
  }
  return {
    use(value, step) {
      if (pending.size >= MOST_PENDING) flush();
      const { rows, offset } = numberingOf(value.facet);
      let spelling = pending.get(`${rows} ${value.text}`);
      if (!spelling) {
        spelling = lookUp(rows, value);
        pending.set(`${rows} ${spelling.text}`, spelling);
      }
      spelling.uses += step;
      return spelling.number + offset;
    },
    flush,
  };
}

/** No value has a higher number. */
export function lastValueNumber(db: Database.Database): number {
  const highest = db.prepare<[], number | null>('SELECT max(number) FROM facet_spelling').pluck().get() ?? 0;
  return highest + PLACE_FACETS.length - 1;
}
