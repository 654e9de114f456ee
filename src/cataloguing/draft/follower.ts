// Keeps a dataset open for drafts, in step with saves and builds.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { entityCount } from '../../dataset/release.js';
import { UserError } from '../../platform/errors.js';
import { type LookupIndex, openLookupIndex } from '../../records/lookup/lookup-index.js';
import type { Edits } from '../edits/edits.js';
import { type DraftDataset, type OpenDraftDataset, openDraftDataset } from './draft-dataset.js';
import { type LiveBuild, liveBuildStamp, openLiveBuild } from './live-build.js';

type Work<Result> = (dataset: DraftDataset) => Result | Promise<Result>;

export interface DatasetFollower {
  /** Runs one piece of work at a time, so that no file is closed under it. Long work should come in many pieces. */
  use<Result>(work: Work<Result>): Promise<Result>;
  /**
   * The same, but in a large dataset it does not wait for indexing. So the work may not yet see all of a mass change, or
   * what the last build has imported. A change of the privacy settings is always waited for.
   */
  useAtOnce<Result>(work: Work<Result>): Promise<Result>;
  /** The files are closed, and `onClosed` is called, once the work in hand has ended. */
  close(onClosed: () => void): void;
}

interface IndexedBuild {
  readonly stamp: string;
  readonly dataset: OpenDraftDataset;
  readonly keys: LookupIndex;
}

interface Opening {
  readonly done: Promise<void>;
  /** Whether the release before may serve meanwhile. */
  readonly mayLag: boolean;
}

/** A smaller dataset is indexed again too quickly for anyone to notice. */
const FEWEST_ENTITIES_TO_LAG = 5000;

function isLarge({ release }: LiveBuild): boolean {
  return entityCount(release.manifest) >= FEWEST_ENTITIES_TO_LAG;
}

export function followDataset(folder: string, edits: Edits): DatasetFollower {
  const closing = new AbortController();
  let current: IndexedBuild | undefined;
  let opening: Opening | undefined;
  let isCatchingUp = false;
  let lastWork: Promise<unknown> = Promise.resolve();

  function inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    // The pause lets other requests in, and lets the last caller finish with what it was given.
    const result = lastWork.then(() => nextTurn()).then(work);
    lastWork = result.catch(() => {});
    return result;
  }

  function replaceCurrent(next: IndexedBuild | undefined): void {
    current?.dataset.close();
    if (current?.keys !== next?.keys) current?.keys.close();
    current = next;
  }

  async function indexBuild(stamp: string, live: LiveBuild, earlierKeys: LookupIndex | undefined): Promise<void> {
    const keys = earlierKeys ?? openLookupIndex();
    try {
      const dataset = await openDraftDataset(live, edits, keys, closing.signal);
      await inTurn(() => replaceCurrent({ stamp, dataset, keys }));
    } catch (error) {
      if (!earlierKeys) keys.close();
      throw error;
    }
  }

  function startOpening(stamp: string): Opening {
    const live = openLiveBuild(folder);
    const earlierKeys = current?.dataset.live.factsStamp === live.factsStamp ? current.keys : undefined;
    const done = indexBuild(stamp, live, earlierKeys).finally(() => {
      opening = undefined;
    });
    // Nobody may be waiting for it. The next piece of work that does wait tries again, and gets the error.
    done.catch(() => {});
    return { done, mayLag: earlierKeys !== undefined && isLarge(live) };
  }

  async function run<Result>(work: Work<Result>, acceptsLag: boolean): Promise<Result> {
    const isUsable = (build: IndexedBuild | undefined): build is IndexedBuild =>
      build !== undefined && (build.stamp === liveBuildStamp(folder) || (acceptsLag && opening?.mayLag === true));
    for (;;) {
      closing.signal.throwIfAborted();
      const stamp = liveBuildStamp(folder);
      if (current?.stamp !== stamp) opening ??= startOpening(stamp);
      if (!isUsable(current)) await opening?.done;
      const outcome = await inTurn(async () => {
        closing.signal.throwIfAborted();
        const hasAllEdits = current?.dataset.catchUp();
        if (!hasAllEdits && !(acceptsLag && current && isLarge(current.dataset.live))) return undefined;
        if (!hasAllEdits) catchUpInBackground();
        // A build may have ended meanwhile, and the edits that it has published no longer count as unpublished.
        return isUsable(current) ? { result: await work(current.dataset) } : undefined;
      });
      if (outcome) return outcome.result;
    }
  }

  function catchUpInBackground(): void {
    if (isCatchingUp) return;
    isCatchingUp = true;
    function end(): void {
      isCatchingUp = false;
    }
    // An error comes up again in the next piece of work.
    run(() => {}, false).then(end, end);
  }

  return {
    use: (work) => run(work, false),
    useAtOnce: (work) => run(work, true),
    close(onClosed) {
      closing.abort(new UserError(`${folder} has been closed. Open it again.`));
      const openingEnded = opening?.done.catch(() => {}) ?? Promise.resolve();
      void openingEnded.then(() => inTurn(() => replaceCurrent(undefined))).then(onClosed);
    },
  };
}
