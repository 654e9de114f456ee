// The files directly in `private/` that hold truth. They outlast every release, and change in place, so they have no
// checksum: they are checked by their own structure.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { passesIntegrityCheck } from '../platform/sqlite-check.js';
import { readChecksums } from './checksums.js';
import { damageError, FILE_PROBLEMS } from './file-checks.js';
import { currentReleaseId, layout } from './folder.js';

export interface LastingFile {
  readonly name: string;
  /** What cannot be made again, for messages. Absent if a build fills the file again from the kept releases. */
  readonly lostWithIt?: string;
}

export const ACCOUNTS_FILE: LastingFile = { name: 'accounts.sqlite', lostWithIt: "the workbench's accounts" };

export const DISTINCT_PAIRS_FILE: LastingFile = {
  name: 'distinct.sqlite',
  lostWithIt: 'the decisions that two records are no duplicates',
};

export const LASTING_FILES: readonly LastingFile[] = [
  { name: 'links.sqlite', lostWithIt: 'the outside links that were found, and the decisions on them' },
  { name: 'withheld.sqlite' },
  { name: 'edits.sqlite', lostWithIt: "the workbench's history, and the edits that are not published" },
  ACCOUNTS_FILE,
  DISTINCT_PAIRS_FILE,
];

export function lastingFilesPresent(dataset: string): string[] {
  return LASTING_FILES.map(({ name }) => name).filter((name) => hasContent(join(layout.private(dataset), name)));
}

/** A file counts as lost only if the dataset had it when its live release was built. */
export function lastingFileProblem(dataset: string, liveId: number, lasting: LastingFile): string | undefined {
  const file = join(layout.private(dataset), lasting.name);
  // Not read-only: opening must be able to roll back a run that was killed.
  if (hasContent(file)) return passesIntegrityCheck(file, { readonly: false }) ? undefined : FILE_PROBLEMS.unreadable;
  const wasThere = readChecksums(layout.sources(dataset, liveId))?.lastingFiles?.includes(lasting.name);
  if (!wasThere) return undefined;
  return existsSync(file) ? FILE_PROBLEMS.unreadable : FILE_PROBLEMS.missing;
}

/** For a caller that would otherwise make the file anew, and so cover up its loss. */
export function refuseLostLastingFile(dataset: string, name: string): void {
  const file = join(layout.private(dataset), name);
  const liveId = currentReleaseId(dataset);
  if (liveId === undefined || hasContent(file)) return;
  const problem = lastingFileProblem(dataset, liveId, { name });
  if (problem) throw damageError(dataset, file, problem);
}

function hasContent(file: string): boolean {
  return (statSync(file, { throwIfNoEntry: false })?.size ?? 0) > 0;
}
