import type { Finding, Severity } from '../../model/finding.js';
import { serviceOf } from '../../platform/http/exchange.js';
import type { Report } from '../../quality/report/formats.js';
import type { Summary } from '../summary.js';
import type { Assessments } from './assessments.js';
import type { Run } from './run.js';

export type SeverityCounts = Readonly<Record<Severity, number>>;

export interface CountedReport {
  readonly report: Report;
  /** Costs nothing once the report has been written, because its findings are counted as they are read. */
  countFindings(): SeverityCounts;
}

/** The quality report of a run. It reads from the state and the assessments, so it lasts as long as they are open. */
export function qualityReport(run: Run, assessments: Assessments, summary: Summary): CountedReport {
  let counted: SeverityCounts | undefined;

  function* allFindings(): Generator<Finding> {
    yield* findingsOfUnkept(run);
    yield* assessments.findings();
  }

  function* findings(): Generator<Finding> {
    const counts = noFindings();
    for (const finding of allFindings()) {
      counts[finding.severity]++;
      yield finding;
    }
    counted = counts;
  }

  const { entities, unmapped, warnings, firstRejected, rejectedFiles, ...recordCounts } = summary;
  return {
    report: {
      findings,
      completeness: assessments.completeness(),
      counts: recordCounts,
      inputs: run.plan.sources.map((source) => ('oai' in source ? serviceOf(source.oai) : source.path)),
    },
    countFindings() {
      if (counted) return counted;
      const counts = noFindings();
      for (const { severity } of allFindings()) counts[severity]++;
      return counts;
    },
  };
}

/** The records that were not kept have no assessment. */
export function* findingsOfUnkept({ state, compiledProfiles }: Run): Generator<Finding> {
  for (const { profile, observation, ...about } of state.ledger.observations()) {
    const finding = compiledProfiles(profile).validator.finding(observation, about);
    if (finding) yield finding;
  }
}

function noFindings(): Record<Severity, number> {
  return { violation: 0, warning: 0, info: 0 };
}
