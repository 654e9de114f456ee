// The dataset with the unpublished edits on top, as of one build.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { acceptedLinks } from '../../dataset/accepted-links.js';
import { unpackRecord } from '../../formats/marc/packed.js';
import { type ClassifiedRecord, classifySubject, type LinkSubject } from '../../records/lookup/classified-record.js';
import type { LookupIndex } from '../../records/lookup/lookup-index.js';
import { LOOKUP_ROLES, lookupKeysOf } from '../../records/lookup/lookup-keys.js';
import type { RecordLookup } from '../../records/lookup/neighbourhood.js';
import type { SavedRecord } from '../../records/store/kept-records.js';
import type { Edits } from '../edits/edits.js';
import type { CurrentRecord } from '../edits/types.js';
import type { LiveBuild } from './live-build.js';
import { forEachInSlices } from './slices.js';
import { openUnlistedNames, type UnlistedNames } from './unlisted-names.js';

export interface DraftDataset {
  readonly live: LiveBuild;
  readonly edits: Edits;
  /** The version of each record that has been edited since the live release. */
  readonly editedVersions: ReadonlyMap<string, string>;
  readonly unlisted: UnlistedNames;
  /** The record as the last build saw it. */
  built(path: string): ClassifiedRecord | undefined;
  /** All records, with these unsaved ones on top. It remembers what it has read, so it is for one piece of work. */
  lookup(unsaved?: readonly UnsavedRecord[]): RecordLookup;
}

export type UnsavedRecord = Omit<LinkSubject, 'formerVersions'>;

export interface OpenDraftDataset extends DraftDataset {
  /** Takes in some of what has been saved since the last call. True if nothing is left. */
  catchUp(): boolean;
  /** Closes the live build too, but not the index. */
  close(): void;
}

/** A larger save, such as a mass mend, is taken in by parts, and other work comes in between. */
const EDITS_AT_ONCE = 50;

/** Adds to the index the records that it lacks. The work stops with an error if `signal` is aborted. */
export async function openDraftDataset(
  live: LiveBuild,
  edits: Edits,
  keys: LookupIndex,
  signal: AbortSignal,
): Promise<OpenDraftDataset> {
  const unlisted = openUnlistedNames();
  function close(): void {
    unlisted.close();
    live.close();
  }
  try {
    await forEachInSlices(live.release.paths(), ({ path }) => unlisted.noteListed(path));
    await forEachInSlices(live.kept.all(), (saved) => {
      signal.throwIfAborted();
      indexKeptRecord(saved, live, keys, unlisted);
    });
    const dataset = { ...withEdits(live, edits, keys, unlisted), close };
    while (!dataset.catchUp()) await nextTurn(undefined, { signal });
    return dataset;
  } catch (error) {
    close();
    throw error;
  }
}

function indexKeptRecord(saved: SavedRecord, live: LiveBuild, keys: LookupIndex, unlisted: UnlistedNames): void {
  const { path, changed, time } = saved;
  // A rollback may give a run's number to another run, but not its time.
  const isNew = keys.restamp(path, `${changed} ${time}`);
  const isListed = unlisted.isListed(path);
  if (!isNew && isListed) return;
  const classified = classifySubject(subjectOf(saved, live), live.profiles);
  if (isNew) keys.add(path, lookupKeysOf(classified, live.settings.base));
  if (!isListed) unlisted.put(classified);
}

function subjectOf({ id, path, profile, deleted, marc }: SavedRecord, { kept }: LiveBuild): LinkSubject {
  const formerVersions = kept.formerVersions(id).map((former) => unpackRecord(former.marc));
  return { path, record: unpackRecord(marc), profileName: profile, deleted: deleted === 1, formerVersions };
}

function withEdits(
  live: LiveBuild,
  edits: Edits,
  keys: LookupIndex,
  unlisted: UnlistedNames,
): Omit<OpenDraftDataset, 'close'> {
  const { base } = live.settings;
  const editedVersions = new Map<string, string>();
  let revision: number | undefined;
  let backlog: Generator<CurrentRecord> | undefined;

  function built(path: string): ClassifiedRecord | undefined {
    const saved = live.kept.byPath(path);
    return saved && classifySubject(subjectOf(saved, live), live.profiles);
  }

  /** A build will remember the heading of the version that this one replaces. */
  function onTopOfKept(record: UnsavedRecord): ClassifiedRecord {
    const saved = live.kept.byPath(record.path);
    const kept = saved && subjectOf(saved, live);
    const formerVersions = kept ? [...kept.formerVersions, kept.record] : [];
    return classifySubject({ ...record, formerVersions }, live.profiles);
  }

  function saved(path: string): ClassifiedRecord | undefined {
    const edited = editedVersions.has(path) ? edits.get(path) : undefined;
    if (!edited) return built(path);
    return onTopOfKept({ path, record: edited.effective, profileName: edited.profile, deleted: edited.deleted });
  }

  /** The edits saved since `revision`, which moves on when they have all been read. */
  function* newEdits(): Generator<CurrentRecord> {
    for (let latest = edits.revision().edits; latest !== revision; latest = edits.revision().edits) {
      yield* edits.unpublishedRecords(revision);
      revision = latest;
    }
  }

  function catchUp(): boolean {
    // After an error the reading starts again from `revision`, so that no edit is passed over.
    const waiting = backlog ?? newEdits();
    backlog = undefined;
    for (let taken = 0; taken < EDITS_AT_ONCE; taken++) {
      const next = waiting.next();
      if (next.done) return true;
      takeIn(next.value);
    }
    backlog = waiting;
    return false;
  }

  function takeIn({ id, version, effective, profile, deleted }: CurrentRecord): void {
    const classified = onTopOfKept({ path: id, record: effective, profileName: profile, deleted });
    editedVersions.set(id, version);
    keys.add(id, lookupKeysOf(classified, base));
    unlisted.put(classified);
  }

  function lookup(unsaved: readonly UnsavedRecord[] = []): RecordLookup {
    const drafts = unsaved.map(onTopOfKept);
    const known = new Map<string, ClassifiedRecord | undefined>(drafts.map((draft) => [draft.path, draft]));
    const draftPaths = pathsByRoleAndKey(drafts, base);
    return {
      base,
      get(path) {
        if (!known.has(path)) known.set(path, saved(path));
        return known.get(path);
      },
      pathsWith: (key, role, limit) => [
        ...(draftPaths.get(`${role} ${key}`) ?? []),
        ...keys.pathsWith(key, role, limit),
      ],
      acceptedLinks: (selection) => acceptedLinks(live.dataset, selection),
    };
  }

  return { live, edits, editedVersions, unlisted, built, lookup, catchUp };
}

/** The keys of drafts stay out of the index, which would otherwise grow with every letter that is typed. */
function pathsByRoleAndKey(drafts: readonly ClassifiedRecord[], base: string): Map<string, string[]> {
  const paths = new Map<string, string[]>();
  for (const draft of drafts) {
    const keys = lookupKeysOf(draft, base);
    for (const name of LOOKUP_ROLES.flatMap((role) => keys[role].map((key) => `${role} ${key}`))) {
      paths.set(name, [...(paths.get(name) ?? []), draft.path]);
    }
  }
  return paths;
}
