// Proposes the single user's agency code.
import { join } from 'node:path';
import { isAgencyCode } from '../../../dataset/accounts.js';
import { layout } from '../../../dataset/folder.js';
import { STATE_FILE } from '../../../dataset/source-files.js';
import { unpackRecord } from '../../../formats/marc/packed.js';
import { controlValue, dataFields, type MarcRecord, subfieldValue } from '../../../formats/marc/record.js';
import { openKeptRecords } from '../../../records/store/kept-records.js';

/** Few enough to be read while the user waits. */
const KEPT_RECORDS_READ = 5000;

/** Counts the agency that made each record: its 040 $a, or else its 003. */
export function agencyTally(): { add(record: MarcRecord): void; commonest(): string } {
  const counts = new Map<string, number>();
  return {
    add(record) {
      const [source] = dataFields(record, '040');
      const code = ((source && subfieldValue(source, 'a')) ?? controlValue(record, '003') ?? '').trim();
      if (isAgencyCode(code)) counts.set(code, (counts.get(code) ?? 0) + 1);
    },
    commonest: () => [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? '',
  };
}

export function commonestKeptAgency(dataset: string, release: number): string {
  const agencies = agencyTally();
  const kept = openKeptRecords(join(layout.sources(dataset, release), STATE_FILE));
  try {
    let read = 0;
    for (const { marc } of kept.all()) {
      agencies.add(unpackRecord(marc));
      read++;
      if (read === KEPT_RECORDS_READ) break;
    }
  } finally {
    kept.close();
  }
  return agencies.commonest();
}
