// Follows the merges that cataloguers have published.
import { unpackRecord } from '../../formats/marc/packed.js';
import { successorOf } from '../store/deletions.js';
import { isStanding } from './applied-edits.js';
import type { EditTarget } from './apply-edit.js';
import { NOTHING_WITHHELD, unpackContent, type Withheld } from './content.js';
import type { LoggedVersion } from './edit-log.js';

/** The edits by which records stand merged. One that was rolled back counts, since the other record may have kept its part. */
export function* publishedMerges(target: EditTarget): Generator<LoggedVersion> {
  for (const path of target.log.everDeletedPaths()) {
    const merge = publishedMerge(target, path);
    if (merge) yield merge;
  }
}

function publishedMerge({ log, applied }: EditTarget, path: string): LoggedVersion | undefined {
  const everPublished = Number(log.readMemo('ever published') ?? 0);
  const edit = log.latest(path, Math.max(applied.get(path)?.edit ?? 0, everPublished));
  return edit?.deleted && successorOf(edit.record) ? edit : undefined;
}

/** The record that this one was merged into, the one that that was merged into, here or in the catalogue, and so on. */
export function successorsOf(target: EditTarget, path: string): string[] {
  function next(from: string): string | undefined {
    const kept = target.records.byPath(from);
    const deletion = publishedMerge(target, from)?.record ?? (kept?.deleted ? unpackRecord(kept.marc) : undefined);
    return deletion && successorOf(deletion)?.paths.find((each) => target.records.byPath(each));
  }
  const chain = [path];
  for (let successor = next(path); successor && !chain.includes(successor); successor = next(successor)) {
    chain.push(successor);
  }
  return chain.slice(1);
}

/** What is withheld of a merged record for its own sake, and not for that of the record that it was merged into. */
export function withheldOfMerged(target: EditTarget, merge: LoggedVersion): Withheld {
  const { records, withholding, profiles, applied } = target;
  const lasting = withholding.table.get(merge.path);
  const kept = records.byPath(merge.path);
  if (!lasting || !kept) return NOTHING_WITHHELD;
  const edit = applied.get(merge.path);
  const catalogue = isStanding(edit) ? edit.catalogue : kept;
  const theirs = catalogue ? unpackContent(catalogue, profiles(kept.profile)).marks : [];
  const marks = [...new Set([...merge.marks, ...theirs])].filter((mark) => lasting.reasons[mark] !== undefined);
  return { marks, texts: lasting.texts };
}
