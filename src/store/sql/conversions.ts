import { PREFIXES } from '../../rdf/prefixes.js';
import { termValue } from '../../rdf/terms.js';
import { DAY_TAG, encodeTerm, INTEGER_LIMIT, INTEGER_TAG, KIND, termTag } from '../term-codes.js';
import { integerConstant, magnitudeOf, may, only, quote, STRINGS, TYPED, unsupported, type Value } from './value.js';

// Each function reads one side of a value, whatever its form, and gives SQL that is NULL where the value lacks it.

const TAGS = {
  integer: quote(INTEGER_TAG),
  decimal: quote(`^^<${PREFIXES.xsd}decimal>`),
  boolean: quote(`^^<${PREFIXES.xsd}boolean>`),
  string: `'"'`,
};

const codeTag = (code: string): string => `substr(${code}, 1, instr(${code}, ' ') - 1)`;
const codeText = (code: string): string => `substr(${code}, instr(${code}, ' ') + 1)`;
const integerText = (id: string): string => `CAST(${id} + ${INTEGER_LIMIT} AS TEXT)`;

/** An IRI's or a literal's text. */
export function textOf(value: Value): string {
  const { form, sql } = value;
  if (value.constant) return quote(termValue(value.constant));
  if (form === 'id') return readId(value, (row) => `${row}.value`, integerText(sql), codeText(sql));
  if (form === 'code') return value.parts?.value ?? codeText(sql);
  if (form === 'boolean') return `(CASE ${sql} WHEN 1 THEN 'true' WHEN 0 THEN 'false' END)`;
  return form === 'string' ? sql : `(${sql} || '${form === 'decimal' ? '.0' : ''}')`;
}

export function tagOf(value: Value): string {
  const { form, sql } = value;
  if (value.constant) return quote(termTag(value.constant));
  if (form === 'id') return readId(value, (row) => `${row}.tag`, TAGS.integer, codeTag(sql));
  if (form === 'code') return value.parts?.tag ?? codeTag(sql);
  return ifBound(value, TAGS[form]);
}

export function codeOf(value: Value): string {
  const { form, sql } = value;
  if (value.constant) return quote(encodeTerm(value.constant));
  if (form === 'code') return sql;
  if (form !== 'id') return `(${TAGS[form]} || ' ' || ${textOf(value)})`;
  return readId(
    value,
    (row) => `(${row}.tag || ' ' || ${row}.value)`,
    `${TAGS.integer} || ' ' || ${integerText(sql)}`,
    sql,
  );
}

/** What the term is called in the table of triples. */
export function idOf(value: Value): string {
  if (value.form === 'id') return value.sql;
  const code = codeOf(value);
  const found = `(SELECT id FROM term_hash CROSS JOIN term USING (id)
    WHERE hash = hash_of_code(${code}) AND tag || ' ' || value = ${code})`;
  if (!may(value, KIND.integer)) return found;
  if (value.form !== 'integer') unsupported();
  return `(CASE WHEN abs(${value.sql}) < ${INTEGER_LIMIT} THEN ${value.sql} - ${INTEGER_LIMIT} ELSE ${found} END)`;
}

export function isNumber(value: Value): boolean {
  return value.form === 'decimal' || value.kinds === KIND.integer;
}

export function numberOf(value: Value): string {
  const { form, sql } = value;
  if (form === 'integer' || form === 'decimal') return sql;
  if (may(value, TYPED)) unsupported();
  if (!may(value, KIND.integer)) return 'NULL';
  if (value.constant) return `(${integerConstant(value)})`;
  if (form === 'code') return `(CASE WHEN ${isOf(value, KIND.integer)} THEN CAST(${textOf(value)} AS INTEGER) END)`;
  return isNumber(value) ? `(${sql} + ${INTEGER_LIMIT})` : `(CASE WHEN ${sql} < 0 THEN ${sql} + ${INTEGER_LIMIT} END)`;
}

