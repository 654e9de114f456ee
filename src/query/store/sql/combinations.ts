import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { fromRdfjs } from '../../../formats/rdf/rdfjs.js';
import { TERM_KIND } from '../term-codes.js';
import { isVolatile, joinParts, variablesIn, walk } from './algebra.js';
import { firstBound, idSql, unify } from './conversions.js';
import { translateFilter } from './expression.js';
import { givenValue } from './pattern.js';
import {
  andSql,
  type Columns,
  innerScope,
  mergeSolutions,
  NO_COLUMNS,
  type Relation,
  readLate,
  renderSelect,
  type Scope,
  selectList,
  selectListOf,
  withHints,
} from './select.js';
import { joinDerived, joinLateral, MANY_TABLES, openSubquery, usesOuter, wrapIfLong } from './subqueries.js';
import { constantValue, type SqlValue, UNBOUND, withSql } from './value.js';

// The operations that combine solutions: joins, OPTIONAL, MINUS, UNION and VALUES.

/** SQLite unites at most 500 SELECTs at one level. */
const MOST_BRANCHES = 400;

/** Joins the parts in the order that the estimator chooses. Each gets the values bound so far as hints. */
export function translateJoin(operation: Algebra.Join | Algebra.Bgp, scope: Scope): Relation {
  const parts = joinParts(operation);
  const ownsSelect = scope.select.tables.length === 0;
  const wantedKinds = new Map(scope.wantedKinds);
  for (const part of parts) {
    if (part.type !== 'pattern' || part.subject.termType !== 'Variable') continue;
    wantedKinds.set(part.subject.value, TERM_KIND.iri | TERM_KIND.blank);
  }
  let joined: Relation = { columns: NO_COLUMNS };
  const { estimator } = scope.statement;
  let { expectedRows } = scope;
  for (const part of estimator.order(parts, new Set(scope.hints.keys()))) {
    const hints = withHints(scope.hints, joined.columns);
    const { columns, order } = translatePart(part, { ...scope, hints, wantedKinds, expectedRows });
    expectedRows *= estimator.rows(part, new Set(hints.keys()));
    // The standard lets a join lose a sorted subquery's order, but users count on it.
    joined = { columns: mergeSolutions(joined.columns, columns, scope.select.where), order: joined.order ?? order };
    if (ownsSelect) joined = wrapIfLong(scope, joined);
  }
  return joined;
}

/**
 * An operation that is matched with each of the solutions before it. If its patterns cannot be looked up from those,
 * as when they share only a variable that BIND makes, it is worked out once and stored.
 */
function translatePart(part: Algebra.Operation, scope: Scope): Relation {
  const { statement, select, hints } = scope;
  const isFirst = select.tables.length === 0 && !select.repeated;
  if (isFirst || ['pattern', 'path', 'bgp', 'values'].includes(part.type)) return statement.translate(part, scope);
  const leaves: Algebra.Operation[] = [];
  walk(part, (node) => {
    if (node.type === 'pattern' || node.type === 'path' || node.type === 'values')
      leaves.push(node as Algebra.Operation);
  });
  const isLookedUp = [...variablesIn(leaves)].some((name) => hints.has(name) && !hints.get(name)?.constant);
  if (!isLookedUp && !usesOuter(scope, part) && (leaves.length > 0 || isVolatile(part))) {
    const { inner, join } = openSubquery(scope, part, () => true);
    const { columns } = statement.translate(part, inner);
    return { columns: join(renderSelect(inner.select, selectListOf(columns)), columns) };
  }
  if (select.tables.length === 0 || leaves.length < MANY_TABLES) return statement.translate(part, scope);
  // So many tables may not fit beside those that the SELECT has.
  const inner = innerScope(scope, true, hints);
  const { columns } = statement.translate(part, inner);
  return { columns: joinLateral(scope, 'CROSS', renderSelect(inner.select, selectListOf(columns)), columns) };
}

