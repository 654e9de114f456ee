// An item is one MARC record, so an entity that was joined from copies has several. Any other retired number is a
// deleted item: a harvester cannot tell a hidden record from a deleted one.
import { type Entity, recordPathsIn } from '../../../dataset/entity.js';
import type { Release } from '../../../dataset/release.js';
import type { MarcRecord } from '../../../formats/marc/record.js';
import type { EntityKind } from '../../../model/kinds.js';
import { controlNumber, numberOfPath } from '../../../records/store/numbers.js';

export interface OaiItem {
  readonly path: string;
  /** The `created` of the release that last changed it. */
  readonly time: string;
  /** Its sets. A deleted item stays in those that it was in. */
  readonly kinds: readonly EntityKind[];
  /** Undefined for a deleted item. */
  readonly content: { readonly entity: Entity; readonly record: MarcRecord } | undefined;
}

export function itemAt(release: Release, path: string): OaiItem | undefined {
  const gone = release.gone(path);
  const entity = release.entity(gone?.status === 'redirect' ? gone.target : path);
  const live = entity && itemsOf(release, entity).find((item) => item.path === path);
  if (live || !gone) return live;
  return { path, time: gone.since, kinds: release.formerKinds(path), content: undefined };
}

/** The items that a list gives at one entry of the timeline. A joined copy comes with its entity, not at its own entry. */
export function itemsListedAt(release: Release, path: string): OaiItem[] {
  const entity = release.entity(path);
  if (entity) return itemsOf(release, entity);
  const item = itemAt(release, path);
  return item && !item.content ? [item] : [];
}

function itemsOf({ manifest }: Release, entity: Entity): OaiItem[] {
  const { records } = entity;
  const paths = records.length === 1 ? [entity.path] : recordPathsIn(manifest.base, entity.graph);
  return records.map((record, index) => ({
    path: paths[index] as string,
    time: entity.modified,
    kinds: [entity.kind],
    content: { entity, record: numbered(record, paths[index] as string) },
  }));
}

/**
 * A record without a 001 gets the number that ends its IRI. A harvester could not work that out: the register, which
 * tells two such copies apart, is private.
 */
function numbered(record: MarcRecord, path: string): MarcRecord {
  if (controlNumber(record, '001') !== undefined) return record;
  return { ...record, fields: [{ tag: '001', value: numberOfPath(path) }, ...record.fields] };
}
