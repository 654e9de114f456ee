// Puts the unpublished edits on top of the live release's records, for an export of all that the dataset holds.
import { analyseRecord } from '../store/analysis.js';
import type { StoredRecord } from '../store/stored.js';
import { markedRecord } from './content.js';
import { currentVersion, recentlyEditedPaths } from './current-version.js';
import { openEditLogIfAny } from './edit-log.js';
import { type LiveSources, openLiveSources } from './live-sources.js';

type ExportedRecord = Pick<StoredRecord, 'path' | 'record' | 'status'>;

/** An edited record takes the place of the stored one. Those that are not among the stored ones come last. */
export function* withUnpublishedEdits(dataset: string, stored: Iterable<StoredRecord>): Generator<ExportedRecord> {
  const log = openEditLogIfAny(dataset);
  if (!log) return yield* stored;
  let live: LiveSources | undefined;
  try {
    const sources = openLiveSources(dataset);
    live = sources;
    const waiting = new Set(recentlyEditedPaths(log, sources));
    const edited = (path: string): ExportedRecord | undefined => {
      const current = currentVersion(log, sources, path);
      if (!current?.unpublished) return undefined;
      const { content } = current;
      const profile = sources.profiles(current.profile);
      const { status } = analyseRecord(markedRecord(content, profile), profile, content.deleted).facts;
      return { path, record: content.record, status };
    };
    for (const each of stored) yield (waiting.delete(each.path) ? edited(each.path) : undefined) ?? each;
    for (const path of waiting) {
      const added = edited(path);
      if (added) yield added;
    }
  } finally {
    live?.close();
    log.close();
  }
}
