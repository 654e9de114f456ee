import { BYTE_ORDER_MARK, csvLine } from '../../formats/tables/csv.js';
import type { Finding } from '../../model/finding.js';
import type { Report, ReportLanguage } from './report.js';
import { REPORT_WORDS } from './words.js';

/** Excel splits a file at the system's list separator, which is a semicolon wherever the decimal mark is a comma. */
export const CSV_DELIMITERS: Record<ReportLanguage, string> = { en: ',', et: ';' };

/**
 * Excel would make 46 of `046`, a date of `1900-02`, and round a long record number. A tab after them keeps them text.
 * The HTML report embeds the source of this function, so it must use nothing from outside its body.
 */
export function keptAsText(cell: string): string {
  return /^(0\d+|\d{12,}|-0\d+|\d+([-/.:E]\d+)+)$/i.test(cell) ? `${cell}\t` : cell;
}

/** One finding to a row, ready to open in a spreadsheet. */
export function* csvReport(report: Report, language: ReportLanguage): Iterable<string> {
  yield BYTE_ORDER_MARK + csvLine(Object.values(REPORT_WORDS[language].columns), CSV_DELIMITERS[language]);
  yield* report.written?.csv() ?? csvRows(report.findings(), language);
}

export function* csvRows(findings: Iterable<Finding>, language: ReportLanguage): Iterable<string> {
  const { severities } = REPORT_WORDS[language];
  const delimiter = CSV_DELIMITERS[language];
  for (const { record, heading, field, value, message, rule, severity } of findings) {
    yield csvLine(
      [record, heading, field, value, message[language], rule, severities[severity]].map(keptAsText),
      delimiter,
    );
  }
}