/** A right side of one table becomes a LEFT JOIN. Any other is a subquery that runs for each left solution. */
export function translateOptional({ input, expression }: Algebra.LeftJoin, scope: Scope): Relation {
  const { columns: left, order } = scope.statement.translate(input[0], scope);
  const inner = innerScope(scope, true, left);
  const right = translatePart(input[1], inner).columns;
  const { tables, where } = inner.select;
  // A table that brings no row of the dictionary along can still become a LEFT JOIN.
  const both = mergeSolutions(left, tables.length === 1 ? readLate(right) : right, where);
  if (expression) where.push(...translateFilter(expression, both, inner));

  // The right side can add a value only for a variable that the left side may leave unbound.
  let added: Columns = new Map([...right].filter(([name]) => left.get(name)?.nullable ?? true));
  const [table] = tables;
  const isColumnOfTable = (value: SqlValue): boolean => value.sql.startsWith(`${table?.alias}.`);
  if (tables.length === 1 && table?.movable && [...added.values()].every(isColumnOfTable)) {
    scope.select.tables.push({ ...table, join: 'LEFT', sql: `${table.sql} ON ${andSql(where)}`, movable: false });
  } else {
    added = joinLateral(scope, 'LEFT', renderSelect(inner.select, selectListOf(added)), added);
  }

  const columns = new Map(left);
  for (const [name, found] of added) {
    const value = { ...withSql(found, found.sql), nullable: true };
    const earlier = left.get(name);
    columns.set(name, earlier ? firstBound([earlier, value]) : value);
  }
  return { columns, order };
}

/** MINUS drops a solution if a compatible one on the right shares at least one bound variable with it. */
export function translateMinus({ input }: Algebra.Minus, scope: Scope): Relation {
  const { columns: left, order } = scope.statement.translate(input[0], scope);
  const notListed = notAmongSubjects(input, left, scope);
  if (notListed) {
    scope.select.where.push(notListed);
    return { columns: left, order };
  }
  const inner = innerScope(scope, true, left);
  const right = translatePart(input[1], inner).columns;
  mergeSolutions(left, right, inner.select.where);
  const boundOnBothSides: string[] = [];
  for (const [name, rightValue] of right) {
    const leftValue = left.get(name);
    if (!leftValue) continue;
    const mayBeUnbound = [leftValue, rightValue].filter((value) => value.nullable);
    boundOnBothSides.push(andSql(mayBeUnbound.map((value) => `${value.sql} IS NOT NULL`)));
  }
  if (boundOnBothSides.length > 0) {
    inner.select.where.push(`(${boundOnBothSides.join(' OR ')})`);
    scope.select.where.push(`NOT EXISTS (${renderSelect(inner.select, '1')})`);
  }
  return { columns: left, order };
}

/**
 * The condition for a MINUS of one pattern that shares only its subject. Where the left side has more rows, listing
 * those subjects once is quicker than a look-up in all the triples for each row.
 */
function notAmongSubjects([kept, dropped]: Algebra.Minus['input'], left: Columns, scope: Scope): string | undefined {
  const { statement, select, hints } = scope;
  const [pattern, ...others] = joinParts(dropped);
  if (statement.plain || select.repeated || pattern?.type !== 'pattern' || others.length > 0) return undefined;
  const [name, ...alsoShared] = [...variablesIn(pattern)].filter((each) => left.has(each));
  if (name === undefined || name !== pattern.subject.value || alsoShared.length > 0) return undefined;
  const subject = left.get(name);
  if (subject?.form !== 'id' || subject.nullable || usesOuter(scope, pattern)) return undefined;
  const { rows } = statement.estimator;
  if (rows(pattern, new Set()) > rows(kept, new Set(hints.keys()))) return undefined;
  const inner = innerScope(scope, false);
  const listed = statement.translate(pattern, inner).columns.get(name) as SqlValue;
  // The `+` keeps SQLite from using an index of the triples for the test, in place of a list.
  return `${subject.sql} NOT IN (${renderSelect(inner.select, `+${listed.sql}`)})`;
}

