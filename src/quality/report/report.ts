import type { Finding } from '../../model/finding.js';
import type { Completeness } from './completeness.js';
import type { Tally } from './tally.js';

/** What a quality report says, in whichever format it is written. */
export interface Report {
  /** The findings in the order of their records. Each call starts from the first again. */
  findings(): Iterable<Finding>;
  /** The same findings in the language that the report is written in, where they need not be written out again. */
  readonly written?: WrittenFindings | undefined;
  readonly completeness: Completeness;
  /** The summary: `read`, `converted` and the rest. */
  readonly counts: Readonly<Record<string, number>>;
  readonly inputs: readonly string[];
  /** For a dataset's report, whose findings are those of all its entities, however few records the last build read. */
  readonly release?: { readonly id: number; readonly time: string; readonly entities: number };
}

export interface WrittenFindings {
  readonly tally: Tally;
  /** The page's blocks of data, and the spreadsheet's rows. */
  html(): Iterable<string>;
  csv(): Iterable<string>;
}

export const REPORT_LANGUAGES = ['en', 'et'] as const;
export type ReportLanguage = (typeof REPORT_LANGUAGES)[number];

/** Yields the report's text bit by bit, so that a long report needs no more memory than a short one. */
export type ReportWriter = (report: Report, language: ReportLanguage) => Iterable<string>;
