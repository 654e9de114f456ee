// Runs in a job's process: looks through a first file, so that the first start can propose its answers.
import type { MarcRecord } from '../../../formats/marc/record.js';
import { readInputs } from '../../../input/read/inputs.js';
import { isSierraExport } from '../../../mapping/privacy/sierra.js';
import { detectProfile } from '../../../mapping/profile/detect.js';
import type { JobListeners } from '../jobs/messages.js';
import type { UploadedFile } from '../uploads/store.js';
import { agencyTally } from './agency.js';

export interface FileSurvey {
  readonly records: number;
  readonly agency: string;
  readonly profile: string;
  readonly isFromSierra: boolean;
}

const SAMPLE_SIZE = 1000;

export default async function surveyTask(upload: UploadedFile, { onProgress }: JobListeners): Promise<FileSurvey> {
  process.chdir(upload.folder);
  const agencies = agencyTally();
  const sample: MarcRecord[] = [];
  let records = 0;
  for await (const events of readInputs([upload.name])) {
    for (const event of events) {
      if (event.type !== 'record') continue;
      agencies.add(event.record);
      if (sample.length < SAMPLE_SIZE) sample.push(event.record);
    }
    records += events.length;
    onProgress('Reading', records);
  }
  return {
    records,
    agency: agencies.commonest(),
    profile: detectProfile(sample),
    isFromSierra: sample.some(isSierraExport),
  };
}
