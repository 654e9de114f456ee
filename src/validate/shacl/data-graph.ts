import type { Graph, Term } from '../../rdf/terms.js';

/** The graph under validation. Predicates are the numbers that the compiler gave them. */
export interface DataGraph {
  readonly subjects: readonly Term[];
  /** A repeated triple gives a repeated object. */
  objects(subject: Term, predicate: number): readonly Term[];
}

const NONE: readonly Term[] = [];

/** Indexes the statements whose predicates the shapes mention. */
export function indexGraph(graph: Graph, predicates: ReadonlyMap<Term, number>): DataGraph {
  const subjects: Term[] = [];
  const rows = new Map<Term, Term[][]>();
  // Statements, and questions about them, come in runs with one subject.
  let current: Term | undefined;
  let row: Term[][] | undefined;
  for (const triple of graph) {
    const predicate = predicates.get(triple[1]);
    if (predicate === undefined) continue;
    if (triple[0] !== current || !row) {
      current = triple[0];
      row = rows.get(current);
      if (!row) {
        row = new Array<Term[]>(predicates.size);
        rows.set(current, row);
        subjects.push(current);
      }
    }
    const objects = row[predicate];
    if (objects) objects.push(triple[2]);
    else row[predicate] = [triple[2]];
  }
  return {
    subjects,
    objects(subject, predicate) {
      if (subject !== current) {
        current = subject;
        row = rows.get(subject);
      }
      return row?.[predicate] ?? NONE;
    },
  };
}
