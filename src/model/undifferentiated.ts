import type { Graph } from '../formats/rdf/terms.js';
import { TERMS } from './terms.js';

/** Whether the record stands for several people of one name. A name cannot show that someone is among them. */
export function isUndifferentiated({ graph }: { readonly graph: Graph }): boolean {
  return graph.some(([, predicate, object]) => predicate === TERMS.type && object === TERMS.UndifferentiatedName);
}
