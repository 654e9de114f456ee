// Runs in a job's process: `validate` on an upload, under the dataset's rules.
import { createReadStream, mkdirSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'csv-parse';
import type { SettingsChange } from '../../../build/options.js';
import type { SeverityCounts } from '../../../build/run/quality-report.js';
import { type ValidateOptions, validate } from '../../../build/validate.js';
import { currentReleaseId, readSettings } from '../../../dataset/folder.js';
import { fileAtLocation, ownProfileLocations } from '../../../dataset/own-files.js';
import type { Settings } from '../../../dataset/settings/pipeline.js';
import type { Severity } from '../../../model/finding.js';
import { UserError } from '../../../platform/errors.js';
import { CSV_DELIMITERS } from '../../../quality/report/csv.js';
import type { ReportLanguage } from '../../../quality/report/report.js';
import { SEVERITIES } from '../../../quality/report/tally.js';
import { REPORT_WORDS, type ReportWords } from '../../../quality/report/words.js';
import type { JobListeners } from '../jobs/messages.js';
import { RESULT_FOLDER, type UploadedFile } from '../uploads/store.js';

export interface CheckOrder {
  readonly dataset: string;
  readonly upload: UploadedFile;
  readonly language: ReportLanguage;
  /** The profile to use where the dataset would choose one by the records' own codes. */
  readonly usualProfile: string | undefined;
}

export type ListedFinding = Readonly<Record<keyof ReportWords['columns'], string>> & { readonly severity: Severity };

export interface CheckedUpload {
  readonly read: number;
  readonly skipped: number;
  readonly findings: SeverityCounts;
  readonly firstFindings: readonly ListedFinding[];
  /** The name of the list of all findings, in the upload's result folder. */
  readonly file: string;
}

const FINDINGS_LISTED = 300;
const FINDINGS_FILE = 'findings.csv';

export default async function checkTask(order: CheckOrder, listeners: JobListeners): Promise<CheckedUpload> {
  const { upload, language } = order;
  process.chdir(upload.folder);
  mkdirSync(RESULT_FOLDER, { recursive: true });
  const report = join(RESULT_FOLDER, FINDINGS_FILE);
  let counts = { read: 0, skipped: 0 };
  let hasReport = false;
  const options: ValidateOptions & SettingsChange = {
    inputs: [upload.name],
    format: 'csv',
    language,
    changeSettings: () => settingsForCheck(order),
    onMessage: listeners.onMessage,
    onProgress(step, done, total) {
      if (step === 'Reading') counts.read = done ?? 0;
      listeners.onProgress(step, done, total);
    },
    async write(chunks) {
      await writeFile(report, chunks);
      hasReport = true;
    },
  };
  try {
    counts = await validate(options);
  } catch (error) {
    // If every record is rejected, `validate` fails after it has written the report, which says why.
    if (!(hasReport && error instanceof UserError)) throw error;
  } finally {
    rmSync(upload.name, { force: true });
  }
  return { read: counts.read, skipped: counts.skipped, ...(await readFindings(report, language)), file: FINDINGS_FILE };
}

/** Outside a dataset, a profile of one's own is known by its path. The files of the vocabularies may be gone. */
function settingsForCheck({ dataset, usualProfile }: CheckOrder): Settings {
  const settings = readSettings(dataset);
  const ownFiles = currentReleaseId(dataset) === undefined ? {} : ownProfileLocations(dataset);
  const located = (profile: string): string => ownFiles[profile] ?? profile;
  return {
    ...settings,
    profile: located(settings.profile === 'auto' ? (usualProfile ?? 'auto') : settings.profile),
    profiles: settings.profiles.map(located),
    shapes: settings.shapes.map((location) => fileAtLocation(dataset, location)),
    vocabularies: [],
  };
}

async function readFindings(
  report: string,
  language: ReportLanguage,
): Promise<Pick<CheckedUpload, 'findings' | 'firstFindings'>> {
  const { columns, severities } = REPORT_WORDS[language];
  const parser = parse({ bom: true, delimiter: CSV_DELIMITERS[language], columns: () => Object.keys(columns) });
  const rows: AsyncIterable<Record<keyof typeof columns, string>> = createReadStream(report).pipe(parser);
  const findings = { violation: 0, warning: 0, info: 0 };
  const firstFindings: ListedFinding[] = [];
  for await (const row of rows) {
    const severity = SEVERITIES.find((each) => severities[each] === row.severity) ?? 'info';
    findings[severity]++;
    if (firstFindings.length < FINDINGS_LISTED) firstFindings.push({ ...row, severity });
  }
  return { findings, firstFindings };
}
