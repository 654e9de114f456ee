// A record as the workbench has it: the live release's, with its newest edit on top.
import { isStanding } from './applied-edits.js';
import { type RecordContent, unpackContent, withheldByAny, withheldByEntry } from './content.js';
import type { EditLog, LoggedVersion } from './edit-log.js';
import type { LiveSources } from './live-sources.js';
import { type WeighedEdit, weighEdit } from './weigh-edit.js';

export interface CurrentVersion {
  readonly path: string;
  readonly profile: string;
  /** What the next publication would keep. */
  readonly content: RecordContent;
  /** Undefined for a composed record. */
  readonly catalogue: RecordContent | undefined;
  /** The newest edit, unless the record is just what the catalogue has. */
  readonly edit: (WeighedEdit & { readonly version: LoggedVersion }) | undefined;
  /** Whether the live release lacks that edit. */
  readonly unpublished: boolean;
}

export function currentVersion(log: EditLog, live: LiveSources, path: string): CurrentVersion | undefined {
  const kept = live.kept.byPath(path);
  const latest = log.latest(path);
  const profileName = kept?.profile ?? latest?.profile;
  if (profileName === undefined) return undefined;
  const profile = live.profiles(profileName);
  const applied = live.applied.get(path);
  const stands = isStanding(applied);
  const beneath = stands ? applied.catalogue : kept;
  const catalogue = beneath && unpackContent(beneath, profile);
  const lasting = live.lasting(path);
  const common = { path, profile: profileName, catalogue };

  const unpublished = latest !== undefined && latest.id > (applied?.edit ?? 0);
  if (latest && (unpublished || (stands && latest.id === applied.edit))) {
    const weighed = weighEdit(log, latest, { catalogue, lasting, profile });
    const changesNothing = weighed.relation === 'taken back' && !stands && !weighed.discloses;
    if (!changesNothing)
      return { ...common, content: weighed.content, edit: { ...weighed, version: latest }, unpublished };
  }
  if (!kept) return undefined;
  const content = stands ? unpackContent(kept, profile) : (catalogue as RecordContent);
  const withheld = withheldByAny(content, withheldByEntry(lasting));
  return { ...common, content: { ...content, ...withheld }, edit: undefined, unpublished: false };
}

/** The paths that may have an unpublished edit, in the order of their last saves. `after` is a version's id. */
export function* recentlyEditedPaths(log: EditLog, live: LiveSources, after = 0): Generator<string> {
  const from = Math.max(after, live.applied.mark('published up to'));
  for (const { path } of log.editedBetween(from, log.lastId())) yield path;
}
