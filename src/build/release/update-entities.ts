// Brings the next release's entities, redirects and tombstones in line with the linked records.
//
// The published changes normally repeat what was removed. A change is confidential, and does not, when that may be
// something that is now withheld.
import type { Entity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import type { ReleaseWriter } from '../../dataset/release-writer.js';
import { findQuotedPath, lingeringPaths } from '../../publish/dumps/change-sets.js';
import type { TouchedRecords } from '../../records/link/changes.js';
import type { Links } from '../../records/link/link.js';
import type { RetiredPaths } from '../../records/link/successors.js';
import { withoutFinalMarks } from '../../records/store/numbers.js';
import type { Assessments } from '../run/assessments.js';
import type { CheckedEntity } from '../run/map-batch.js';
import { mapEntities, type Run } from '../run/run.js';
import { countDisclosures, type Disclosures } from './disclosure.js';
import { withdrawalsOf } from './withdrawals.js';

/** The release that a build is making, and what it is made from. */
export interface ReleaseDraft {
  readonly run: Run;
  readonly writer: ReleaseWriter;
  readonly assessments: Assessments;
  /** The live release, unless this is the first. */
  readonly previous: Release | undefined;
}

export interface UpdateOptions {
  /** Map every entity, not only those that changed. */
  readonly everything: boolean;
  /** The settings may now withhold what they used to publish. */
  readonly privacyChanged?: boolean;
  /** The published change sets may repeat something that was withheld before this build, as those of format 1 did. */
  readonly recheckChangeSets?: boolean;
  /** Is filled with what becomes public. */
  readonly disclosures?: Disclosures | undefined;
}

export async function updateEntities(
  { run, writer, assessments, previous }: ReleaseDraft,
  links: Links,
  { everything, privacyChanged = false, recheckChangeSets = false, disclosures }: UpdateOptions,
): Promise<void> {
  const touched = links.compareWithLastBuild({ everything });
  const anyHidden = touched.anyHidden();
  const { withheld } = run.state;
  const withdrawals =
    previous && withdrawalsOf(withheld, recheckChangeSets ? withheld.paths() : withheld.tightened, previous);

  function isConfidential(id: number, before: Entity | undefined): boolean {
    // Once a record is hidden, what the entities that were linked to it said before may hold its name.
    if (privacyChanged || (anyHidden && touched.isRelinked(id))) return true;
    return before !== undefined && withdrawals?.concern(before) === true;
  }

  const outputs = { assessments: true, entities: true };
  for await (const result of mapEntities(run, 'Mapping', touched.queueEntities(), outputs)) {
    assessments.put(result.assessments);
    for (const entity of result.entities) {
      const before = previous?.entity(entity.path);
      if (disclosures) countDisclosures(disclosures, entity, before);
      writer.put(entity, before && (isConfidential(entity.id, before) || hasBecomePrivate(entity, before, touched)));
    }
    for (const { id } of result.rejections) {
      const path = touched.pathOf(id);
      writer.remove(path, isConfidential(id, previous?.entity(path)));
    }
  }

  // An entity that was removed earlier may still be quoted in the published changes.
  const stillQuoted = previous && (anyHidden || privacyChanged) ? await lingeringPaths(previous) : undefined;
  for (const { id, path, hidden } of touched.withoutEntity()) {
    assessments.remove(id);
    // A duplicate that is merged into a hidden record describes the same person.
    const joinsHidden = touched.successorPaths(id).some(withheld.isHidden);
    const confidential = hidden === 1 || joinsHidden || isConfidential(id, previous?.entity(path));
    writer.remove(path, confidential);
    if (confidential && stillQuoted?.has(path)) writer.retract(path);
  }
  // So may a statement that was removed before anyone asked for it to be withheld.
  if (previous && withdrawals && (withdrawals.any || privacyChanged)) {
    const quoted = await findQuotedPath(previous, privacyChanged ? () => true : withdrawals.concernTriple);
    if (quoted) writer.retract(quoted);
  }
  const { concepts, haveChanged } = links.conceptsInUse();
  if (everything || haveChanged) writer.setConcepts(concepts);
  for (const { path, target } of links.retired.all()) writer.setGone(path, ifReleased(writer, target));
  const mayEndRedirects = everything || links.anyHidden || writer.counts.removed > 0;
  if (previous && mayEndRedirects) updateOldRedirects(links.retired, writer, previous, withheld.isHidden);
}

/** Whether some text that was public is now only in a private place, like a note that was moved from 680 to 667. */
function hasBecomePrivate(entity: CheckedEntity, before: Entity, touched: TouchedRecords): boolean {
  const publishedSubfields = before.records.flatMap(({ fields }) => fields.flatMap((field) => field.subfields ?? []));
  return publishedSubfields.some(({ value }) => {
    const text = withoutFinalMarks(value);
    const isStillPublic = entity.records.includes(text);
    return !isStillPublic && touched.recordsContain(entity.id, text);
  });
}

/**
 * A redirect that was once released keeps answering, even when no record mentions its number any longer.
 * If its target is gone, it leads where that now leads. But the number of a hidden record must not tell whose it was.
 */
function updateOldRedirects(
  retired: RetiredPaths,
  writer: ReleaseWriter,
  previous: Release,
  isHidden: (path: string) => boolean,
): void {
  for (const gone of previous.allGone()) {
    if (gone.status !== 'redirect') continue;
    const hasTarget = writer.has(gone.target);
    if (hasTarget && !retired.covers(gone.path)) continue;
    const isSettled = writer.has(gone.path) || retired.get(gone.path) !== undefined;
    if (isSettled) continue;
    if (isHidden(gone.path)) writer.setGone(gone.path);
    else if (!hasTarget) writer.setGone(gone.path, ifReleased(writer, retired.get(gone.target)?.target));
  }
}

function ifReleased(writer: ReleaseWriter, path: string | null | undefined): string | undefined {
  return path && writer.has(path) ? path : undefined;
}