export function translateUnion(operation: Algebra.Union, scope: Scope): Relation {
  const { hints, outer } = scope;
  // A union that uses values of earlier tables runs once for each of their rows.
  const correlated = [...variablesIn(operation)].some(
    (name) => outer.has(name) || (hints.has(name) && !hints.get(name)?.constant),
  );
  const branches = operation.input.map((branch) => {
    const inner = innerScope(scope, correlated, hints);
    return { select: inner.select, columns: scope.statement.translate(branch, inner).columns };
  });
  // A value that every branch only hands back need not travel through the subquery.
  const isHandedBack = ([name, hint]: [string, SqlValue]): boolean =>
    !hint.nullable &&
    branches.every(({ columns }) => columns.get(name)?.sql === hint.sql && columns.get(name)?.form === hint.form);
  const handedBack = new Map([...hints].filter(isHandedBack));
  const { columns, rows } = align(
    branches.map((branch) => new Map([...branch.columns].filter(([name]) => !handedBack.has(name)))),
  );
  const query = unionSql(branches.map(({ select }, at) => renderSelect(select, selectList(rows[at] ?? []))));
  const found = correlated ? joinLateral(scope, 'CROSS', query, columns) : joinDerived(scope, query, columns);
  return { columns: new Map([...handedBack, ...found]) };
}

function unionSql(selects: readonly string[]): string {
  if (selects.length <= MOST_BRANCHES) return selects.join(' UNION ALL ');
  const halves = [selects.slice(0, selects.length >> 1), selects.slice(selects.length >> 1)];
  // With the LIMIT, SQLite does not merge the halves again.
  return unionSql(halves.map((half) => `SELECT * FROM (${unionSql(half)} LIMIT -1)`));
}

export function translateValues({ variables, bindings }: Algebra.Values, scope: Scope): Relation {
  const { store } = scope.statement;
  const solutions = bindings.map(
    (binding): Columns =>
      new Map(
        variables.map(({ value: name }) => {
          const term = Object.hasOwn(binding, name) ? binding[name] : undefined;
          return [name, term ? constantValue(store, fromRdfjs(term)) : UNBOUND];
        }),
      ),
  );
  const [first] = solutions;
  if (!first) {
    scope.select.where.push('0');
    return { columns: new Map(variables.map(({ value }) => [value, UNBOUND])) };
  }
  if (solutions.length === 1) return { columns: first };
  const { columns, rows } = align(solutions);
  const [only] = variables;
  const given = only && variables.length === 1 ? givenValue(scope, only) : undefined;
  const isSet = !columns.get(only?.value ?? '')?.nullable && new Set(rows.flat()).size === rows.length;
  if (only && given && isSet) {
    // The `+` keeps SQLite from looking the whole list up for each row.
    scope.select.where.push(`+${idSql(given, true)} IN (${rows.join()})`);
    return { columns: new Map([[only.value, given]]) };
  }
  const list = selectList([...columns].map((_, index) => `column${index + 1}`));
  // SQL has no empty row, so a solution without variables is written as (1).
  const query = `SELECT ${list} FROM (VALUES ${rows.map((row) => `(${row.join() || 1})`).join()})`;
  return { columns: joinDerived(scope, query, columns) };
}

/** Gives each of the solutions the same columns, in the same forms. */
function align(solutions: readonly Columns[]): { columns: Columns; rows: string[][] } {
  const names = [...new Set(solutions.flatMap((solution) => [...solution.keys()]))];
  const unified = names.map((name) => unify(solutions.map((solution) => solution.get(name) ?? UNBOUND)));
  return {
    columns: new Map(unified.map(({ shared }, at) => [names[at] as string, shared])),
    rows: solutions.map((_, at) => unified.map(({ sql }) => sql[at] as string)),
  };
}
