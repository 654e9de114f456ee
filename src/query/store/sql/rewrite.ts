import type * as RDF from '@rdfjs/types';
import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { PREFIXES } from '../../../formats/rdf/prefixes.js';
import { fromRdfjs } from '../../../formats/rdf/rdfjs.js';
import {
  algebra,
  certainVariables,
  conjuncts,
  isOpenPattern,
  isVolatile,
  joinParts,
  leadingPatterns,
  mapChildren,
  operandsOf,
  variable,
  variablesIn,
} from './algebra.js';
import { createEqualityJoiner } from './equality-joins.js';
import type { Estimator } from './estimate.js';
import { withAnySubject } from './pattern.js';

// Changes to a query's algebra that leave its answer as it is, and spare the store work.

type Operation = Algebra.Operation;

export function rewriteForSpeed(query: Operation, estimator: Estimator): Operation {
  const joiner = createEqualityJoiner(estimator);

  /** `around` holds the variables that an EXISTS gives values to, and is undefined outside one. */
  function rewrite(given: Operation, around: ReadonlySet<string> | undefined): Operation {
    if (given.type === 'bgp' || given.type === 'values') return given;
    const operation = mapChildren(given, (child) => {
      if (child.type !== 'expression' || given.type === 'expression') return rewrite(child, around);
      const input = 'input' in given ? variablesIn(given.input as object) : [];
      return rewrite(child, new Set([...(around ?? []), ...input]));
    });
    if (operation.type === 'filter') return listsAsValues(joiner.inFilter(operation, around ?? new Set()));
    if (operation.type === 'leftjoin' && !around) return joiner.inOptional(operation);
    if (operation.type === 'group' && !around) return optionalAfterGrouping(operation);
    if (operation.type === 'project' && !around) return withoutRandomVariable(operation);
    if (operation.type === 'distinct' && !around) return { ...operation, input: withFewerRepeats(operation.input) };
    return operation;
  }
  return rewrite(query, undefined);
}

/** An OPTIONAL that only adds keys to a group, such as the label of another key, is matched once for each group. */
function optionalAfterGrouping(group: Algebra.Group): Operation {
  const { input, variables, aggregates } = group;
  if (input.type !== 'leftjoin' || input.input[1].type !== 'bgp' || isVolatile(input)) return group;
  const [left, right] = input.input;
  const keys = variablesIn(variables);
  const certain = certainVariables(left);
  const used = [...variablesIn([right, input.expression ?? []])];
  const added = used.filter((name) => !certain.has(name));
  const isOnlyOfKeys = used.every((name) => keys.has(name)) && added.length < used.length;
  if (!isOnlyOfKeys || added.some((name) => variablesIn([left, aggregates]).has(name))) return group;
  const leftKeys = variables.filter(({ value }) => !added.includes(value));
  return { ...input, input: [optionalAfterGrouping({ ...group, input: left, variables: leftKeys }), right] };
}

/** `BIND (RAND() AS ?r) } ORDER BY ?r`, where nothing else reads `?r`, is `ORDER BY RAND()`, which keeps no number. */
function withoutRandomVariable(project: Algebra.Project): Operation {
  const sorted = project.input;
  if (sorted.type !== 'orderby' || sorted.input.type !== 'extend') return project;
  const { input, variable: bound, expression } = sorted.input;
  const [key, ...otherKeys] = sorted.expressions;
  const isRandom = expression.subType === 'operator' && expression.operator === 'rand';
  const isOnlyKey = key?.subType === 'term' && key.term.equals(bound) && otherKeys.length === 0;
  if (!isRandom || !isOnlyKey || variablesIn(project.variables).has(bound.value)) return project;
  return { ...project, input: algebra.createOrderBy(input, [expression]) };
}

/** `FILTER (?x IN (<a>, <b>))` becomes a join with VALUES, from which the patterns can be looked up. */
function listsAsValues({ input, expression }: Algebra.Filter): Operation {
  const certain = certainVariables(input);
  const lists: Operation[] = [];
  const others: Algebra.Expression[] = [];
  for (const part of conjuncts(expression)) {
    const choices = operandsOf('||', part).map((each) => allowedTerms(each, input));
    const name = choices[0]?.name;
    if (name === undefined || !certain.has(name) || choices.some((each) => each?.name !== name)) {
      others.push(part);
      continue;
    }
    const terms = new Map(choices.flatMap((each) => each?.terms ?? []).map((term) => [fromRdfjs(term), term]));
    const rows = [...terms.values()].map((term) => ({ [name]: term }));
    lists.push(algebra.createValues([variable(name)], rows));
  }
  const joined = lists.length > 0 ? algebra.createJoin([...lists, input]) : input;
  return others.length > 0 ? algebra.createFilter(joined, algebra.createOperatorExpression('&&', others)) : joined;
}

