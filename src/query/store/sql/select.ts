import type * as RDF from '@rdfjs/types';
import type { Algebra } from '@traqula/algebra-transformations-1-2';
import type { Store } from '../open.js';
import { TERM_KIND } from '../term-codes.js';
import { firstBound, sameTermSql } from './conversions.js';
import type { Estimator } from './estimate.js';
import type { Callback } from './user-functions.js';
import { mayBe, type SqlValue } from './value.js';

// The parts of a SELECT while it is being built.

/** The value of each variable, by its name. */
export type Columns = ReadonlyMap<string, SqlValue>;

/** One term of an ORDER BY. */
export interface SortTerm {
  readonly sql: string;
  readonly descending: boolean;
}

/** What an operation gives: a value for each of its variables, over the tables that it added to the select. */
export interface Relation {
  readonly columns: Columns;
  /** An ORDER BY that is still to be written. */
  readonly order?: readonly SortTerm[];
  /** A new blank node for each solution, once a BIND has needed one for BNODE. */
  readonly solutionNode?: SqlValue;
}

export interface JoinedTable {
  readonly join: 'CROSS' | 'LEFT';
  readonly alias: string;
  /** The table, its alias, and what follows them. */
  sql: string;
  /** It refers to no other table and brings none along, so it can become the right side of a LEFT JOIN. */
  movable: boolean;
}

/** One SELECT in the making. Its tables are joined in the order given: CROSS JOIN keeps SQLite from choosing another. */
export interface Select {
  readonly tables: JoinedTable[];
  readonly where: string[];
  /** Whether it runs once for each row of another SELECT. */
  readonly repeated: boolean;
  /** How many rows of the dictionary its tables bring along. */
  termRows: number;
}

/** What all the selects of one statement share. */
export interface SqlStatement {
  readonly store: Store;
  /** See `CompileOptions`. */
  readonly plain: boolean;
  readonly estimator: Estimator;
  /** The definitions of its WITH clause. */
  readonly withQueries: string[];
  readonly callbacks: Map<number, Callback>;
  tripleTable(graph: RDF.Term): string;
  newAlias(): string;
  translate(operation: Algebra.Operation, scope: Scope): Relation;
}

/** Where an operation is being translated. */
export interface Scope {
  readonly statement: SqlStatement;
  readonly select: Select;
  /** Values that the result will be joined with. An operation may drop solutions that disagree with a bound one. */
  readonly hints: Columns;
  /** For some variables, the kinds of term that a later pattern or filter lets through. The others may be dropped. */
  readonly wantedKinds: ReadonlyMap<string, number>;
  /** The variables around an EXISTS. Their values stand in for them, all through its pattern. */
  readonly outer: Columns;
  /** About how many solutions the earlier parts of a join give, and so how often the operation is matched. */
  readonly expectedRows: number;
}

export const NO_COLUMNS: Columns = new Map();

/** The table of the default graph, which is the one that the store's statistics describe. */
export const DEFAULT_TRIPLES = 'main.triple';

/** SQLite joins at most 64 tables, and the rows of the dictionary count. */
const MOST_TERM_ROWS = 8;

export function topScope(statement: SqlStatement): Scope {
  const select = { tables: [], where: [], repeated: false, termRows: 0 };
  return { statement, select, hints: NO_COLUMNS, wantedKinds: new Map(), outer: NO_COLUMNS, expectedRows: 1 };
}

/** The scope of a new, empty SELECT within this one. */
export function innerScope({ statement, outer, expectedRows }: Scope, repeated: boolean, hints = NO_COLUMNS): Scope {
  const top = topScope(statement);
  const select = { ...top.select, repeated };
  return { ...top, select, hints: withHints(outer, hints), outer, expectedRows: repeated ? expectedRows : 1 };
}

