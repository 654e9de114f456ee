// Counts over one pattern that the store's statistics, or ranges of its index, give without grouping any rows.
import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { fromRdfjs } from '../../../formats/rdf/rdfjs.js';
import type { PredicateStatistics } from '../file.js';
import { NO_ID } from '../term-codes.js';
import { isOpenPattern, joinParts, variablesIn } from './algebra.js';
import { hasFewObjects, objectsSql } from './few-objects.js';
import { joinPredicates } from './pattern.js';
import { type Columns, DEFAULT_TRIPLES, type Scope } from './select.js';
import { heldValue } from './subqueries.js';
import { numberValue, type SqlValue } from './value.js';

/** More rows than any query could count in its time. */
export const MOST_ROWS = 1e11;

/**
 * A group of one pattern whose aggregates only count its rows. Undefined for any other.
 *
 * | Pattern     | Grouped by | The count is                                   |
 * |-------------|------------|------------------------------------------------|
 * | `?s ?p ?o`  | `?p`       | each predicate's number of triples             |
 * | `?s <p> ?o` | nothing    | that predicate's                               |
 * | `?s <p> ?o` | `?o`       | a range of the index, if the objects are few   |
 */
export function countsOfPattern({ input, variables, aggregates }: Algebra.Group, scope: Scope): Columns | undefined {
  const pattern = onlyPattern(input, scope);
  if (!pattern || variables.length > 1 || !aggregates.every((each) => countsRows(each, pattern))) return undefined;
  const [key] = variables;
  const statistics = statisticsOf(pattern, scope);
  const withCounts = (countSql: string, keyValue?: SqlValue): Columns => {
    const count = heldValue(scope, numberValue('integer', countSql, false, MOST_ROWS));
    const columns = new Map(key && keyValue ? [[key.value, keyValue]] : []);
    for (const { variable } of aggregates) columns.set(variable.value, count);
    return columns;
  };

  if (isOpenPattern(pattern) && pattern.predicate.equals(key)) {
    const predicate = joinPredicates(scope, pattern, '');
    return withCounts(triplesOfPredicateSql(scope, predicate.sql), predicate);
  }
  if (statistics && !key) return withCounts(triplesOfPredicateSql(scope, String(statistics.id)));
  if (statistics && pattern.object.equals(key) && hasFewObjects(statistics)) {
    const object = joinObjects(scope, statistics);
    return withCounts(
      `(SELECT count(*) FROM ${DEFAULT_TRIPLES} WHERE p = ${statistics.id} AND o = ${object.sql})`,
      object,
    );
  }
  return undefined;
}

/** For the input of a DISTINCT: `SELECT ?class { ?s a ?class }` needs only one triple of each object. */
export function distinctObjects(operation: Algebra.Operation, scope: Scope): Columns | undefined {
  if (operation.type !== 'project' || operation.variables.length !== 1) return undefined;
  const pattern = onlyPattern(operation.input, scope);
  const statistics = pattern && statisticsOf(pattern, scope);
  if (!statistics || !pattern.object.equals(operation.variables[0]) || !hasFewObjects(statistics)) return undefined;
  return new Map([[pattern.object.value, joinObjects(scope, statistics)]]);
}

function onlyPattern(operation: Algebra.Operation, { statement, outer }: Scope): Algebra.Pattern | undefined {
  const [pattern, ...others] = joinParts(operation);
  if (statement.plain || outer.size > 0 || pattern?.type !== 'pattern' || others.length > 0) return undefined;
  return statement.tripleTable(pattern.graph) === DEFAULT_TRIPLES ? pattern : undefined;
}

/** Those of the predicate of `?s <p> ?o`. Undefined for a pattern of another shape. */
function statisticsOf(pattern: Algebra.Pattern, { statement: { store } }: Scope): PredicateStatistics | undefined {
  if (pattern.predicate.termType === 'Variable' || variablesIn(pattern).size !== 2) return undefined;
  return store.predicates.get(store.idOf(fromRdfjs(pattern.predicate)) ?? NO_ID);
}

function countsRows({ aggregator, distinct, expression }: Algebra.BoundAggregate, pattern: Algebra.Pattern): boolean {
  const isOfPattern = expression.subType === 'term' && variablesIn(pattern).has(expression.term.value);
  return aggregator === 'count' && !distinct && (isOfPattern || expression.subType === 'wildcard');
}

function triplesOfPredicateSql({ statement: { store } }: Scope, predicateSql: string): string {
  if (store.hasExactCounts()) return `(SELECT triples FROM predicate WHERE id = ${predicateSql})`;
  return `(SELECT count(*) FROM ${DEFAULT_TRIPLES} WHERE p = ${predicateSql})`;
}

function joinObjects({ statement, select }: Scope, statistics: PredicateStatistics): SqlValue {
  const alias = statement.newAlias();
  select.tables.push({ join: 'CROSS', alias, sql: `(${objectsSql(statistics)}) ${alias}`, movable: false });
  return { form: 'id', sql: `${alias}.id`, kinds: statistics.objectKinds, nullable: false };
}
