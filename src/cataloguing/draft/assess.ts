// Links, maps and checks a few records of a dataset, with the very steps of a build.
import { type BatchResult, mapBatch } from '../../build/run/map-batch.js';
import { type MappedEntity, unpackRecords } from '../../dataset/entity.js';
import { headingLabel } from '../../formats/marc/record.js';
import { unpackGraph } from '../../formats/rdf/packed.js';
import type { LinkedRecord } from '../../mapping/graph/links.js';
import { withSharedWishes } from '../../mapping/privacy/hidden-notes.js';
import type { Finding } from '../../model/finding.js';
import type { EntityQueue, QueuedEntity } from '../../records/link/queue.js';
import type { ClassifiedRecord } from '../../records/lookup/classified-record.js';
import { neighbourhoodOf, type RecordLookup } from '../../records/lookup/neighbourhood.js';
import { stateOfRecords } from '../../records/lookup/state-of-records.js';
import { numberOfPath } from '../../records/store/numbers.js';
import type { LiveBuild } from './live-build.js';
import type { DraftStatus } from './types.js';

/** What a build would make of one record. */
export interface AssessedRecord {
  readonly classified: ClassifiedRecord;
  readonly status: DraftStatus;
  readonly findings: readonly Finding[];
  /** Absent if it is part of no entity. It is marked with the wishes that its copies hold. */
  readonly linked?: LinkedRecord | undefined;
  /** The path of the entity that it is part of. */
  readonly entityPath?: string | undefined;
  /** Only for a public record, and only if entities were asked for. */
  readonly entity?: MappedEntity | undefined;
}

/** By the record alone. */
export function ownStatus({ status }: ClassifiedRecord): DraftStatus {
  return status === 'suppressed' ? 'hidden' : status;
}

/** An unknown path has no entry in the result. */
export async function assessRecords(
  live: LiveBuild,
  lookup: RecordLookup,
  paths: readonly string[],
  { entities = false } = {},
): Promise<Map<string, AssessedRecord>> {
  const wanted = new Set(paths);
  const queued = await linkEntities(live, lookup, wanted);
  const result = await mapQueued(live, queued, { assessments: true, entities });

  const assessed = new Map<string, AssessedRecord>();
  for (const classified of [...wanted].flatMap((path) => lookup.get(path) ?? [])) {
    assessed.set(classified.path, withoutEntity(live, classified));
  }
  const assessments = new Map(result.assessments.map((each) => [each.id, each]));
  const packedEntities = new Map(result.entities.map((each) => [each.id, each]));
  for (const { id, profile, entity: linkedEntity } of queued) {
    const assessment = assessments.get(id);
    const findings: Finding[] = JSON.parse(assessment?.findings ?? '[]');
    const packed = packedEntities.get(id);
    const entity = packed && {
      ...packed,
      graph: unpackGraph(packed.graph),
      records: unpackRecords(packed.records),
    };
    for (const linked of withSharedWishes(linkedEntity, live.profiles(profile).lexicon).records) {
      const classified = assessed.get(linked.path)?.classified;
      if (!classified) continue;
      const status = assessment?.mask === null ? 'rejected' : 'public';
      const own = findings.filter(({ record }) => record === linked.number);
      assessed.set(linked.path, { classified, status, findings: own, linked, entityPath: linkedEntity.path, entity });
    }
  }
  return assessed;
}

/** The entities that these records are part of, linked as they would be in the whole dataset. */
export async function linkEntities(
  live: LiveBuild,
  lookup: RecordLookup,
  paths: ReadonlySet<string>,
): Promise<QueuedEntity[]> {
  const { records, accepted } = neighbourhoodOf(lookup, [...paths]);
  const state = stateOfRecords(records, live.profiles);
  try {
    const { linker } = state;
    const link = () => linker.link({ base: live.settings.base, accepted, concepts: live.concepts?.finder });
    const read = ({ size }: EntityQueue): QueuedEntity[] => [...linker.readQueue({ first: 1, last: size })];

    // No link may lead to an entity that is rejected: see build/run/link-and-check.ts.
    let links = link();
    const { rejections } = await mapQueued(live, read(links.queueTargets()), {});
    if (rejections.length > 0) {
      linker.rejections.add(rejections);
      links = link();
    }
    return read(links.queueAll()).filter(({ entity }) => entity.records.some(({ path }) => paths.has(path)));
  } finally {
    state.close();
  }
}

function mapQueued(
  { settings, compiledProfiles }: LiveBuild,
  queued: readonly QueuedEntity[],
  outputs: { readonly assessments?: boolean; readonly entities?: boolean },
): Promise<BatchResult> {
  const batch = { stretch: { first: 1, last: queued.length }, outputs };
  return mapBatch(batch, { readQueue: () => queued, base: settings.base, compiledProfiles });
}

function withoutEntity({ compiledProfiles }: LiveBuild, classified: ClassifiedRecord): AssessedRecord {
  const { path, record, profileName, status, reason } = classified;
  // The linker leaves out a public record only if it is a work of a hidden creator.
  if (status === 'public') return { classified, status: 'hidden', findings: [] };
  if (status !== 'rejected') return { classified, status: ownStatus(classified), findings: [] };
  const about = { record: numberOfPath(path), heading: headingLabel(record) };
  const finding = compiledProfiles(profileName).validator.finding({ check: 'record-rejected', detail: reason }, about);
  return { classified, status, findings: finding ? [finding] : [] };
}
