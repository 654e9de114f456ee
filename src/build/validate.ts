// The command `validate`: records to a quality report, with no dataset.
import { join } from 'node:path';
import { FINDINGS_CACHE } from '../dataset/source-files.js';
import { type ReportFormat, writeReport } from '../quality/report/formats.js';
import type { Sink } from './convert.js';
import type { RunOptions } from './options.js';
import { openAssessments } from './run/assessments.js';
import { linkAndCheck } from './run/link-and-check.js';
import { qualityReport, type SeverityCounts } from './run/quality-report.js';
import { mapEntities } from './run/run.js';
import { withScratchRun } from './run/scratch-run.js';
import { refuseEmpty, type Summary, summarize } from './summary.js';

export interface ValidateOptions extends RunOptions {
  readonly format?: ReportFormat | undefined;
  readonly language?: 'en' | 'et' | undefined;
  readonly write: Sink;
}

export interface ValidateResult extends Summary {
  readonly findings: SeverityCounts;
}

/** Writes the quality report of the inputs. It may quote hidden notes, so it is for the catalogue's owner. */
export function validate(options: ValidateOptions): Promise<ValidateResult> {
  return withScratchRun(options, async (run, sourcesRead, folder) => {
    const { links } = await linkAndCheck(run);
    const assessments = openAssessments({ copy: join(folder, FINDINGS_CACHE) });
    try {
      for await (const result of mapEntities(run, 'Checking', links.queueAll(), { assessments: true })) {
        run.state.linker.rejections.add(result.rejections);
        assessments.put(result.assessments);
      }
      const summary = summarize(run, { links, sourcesRead, unmapped: assessments.unmapped() }, options.summary);
      // If all records were rejected, the report still tells why, so the refusal comes after it.
      if (summary.rejected === 0) refuseEmpty(run, summary);
      const { report, countFindings } = qualityReport(run, assessments, summary);
      await options.write(writeReport(options.format ?? 'text', report, options.language ?? 'en'));
      refuseEmpty(run, summary);
      return { ...summary, findings: countFindings() };
    } finally {
      assessments.close();
    }
  });
}
