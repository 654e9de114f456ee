// A dataset's report lists the findings of all its entities. So that an update need not write them all out again, they
// are written in sections, which a build keeps.
import type { Finding } from '../../model/finding.js';
import { csvRows } from './csv.js';
import { findingBlocks } from './html/data.js';
import type { ReportLanguage } from './report.js';
import { type Tally, tally } from './tally.js';

/** The findings of some entities, as the page and the spreadsheet hold them. */
export interface ReportSection {
  readonly tally: Tally;
  readonly html: string;
  readonly csv: string;
}

export function writeSection(findings: readonly Finding[], language: ReportLanguage): ReportSection {
  return {
    tally: tally(findings, language),
    html: [...findingBlocks(findings, language)].join(''),
    csv: [...csvRows(findings, language)].join(''),
  };
}
