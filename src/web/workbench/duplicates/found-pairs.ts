// The last search's pairs, which all cataloguers share, less those that have been settled since.
import { distinctPairTest, type PathPair } from '../../../matching/duplicates/distinct-pairs.js';
import { catalogueOf } from '../catalogue.js';
import type { RunningWorkbench, WorkbenchContext } from '../context.js';
import type { DuplicateSearch } from './search-task.js';

export interface FoundPair {
  /** Its place in the search's result, from 0. */
  readonly place: number;
  readonly ids: PathPair;
  readonly score: number;
  readonly reasons: readonly string[];
}

interface KeptSearch {
  last?: { readonly release: number | undefined; readonly pairs: readonly FoundPair[] };
  /** Whether each record is deleted, as of `revision`. */
  readonly deleted: Map<string, boolean>;
  revision?: { readonly edits: number; readonly live: string };
}

const PATH_AT_END = /[^/]+\/[^/]+$/;

export function openDuplicateSearch(_: RunningWorkbench): KeptSearch {
  return { deleted: new Map() };
}

export function keepDuplicateSearch(workbench: RunningWorkbench, { release, pairs }: DuplicateSearch): void {
  const idOf = (iri: string): string => PATH_AT_END.exec(iri)?.[0] ?? '';
  workbench.shared(openDuplicateSearch).last = {
    release,
    pairs: pairs.map(({ iri, otherIri, score, reasons }, place) => ({
      place,
      ids: [idOf(iri), idOf(otherIri)],
      score,
      reasons,
    })),
  };
}

export function undecidedPairs(c: WorkbenchContext): FoundPair[] {
  const search = c.var.workbench.shared(openDuplicateSearch);
  if (!search.last) return [];
  const { edits } = catalogueOf(c);
  const { release } = c.var.live;
  const { deleted } = search;
  const revision = edits.revision();
  if (search.revision?.live !== revision.live) deleted.clear();
  const readUpTo = search.revision?.live === revision.live ? search.revision.edits : 0;
  for (const current of edits.unpublishedRecords(readUpTo)) deleted.set(current.id, current.deleted);
  search.revision = revision;

  const isGone = (id: string): boolean => deleted.get(id) ?? release.gone(id) !== undefined;
  const areDistinct = distinctPairTest(c.var.workbench.dataset, release);
  return search.last.pairs.filter(({ ids }) => !ids.some(isGone) && !areDistinct(ids));
}
