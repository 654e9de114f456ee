import type * as RDF from '@rdfjs/types';
import type { Algebra } from '@traqula/algebra-transformations-1-2';
import { fromRdfjs } from '../../../formats/rdf/rdfjs.js';
import { BY_PREDICATE, BY_SUBJECT, type PredicateStatistics } from '../file.js';
import { NO_ID, TERM_KIND } from '../term-codes.js';
import { isOpenPattern, joinParts } from './algebra.js';
import { idSql } from './conversions.js';
import { hasFewObjects, objectsSql } from './few-objects.js';
import { compatibleSql, DEFAULT_TRIPLES, type Relation, type Scope, withRow } from './select.js';
import { joinArray, joinKeys } from './subqueries.js';
import { ALL_KINDS, constantValue, type SqlValue } from './value.js';

/** From this many solutions on, it pays to prepare for their look-ups. */
const MANY_ROWS = 1000;

/** The value that a term is certain to have before its pattern is matched, if any. */
export function givenValue({ statement, hints }: Scope, term: RDF.Term): SqlValue | undefined {
  if (term.termType !== 'Variable') return constantValue(statement.store, fromRdfjs(term));
  const hint = hints.get(term.value);
  return hint?.nullable ? undefined : hint;
}

/** The hint for a term, if it is one that may be unbound: a computed value, or one from an OPTIONAL. */
export function possibleValue({ hints }: Scope, term: RDF.Term): SqlValue | undefined {
  const hint = term.termType === 'Variable' ? hints.get(term.value) : undefined;
  return hint?.nullable ? hint : undefined;
}

/** Matches a term of a pattern with the id that was found in its place. */
export function matchTerm(scope: Scope, columns: Map<string, SqlValue>, term: RDF.Term, found: SqlValue): void {
  const isVariable = term.termType === 'Variable';
  const given = (isVariable ? columns.get(term.value) : undefined) ?? givenValue(scope, term);
  if (given) scope.select.where.push(`${found.sql} = ${idSql(given, found.mayBeCode)}`);
  if (!isVariable) return;
  const outer = scope.outer.get(term.value);
  if (outer && outer.sql !== given?.sql) scope.select.where.push(compatibleSql(outer, found));
  if (given?.form === 'id' && !given.constant) {
    // The variable is now in two places, so it can only be of a kind that both have.
    columns.set(term.value, { ...given, kinds: given.kinds & found.kinds });
  } else {
    columns.set(term.value, given ?? found);
  }
}

/** Marks `?s ?p ?o` as a pattern whose subject nothing reads, and of whose solutions only the different ones count. */
export function withAnySubject(pattern: Algebra.Pattern): Algebra.Pattern & { anySubject: true } {
  return { ...pattern, anySubject: true };
}

