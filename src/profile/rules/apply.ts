import { type DataField, isDataField } from '../../marc/record.js';
import type { Observation } from '../../model/finding.js';
import { termValue } from '../../rdf/terms.js';
import type { Rule, RuleIndex } from './compile.js';
import { statedPeriod } from './functions/dates.js';
import type { Reading, RecordView, Statement } from './reading.js';

/** Adds what the rules say of a record to `statements`, in the order of its fields, and gives what they noticed. */
export function applyRules(index: RuleIndex, view: RecordView, statements: Statement[]): Observation[] {
  const rulesFor = index[view.subject];
  const reading: Reading = {
    view,
    statements,
    observations: [],
    rule: { about: 'entity', rank: undefined, codes: '' },
    property: '',
    field: view.heading,
    index: 0,
    code: '',
  };
  for (let at = 0; at < view.fields.length; at++) {
    const field = view.fields[at];
    // A second 1XX is a cataloguing error, and may be someone else.
    if (!field || (field.tag[0] === '1' && field !== view.heading)) continue;
    const rules = rulesFor(field.tag);
    if (rules.length === 0) continue;
    reading.index = at;
    reading.field = isDataField(field) ? field : { tag: field.tag, ind1: ' ', ind2: ' ', subfields: [] };
    for (const rule of rules) {
      if (rule.holds && !rule.holds(reading.field, view)) continue;
      reading.rule = rule;
      reading.property = rule.properties[view.subject] ?? '';
      reading.code = '';
      if (isDataField(field)) readDataField(rule, field, reading);
      else readValue(rule, rule.positions ? field.value.slice(...rule.positions) : field.value, reading);
    }
  }
  return reading.observations;
}

function readDataField(rule: Rule, field: DataField, reading: Reading): void {
  const { takes, read } = rule.function;
  const first = reading.statements.length;
  if (takes === 'field') read('', reading);
  else {
    let joined = '';
    for (const { code, value } of field.subfields) {
      if (!rule.codes.includes(code)) continue;
      if (takes === 'joined') joined = joined === '' ? value.trim() : `${joined} ${value.trim()}`;
      else {
        reading.code = code;
        readValue(rule, value, reading);
      }
    }
    readValue(rule, joined, reading);
  }
  if (!rule.period || reading.statements.length === first) return;
  const period = statedPeriod(reading);
  if (period) for (const statement of reading.statements.slice(first)) statement.period = period;
}

function readValue(rule: Rule, text: string, reading: Reading): void {
  const trimmed = text.trim();
  const value = trimmed && rule.prepare ? rule.prepare(trimmed) : trimmed;
  if (value) rule.function.read(value, reading);
}

/** Of the ranked statements, the one that stands for each property: the lowest rank, then the first or a finer date. */
export function bestRanked(statements: readonly Statement[]): Statement[] {
  const best: Statement[] = [];
  for (const statement of statements) {
    if (statement.rank === undefined) continue;
    const at = best.findIndex(({ property, about }) => property === statement.property && about === statement.about);
    const rival = best[at];
    if (!rival) best.push(statement);
    else if (outranks(statement, rival)) best[at] = statement;
  }
  return best;
}

function outranks({ rank = 0, object }: Statement, rival: Statement): boolean {
  if (rank !== rival.rank) return rank < (rival.rank ?? 0);
  return !object.endsWith('"') && termValue(object).startsWith(`${termValue(rival.object)}-`);
}
