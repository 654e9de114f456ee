import type { Graph, Term, Triple } from '../../formats/rdf/terms.js';

/** Adds a statement about one subject, unless it is already there. */
export type AddStatement = (predicate: Term, object: Term) => void;

/** Gathers an entity's triples: each once, in the order given, and each subject's together. */
export interface GraphBuilder {
  about(subject: Term): AddStatement;
  graph(): Graph;
}

/** Up to this many triples, a search through them is faster than hashing their objects. */
const FEW_TRIPLES = 48;
/** The same for subjects. */
const FEW_SUBJECTS = 8;

interface SubjectTriples {
  readonly subject: Term;
  readonly triples: readonly Triple[];
  readonly add: AddStatement;
}

export function graphBuilder(): GraphBuilder {
  const subjects: SubjectTriples[] = [];
  let bySubject: Map<Term, SubjectTriples> | undefined;

  function find(subject: Term): SubjectTriples | undefined {
    if (subjects.length < FEW_SUBJECTS) return subjects.find((known) => known.subject === subject);
    bySubject ??= new Map(subjects.map((known) => [known.subject, known]));
    return bySubject.get(subject);
  }

  return {
    about(subject) {
      let known = find(subject);
      if (!known) {
        known = subjectTriples(subject);
        subjects.push(known);
        bySubject?.set(subject, known);
      }
      return known.add;
    },
    graph() {
      const graph: Triple[] = [];
      for (const { triples } of subjects) {
        for (const triple of triples) graph.push(triple);
      }
      return graph;
    },
  };
}

function subjectTriples(subject: Term): SubjectTriples {
  const triples: Triple[] = [];
  let keys: Set<string> | undefined;
  const add: AddStatement = (predicate, object) => {
    if (triples.length < FEW_TRIPLES) {
      for (const triple of triples) {
        if (triple[1] === predicate && triple[2] === object) return;
      }
    } else {
      keys ??= new Set(triples.map(([, knownPredicate, knownObject]) => knownPredicate + knownObject));
      const key = predicate + object;
      if (keys.has(key)) return;
      keys.add(key);
    }
    triples.push([subject, predicate, object]);
  };
  return { subject, triples, add };
}
