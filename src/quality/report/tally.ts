import type { Finding, Severity } from '../../model/finding.js';
import { shippedRules } from '../validate/rulebook.js';

/** The gravest first. */
export const SEVERITIES: readonly Severity[] = ['violation', 'warning', 'info'];
const EXAMPLES = 3;

type BySeverity = Record<Severity, number>;

interface RuleTally {
  readonly rule: string;
  /** The fault in a few words. A pipeline's own rules have none. */
  readonly title: string;
  readonly counts: BySeverity;
  total: number;
  /** A few findings to show: the gravest, and among equally grave ones the earliest. */
  readonly examples: Finding[];
}

/** The findings counted by rule and by severity. */
export interface Tally {
  /** The rules with the gravest findings come first, and among those the most often broken. */
  readonly rules: readonly RuleTally[];
  readonly counts: BySeverity;
  readonly total: number;
  /** The number of records with findings. */
  readonly records: number;
}

/** Counts findings in one pass. Those of one record must follow each other. */
export function tally(findings: Iterable<Finding>, language: keyof Finding['message']): Tally {
  const titles = new Map(Object.entries(shippedRules()).map(([name, rule]) => [name, rule[language]]));
  const rules = new Map<string, RuleTally>();
  const counts = noCounts();
  let records = 0;
  let previous: Finding | undefined;
  for (const finding of findings) {
    const { rule, severity } = finding;
    const entry = rules.get(rule) ?? {
      rule,
      title: titles.get(rule) ?? '',
      counts: noCounts(),
      total: 0,
      examples: [],
    };
    rules.set(rule, entry);
    entry.total++;
    counts[severity]++;
    entry.counts[severity]++;
    // Only the first few of a severity can be examples, so most findings need no sorting.
    if (entry.counts[severity] <= EXAMPLES) addExample(entry.examples, finding);
    if (finding.record !== previous?.record || finding.heading !== previous.heading) records++;
    previous = finding;
  }
  const total = counts.violation + counts.warning + counts.info;
  return { rules: [...rules.values()].sort(gravestFirst), counts, total, records };
}

/** The tally of several series of findings, one after another. */
export function sumOfTallies(tallies: readonly Tally[]): Tally {
  const rules = new Map<string, RuleTally>();
  const counts = noCounts();
  for (const part of tallies.flatMap((each) => each.rules)) {
    const sum = rules.get(part.rule) ?? { ...part, counts: noCounts(), total: 0, examples: [] };
    rules.set(part.rule, sum);
    sum.total += part.total;
    for (const severity of SEVERITIES) {
      sum.counts[severity] += part.counts[severity];
      counts[severity] += part.counts[severity];
    }
    for (const example of part.examples) addExample(sum.examples, example);
  }
  const total = counts.violation + counts.warning + counts.info;
  const records = tallies.reduce((sum, each) => sum + each.records, 0);
  return { rules: [...rules.values()].sort(gravestFirst), counts, total, records };
}

function addExample(examples: Finding[], finding: Finding): void {
  examples.push(finding);
  examples.sort((a, b) => severityRank(a) - severityRank(b));
  examples.splice(EXAMPLES);
}

function gravestFirst(a: RuleTally, b: RuleTally): number {
  const bySeverity = severityRank(a.examples[0]) - severityRank(b.examples[0]);
  const byTotal = b.total - a.total;
  const byName = a.rule < b.rule ? -1 : 1;
  return bySeverity || byTotal || byName;
}

function noCounts(): BySeverity {
  return { violation: 0, warning: 0, info: 0 };
}

function severityRank(finding: Finding | undefined): number {
  return SEVERITIES.indexOf(finding?.severity ?? 'info');
}