/** The text of a string of these kinds. */
export function stringOf(value: Value, kinds = STRINGS): string {
  if (!may(value, kinds)) return 'NULL';
  return only(value, kinds) ? textOf(value) : `(CASE WHEN ${isOf(value, kinds)} THEN ${textOf(value)} END)`;
}

/** The text of an `xsd:date`. Years, months and EDTF dates have none: SPARQL has no operators for them. */
export function dayOf(value: Value): string {
  if (may(value, KIND.other)) unsupported();
  return `(CASE ${tagOf(value)} WHEN ${quote(DAY_TAG)} THEN ${textOf(value)} END)`;
}

/** Whether the term is of one of these kinds. Integers, dates and other typed literals all count as one. */
export function isOf(value: Value, kinds: number): string {
  if (!may(value, kinds)) return ifBound(value, '0');
  if (only(value, kinds)) return ifBound(value, '1');
  const marks = [KIND.iri, KIND.blank, KIND.string, KIND.language, KIND.integer | TYPED].flatMap((kind, index) =>
    kinds & kind ? quote('<_"@^'.charAt(index)) : [],
  );
  return `(substr(${tagOf(value)}, 1, 1) IN (${marks.join()}))`;
}

/** SPARQL's effective boolean value. */
export function truthValue(value: Value): string {
  if (value.form === 'boolean') return value.sql;
  if (isNumber(value)) return `(${numberOf(value)} <> 0)`;
  return `coalesce(${numberOf(value)} <> 0, ${stringOf(value)} <> '')`;
}

/** Spells values in one form, so that they can be compared as terms or share a column. `shared` describes them all. */
export function unify(values: readonly Value[]): { sql: string[]; shared: Value } {
  const real = values.filter((value) => value.sql !== 'NULL');
  const kinds = real.reduce((all, value) => all | value.kinds, 0);
  const alike = real.every((value) => value.form === real[0]?.form) ? (real[0]?.form ?? 'id') : undefined;
  const form = alike ?? (kinds === KIND.integer ? 'integer' : kinds === KIND.string ? 'string' : 'code');
  const spell = form === 'integer' ? numberOf : form === 'string' ? textOf : codeOf;
  return {
    sql: values.map((value) => (value.sql === 'NULL' || value.form === form ? value.sql : spell(value))),
    shared: {
      form,
      sql: 'NULL',
      kinds,
      nullable: values.some((value) => value.nullable),
      foreign: real.some((value) => value.foreign),
      magnitude: real.reduce((most, value) => Math.max(most, magnitudeOf(value)), 0),
    },
  };
}

export function sameTerm(a: Value, b: Value): string {
  return `(${unify([a, b]).sql.join(' = ')})`;
}

/** The first of the values that is bound. */
export function firstBound(values: readonly Value[]): Value {
  const { sql, shared } = unify(values);
  const nullable = values.every((value) => value.nullable);
  return { ...shared, sql: `coalesce(${[...sql, 'NULL', 'NULL'].join()})`, nullable };
}

function ifBound(value: Value, sql: string): string {
  return value.nullable ? `(CASE WHEN ${value.sql} IS NOT NULL THEN ${sql} END)` : sql;
}

function readId(value: Value, ofRow: (row: string) => string, ofInteger: string, ofCode: string): string {
  const { sql } = value;
  if (value.kinds === KIND.integer) return ifBound(value, `(${ofInteger})`);
  const stored = value.row ? ofRow(value.row()) : `(SELECT ${ofRow('term')} FROM term WHERE id = ${sql})`;
  const integer = may(value, KIND.integer) ? `WHEN ${sql} < 0 THEN ${ofInteger}` : '';
  const foreign = value.foreign ? `WHEN typeof(${sql}) = 'text' THEN ${ofCode}` : '';
  return integer || foreign ? `(CASE ${integer} ${foreign} ELSE ${stored} END)` : stored;
}
