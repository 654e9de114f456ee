import { ActionContext } from '@comunica/core';
import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import type * as RDF from '@rdfjs/types';
import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { errorCode, errorMessage, UserError } from '../../errors.js';
import { fromRdfjs } from '../../rdf/rdfjs.js';
import type { Row } from '../../store/sql/compile.js';
import type { Graphs } from '../graphs.js';
import { plan } from './plan.js';
import { storeSource } from './source.js';
import { compareStringsByCodePoint } from './string-order.js';

/** Two of the three steps of Comunica's `IQueryProcessSequential`. Our own plan takes the place of its optimizers. */
interface Steps {
  parse(query: Algebra.Operation, context: ActionContext): Promise<{ context: ActionContext }>;
  evaluate(
    query: Algebra.Operation,
    context: ActionContext,
  ): Promise<{ bindingsStream: AsyncIterable<RDF.Bindings> & { destroy(): void } }>;
}

const BATCH = 500;

compareStringsByCodePoint();
const { actorInitQuery } = new QueryEngine() as unknown as {
  actorInitQuery: { mediatorQueryProcess: { bus: { actors: object[] } } };
};
const steps = actorInitQuery.mediatorQueryProcess.bus.actors.find((actor) => 'evaluate' in actor) as Steps;

/** Answers with Comunica what SQL cannot answer whole. */
export async function* evaluate(
  operation: Algebra.Operation,
  variables: readonly string[],
  graphs: Graphs,
  base: string,
): AsyncGenerator<Row[]> {
  const source = storeSource(graphs);
  let stream: Awaited<ReturnType<Steps['evaluate']>>['bindingsStream'] | undefined;
  try {
    const planned = plan(operation, source.push);
    const { context } = await steps.parse(planned, new ActionContext({ baseIRI: base }));
    stream = (await steps.evaluate(planned, context)).bindingsStream;
    let batch: Row[] = [];
    for await (const solution of stream) {
      const terms = variables.map((name) => solution.get(name));
      if (batch.push(terms.map((term) => term && fromRdfjs(term))) < BATCH) continue;
      yield batch;
      batch = [];
    }
    if (batch.length > 0) yield batch;
  } catch (error) {
    if (error instanceof UserError || errorCode(error)) throw error;
    throw new UserError(`The query cannot be evaluated: ${errorMessage(error).split('\n')[0]}`, { cause: error });
  } finally {
    stream?.destroy();
    source.finish();
  }
}
