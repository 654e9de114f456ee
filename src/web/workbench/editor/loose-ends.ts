// What a changed heading leaves outdated in records that do not simply cite it.
import { fieldToText } from '../../../cataloguing/compose/text.js';
import { headingField, headingLabel, type MarcRecord } from '../../../formats/marc/record.js';
import { invertedNameIn } from '../../../quality/validate/record/variant-comparisons.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { knownIdentities } from './identities.js';
import type { HeadingChange, OpenRecord } from './messages.js';
import { changedTo, composerOfRecord, findOrOpen, marcOf } from './open-record.js';

export interface ChangedRecord {
  readonly open: OpenRecord;
  readonly before: MarcRecord;
  /** The open records, this one among them. */
  readonly records: readonly OpenRecord[];
}

/** The person's other identities that lack the death which this record has gained, each with that date added. */
export async function identitiesLackingDeath(
  c: WorkbenchContext,
  { open, before, records }: ChangedRecord,
): Promise<HeadingChange['lackingDeath']> {
  const composer = composerOfRecord(c, open.saved?.id);
  if (!open.template) return [];
  const { death } = composer.readFacts(open.template, marcOf(open));
  if (!death || composer.readFacts(open.template, before).death) return [];
  const identities = await knownIdentities(c, records, open.key);
  // Those behind a shared pseudonym are different people.
  if (identities.filter(({ role }) => role === 'real').length > 1) return [];
  return identities.flatMap(({ key }) => {
    const other = key === open.key ? undefined : findOrOpen(c, records, key);
    if (!other?.template) return [];
    const otherComposer = composerOfRecord(c, other.saved?.id);
    const facts = otherComposer.readFacts(other.template, marcOf(other));
    // A heading without dates may be so on purpose.
    const hasDates = headingField(marcOf(other))?.subfields.some(({ code }) => code === 'd');
    if (!hasDates || !facts.birth || facts.death) return [];
    const { record } = otherComposer.applyFacts(other.template, marcOf(other), { death });
    return [{ heading: headingLabel(record), open: changedTo(c, other, record) }];
  });
}

/**
 * The notes that still have the old name once the references are changed: inflected, or in the record of a co-author,
 * which refers only to the joint pseudonym.
 */
export async function notesWithOldName(
  c: WorkbenchContext,
  { open, before, records }: ChangedRecord,
  referrerIds: readonly string[],
): Promise<HeadingChange['staleNotes']> {
  const composer = composerOfRecord(c, open.saved?.id);
  const after = marcOf(open);
  if (directNameOf(before) === directNameOf(after)) return [];
  const ids = new Set(referrerIds);
  for (const id of referrerIds) {
    const referrer = findOrOpen(c, records, id);
    if (!referrer?.saved || composer.identitiesIn(marcOf(referrer)).length < 2) continue;
    for (const further of await catalogueOf(c).drafts.referrers(referrer.saved.id)) ids.add(further.id);
  }
  return [...ids].flatMap((id) => {
    const other = findOrOpen(c, records, id);
    if (!other?.saved || other.key === open.key) return [];
    const renamed = composer.renameIn(marcOf(other), before, after) ?? marcOf(other);
    // The new name may begin with the old one.
    const current = composer.notesWithName(renamed, after);
    const stale = composer.notesWithName(renamed, before).filter((note) => !current.includes(note));
    return stale.map((note) => ({ id, heading: headingLabel(renamed), line: fieldToText(note) }));
  });
}

function directNameOf(record: MarcRecord): string | undefined {
  const heading = headingField(record);
  return heading && invertedNameIn(heading)?.direct;
}
