// The records that refer to a record. Where the linker leads a field somewhere, that decides. It leads nowhere from or
// to a hidden record, nor from a note, and there a field counts by its number or its heading.
import { headingLabel } from '../../formats/marc/record.js';
import type { Reference, Thing } from '../../mapping/facts/facts.js';
import type { LinkedRecord } from '../../mapping/graph/links.js';
import { withoutMarks } from '../../mapping/privacy/marks.js';
import { inOneCatalogue } from '../../records/link/linkable.js';
import { identifiersDisagree } from '../../records/link/schemes.js';
import type { ClassifiedRecord } from '../../records/lookup/classified-record.js';
import { LOOKUP_KEY, soughtKeys } from '../../records/lookup/lookup-keys.js';
import {
  keysLeadingTo,
  possibleCopies,
  type RecordLookup,
  recordsWithKeys,
  withPredecessors,
} from '../../records/lookup/neighbourhood.js';
import { linkEntities, ownStatus } from './assess.js';
import type { DraftDataset } from './draft-dataset.js';
import type { ReferringFields } from './types.js';

/** The paths of the records that share a key with this one's entity, in their order. */
export function possibleReferrers(dataset: DraftDataset, path: string): string[] {
  const lookup = dataset.lookup();
  const target = lookup.get(path);
  if (!target) return [];
  const records = [target, ...possibleCopies(lookup, target)].flatMap((each) => withPredecessors(lookup, each));
  const paths = keysLeadingTo(records).flatMap((key) => [
    ...lookup.pathsWith(key, 'identity'),
    ...lookup.pathsWith(key, 'other'),
  ]);
  return [...new Set(paths)].filter((each) => each !== path).sort();
}

/** Those of the `candidates` that do refer to the record. */
export async function referringFields(
  dataset: DraftDataset,
  path: string,
  candidates: readonly string[],
): Promise<ReferringFields[]> {
  const lookup = dataset.lookup();
  const target = lookup.get(path);
  if (!target) return [];
  const queued = await linkEntities(dataset.live, lookup, new Set([path, ...candidates]));
  const linkedRecords = new Map(queued.flatMap(({ entity }) => entity.records.map((each) => [each.path, each])));
  const entity = queued.find((each) => each.entity.records.some((record) => record.path === path))?.entity;
  const ownPaths = entity?.records.map((record) => record.path) ?? [path];
  const fitOf = fieldFit(lookup, target, ownPaths);

  return candidates.flatMap((candidate): ReferringFields[] => {
    const referrer = lookup.get(candidate);
    if (!referrer?.facts || referrer.status === 'deleted') return [];
    const linked = linkedRecords.get(candidate);
    const fields = new Set<number>();
    const doubtful = new Set<number>();
    for (const named of [...referrer.facts.references, ...referrer.facts.things]) {
      const ledTo = linked && destinationOf(named, linked);
      const fit = ledTo === undefined ? fitOf(named, referrer) : ownPaths.includes(ledTo) && 'sure';
      if (fit) (fit === 'sure' ? fields : doubtful).add(named.field);
    }
    if (fields.size + doubtful.size === 0) return [];
    return [
      {
        id: candidate,
        heading: headingLabel(referrer.record),
        status: referrer.status === 'public' && !linked ? 'hidden' : ownStatus(referrer),
        record: withoutMarks(referrer.record),
        fields: [...fields].sort((a, b) => a - b),
        doubtfulFields: [...doubtful].filter((field) => !fields.has(field)).sort((a, b) => a - b),
      },
    ];
  });
}

/** The path of the entity that the linker has led a name to; an empty string for anything else that it has found. */
function destinationOf(named: Reference | Thing, { targets, things }: LinkedRecord): string | undefined {
  if ('relation' in named) return named.relation === 'mention' ? undefined : targets[named.field]?.path;
  const target = things[named.field]?.[named.key];
  if (!target || target.type === 'hidden') return undefined;
  return target.type === 'entity' ? target.path : '';
}

function fieldFit(lookup: RecordLookup, target: ClassifiedRecord, ownPaths: readonly string[]) {
  const addresses = new Set(keysLeadingTo([target]));
  const ownNumbers = [...(target.facts?.aliases ?? []), ...(target.facts?.cited ?? [])];

  return (named: Reference | Thing, referrer: ClassifiedRecord): 'sure' | 'doubtful' | false => {
    const byNumber = soughtKeys({ ...named, exact: '' }, lookup.base);
    if (byNumber.some((key) => addresses.has(key))) return 'sure';
    const heading = LOOKUP_KEY.heading(named.exact ?? '');
    const isOfKind = named.kind === target.facts?.kind || (named.jurisdiction && target.facts?.kind === 'place');
    if (!addresses.has(heading) || !isOfKind || identifiersDisagree(named.numbers ?? [], ownNumbers)) return false;
    const hasNamesake = recordsWithKeys(lookup, [heading], 'has').some(
      ({ path, status, facts }) =>
        !ownPaths.includes(path) && status !== 'deleted' && facts?.kind === named.kind && facts.exact === named.exact,
    );
    const isOtherCatalogue = !inOneCatalogue(
      { path: target.path, profile: target.profileName },
      { path: referrer.path, profile: referrer.profileName },
    );
    return hasNamesake || isOtherCatalogue ? 'doubtful' : 'sure';
  };
}
