/** A finding, with whatever a test does not care about filled in. */
export function finding(changes = {}) {
  return {
    record: 'a1',
    heading: 'Tamm, Jüri, 1900-1980',
    rule: 'E16',
    severity: 'violation',
    message: { en: 'Replace the code.', et: 'Asenda kood.' },
    field: '043 $c',
    value: 'uk',
    focus: 'http://localhost:3000/record/test/a1',
    ...changes,
  };
}

export function reportOf(findings, changes = {}) {
  return {
    findings: () => findings,
    completeness: [],
    counts: { read: 1, converted: 1 },
    inputs: ['in.mrc'],
    ...changes,
  };
}
