import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { TERM_KIND } from '../term-codes.js';
import { callbackValue } from './callback.js';
import { codeSql, isNumeric, isOfKindSql, numberSql, textSql } from './conversions.js';
import { countsOfPattern, MOST_ROWS } from './counts.js';
import { translateHeld } from './expression.js';
import { orderClause, type Relation, readLate, renderSelect, type Scope, selectListOf } from './select.js';
import { heldValue, openSubquery } from './subqueries.js';
import {
  codeValue,
  isOnly,
  LITERALS,
  magnitudeOf,
  mayBe,
  numberValue,
  quote,
  type SqlValue,
  stringValue,
  UNBOUND,
  withSql,
} from './value.js';

/** SQL adds up integers of at most this size, whose sum cannot overflow. */
const LARGEST_SUMMAND = 1e10;

/** GROUP BY with its aggregates, as a subquery. HAVING is a filter around it. */
export function translateGroup(operation: Algebra.Group, scope: Scope): Relation {
  const { input, variables, aggregates } = operation;
  const { inner, join } = openSubquery(scope, operation, (name) => variables.some((each) => each.value === name));
  const counts = countsOfPattern(operation, inner);
  if (counts) return { columns: join(renderSelect(inner.select, selectListOf(counts)), counts) };
  const members = scope.statement.translate(input, inner);
  const keys = new Map(variables.map(({ value: name }) => [name, members.columns.get(name) ?? UNBOUND]));
  const columns = new Map(keys);
  for (const each of aggregates) columns.set(each.variable.value, aggregate(each, members, inner));
  // By position, because a key that is itself a number would be read as one.
  const grouping = keys.size > 0 ? ` GROUP BY ${[...keys].map((_, index) => index + 1).join()}` : '';
  return { columns: join(renderSelect(inner.select, selectListOf(columns)) + grouping, columns) };
}

function aggregate(call: Algebra.BoundAggregate, { columns, order }: Relation, scope: Scope): SqlValue {
  const { aggregator, expression, separator = ' ' } = call;
  const distinct = call.distinct ? 'DISTINCT ' : '';
  if (expression.subType === 'wildcard') {
    const solution = `json_array(${[...columns.values()].map((value) => value.sql).join()})`;
    return countValue(distinct, distinct ? ofOwnRow(stringValue(solution, false), scope).sql : '*');
  }
  const value = ofOwnRow(translateHeld(expression, readLate(columns), scope), scope);
  if (aggregator === 'count') return countValue(distinct, value.sql);
  if (aggregator === 'sample') return { ...withSql(value, `min(${value.sql})`), nullable: true };
  const result =
    aggregator === 'group_concat'
      ? concatenation(distinct, value, separator, orderClause(order))
      : (quickAggregate(aggregator, distinct, value, scope) ?? aggregateOfCodes(aggregator, distinct, value));
  if (!value.nullable) return result;
  // SQL passes over NULL. That is right for an unbound variable, but an error must spoil the whole aggregate.
  if (expression.subType !== 'term') return onlyIf(`count(*) = count(${value.sql})`, result);
  // The average of no solutions is 0, but a group in which nobody has an age must not get the average age 0.
  return aggregator === 'avg' ? onlyIf(`count(*) = 0 OR count(${value.sql}) > 0`, result) : result;
}

/** Inside EXISTS a value may read only columns from outside, and SQLite would then aggregate the outer SELECT. */
function ofOwnRow(value: SqlValue, scope: Scope): SqlValue {
  return scope.select.repeated ? heldValue(scope, value) : value;
}

function onlyIf(condition: string, value: SqlValue): SqlValue {
  return { ...withSql(value, `(CASE WHEN ${condition} THEN ${value.sql} END)`), nullable: true };
}

function countValue(distinct: string, sql: string): SqlValue {
  return numberValue('integer', `count(${distinct}${sql})`, false, MOST_ROWS);
}

function concatenation(distinct: string, value: SqlValue, separator: string, order: string): SqlValue {
  // DISTINCT is of terms, two of which may have the same text.
  const sql = distinct
    ? `join_codes(json_group_array(DISTINCT ${codeSql(value)}${order}), ${quote(separator)})`
    : `coalesce(group_concat(${textSql(value)}, ${quote(separator)}${order}), '')`;
  const joined = stringValue(sql, false);
  // A blank node has no text.
  return mayBe(value, TERM_KIND.blank) ? onlyIf(`total(${isOfKindSql(value, TERM_KIND.blank)}) = 0`, joined) : joined;
}

/** SUM, AVG, MIN or MAX of terms of any kind, by JavaScript. */
function aggregateOfCodes(aggregator: string, distinct: string, value: SqlValue): SqlValue {
  const kinds = aggregator === 'min' || aggregator === 'max' ? value.kinds : LITERALS;
  return { form: 'code', sql: `${aggregator}_of_codes(${distinct}${codeSql(value)})`, kinds, nullable: true };
}

/** The same by SQL's own aggregates, where they give the same. */
function quickAggregate(aggregator: string, distinct: string, value: SqlValue, scope: Scope): SqlValue | undefined {
  if (scope.statement.plain) return undefined;
  if (aggregator === 'min' || aggregator === 'max') return extreme(aggregator, value);
  if (!isOnly(value, TERM_KIND.integer) || magnitudeOf(value) > LARGEST_SUMMAND) return undefined;
  const sumSql = `coalesce(sum(${distinct}${numberSql(value)}), 0)`;
  const sum = numberValue('integer', sumSql, false, Number.MAX_SAFE_INTEGER);
  if (aggregator === 'sum') return sum;
  // The average of nothing is 0, which is also its sum.
  const count = countValue(distinct, value.sql);
  const mean = callbackValue(scope.statement, '/', [sum, count]);
  return withSql(mean, `(CASE ${count.sql} WHEN 0 THEN ${codeSql(sum)} ELSE ${mean.sql} END)`);
}

function extreme(aggregator: 'min' | 'max', value: SqlValue): SqlValue | undefined {
  if (isNumeric(value) && value.form !== 'code' && !value.mayBeCode) {
    return { ...withSql(value, `${aggregator}(${value.sql})`), nullable: true };
  }
  if (isOnly(value, TERM_KIND.string)) return stringValue(`${aggregator}(${textSql(value)})`, true);
  if (isOnly(value, TERM_KIND.iri)) return codeValue("'<'", `${aggregator}(${textSql(value)})`, TERM_KIND.iri, true);
  return undefined;
}
