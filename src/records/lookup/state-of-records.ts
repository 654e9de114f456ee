// Puts a few records into a state in memory, so that the linker of a build can run on them.
import { packRecord } from '../../formats/marc/packed.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import type { Profiles } from '../../mapping/profiles.js';
import { openState, type State } from '../state.js';
import { analyseRecord } from '../store/analysis.js';
import { rejectedFiles } from '../store/rejected.js';
import type { ClassifiedRecord } from './classified-record.js';

/** These stand in for the 005s, so that the keeper takes each version for what it is known to be. */
const VERSION = { former: '1', current: '2' };

/** A new state that holds just these records. The caller links it, and closes it. */
export function stateOfRecords(records: readonly ClassifiedRecord[], profiles: Profiles): State {
  const state = openState({
    file: ':memory:',
    profiles,
    rejectedFiles: rejectedFiles(undefined),
    digest: () => '',
    onRereading: () => {},
  });
  const origin = { file: 'the dataset', position: 0, at: '' };

  function keep(
    { path, profile, profileName }: ClassifiedRecord,
    record: MarcRecord,
    deleted: boolean,
    version: string,
  ) {
    const analysis = { ...analyseRecord(record, profile, deleted), path, version };
    state.keeper.keepRecord({ type: 'record', origin }, { marc: packRecord(record), profile: profileName, analysis });
  }

  try {
    for (const each of records) {
      // It describes nothing, so an earlier version must not take its place.
      if (each.status === 'rejected') continue;
      keep(each, each.record, each.deleted, VERSION.current);
      for (const former of each.formerVersions) keep(each, former, false, VERSION.former);
    }
    return state;
  } catch (error) {
    state.close();
    throw error;
  }
}
