// The checks that stop a build before a slip can harm the dataset.
import { isAbsolute, relative } from 'node:path';
import type { Settings } from '../../dataset/settings/pipeline.js';
import { UserError } from '../../platform/errors.js';
import type { RunPlan } from '../options.js';
import { describeEntry, type Summary } from '../summary.js';

/** What a safeguard found, for a caller that explains it in its own words. */
export type SafeguardCause =
  | { readonly kind: 'deletion'; readonly absent: number; readonly live: number }
  | { readonly kind: 'rejection'; readonly share: number; readonly limit: number; readonly summary: Summary }
  /** A rollback would lose something of the old release, because it has been withheld since. */
  | { readonly kind: 'withheld' };

/** A refusal that the option `force` overrides. */
export class SafeguardRefusal extends UserError {
  constructor(
    message: string,
    readonly found: SafeguardCause,
  ) {
    super(message);
  }
}

/** Such a build would read its own files. */
export function refuseDatasetInsideInput({ sources }: RunPlan, dataset: string): void {
  for (const source of sources) {
    if (!('path' in source) || source.path === '-') continue;
    const fromInput = relative(source.path, dataset);
    if (!fromInput.startsWith('..') && !isAbsolute(fromInput)) {
      throw new UserError(`The dataset folder ${dataset} must not be inside the input ${source.path}.`);
    }
  }
}

/** A file of changes that is given as the full file would delete nearly everything. */
export function refuseMassDeletion(absent: number, live: number, { maxDeleted }: Settings): void {
  if (absent <= live * maxDeleted) return;
  throw new SafeguardRefusal(
    `The input lacks ${absent} of the dataset's ${live} records, and as a full file it would delete them. Nothing was changed. Add --force if that is right, or leave out --full if it holds only changes.`,
    { kind: 'deletion', absent, live },
  );
}

/** The limit holds both for the records of this input and for the entities of the whole dataset. */
export function refuseMassRejection(
  summary: Summary,
  entities: { readonly rejected: number; readonly total: number },
  { maxRejected }: Settings,
): void {
  const shareOfInput = summary.rejected / (summary.read || 1);
  const shareOfDataset = entities.rejected / (entities.total || 1);
  const share = Math.max(shareOfInput, shareOfDataset);
  if (share <= maxRejected) return;
  const lines = [
    `${percent(share)} of the records were rejected, and the limit (maxRejected) is ${percent(maxRejected)}, so the last release stays. Mend them, or add --force.`,
    ...summary.firstRejected.map((entry) => `  ${describeEntry(entry)}`),
    ...summary.rejectedFiles.map((file) => `They are saved in ${file}.`),
  ];
  throw new SafeguardRefusal(lines.join('\n'), { kind: 'rejection', share, limit: maxRejected, summary });
}

/** With at most one decimal. */
function percent(share: number): string {
  return `${Math.round(share * 1000) / 10}%`;
}
