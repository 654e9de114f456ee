// Reads the kept records again under another profile.
import { unpackRecord } from '../../formats/marc/packed.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import type { Profiles } from '../../mapping/profiles.js';
import { analyseRecord } from './analysis.js';
import type { Fetcher } from './fetcher.js';
import type { KeptRecord, RecordTable } from './record-table.js';
import type { StateDatabase } from './schema.js';
import type { Withholding } from './withholding.js';

/** Gives the profile for the records that came from one file, of which it gets the first. */
export type ProfileChooser = (firstRecords: readonly MarcRecord[]) => string;

interface StateParts {
  readonly db: StateDatabase;
  readonly fetcher: Fetcher;
  readonly records: RecordTable;
  readonly withholding: Withholding;
  readonly profiles: Profiles;
}

const SAMPLE_SIZE = 1000;

/** Returns how many records had another profile. Hidden records and wishes hold, whether the new one sees them or not. */
export function changeProfile(parts: StateParts, choose: ProfileChooser): number {
  const { db, fetcher, records, withholding, profiles } = parts;
  fetcher.fetchAll();
  const samples = db.prepare<[], { file: number; marc: string }>(`
    SELECT file, marc FROM (SELECT file, marc, row_number() OVER (PARTITION BY file ORDER BY id) AS place FROM record)
    WHERE place <= ${SAMPLE_SIZE} ORDER BY file`);
  const profileOfFile = new Map<number, string>();
  let sample: MarcRecord[] = [];
  let sampledFile: number | undefined;
  for (const { file, marc } of samples.iterate()) {
    if (sampledFile !== undefined && file !== sampledFile) {
      profileOfFile.set(sampledFile, choose(sample));
      sample = [];
    }
    sampledFile = file;
    sample.push(unpackRecord(marc));
  }
  if (sampledFile !== undefined) profileOfFile.set(sampledFile, choose(sample));

  const firstAfter = db.prepare<[number], { id: number; path: string; file: number }>(
    'SELECT id, path, file FROM record WHERE id > ? ORDER BY id LIMIT 1',
  );
  let changed = 0;
  for (let row = firstAfter.get(0); row; row = firstAfter.get(row.id)) {
    const kept = records.byPath(row.path) as KeptRecord;
    const profile = profileOfFile.get(row.file) as string;
    if (profile === kept.profile) continue;
    const withheld = withholding.table.get(kept.path);
    const marc = withheld ? withholding.mark(withheld, { marc: kept.marc, profile }) : kept.marc;
    const analysis = analyseRecord(unpackRecord(marc), profiles(profile), kept.deleted === 1);
    records.replace(kept, { marc, profile, analysis: { ...analysis, version: kept.version } });
    withholding.note(kept.path, { marc, profile }, kept);
    changed++;
  }
  return changed;
}
