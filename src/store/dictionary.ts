import type Database from 'better-sqlite3';
import { type Term, termValue } from '../rdf/terms.js';
import { bulkInsert } from './bulk-insert.js';
import { hashTerm, integerId, termTag } from './term-codes.js';

/** How many terms are remembered at once. All that are not yet in the file are among them. */
const REMEMBERED = 2 ** 16;
/** How many hashes are gathered and sorted before they go into their index. */
const HASH_RUN = 2 ** 20;
const HASH_SLOTS = HASH_RUN * 2;
const FILTER_BITS = 28;

/** Gives the id of a term that the store holds. */
export function termFinder(db: Database.Database): (term: Term) => number | undefined {
  const find = db
    .prepare<[number, string, string], number>(
      'SELECT id FROM term_hash CROSS JOIN term USING (id) WHERE hash = ? AND tag = ? AND value = ?',
    )
    .pluck();
  return (term) => integerId(term) ?? find.get(hashTerm(term), termTag(term), termValue(term));
}

export interface Dictionary {
  /** The id of a term, which is added if it is new. */
  idOf(term: Term): number;
  flush(): void;
}

/**
 * Numbers terms in a fixed amount of memory. A term is looked for among the recent ones, then among the hashes that
 * wait to be indexed, and in the file only if a Bloom filter says that it may be there.
 */
export function openDictionary(db: Database.Database): Dictionary {
  const findIndexed = termFinder(db);
  const holds = db.prepare('SELECT 1 FROM term WHERE id = ? AND tag = ? AND value = ?');
  const terms = bulkInsert(db, 'term', 3);
  const index = bulkInsert(db, 'term_hash', 2);
  let firstWaiting = db.prepare<[], number>('SELECT coalesce(max(id), 0) + 1 FROM term').pluck().get() as number;
  const startedEmpty = firstWaiting === 1;
  const filter = new Uint8Array(2 ** (FILTER_BITS - 3));
  const hashes = new Int32Array(HASH_RUN);
  // Open addressing: a slot holds one more than a place in `hashes`.
  const slots = new Int32Array(HASH_SLOTS);
  let waiting = 0;
  let recent = new Map<Term, number>();

  function findOrAdd(term: Term): number {
    const [hash, tag, value] = [hashTerm(term), termTag(term), termValue(term)];
    let slot = hash & (HASH_SLOTS - 1);
    for (; slots[slot] !== 0; slot = (slot + 1) & (HASH_SLOTS - 1)) {
      const place = (slots[slot] as number) - 1;
      if (hashes[place] === hash && holds.get(firstWaiting + place, tag, value)) return firstWaiting + place;
    }
    const bit = hash >>> (32 - FILTER_BITS);
    const byte = filter[bit >>> 3] as number;
    const indexed = !startedEmpty || byte & (1 << (bit & 7)) ? findIndexed(term) : undefined;
    if (indexed !== undefined) return indexed;
    filter[bit >>> 3] = byte | (1 << (bit & 7));
    const id = firstWaiting + waiting;
    hashes[waiting] = hash;
    slots[slot] = ++waiting;
    terms.cells.push(id, tag, value);
    return id;
  }

  function flush(): void {
    terms.flush();
    const sorted = Float64Array.from(hashes.subarray(0, waiting), (hash, place) => hash * HASH_RUN + place).sort();
    for (const entry of sorted) {
      const hash = Math.floor(entry / HASH_RUN);
      if (index.cells.push(hash, firstWaiting + entry - hash * HASH_RUN) >= REMEMBERED) index.flush();
    }
    index.flush();
    firstWaiting += waiting;
    waiting = 0;
    slots.fill(0);
  }

  return {
    flush,
    idOf(term) {
      let id = recent.get(term);
      if (id !== undefined) return id;
      if (recent.size === REMEMBERED) {
        terms.flush();
        recent = new Map();
      }
      if (waiting === HASH_RUN) flush();
      id = integerId(term) ?? findOrAdd(term);
      recent.set(term, id);
      return id;
    },
  };
}
