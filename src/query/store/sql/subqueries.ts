import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { variablesIn } from './algebra.js';
import { inFormOf } from './conversions.js';
import {
  type Columns,
  innerScope,
  type JoinedTable,
  type Relation,
  renderSelect,
  type Scope,
  selectListOf,
  withRow,
} from './select.js';
import { type SqlValue, withSql } from './value.js';

// The ways to join a subquery, or a list of values, to a SELECT.

/** SQLite does not merge a subquery with an OFFSET into the SELECT around it. */
export const KEPT_APART = ' LIMIT -1 OFFSET 0';

/** SQLite joins at most 64 tables. A SELECT with this many becomes a subquery, and the join goes on outside it. */
export const MANY_TABLES = 24;

/** In a list of keys, this matches nothing: no form of a value is a REAL. */
const NO_KEY = '0.5';

/** Joins a subquery that refers to nothing outside itself, and is worked out only once. */
export function joinDerived(scope: Scope, query: string, columns: Columns): Columns {
  const { statement, select } = scope;
  const alias = statement.newAlias();
  const found = readFrom(columns, (index) => `${alias}.c${index}`);
  // As the first table of a SELECT that runs once, it is read only once, and need not be stored.
  const streamed = select.tables.length === 0 && !select.repeated;
  if (!streamed) {
    statement.withQueries.push(`${alias} AS MATERIALIZED (${query})`);
    lookUpByHints(scope, alias, found);
  }
  const sql = streamed ? `(${query}) ${alias}` : alias;
  const table: JoinedTable = { join: 'CROSS', alias, sql, movable: !streamed };
  select.tables.push(table);
  return new Map([...found].map(([name, value]) => [name, withRow(scope, table, value)]));
}

/**
 * Adds conditions of the kind for which SQLite builds an index on a stored subquery: a bare column equal to a value.
 * It does so only for a table that it expects to read many times, so the keys of one column are joined first, as a list.
 */
function lookUpByHints(scope: Scope, alias: string, found: Columns): void {
  const hinted = [...found].flatMap(([name, column]) => {
    const hint = scope.hints.get(name);
    const key = hint && !hint.constant ? inFormOf(hint, column) : undefined;
    return hint && key ? [{ column, hint, key }] : [];
  });
  const certain = hinted.filter(({ column, hint }) => !column.nullable && !hint.nullable);
  const first = certain[0] ?? hinted[0];
  if (!first) return;
  const { column, hint, key } = first;
  const matching = `coalesce(${key}, ${NO_KEY})${column.nullable ? ', NULL' : ''}`;
  const every = `SELECT jsonb_group_array(DISTINCT ${column.sql}) FROM ${alias}`;
  scope.select.where.push(`${column.sql} IS ${joinKeys(scope, hint, matching, every)}`);
  for (const other of certain.slice(1)) scope.select.where.push(`${other.column.sql} = ${other.key}`);
}

/**
 * Joins the keys to look a hint up by, and gives the SQL for one. They are the `matching` ones where the hint is bound.
 * An unbound value is compatible with everything, so then they are the JSON array that the query `every` gives.
 */
export function joinKeys(scope: Scope, hint: SqlValue, matching: string, every: string): string {
  const keys = `jsonb_array(${matching})`;
  return joinArray(scope, hint.nullable ? `CASE WHEN ${hint.sql} IS NULL THEN (${every}) ELSE ${keys} END` : keys);
}

/** Joins the members of a JSON array, and gives the SQL for one. */
export function joinArray({ statement, select }: Scope, array: string): string {
  const alias = statement.newAlias();
  select.tables.push({ join: 'CROSS', alias, sql: `jsonb_each(${array}) ${alias}`, movable: false });
  return `${alias}.atom`;
}

/** The same value, worked out once for each row of the tables so far, however often it is then used. */
export function heldValue(scope: Scope, value: SqlValue): SqlValue {
  return withSql(value, joinArray(scope, `jsonb_array(${value.sql})`));
}

