// Fetches the part of the dataset that an update must link.
//
// A record's links depend only on the records that it needs, directly or through others. So linking a set of records
// that is closed, in that it holds all that any of them needs, gives each of them just the links that linking the whole
// dataset would. And the links can have changed only for the records that need a changed one, directly or not.
//
// The neighbourhood is the smallest closed set that holds all those. dependencies.ts tells who needs whom.
import type { EntityLink } from '../../dataset/accepted-links.js';
import type { Fetcher } from '../store/fetcher.js';
import { DEPENDENCY_ROLES, type DependencyKey, type DependencyRole, keysOfAcceptedLink } from './dependencies.js';
import type { DependencyIndex } from './dependency-index.js';
import type { KeptAcceptedLinks } from './kept-accepted.js';

/** Why a record is in the neighbourhood: its links may have changed, or it is only needed by others. */
type Reason = 'affected' | 'needed';

const { has, ties, seeks } = DEPENDENCY_ROLES;

/** A record with a key in one role needs the records that have the same key in these roles. */
const NEEDS: Readonly<Record<DependencyRole, readonly DependencyRole[]>> = {
  [seeks]: [has, ties],
  [has]: [ties],
  [ties]: [has, ties],
};
/** The same, read backwards. */
const IS_NEEDED_BY: typeof NEEDS = { [seeks]: [], [has]: [seeks, ties], [ties]: [seeks, has, ties] };

export interface NeighbourhoodSources {
  readonly fetcher: Fetcher;
  readonly index: DependencyIndex;
  readonly accepted: KeptAcceptedLinks;
  /** Whether the last build rejected the entity whose own record this is. */
  wasRejected(id: number): boolean;
}

export interface RunChanges {
  /** The records that differ from the last build's. */
  readonly altered: Iterable<number>;
  /** The accepted links that have come or gone. */
  readonly acceptedLinks: Iterable<EntityLink>;
  /** Other records that must be linked. */
  readonly wanted: Iterable<number>;
}

/** Returns the accepted links that concern the neighbourhood. Gives up, with undefined, at more than `most` records. */
export function fetchNeighbourhood(
  { fetcher, index, accepted, wasRejected }: NeighbourhoodSources,
  changes: RunChanges,
  most: number,
): EntityLink[] | undefined {
  const reasons = new Map<number, Reason>();
  const acceptedLinks = new Map<number, EntityLink>();
  const waiting: (DependencyKey & { readonly reason: Reason })[] = [];
  /** By reason and by role, the keys that have been asked for. */
  const asked = { affected: keysByRole(), needed: keysByRole() };

  function askFor(key: number, role: DependencyRole, reason: Reason): void {
    if (asked[reason][role].has(key)) return;
    asked[reason][role].add(key);
    waiting.push({ key, role, reason });
  }

  function follow(keys: readonly DependencyKey[], reason: Reason): void {
    for (const { key, role } of keys) {
      for (const other of NEEDS[role]) askFor(key, other, 'needed');
      if (reason === 'needed') continue;
      for (const other of IS_NEEDED_BY[role]) askFor(key, other, 'affected');
    }
  }

  function include(id: number, givenReason: Reason): void {
    // A rejected entity is left out of linking only if something links to it, so it needs those that need it.
    const reason = wasRejected(id) ? 'affected' : givenReason;
    if (reasons.get(id) === reason || reasons.get(id) === 'affected') return;
    reasons.set(id, reason);
    fetcher.fetch(id);
    follow(index.keysNow(id), reason);
  }

  for (const id of changes.altered) {
    include(id, 'affected');
    follow(index.keysBefore(id), 'affected');
  }
  let changedLinks = 0;
  for (const link of changes.acceptedLinks) {
    changedLinks++;
    if (changedLinks > most) return undefined;
    follow(keysOfAcceptedLink(link), 'affected');
  }
  for (const id of changes.wanted) {
    if (reasons.size > most) return undefined;
    include(id, 'needed');
  }

  for (let question = waiting.pop(); question; question = waiting.pop()) {
    const ids = index.idsWith(question, most + 1);
    if (reasons.size > most || ids.length > most) return undefined;
    for (const id of ids) include(id, question.reason);
    if (question.role !== ties) continue;
    for (const { id, link } of accepted.withKey(question.key)) {
      acceptedLinks.set(id, link);
      follow(keysOfAcceptedLink(link), question.reason);
    }
  }
  return [...acceptedLinks.values()];
}

function keysByRole(): Record<DependencyRole, Set<number>> {
  return { [has]: new Set(), [ties]: new Set(), [seeks]: new Set() };
}
