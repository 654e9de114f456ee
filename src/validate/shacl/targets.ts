import { type Term, term } from '../../rdf/terms.js';
import { type Compilation, notCompiled } from './compilation.js';
import type { DataGraph } from './data-graph.js';
import { type ShapesGraph, sh } from './shapes-graph.js';

const TYPE = term('rdf:type');
const SUBCLASS_OF = term('rdfs:subClassOf');
const CLASS = term('rdfs:Class');
export const TARGETS = ['targetClass', 'targetSubjectsOf', 'targetNode', 'targetObjectsOf'].map(sh);

/** The shapes that validation starts from. */
export function targetedShapes(shapes: ShapesGraph): Term[] {
  return shapes.subjects.filter(
    (node) => TARGETS.some((target) => shapes.statements(node).has(target)) || isClass(node, shapes),
  );
}

/** A shape that is a class has its own instances as targets. */
function isClass(node: Term, shapes: ShapesGraph): boolean {
  const classes = new Set(shapes.objects(node, TYPE));
  for (const each of classes) for (const parent of shapes.objects(each, SUBCLASS_OF)) classes.add(parent);
  return classes.has(CLASS);
}

/** Whether a subject of the graph is one of the shape's focus nodes. */
export function compileTargets(node: Term, compilation: Compilation): (subject: Term, data: DataGraph) => boolean {
  const { shapes } = compilation;
  const [classes = [], properties = [], ...others] = TARGETS.map((target) => shapes.objects(node, target));
  if (others.some((values) => values.length > 0) || isClass(node, shapes)) notCompiled();
  const type = compilation.predicate(TYPE);
  const subclassOf = compilation.predicate(SUBCLASS_OF);
  const predicates = properties.map(compilation.predicate);
  return (subject, data) => {
    // No entity's graph has a hierarchy of classes.
    if (data.objects(subject, subclassOf).length > 0) notCompiled();
    for (const each of data.objects(subject, type)) if (classes.includes(each)) return true;
    for (const predicate of predicates) if (data.objects(subject, predicate).length > 0) return true;
    return false;
  };
}
