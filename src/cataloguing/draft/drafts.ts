// What the workbench knows about unsaved records, against the dataset with the unpublished edits on top.
import type { MarcRecord } from '../../formats/marc/record.js';
import { LOOKUP_KEY, type LookupRole } from '../../records/lookup/lookup-keys.js';
import { recordsWithKeys } from '../../records/lookup/neighbourhood.js';
import type { Edits } from '../edits/edits.js';
import { checkDrafts } from './check.js';
import type { DraftDataset } from './draft-dataset.js';
import { followDataset } from './follower.js';
import type { DatasetRules } from './live-build.js';
import { previewDraft } from './preview.js';
import { openQualityQueue, type QueuePageOptions } from './queue.js';
import { findNamesakes, type NamesakeOptions, type RecordSearchPage, searchRecords } from './record-search.js';
import { possibleReferrers, referringFields } from './referrers.js';
import type {
  CheckedDraft,
  DraftPreview,
  DraftRecord,
  MendedRecord,
  QueuePage,
  QueueRule,
  RecordHit,
  RecordHits,
  ReferringFields,
} from './types.js';

/** The records that have, and those that cite, a name's comparison key. Hidden ones are among them, with their marks. */
export type NameKeyLookup = Record<'named' | 'citing', (key: string) => { id: string; record: MarcRecord }[]>;

/**
 * Each call sees the live release and the edits as they are then, and may have to wait for the release to be indexed.
 * Those that serve typing may lag behind a large dataset: see `DatasetFollower.useAtOnce`.
 */
export interface Drafts {
  /** Starts the indexing early. */
  ready(): Promise<void>;
  context(): Promise<DatasetRules>;
  /** One answer for each draft. The drafts see each other. */
  check(drafts: readonly DraftRecord[]): Promise<CheckedDraft[]>;
  /** Of the first draft, unless `index` says otherwise. Undefined if nothing of it will be published. */
  preview(drafts: readonly DraftRecord[], index?: number): Promise<DraftPreview | undefined>;
  /** The records with a heading or a variant like the name that is being typed. Dates in it are ignored. */
  namesakes(name: string, options?: NamesakeOptions): Promise<RecordHit[]>;
  /** By name or number. An edited record is found by what it says now. */
  search(text: string, page?: RecordSearchPage): Promise<RecordHits>;
  /** The records that refer to this one as it is saved, by id. */
  referrers(id: string): Promise<ReferringFields[]>;
  /** To be used before the caller waits for anything else. */
  catalogue(): Promise<NameKeyLookup>;
  /** The gravest first, and then those with most findings. */
  queueRules(): Promise<QueueRule[]>;
  /** The records with findings of a rule, by id. */
  queuePage(rule: string, options?: QueuePageOptions): Promise<QueuePage>;
  /** Every record that the rule's mends change, by id. Records may be saved meanwhile. */
  mends(rule: string): AsyncGenerator<MendedRecord>;
  close(): void;
}

const REFERRERS_AT_ONCE = 100;

export function openDrafts(dataset: string, edits: Edits): Drafts {
  const follower = followDataset(dataset, edits);
  const queue = openQualityQueue(follower);
  const { use, useAtOnce } = follower;
  return {
    ready: () => use(({ live }) => void live.compiledProfiles(live.mainProfile)),
    context: () => useAtOnce(({ live: { settings, profiles, mainProfile } }) => ({ settings, profiles, mainProfile })),
    check: (drafts) => useAtOnce((edited) => checkDrafts(edited, drafts)),
    preview: (drafts, index = 0) => useAtOnce((edited) => previewDraft(edited, drafts, index)),
    namesakes: (name, options = {}) => useAtOnce((edited) => findNamesakes(edited, name, options)),
    search: (text, page = {}) => use((edited) => searchRecords(edited, text, page)),
    async referrers(id) {
      const candidates = await use((edited) => possibleReferrers(edited, id));
      const found: ReferringFields[] = [];
      for (let at = 0; at < candidates.length; at += REFERRERS_AT_ONCE) {
        const some = candidates.slice(at, at + REFERRERS_AT_ONCE);
        found.push(...(await use((edited) => referringFields(edited, id, some))));
      }
      return found;
    },
    catalogue: () => useAtOnce(nameKeyLookup),
    queueRules: queue.rules,
    queuePage: (rule, options = {}) => queue.page(rule, options),
    mends: queue.mends,
    close: () => follower.close(queue.close),
  };
}

function nameKeyLookup(dataset: DraftDataset): NameKeyLookup {
  const lookup = dataset.lookup();
  const withKey = (key: string, roles: readonly LookupRole[]) =>
    [...new Set(roles.flatMap((role) => recordsWithKeys(lookup, [LOOKUP_KEY.name(key)], role)))]
      .filter(({ status }) => status !== 'deleted')
      .map(({ path, record }) => ({ id: path, record }));
  return { named: (key) => withKey(key, ['has']), citing: (key) => withKey(key, ['identity', 'other']) };
}