/** Adds values to hints. One that is always bound is the better hint, and one that never is bound is none. */
export function withHints(hints: Columns, columns: Columns): Columns {
  const all = new Map<string, SqlValue>();
  for (const [name, value] of [...hints, ...columns]) {
    const isWorse = value.nullable && all.get(name)?.nullable === false;
    if (value.sql !== 'NULL' && !isWorse) all.set(name, value);
  }
  return all;
}

/** The list of a SELECT, with its columns named c0, c1 and so on. */
export function selectList(sql: readonly string[]): string {
  return sql.map((each, index) => `${each} AS c${index}`).join(', ') || '1 AS c0';
}

export function selectListOf(columns: Columns): string {
  return selectList([...columns.values()].map((value) => value.sql));
}

export function renderSelect({ tables, where }: Select, list: string): string {
  const from = tables.map(({ join, sql }, index) => {
    if (index > 0) return `${join} JOIN ${sql}`;
    // A group that starts with OPTIONAL has one empty solution on its left.
    return join === 'LEFT' ? `FROM (SELECT 1) LEFT JOIN ${sql}` : `FROM ${sql}`;
  });
  const whereClause = where.length > 0 ? ` WHERE ${andSql(where)}` : '';
  return `SELECT ${list} ${from.join(' ')}${whereClause}`;
}

export function orderClause(order: Relation['order']): string {
  if (!order?.length) return '';
  return ` ORDER BY ${order.map(({ sql, descending }) => (descending ? `${sql} DESC` : sql)).join()}`;
}

export function andSql(conditions: readonly string[]): string {
  return conditions.length > 0 ? connectSql('AND', conditions) : '1';
}

/** Joins conditions as a balanced tree, because SQLite limits the depth of an expression. */
export function connectSql(word: 'AND' | 'OR', conditions: readonly string[]): string {
  if (conditions.length <= 16) return conditions.join(` ${word} `);
  const half = conditions.length >> 1;
  return `(${connectSql(word, conditions.slice(0, half))}) ${word} (${connectSql(word, conditions.slice(half))})`;
}

/** The condition that two values of a variable are the same term, or that one is unbound. */
export function compatibleSql(a: SqlValue, b: SqlValue): string {
  const unbound = [a, b].filter((value) => value.nullable).map((value) => `${value.sql} IS NULL OR `);
  return `(${unbound.join('')}${sameTermSql(a, b)})`;
}

/** Adds the conditions under which two solutions are compatible, and gives the columns of their union. */
export function mergeSolutions(left: Columns, right: Columns, where: string[]): Columns {
  const merged = new Map(left);
  for (const [name, b] of right) {
    const a = left.get(name) ?? b;
    if (a.sql !== b.sql || a.form !== b.form) where.push(compatibleSql(a, b));
    merged.set(name, mergedValue(a, b));
  }
  return merged;
}

/** Of two compatible values, one that is bound whenever either is. */
function mergedValue(left: SqlValue, right: SqlValue): SqlValue {
  if (left === right || !right.nullable) return right;
  return firstBound([left, right]);
}

/** Lets a table's column bring its row of the dictionary along, which is faster than a subquery for each use. */
export function withRow({ statement, select }: Scope, table: JoinedTable, value: SqlValue): SqlValue {
  let alias: string | undefined;
  function joinTermRow(): string | undefined {
    if (alias || select.termRows === MOST_TERM_ROWS) return alias;
    alias = statement.newAlias();
    select.termRows++;
    const alwaysHasRow = !value.nullable && !value.mayBeCode && !mayBe(value, TERM_KIND.integer);
    table.sql += ` ${alwaysHasRow ? 'CROSS' : 'LEFT'} JOIN term ${alias} ON ${alias}.id = ${value.sql}`;
    table.movable = false;
    return alias;
  }
  return { ...value, joinTermRow };
}

/** Columns whose text is looked up only for the rows that the whole join leaves. */
export function readLate(columns: Columns): Columns {
  return new Map([...columns].map(([name, value]) => [name, { ...value, joinTermRow: undefined }]));
}
