import type { CacheDefinition } from '../../platform/cache-stamp.js';

export const STORE_FILE = 'store.sqlite';

/**
 * | Table | Holds |
 * |---|---|
 * | `term` | The dictionary: each term's id, tag and text (see term-codes.ts) |
 * | `term_hash` | The way from a term's hash to its id |
 * | `triple` | The triples, as ids |
 * | `predicate` | Statistics for each predicate, by which joins are ordered |
 * | `frequent` | How often a predicate has each of its commonest objects |
 * | `labels` | The vocabulary labels that were added, so that the next update can take them out |
 */
const STORE_TABLES = `
  CREATE TABLE term (id INTEGER PRIMARY KEY, tag TEXT NOT NULL, value TEXT NOT NULL);
  CREATE TABLE term_hash (hash INTEGER, id INTEGER, PRIMARY KEY (hash, id)) WITHOUT ROWID;
  CREATE TABLE triple (s INTEGER, p INTEGER, o INTEGER, PRIMARY KEY (s, p, o)) WITHOUT ROWID;
  CREATE TABLE predicate (id INTEGER PRIMARY KEY, triples INTEGER, subjects INTEGER, objects INTEGER,
    subjectKinds INTEGER, objectKinds INTEGER);
  CREATE TABLE frequent (p INTEGER, o INTEGER, triples INTEGER, PRIMARY KEY (p, o)) WITHOUT ROWID;
  CREATE TABLE labels (graph TEXT)`;

/** A query refuses a store of another version, so raising the version needs a migration of the dataset. */
export const STORE_CACHE: CacheDefinition = { version: 1, tables: STORE_TABLES };

// The two indexes of `triple`. They are enough: predicates are few, so a search by object alone tries each in turn.
export const BY_SUBJECT = 'sqlite_autoindex_triple_1';
export const BY_PREDICATE = 'triple_pos';

/** An object that a predicate has this often is counted in the table `frequent`. */
export const FREQUENT = 200;

/**
 * A row of the table `predicate`. `triples` is too high if a triple was loaded twice, and never too low. `subjects` and `objects` estimate the numbers of distinct ones. The kinds are bits of
 * TERM_KIND; after an update they may still include a kind whose last term is gone.
 */
export interface PredicateStatistics {
  id: number;
  triples: number;
  subjects: number;
  objects: number;
  subjectKinds: number;
  objectKinds: number;
}
