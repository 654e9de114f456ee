// A predicate such as rdf:type has very many triples and few objects. Those can be listed without reading the triples.
import type { PredicateStatistics } from '../file.js';
import { DEFAULT_TRIPLES } from './select.js';

/** Stepping to the next object costs about as much as reading this many triples. */
const TRIPLES_PER_STEP = 30;

export function hasFewObjects({ objects, triples }: PredicateStatistics): boolean {
  return objects * TRIPLES_PER_STEP < triples;
}

/** A SELECT of each object of the predicate, once, as the column `id`. */
export function objectsSql({ id }: PredicateStatistics): string {
  const least = `SELECT min(o) FROM ${DEFAULT_TRIPLES} WHERE p = ${id}`;
  return `WITH RECURSIVE step (id) AS (${least} UNION ALL SELECT (${least} AND o > step.id) FROM step WHERE id IS NOT NULL)
    SELECT id FROM step WHERE id IS NOT NULL`;
}
