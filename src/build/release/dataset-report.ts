// A dataset's quality report: the page and the spreadsheet in `private/`.
import { createWriteStream, renameSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline as pipe } from 'node:stream/promises';
import { layout } from '../../dataset/folder.js';
import { entityCount, type Manifest } from '../../dataset/release.js';
import { csvRows } from '../../quality/report/csv.js';
import { writeReport } from '../../quality/report/formats.js';
import { findingBlocks } from '../../quality/report/html/data.js';
import type { ReportLanguage, WrittenFindings } from '../../quality/report/report.js';
import { sumOfTallies, tally } from '../../quality/report/tally.js';
import type { Assessments } from '../run/assessments.js';
import { findingsOfUnkept, qualityReport, type SeverityCounts } from '../run/quality-report.js';
import type { Run } from '../run/run.js';
import type { Summary } from '../summary.js';

/** It lasts as long as the run and the assessments are open. */
export interface DatasetReport {
  save(release: Manifest): Promise<void>;
  countFindings(): SeverityCounts;
}

interface ReportSources {
  readonly dataset: string;
  readonly run: Run;
  readonly assessments: Assessments;
  readonly summary: Summary;
  readonly language: ReportLanguage;
}

export function reportFile(dataset: string, format: 'html' | 'csv'): string {
  return join(layout.private(dataset), `report.${format}`);
}

export function datasetReport(sources: ReportSources): DatasetReport {
  const { dataset, run, assessments, summary, language } = sources;
  let knownFindings: WrittenFindings | undefined;
  function written(): WrittenFindings {
    knownFindings ??= writtenFindings(sources);
    return knownFindings;
  }
  return {
    async save(manifest) {
      const release = { id: manifest.id, time: new Date().toISOString(), entities: entityCount(manifest) };
      const report = { ...qualityReport(run, assessments, summary).report, release, written: written() };
      for (const format of ['html', 'csv'] as const) {
        const file = reportFile(dataset, format);
        await pipe(writeReport(format, report, language), createWriteStream(`${file}.part`));
        renameSync(`${file}.part`, file);
      }
    },
    countFindings: () => written().tally.counts,
  };
}

function writtenFindings({ run, assessments, language }: ReportSources): WrittenFindings {
  const ofEntities = assessments.written(language);
  return {
    tally: sumOfTallies([tally(findingsOfUnkept(run), language), ofEntities.tally]),
    *html() {
      yield* findingBlocks(findingsOfUnkept(run), language);
      yield* ofEntities.html();
    },
    *csv() {
      yield* csvRows(findingsOfUnkept(run), language);
      yield* ofEntities.csv();
    },
  };
}
