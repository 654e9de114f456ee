import type { Entity, MappedEntity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import { entityIri, entityPath } from '../../formats/rdf/iris.js';
import { iri, isIri, termValue } from '../../formats/rdf/terms.js';
import { keysLeadingTo, recordsWithKeys } from '../../records/lookup/neighbourhood.js';
import { type AssessedRecord, assessRecords } from './assess.js';
import { asUnsaved } from './check.js';
import type { EditedDataset } from './edited-dataset.js';
import type { LiveSources } from './live-sources.js';
import type { DraftPreview, DraftRecord } from './types.js';

/** An entity's page lists only the first of its referrers, so no more of the edited ones are mapped. */
const MOST_EDITED_REFERRERS = 50;

export async function previewDraft(
  dataset: EditedDataset,
  drafts: readonly DraftRecord[],
  index: number,
): Promise<DraftPreview | undefined> {
  const { live, editedVersions } = dataset;
  const unsaved = asUnsaved(dataset, drafts);
  const path = unsaved[index]?.path;
  if (path === undefined) return undefined;
  const lookup = dataset.lookup(unsaved);
  const own = (await assessRecords(live, lookup, [path], { entities: true })).get(path);
  if (!own?.entity || !own.linked) return undefined;

  // The page also shows the entities that this one links to, and those that link to it.
  const targets = own.entity.graph.flatMap(([, , object]) =>
    isIri(object) ? (entityPath(live.settings.base, termValue(object)) ?? []) : [],
  );
  const keys = keysLeadingTo([own.classified]);
  const editedReferrers = [
    ...recordsWithKeys(lookup, keys, 'identity'),
    ...recordsWithKeys(lookup, keys, 'other', 1000),
  ]
    .filter((referrer) => editedVersions.has(referrer.path))
    .slice(0, MOST_EDITED_REFERRERS);
  const around = [...targets, ...[...unsaved, ...editedReferrers].map((each) => each.path)];
  const neighbours = await assessRecords(live, lookup, around, { entities: true });

  return {
    record: live.compiledProfiles(own.classified.profileName).mapper.publicRecord(own.linked),
    entity: asEntity(live, own.entity),
    release: releaseWith(live, neighbours),
    search: live.search,
  };
}

function asEntity({ release, settings }: LiveSources, mapped: MappedEntity): Entity {
  const { path, kind, heading, profile, graph, records } = mapped;
  const id = release.entity(path)?.id ?? 0;
  const modified = new Date().toISOString().replace(/\.\d+Z$/, 'Z');
  return { path, kind, heading, profile, graph, records, id, modified, iri: entityIri(settings.base, path) };
}

/** The live release, with these records as they are now in what an entity's page asks of it. */
function releaseWith(live: LiveSources, assessed: ReadonlyMap<string, AssessedRecord>): Release {
  const { release, concepts } = live;
  const entities = new Map<string, Entity | undefined>([...assessed.keys()].map((path) => [path, undefined]));
  for (const { entity } of assessed.values()) {
    if (entity) entities.set(entity.path, asEntity(live, entity));
  }
  return {
    ...release,
    entity: (path) => (entities.has(path) ? entities.get(path) : release.entity(path)),
    concept: (address) => release.concept(address) ?? concepts?.concept(address),
    referrers(address, limit) {
      const linksThere = (entity: Entity | undefined): entity is Entity =>
        entity !== undefined && entity.iri !== address && entity.graph.some(([, , object]) => object === iri(address));
      const unchanged = release.referrers(address, limit + entities.size).filter(({ path }) => !entities.has(path));
      return [...[...entities.values()].filter(linksThere), ...unchanged].slice(0, limit);
    },
    close() {},
  };
}