/** A triple pattern is one more use of the table `triple`, through the index that fits what is known of it. */
export function translatePattern(pattern: Algebra.Pattern, scope: Scope): Relation {
  const { statement, select } = scope;
  const alias = statement.newAlias();
  const triples = statement.tripleTable(pattern.graph);
  const [subject, predicate, object] = [pattern.subject, pattern.predicate, pattern.object].map((term) =>
    givenValue(scope, term),
  );

  if ('anySubject' in pattern && object && !predicate) {
    const columns = new Map([[pattern.predicate.value, joinPredicates(scope, pattern, ` AND o = ${idSql(object)}`)]]);
    return { columns: columns.set(pattern.object.value, object) };
  }

  /** Looks a column up by the term's hint that may be unbound, if it has one. */
  function lookUpPossible(term: RDF.Term, column: 's' | 'o'): boolean {
    const hint = possibleValue(scope, term);
    if (!hint) return false;
    const ofPredicate = predicate?.constant ? ` WHERE p = ${predicate.sql}` : '';
    const every = `SELECT jsonb_group_array(DISTINCT ${column}) FROM ${triples}${ofPredicate}`;
    select.where.push(`${alias}.${column} = ${joinKeys(scope, hint, idSql(hint), every)}`);
    return true;
  }
  const isJoinedOnObject = object !== undefined && !object.constant;
  const bySubject = subject !== undefined || (!isJoinedOnObject && lookUpPossible(pattern.subject, 's'));
  const byObject = !bySubject && (object !== undefined || lookUpPossible(pattern.object, 'o'));

  const { predicates } = statement.store;
  const candidates = predicate?.constant
    ? [predicates.get(statement.store.idOf(predicate.constant) ?? NO_ID)].filter((each) => each !== undefined)
    : [...predicates.values()];
  const wanted = pattern.object.termType === 'Variable' ? scope.wantedKinds.get(pattern.object.value) : undefined;
  const useful = candidates.filter(({ objectKinds }) => objectKinds & (object?.kinds || wanted || ALL_KINDS));
  const isNarrowed = !predicate && useful.length < candidates.length && !statement.plain;
  // No index starts with the object, so each predicate is tried in turn. The `+` keeps SQLite from doing that.
  const isOftenMatched = scope.expectedRows > MANY_ROWS && triples === DEFAULT_TRIPLES && !statement.plain;
  if (byObject && !predicate && isJoinedOnObject && isOftenMatched) {
    select.where.push(`${alias}.p = ${joinLikelyPredicates(scope, useful, idSql(object))}`);
  } else if (isNarrowed || (byObject && !predicate)) {
    const ids = (statement.plain ? candidates : useful).map(({ id }) => id);
    select.where.push(`${bySubject ? '+' : ''}${alias}.p IN (${ids.join()})`);
  }
  const table = { join: 'CROSS' as const, alias, sql: `${triples} ${alias}`, movable: true };
  if (bySubject) table.sql += ` INDEXED BY ${BY_SUBJECT}`;
  else if (predicate || byObject || isNarrowed) table.sql += ` INDEXED BY ${BY_PREDICATE}`;
  select.tables.push(table);

  const kindsAt = (side: 'subjectKinds' | 'objectKinds'): number =>
    candidates.reduce((all, each) => all | each[side], 0);
  const found = (column: string, kinds: number): SqlValue =>
    withRow(scope, table, { form: 'id', sql: `${alias}.${column}`, kinds, nullable: false });

  const columns = new Map<string, SqlValue>();
  matchTerm(scope, columns, pattern.subject, found('s', kindsAt('subjectKinds')));
  matchTerm(scope, columns, pattern.predicate, found('p', TERM_KIND.iri));
  matchTerm(scope, columns, pattern.object, found('o', kindsAt('objectKinds')));
  return { columns };
}

/**
 * Joins the predicates under which an object is to be looked up. The objects of the smaller predicates are listed once,
 * and an object that is not in that list is looked up only under the others.
 */
function joinLikelyPredicates(scope: Scope, all: readonly PredicateStatistics[], objectSql: string): string {
  const withFewObjects = all.filter(hasFewObjects).filter(({ objects }) => objects < MANY_ROWS);
  const small = all.filter((each) => each.triples < scope.expectedRows && !withFewObjects.includes(each));
  const large = all.filter((each) => !small.includes(each) && !withFewObjects.includes(each));
  const ids = (predicates: readonly PredicateStatistics[]): string => predicates.map(({ id }) => id).join();
  const lists = [
    `SELECT o FROM ${DEFAULT_TRIPLES} INDEXED BY ${BY_PREDICATE} WHERE p IN (${ids(small)})`,
    ...withFewObjects.map((each) => `SELECT id FROM (${objectsSql(each)})`),
  ];
  const isListed = `${objectSql} IN (${lists.join(' UNION ALL ')})`;
  return joinArray(scope, `CASE WHEN ${isListed} THEN jsonb('[${ids(all)}]') ELSE jsonb('[${ids(large)}]') END`);
}

/** For the input of a DISTINCT: `SELECT ?p { ?s ?p ?o }` needs only one triple of each predicate. */
export function distinctPredicates(operation: Algebra.Operation, scope: Scope): Relation | undefined {
  const { statement, outer } = scope;
  if (operation.type !== 'project' || operation.variables.length !== 1 || outer.size > 0) return undefined;
  const [pattern, ...others] = joinParts(operation.input);
  if (statement.plain || !pattern || others.length > 0 || !isOpenPattern(pattern)) return undefined;
  if (!pattern.predicate.equals(operation.variables[0])) return undefined;
  return { columns: new Map([[pattern.predicate.value, joinPredicates(scope, pattern, '')]]) };
}

/** Joins each predicate that has a triple in the pattern's graph, once. `condition` says more of that triple. */
export function joinPredicates({ statement, select }: Scope, { graph }: Algebra.Pattern, condition: string): SqlValue {
  const alias = statement.newAlias();
  select.tables.push({ join: 'CROSS', alias, sql: `predicate ${alias}`, movable: false });
  select.where.push(`(SELECT 1 FROM ${statement.tripleTable(graph)} WHERE p = ${alias}.id${condition})`);
  return { form: 'id', sql: `${alias}.id`, kinds: TERM_KIND.iri, nullable: false };
}
