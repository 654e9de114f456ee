import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { KIND } from '../term-codes.js';
import { codeOf, isNumber, numberOf, textOf } from './conversions.js';
import { translateExpression } from './expression.js';
import { orderClause } from './modifiers.js';
import { columnsOf, innerScope, joinDerived, type Relation, renderSelect, type Scope } from './select.js';
import {
  magnitudeOf,
  may,
  numberValue,
  only,
  quote,
  relocated,
  STRINGS,
  stringValue,
  UNBOUND,
  unsupported,
  type Value,
} from './value.js';

/** More rows than any query could count in its time. */
const MOST_ROWS = 1e11;

export function translateGroup({ input, variables, aggregates }: Algebra.Group, scope: Scope): Relation {
  const inner = innerScope(scope, false);
  const members = scope.statement.translate(input, inner);
  const keys = new Map(variables.map(({ value: name }) => [name, members.columns.get(name) ?? UNBOUND]));
  const columns = new Map(keys);
  for (const each of aggregates) columns.set(each.variable.value, aggregate(each, members, inner));
  // By position, because a key that is itself a number would be read as one.
  const grouping = keys.size > 0 ? ` GROUP BY ${[...keys].map((_, index) => index + 1).join()}` : '';
  if (columns.size === 0) unsupported();
  return { columns: joinDerived(scope, renderSelect(inner.select, columnsOf(columns)) + grouping, columns) };
}

function aggregate(call: Algebra.BoundAggregate, { columns, order }: Relation, scope: Scope): Value {
  const { aggregator, expression, separator = ' ' } = call;
  const distinct = call.distinct ? 'DISTINCT ' : '';
  const count = (sql: string): Value => numberValue('integer', `count(${distinct}${sql})`, false, MOST_ROWS);
  if (expression.subType === 'wildcard') return distinct ? unsupported() : count('*');
  const value = translateExpression(expression, columns, scope);
  if (aggregator === 'count') return count(value.sql);
  // SQL passes over NULL. That is right for an unbound variable, but an error must spoil the whole aggregate.
  if (value.nullable && expression.subType !== 'term') unsupported();
  switch (aggregator) {
    case 'sample':
      return { ...relocated(value, `min(${value.sql})`), nullable: true };
    case 'min':
    case 'max':
      if (isNumber(value) && value.form !== 'code') {
        return { ...relocated(value, `${aggregator}(${value.sql})`), nullable: true };
      }
      return only(value, KIND.string) ? stringValue(`${aggregator}(${textOf(value)})`, true) : unsupported();
    case 'sum':
      if (!only(value, KIND.integer) || magnitudeOf(value) > MOST_ROWS) unsupported();
      return numberValue('integer', `coalesce(sum(${distinct}${numberOf(value)}), 0)`, false, Number.MAX_SAFE_INTEGER);
    case 'group_concat': {
      if (may(value, ~(STRINGS | KIND.iri))) unsupported();
      const sorted = orderClause(order);
      return stringValue(
        `join_codes(json_group_array(${distinct}${codeOf(value)}${sorted}), ${quote(separator)})`,
        false,
      );
    }
    default:
      return unsupported();
  }
}
