import type { Entity, MappedEntity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import { entityIri, entityPath } from '../../formats/rdf/iris.js';
import { isIri, termValue } from '../../formats/rdf/terms.js';
import { type AssessedRecord, assessRecords } from './assess.js';
import { asUnsaved } from './check.js';
import type { DraftDataset } from './draft-dataset.js';
import type { LiveBuild } from './live-build.js';
import type { DraftPreview, DraftRecord } from './types.js';

export async function previewDraft(
  dataset: DraftDataset,
  drafts: readonly DraftRecord[],
  index: number,
): Promise<DraftPreview | undefined> {
  const { live } = dataset;
  const unsaved = asUnsaved(dataset, drafts);
  const path = unsaved[index]?.path;
  if (path === undefined) return undefined;
  const lookup = dataset.lookup(unsaved);
  const own = (await assessRecords(live, lookup, [path], { entities: true })).get(path);
  if (!own?.entity || !own.linked) return undefined;

  // The page also shows the entities that this one links to.
  const targets = own.entity.graph.flatMap(([, , object]) =>
    isIri(object) ? (entityPath(live.settings.base, termValue(object)) ?? []) : [],
  );
  const around = [...targets, ...unsaved.map((each) => each.path)];
  const neighbours = await assessRecords(live, lookup, around, { entities: true });

  return {
    record: live.compiledProfiles(own.classified.profileName).mapper.publicRecord(own.linked),
    entity: asEntity(live, own.entity),
    release: releaseWith(live, neighbours),
    search: live.search,
  };
}

function asEntity({ release, settings }: LiveBuild, mapped: MappedEntity): Entity {
  const { path, kind, heading, profile, graph, records } = mapped;
  const id = release.entity(path)?.id ?? 0;
  const modified = new Date().toISOString().replace(/\.\d+Z$/, 'Z');
  return { path, kind, heading, profile, graph, records, id, modified, iri: entityIri(settings.base, path) };
}

/** The live release, with these records as they are now in what an entity's page asks of it. */
function releaseWith(live: LiveBuild, assessed: ReadonlyMap<string, AssessedRecord>): Release {
  const { release, concepts } = live;
  const entities = new Map<string, Entity | undefined>([...assessed.keys()].map((path) => [path, undefined]));
  for (const { entity } of assessed.values()) {
    if (entity) entities.set(entity.path, asEntity(live, entity));
  }
  return {
    ...release,
    entity: (path) => (entities.has(path) ? entities.get(path) : release.entity(path)),
    concept: (address) => release.concept(address) ?? concepts?.concept(address),
    close() {},
  };
}
