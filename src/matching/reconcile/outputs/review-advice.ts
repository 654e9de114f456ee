// What a reviewer must know of a link beyond its own evidence: its rivals, what a yes brings along, and if it is safe.
import type { Release } from '../../../dataset/release.js';
import { rivalsAmong } from '../../../records/link/rival-links.js';
import { linkLabel } from '../item.js';
import type { LinkStore } from '../links/store.js';
import { contradictedLinks, type SoughtEntity, soughtEntityAt, soughtEntityOf } from '../sought-entity.js';
import type { CurrentLink } from './current-links.js';

export interface ReviewAdvice {
  /** Our other entities that have an outside IRI, or may get it. */
  otherEntitiesWith(iri: string): SoughtEntity[];
  /** The IRIs of `brings`. */
  readonly brought: readonly string[];
  /** The other items of the same source that may be this entity. */
  readonly rivalItems: readonly string[];
  /** Our other entities that have the same link, or are proposed for it. */
  readonly rivalEntities: readonly string[];
  /** The identifiers that a yes would publish too, each with our other entities that have it or may get it. */
  readonly brings: readonly string[];
  /** A convincing link by name that has no rival of either kind, and brings nothing that another entity has or may get. */
  readonly safe: boolean;
}

const MOST_REFERRERS = 20;

/** `links` are all the entity's links, and `link` is one of them. */
export function adviceOn(
  link: CurrentLink,
  links: readonly CurrentLink[],
  sought: SoughtEntity,
  { release, store }: { release: Release; store: LinkStore },
): ReviewAdvice {
  /** Hidden and deleted records have no entity, so they are never named. */
  function otherEntitiesWith(iri: string): SoughtEntity[] {
    const inRecords = release
      .referrers(iri, MOST_REFERRERS)
      .filter(({ path }) => path !== sought.path)
      .map((entity) => soughtEntityOf(entity, release))
      .filter(({ recordLinks }) => recordLinks.includes(iri));
    const paths = new Set([...store.linksTo(iri).map(({ path }) => path), ...store.pathsAwaiting(iri)]);
    const reconciled = [...paths]
      .filter((path) => path !== sought.path && !inRecords.some((other) => other.path === path))
      .flatMap((path) => soughtEntityAt(path, release) ?? []);
    return [...inRecords, ...reconciled];
  }

  const iris = links.map(({ iri }) => iri);
  const rivalItems = rivalsAmong(iris, link.iri).map(linkLabel);
  const rivalEntities = otherEntitiesWith(link.iri).map(entityLabel);
  const brought = link.status === 'proposed' ? broughtAlong(link.iri, links, sought, store) : [];
  const isAlone = rivalItems.length + rivalEntities.length === 0;
  const isConvincing = link.status === 'proposed' && link.suggestion?.convincing === true;
  const isUndisputed = (iri: string): boolean =>
    contradictedLinks(sought, iri).length === 0 && otherEntitiesWith(iri).length === 0;
  const safe = isConvincing && isAlone && [link.iri, ...brought].every(isUndisputed);
  const brings = brought.map((iri) => {
    const others = otherEntitiesWith(iri).map(entityLabel);
    return others.length > 0 ? `${linkLabel(iri)} (also for ${others.join(' and ')})` : linkLabel(iri);
  });
  return { otherEntitiesWith, brought, rivalItems, rivalEntities, brings, safe };
}

function entityLabel({ card }: SoughtEntity): string {
  return `${card.numbers[0] ?? card.iri} ${card.heading}`;
}

function broughtAlong(iri: string, links: readonly CurrentLink[], sought: SoughtEntity, store: LinkStore): string[] {
  const known = [...sought.recordLinks, ...links.flatMap((link) => (link.status === 'proposed' ? [] : link.iri))];
  return store
    .linksIfAccepted(sought.path, iri)
    .flatMap((link) => (link.status === 'linked' ? link.iri : []))
    .filter((other) => !known.includes(other) && contradictedLinks(sought, other).length === 0);
}
