import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { type CompiledQuery, compile, type Row } from '../store/sql/compile.js';
import { type Graphs, storeOf } from './graphs.js';

export function compileFor(graphs: Graphs, operation: Algebra.Operation): CompiledQuery | undefined {
  const store = storeOf(operation, graphs);
  return store && compile(store, operation);
}

/** The solutions of an operation that ends in a projection onto these variables. */
export async function* solutionsOf(
  operation: Algebra.Operation,
  variables: readonly string[],
  graphs: Graphs,
  base: string,
): AsyncGenerator<Row[]> {
  const whole = compileFor(graphs, operation);
  if (whole) yield* whole.batches();
  else yield* (await import('./comunica/evaluate.js')).evaluate(operation, variables, graphs, base);
}
