import type { Field, MarcRecord } from '../../../formats/marc/record.js';
import type { RecordCheck } from '../rule-file.js';
import { COMPARISONS } from './comparisons.js';
import { compileCondition, compileConditions } from './conditions.js';
import { compileMends } from './mends.js';
import type { Fault, RecordTest } from './record-test.js';
import { fieldFinder, fieldText } from './selectors.js';

/** Compiles a check of a rule file: either a named comparison, or a condition on the record or on each field `in` it. */
export function compileCheck(check: RecordCheck): RecordTest {
  const findFaults = compileTest(check);
  if (!check.mend) return findFaults;
  const mendOf = compileMends([check.mend], check.every ?? check.none);
  return (record, context) =>
    findFaults(record, context).map((fault) => ({ ...fault, mend: mendOf(record, fault.source) }));
}

function compileTest(check: RecordCheck): RecordTest {
  const required = compileConditions(check.if);
  const exceptions = check.unless.map((condition) => compileConditions([condition]));
  const applies = (record: MarcRecord, within?: Field): boolean =>
    required(record, within) && !exceptions.some((holds) => holds(record, within));

  // Most records pass, so whether the check applies is asked last.
  const comparison = check.compare === undefined ? undefined : COMPARISONS[check.compare];
  if (comparison) {
    return (record, context) => comparison(record, context).filter(({ source }) => applies(record, source));
  }
  const condition = compileCondition(check);
  const faultsIn = (record: MarcRecord, within?: Field): Fault[] => {
    const breaches = condition(record, within);
    if (breaches.length === 0 || !applies(record, within)) return [];
    return breaches.map(({ field, value, wholeField, source }) => ({
      field,
      source: source ?? within,
      value: wholeField ? fieldText(wholeField) : value,
    }));
  };
  if (check.in === undefined) return (record) => faultsIn(record);
  const fieldsOf = fieldFinder(check.in);
  return (record) => {
    const faults: Fault[] = [];
    for (const field of fieldsOf(record)) {
      for (const fault of faultsIn(record, field)) faults.push(fault);
    }
    return faults;
  };
}