/** Joins a subquery that refers to earlier tables. SQLite has no LATERAL, so its rows travel as a JSON array. */
export function joinLateral(scope: Scope, join: JoinedTable['join'], query: string, columns: Columns): Columns {
  const { statement, select } = scope;
  const alias = statement.newAlias();
  if (join === 'CROSS' && select.tables.length === 0) {
    select.tables.push({ join, alias, sql: `(${query}) ${alias}`, movable: false });
    return readFrom(columns, (index) => `${alias}.c${index}`);
  }
  const row = columns.size <= 1 ? 'c0' : `jsonb_array(${[...columns].map((_, index) => `c${index}`).join()})`;
  const sql = `jsonb_each((SELECT jsonb_group_array(${row}) FROM (${query}))) ${alias}`;
  select.tables.push({ join, alias, sql, movable: false });
  return readFrom(columns, (index) => (columns.size === 1 ? `${alias}.atom` : `(${alias}.value ->> ${index})`));
}

function readFrom(columns: Columns, sqlOf: (index: number) => string): Columns {
  return new Map([...columns].map(([name, value], index) => [name, withSql(value, sqlOf(index))]));
}

export function usesOuter({ outer }: Scope, operation: Algebra.Operation): boolean {
  return outer.size > 0 && [...variablesIn(operation)].some((name) => outer.has(name));
}

/** A SELECT of its own for an operation, and the way to join it when it is written. */
export interface Subquery {
  readonly inner: Scope;
  join(query: string, columns: Columns): Columns;
}

/** The subquery is worked out once, unless an EXISTS puts values into it. It gets only the hints that are constant. */
export function openSubquery(
  scope: Scope,
  operation: Algebra.Operation,
  mayUseHint: (name: string) => boolean,
): Subquery {
  const repeated = usesOuter(scope, operation);
  const constants = [...scope.hints].filter(([name, value]) => value.constant && mayUseHint(name));
  return {
    inner: innerScope(scope, repeated, new Map(constants)),
    join: (query, columns) =>
      repeated ? joinLateral(scope, 'CROSS', query, columns) : joinDerived(scope, query, columns),
  };
}

// No query can have a variable with a space in its name.
const sortColumn = (index: number): string => `sort ${index}`;

/** A relation's columns, and after them its sort keys, so that its order can pass through a subquery. */
export function withSortColumns({ columns, order = [] }: Relation): Columns {
  const keys = order.map(({ sql }, index): [string, SqlValue] => [
    sortColumn(index),
    { form: 'code', sql, kinds: 0, nullable: true },
  ]);
  return new Map([...columns, ...keys]);
}

/** The list of a SELECT of `withSortColumns`, and its order by the names of those columns, so that no key is repeated. */
export function orderedList(relation: Relation): { list: string; order: Relation['order'] } {
  return {
    list: selectListOf(withSortColumns(relation)),
    order: relation.order?.map((term, index) => ({ ...term, sql: `c${relation.columns.size + index}` })),
  };
}

/** Undoes `withSortColumns`, outside the subquery. */
export function withoutSortColumns(found: Columns, { columns, order }: Relation): Relation {
  return {
    columns: new Map([...found].filter(([name]) => columns.has(name))),
    order: order?.map((term, index) => ({ ...term, sql: (found.get(sortColumn(index)) as SqlValue).sql })),
  };
}

/** Makes a long SELECT the first table of a new one. Nothing but the relation may refer to its tables. */
export function wrapIfLong(scope: Scope, relation: Relation): Relation {
  const { select } = scope;
  if (select.tables.length < MANY_TABLES) return relation;
  const columns = withSortColumns(relation);
  const query = renderSelect(select, selectListOf(columns)) + KEPT_APART;
  select.tables.length = 0;
  select.where.length = 0;
  select.termRows = 0;
  return withoutSortColumns(joinLateral(scope, 'CROSS', query, columns), relation);
}
