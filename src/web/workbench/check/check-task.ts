// Runs in a job's process: `validate` on an upload, under the dataset's rules.
import { createReadStream, mkdirSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'csv-parse';
import type { SettingsChange } from '../../../build/options.js';
import { type ValidateOptions, type ValidateResult, validate } from '../../../build/validate.js';
import { currentReleaseId, readSettings } from '../../../dataset/folder.js';
import { fileAtLocation, ownProfileLocations } from '../../../dataset/own-files.js';
import type { Settings } from '../../../dataset/settings/pipeline.js';
import type { Severity } from '../../../model/finding.js';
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

export interface CheckedUpload extends ValidateResult {
  readonly firstFindings: readonly ListedFinding[];
  /** The name of the list of all findings, in the upload's result folder. */
  readonly file: string;
}

const FINDINGS_LISTED = 300;
const FINDINGS_FILE = 'findings.csv';

export default async function checkTask(order: CheckOrder, listeners: JobListeners): Promise<CheckedUpload> {
  const { upload, language } = order;
  process.chdir(upload.folder);
  mkdirSync(RESULT_FOLDER);
  const report = join(RESULT_FOLDER, FINDINGS_FILE);
  const options: ValidateOptions & SettingsChange = {
    ...listeners,
    inputs: [upload.name],
    format: 'csv',
    language,
    changeSettings: () => settingsForCheck(order),
    write: (chunks) => writeFile(report, chunks),
  };
  try {
    const result = await validate(options);
    return { ...result, firstFindings: await readFirstFindings(report, language), file: FINDINGS_FILE };
  } finally {
    rmSync(upload.name);
  }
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

async function readFirstFindings(report: string, language: ReportLanguage): Promise<ListedFinding[]> {
  const { columns, severities } = REPORT_WORDS[language];
  const parser = parse({
    bom: true,
    delimiter: CSV_DELIMITERS[language],
    columns: () => Object.keys(columns),
    to: FINDINGS_LISTED,
  });
  const rows = (await createReadStream(report).pipe(parser).toArray()) as Record<keyof typeof columns, string>[];
  return rows.map((row) => ({
    ...row,
    severity: SEVERITIES.find((severity) => severities[severity] === row.severity) ?? 'info',
  }));
}
