import { DAY_TAG, KIND } from '../term-codes.js';
import { dayOf, isNumber, isOf, numberOf, sameTerm, stringOf, tagOf, textOf } from './conversions.js';
import { booleanValue, LITERALS, may, only, STRINGS, TYPED, unsupported, type Value } from './value.js';

const VALUED = KIND.integer | TYPED;

/** `=`. Where only a true answer counts, as in a filter, an error may pass for false, and an index can be used. */
export function equal(a: Value, b: Value, onlyTruth = false): Value {
  const nullable = a.nullable || b.nullable;
  if (isNumber(a) && isNumber(b)) return compare('=', a, b);
  if (a.form === 'boolean' && b.form === 'boolean') return booleanValue(sameTerm(a, b), nullable);
  const isDate = (value: Value): boolean => value.kinds === KIND.date;
  if (onlyTruth && [a, b].some(isDate) && !may(a, KIND.other) && !may(b, KIND.other)) {
    return booleanValue(sameTerm(a, b), nullable);
  }
  refuseUnknownValues(a, b);
  const clash = (may(a, VALUED) && may(b, LITERALS)) || (may(b, VALUED) && may(a, LITERALS));
  if (onlyTruth || !clash) return booleanValue(sameTerm(a, b), nullable);
  // SPARQL 1.1, 17.4.1.7: to compare literals of different sorts is an error.
  const both = (kinds: number): string => `(${isOf(a, kinds)} AND ${isOf(b, kinds)})`;
  const comparable = `NOT ${both(LITERALS)} OR ${both(STRINGS)} OR ${both(VALUED)}`;
  return booleanValue(`CASE WHEN ${comparable} THEN ${sameTerm(a, b)} END`, true);
}

/** `<` and its like: numbers by value, and plain strings by code point, as SQLite's bytewise order of UTF-8 is. */
export function compare(operator: string, a: Value, b: Value): Value {
  if (isNumber(a) && isNumber(b)) {
    // The ids of integers are in their order, and are what the index holds.
    const [left, right] = a.form === 'id' && b.form === 'id' ? [a.sql, b.sql] : [numberOf(a), numberOf(b)];
    return booleanValue(`${left} ${operator} ${right}`, a.nullable || b.nullable);
  }
  // Against a day of the common era, the order of the texts is that of the days.
  if ([a, b].some(({ constant }) => constant?.endsWith(DAY_TAG) && constant[1] !== '-')) {
    return booleanValue(`${dayOf(a)} ${operator} ${dayOf(b)}`, true);
  }
  refuseUnknownValues(a, b);
  const numbers = may(a, VALUED) && may(b, VALUED) ? `${numberOf(a)} ${operator} ${numberOf(b)}` : 'NULL';
  return booleanValue(
    `coalesce(${numbers}, ${stringOf(a, KIND.string)} ${operator} ${stringOf(b, KIND.string)})`,
    true,
  );
}

/** What to sort by, most significant first. SPARQL 1.1, 15.1: unbound, blank nodes, IRIs, then literals. */
export function sortKeys(value: Value): string[] {
  if (value.constant || value.sql === 'NULL') return [];
  if (value.form === 'boolean' || value.form === 'decimal') return [value.sql];
  if (isNumber(value)) return [value.form === 'code' ? numberOf(value) : value.sql];
  if (may(value, KIND.other) || (may(value, KIND.date) && may(value, KIND.integer | STRINGS))) unsupported();
  const keys: string[] = [];
  if (![KIND.iri, KIND.blank, LITERALS].some((kinds) => only(value, kinds))) {
    keys.push(`${isOf(value, KIND.iri)} + 2 * ${isOf(value, LITERALS)}`);
  }
  if (may(value, KIND.integer)) keys.push(numberOf(value));
  if (may(value, KIND.date)) keys.push(`CAST(${textOf(value)} AS INTEGER)`);
  keys.push(textOf(value));
  if (may(value, KIND.language)) keys.push(tagOf(value));
  return keys;
}

function refuseUnknownValues(a: Value, b: Value): void {
  if ((may(a, TYPED) && may(b, VALUED)) || (may(b, TYPED) && may(a, VALUED))) unsupported();
}
