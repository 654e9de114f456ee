import type Database from 'better-sqlite3';
import { openReleaseDatabase } from '../../dataset/file-checks.js';
import type { Term } from '../../formats/rdf/terms.js';
import { cacheVersion } from '../../platform/cache-stamp.js';
import { UserError } from '../../platform/errors.js';
import { termFinder } from './dictionary.js';
import { BY_PREDICATE, FREQUENT, type PredicateStatistics, STORE_CACHE } from './file.js';
import { defineFunctions } from './sql/user-functions.js';

const MAPPED_BYTES = 2 ** 31;
/** An estimate must be quick, so counting stops here. */
const MOST_COUNTED = FREQUENT * 10;

/** A store open for reading. Opening reads only the few rows about its predicates. */
export interface Store {
  readonly db: Database.Database;
  readonly predicates: ReadonlyMap<number, PredicateStatistics>;
  /** Whether each predicate's number of triples is exact. None is ever too low, so their sum tells. */
  hasExactCounts(): boolean;
  idOf(term: Term): number | undefined;
  /** About how many triples have this predicate and an object whose id is in this range. */
  countObjects(predicate: number, low: number, high: number): number;
}

export function openStore(file: string): Store {
  const db = openReleaseDatabase(file);
  if (cacheVersion(db) !== STORE_CACHE.version) {
    db.close();
    throw new UserError(`${file} was written by another version of Pealdis. Use that version, or build again.`);
  }
  // Mapped pages are shared between the processes that answer queries.
  db.pragma(`mmap_size = ${MAPPED_BYTES}`);
  defineFunctions(db);
  const statistics = db.prepare<[], PredicateStatistics>('SELECT * FROM predicate').all();
  const count = db.prepare<{ predicate: number; low: number; high: number }, number>(`
    SELECT coalesce(
      (SELECT sum(triples) FROM frequent WHERE p = @predicate AND o BETWEEN @low AND @high),
      (SELECT count(*) FROM (SELECT 1 FROM triple INDEXED BY ${BY_PREDICATE}
        WHERE p = @predicate AND o BETWEEN @low AND @high LIMIT ${MOST_COUNTED})))`);
  let isExact: boolean | undefined;
  return {
    db,
    hasExactCounts() {
      const comparison = 'SELECT (SELECT count(*) FROM triple) = (SELECT total(triples) FROM predicate)';
      isExact ??= db.prepare(comparison).pluck().get() === 1;
      return isExact;
    },
    predicates: new Map(statistics.map((each) => [each.id, each])),
    idOf: termFinder(db),
    countObjects: (predicate, low, high) => count.pluck().get({ predicate, low, high }) as number,
  };
}
