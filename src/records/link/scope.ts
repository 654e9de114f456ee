// Decides which records a run links: the neighbourhood of its changes, or all.
import type { EntityLink } from '../../dataset/accepted-links.js';
import type { Fetcher } from '../store/fetcher.js';
import { markAltered } from '../store/saving.js';
import type { StateDatabase, StateFile } from '../store/schema.js';
import type { AcceptedLinks } from './identifiers.js';
import { lastKindReader } from './kept-links.js';
import { fetchNeighbourhood, type NeighbourhoodSources } from './neighbourhood.js';

interface ScopeContext {
  readonly db: StateDatabase;
  readonly stateFile: StateFile;
  readonly runId: number;
}

/** A neighbourhood costs more for each record than fetching all does, and is held in memory as a list of ids and keys. */
const LARGEST_SHARE = 1 / 3;
const ALWAYS_SMALL = 1000;
const ALWAYS_LARGE = 100_000;

/** With more records than this in a neighbourhood, all are fetched. */
export function largestNeighbourhood({ lastKeptId }: Fetcher): number {
  return Math.min(Math.max(Math.floor(lastKeptId * LARGEST_SHARE), ALWAYS_SMALL), ALWAYS_LARGE);
}

/** Makes the work database a closed set of records that holds all changes. Returns the accepted links that concern it. */
export function fetchRecordsToLink(
  context: ScopeContext,
  sources: NeighbourhoodSources,
  changedLinks: Iterable<EntityLink>,
): AcceptedLinks {
  const { db, runId } = context;
  const { fetcher } = sources;
  const most = largestNeighbourhood(fetcher);
  if (!fetcher.hasAll() && markAltered(db, runId) <= most) {
    fetchUnconvertedRereads(context, sources);
    const firstIdsIn = (table: string): number[] =>
      db
        .prepare<[number], number>(`SELECT id FROM ${table} LIMIT ?`)
        .pluck()
        .all(most + 2);
    const changes = { altered: firstIdsIn('altered'), acceptedLinks: changedLinks, wanted: firstIdsIn('facts') };
    const acceptedLinks = fetchNeighbourhood(sources, changes, most);
    if (acceptedLinks) return acceptedLinks;
  }
  fetcher.fetchAll();
  return sources.accepted.all();
}

/** The summary must say why a record of the input was not converted, and only linking it tells that. */
function fetchUnconvertedRereads(
  { db, stateFile }: ScopeContext,
  { fetcher, wasRejected }: NeighbourhoodSources,
): void {
  const lastKindOf = lastKindReader(stateFile);
  const firstAfter = db.prepare<[number], number | null>('SELECT min(id) FROM reread WHERE id > ?').pluck();
  for (let id = firstAfter.get(0); id; id = firstAfter.get(id)) {
    if (lastKindOf(id) === null || wasRejected(id)) fetcher.fetch(id);
  }
}