type GivenTerm = RDF.NamedNode | RDF.Literal;

/** The terms that a test lets a variable be, if it lists them. An IRI or a string equals only itself. */
function allowedTerms(test: Algebra.Expression, input: Operation): { name: string; terms: GivenTerm[] } | undefined {
  if (test.subType !== 'operator' || !['=', 'sameterm', 'in'].includes(test.operator)) return undefined;
  const isMirrored = test.operator !== 'in' && test.args[0] && selfEqualTerm(test.args[0]);
  const [tested, ...list] = isMirrored ? test.args.toReversed() : test.args;
  const terms = list.map(selfEqualTerm).filter((term) => term !== undefined);
  if (!tested || terms.length < list.length) return undefined;
  const ofText = tested.subType === 'operator' && tested.operator === 'str';
  const argument = ofText ? tested.args[0] : tested;
  if (argument?.subType !== 'term' || argument.term.termType !== 'Variable') return undefined;
  const name = argument.term.value;
  if (!ofText) return { name, terms };
  // A subject or a predicate that has a text is an IRI.
  if (!isNeverLiteral(name, input)) return undefined;
  const strings = terms.filter((term) => term.termType === 'Literal' && !term.language);
  return { name, terms: strings.map(({ value }) => algebra.dataFactory.namedNode(value)) };
}

function selfEqualTerm(expression: Algebra.Expression): GivenTerm | undefined {
  if (expression.subType !== 'term') return undefined;
  const { term } = expression;
  if (term.termType === 'NamedNode') return term;
  const isString = term.termType === 'Literal' && (term.language || term.datatype.value === `${PREFIXES.xsd}string`);
  return isString ? term : undefined;
}

function isNeverLiteral(name: string, operation: Operation): boolean {
  const isNamed = (term: RDF.Term): boolean => term.equals(variable(name));
  return leadingPatterns(operation).some(({ subject, predicate }) => isNamed(subject) || isNamed(predicate));
}

/**
 * Below a DISTINCT, it does not matter how often a solution comes. So a pattern whose variables nothing needs is matched
 * once, and `?s ?p ?o` of which only `?p` is needed once for each predicate.
 */
function withFewerRepeats(operation: Operation, needed: ReadonlySet<string> = new Set()): Operation {
  const andThoseOf = (...nodes: object[]) => new Set([...needed, ...nodes.flatMap((node) => [...variablesIn(node)])]);
  switch (operation.type) {
    case 'project':
      return { ...operation, input: withFewerRepeats(operation.input, variablesIn(operation.variables)) };
    case 'orderby':
      return { ...operation, input: withFewerRepeats(operation.input, andThoseOf(operation.expressions)) };
    case 'extend':
    case 'filter':
      if (isVolatile(operation.expression)) return operation;
      return { ...operation, input: withFewerRepeats(operation.input, andThoseOf(operation.expression)) };
    case 'bgp':
    case 'join': {
      const parts = joinParts(operation);
      const fewer = parts.map((part, at) => withFewerRepeats(part, andThoseOf(...parts.toSpliced(at, 1))));
      return fewer.every((part, at) => part === parts[at]) ? operation : algebra.createJoin(fewer);
    }
    case 'pattern': {
      const used = [...variablesIn(operation)].filter((name) => needed.has(name));
      const projected = algebra.createProject(operation, used.map(variable));
      if (used.length === 0) return algebra.createSlice(projected, 0, 1);
      const needsOnlyPredicate = used.length === 1 && used[0] === operation.predicate.value;
      if (!isOpenPattern(operation)) return operation;
      if (needsOnlyPredicate) return algebra.createDistinct(projected);
      return needed.has(operation.subject.value) ? operation : withAnySubject(operation);
    }
    default:
      return operation;
  }
}
