import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { algebra, isVolatile, variablesIn } from './algebra.js';
import { sortKeys } from './comparisons.js';
import { distinctObjects } from './counts.js';
import { translateExpression } from './expression.js';
import { distinctPredicates } from './pattern.js';
import {
  type Columns,
  orderClause,
  type Relation,
  readLate,
  renderSelect,
  type Scope,
  type SortTerm,
  selectList,
  selectListOf,
} from './select.js';
import { translateFromSortedStart } from './sorted-start.js';
import { heldValue, openSubquery, orderedList, withoutSortColumns, withSortColumns } from './subqueries.js';
import { UNBOUND } from './value.js';

// The solution modifiers: projection, ORDER BY, DISTINCT, LIMIT and OFFSET.

/** SQLite's LIMIT for all the rows. */
const NO_LIMIT = -1;

export function translateProject({ input, variables }: Algebra.Project, scope: Scope): Relation {
  const names = variables.map((each) => each.value);
  // A variable that a subquery does not select is another variable than the one of that name outside.
  const selected = <Value>(all: ReadonlyMap<string, Value>) =>
    new Map([...all].filter(([name]) => names.includes(name)));
  const { columns, order } = scope.statement.translate(input, {
    ...scope,
    hints: selected(scope.hints),
    wantedKinds: selected(scope.wantedKinds),
    outer: selected(scope.outer),
  });
  return { columns: new Map(names.map((name) => [name, columns.get(name) ?? UNBOUND])), order };
}

/** Only gathers the sort keys. Whoever renders the SELECT writes them, with `orderClause`. */
export function translateOrder({ input, expressions }: Algebra.OrderBy, scope: Scope): Relation {
  const { columns } = scope.statement.translate(input, scope);
  const order = expressions.flatMap((expression): SortTerm[] => {
    const descending = expression.subType === 'operator' && expression.operator === 'desc';
    const key = descending ? (expression.args[0] as Algebra.Expression) : expression;
    if (key.subType === 'operator' && key.operator === 'rand') return [{ sql: 'random()', descending }];
    const value = translateExpression(key, readLate(columns), scope);
    return sortKeys(isVolatile(key) ? heldValue(scope, value) : value, scope).map((sql) => ({ sql, descending }));
  });
  // A key without a letter is a constant. It sorts nothing, and SQLite would read it as the position of a column.
  return { columns, order: order.filter(({ sql }) => /[a-z]/.test(sql)) };
}

export function translateDistinct(operation: Algebra.Distinct | Algebra.Reduced, scope: Scope): Relation {
  const { input } = operation;
  if (input.type === 'project' && input.input.type === 'orderby') {
    // Sorting fewer rows is quicker, and it can come last if it needs no variable that DISTINCT takes away.
    const { variables, input: sorted } = input;
    const isKept = (name: string): boolean => variables.some((each) => each.value === name);
    if ([...variablesIn(sorted.expressions)].every(isKept)) {
      const distinct = algebra.createDistinct(algebra.createProject(sorted.input, variables));
      return translateOrder(algebra.createOrderBy(distinct, sorted.expressions), scope);
    }
  }
  const { inner, join } = openSubquery(scope, operation, () => true);
  const objects = distinctObjects(input, inner);
  if (objects) return { columns: join(renderSelect(inner.select, selectListOf(objects)), objects) };
  const { columns, order } = distinctPredicates(input, inner) ?? scope.statement.translate(input, inner);
  if (!order?.length || columns.size === 0) {
    return { columns: join(renderSelect(inner.select, `DISTINCT ${selectListOf(columns)}`), columns) };
  }
  // Each solution keeps the place at which it first comes.
  const ranked = renderSelect(
    inner.select,
    `${selectListOf(columns)}, row_number() OVER (${orderClause(order)}) AS place`,
  );
  const names = columnNames(columns);
  const firsts = `SELECT ${selectList([...names, 'min(place)'])} FROM (${ranked}) GROUP BY ${names.join()}`;
  const byPlace: Relation = { columns, order: [{ sql: 'place', descending: false }] };
  return withoutSortColumns(join(firsts, withSortColumns(byPlace)), byPlace);
}

export function translateSlice(operation: Algebra.Slice, scope: Scope): Relation {
  const { input, start, length = NO_LIMIT } = operation;
  const { inner, join } = openSubquery(scope, operation, () => false);
  const relation = translateFromSortedStart(operation, inner) ?? scope.statement.translate(input, inner);
  const { list, order } = orderedList(relation);
  const limit = Math.min(length, Number.MAX_SAFE_INTEGER);
  const offset = Math.min(start, Number.MAX_SAFE_INTEGER);
  const query = `${renderSelect(inner.select, list)}${orderClause(order)} LIMIT ${limit} OFFSET ${offset}`;
  return withoutSortColumns(join(query, withSortColumns(relation)), relation);
}

function columnNames(columns: Columns): string[] {
  return [...columns].map((_, index) => `c${index}`);
}
