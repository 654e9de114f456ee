// What the workbench asks of a build's process, and what it gets back.
import type { BuildOptions, BuildResult } from '../../../build/build.js';
import type { SafeguardCause } from '../../../build/release/safeguards.js';
import type { RollbackResult } from '../../../build/rollback.js';
import type { WithholdingSettings } from '../../../dataset/settings/privacy.js';
import type { SettingValues } from '../settings/form-values.js';
import type { UploadedFile } from '../uploads/store.js';

export interface BuildOrder {
  readonly dataset: string;
  readonly options?: Omit<BuildOptions, 'inputs' | 'out' | 'onMessage' | 'onProgress'> | undefined;
  readonly upload?: UploadedFile | undefined;
  readonly settings?: SettingValues | undefined;
  /** Goes back to this release instead of building. */
  readonly rollBackTo?: number | undefined;
  /** The stops that an administrator has seen, and chosen to go past. */
  readonly accepted?: readonly BuildStop[];
}

export type ComparedSettings = WithholdingSettings & { readonly base: string };

export type StopCause =
  | SafeguardCause
  /** The file may hold hidden records that cannot be told from the others. */
  | { readonly kind: 'visibility' }
  /** The settings would make more public, or change every IRI. */
  | { readonly kind: 'settings'; readonly before: ComparedSettings; readonly after: ComparedSettings };

/** Nothing was changed, and an administrator may go on deliberately. */
export interface BuildStop {
  readonly cause: StopCause;
  /** The release that was live. Accepting a stop holds only as long as it still is. */
  readonly release: number | undefined;
}

export type BuildEnding =
  { readonly built: BuildResult } | { readonly rolledBack: RollbackResult } | { readonly stop: BuildStop };
