// Sets an edit against the catalogue's version and the lasting record of what is withheld. Builds and the workbench both
// ask this, so what a cataloguer sees is what will be published.
//
// | The catalogue's version               | What is published                                                  |
// |---------------------------------------|--------------------------------------------------------------------|
// | There is none, or it has not changed  | The edit                                                           |
// | Says and withholds what the edit does | The catalogue's: the edit has been taken back                      |
// | Is one of our own other versions      | The edit, less what the catalogue withholds                        |
// | Is any other: a conflict              | The edit, less what the catalogue withholds, unless it deletes all |
//
// What the lasting record withholds is withheld in every case, until a cataloguer's disclosure is published.
import type { Profile } from '../../mapping/load-profile.js';
import { textsMadePrivate, withdrawalReader } from '../../mapping/privacy/withdrawals.js';
import type { WithheldRecord } from '../store/withheld-table.js';
import type { CatalogueRelation } from './applied-edits.js';
import { NOTHING_WITHHELD, type RecordContent, withheldByEntry, withholdAlso } from './content.js';
import type { EditLog, LoggedVersion } from './edit-log.js';
import { holdsEdit, isUnchangedSince } from './sameness.js';

export interface EditSurroundings {
  readonly catalogue: RecordContent | undefined;
  readonly lasting: WithheldRecord | undefined;
  readonly profile: Profile;
}

export interface WeighedEdit {
  readonly relation: CatalogueRelation;
  /** What to publish. */
  readonly content: RecordContent;
  /** The same, but deleted only if the edit deletes it. */
  readonly ours: RecordContent;
  readonly base: LoggedVersion | undefined;
  /** Whether publishing it replaces the record's entry in the lasting record. */
  readonly discloses: boolean;
}

export function weighEdit(log: EditLog, edit: LoggedVersion, around: EditSurroundings): WeighedEdit {
  const { catalogue, lasting, profile } = around;
  const base = edit.base === undefined ? undefined : log.version(edit.base);
  const discloses = lasting !== undefined && hasUnpublishedDisclosure(log, edit);
  const own = withholdAlso(edit, discloses ? NOTHING_WITHHELD : withheldByEntry(lasting), profile);
  const result = { content: own, ours: own, base, discloses };
  if (!catalogue) return { ...result, relation: 'composed' };
  if (isTakenBack(own, catalogue, base)) return { ...result, relation: 'taken back' };
  if (base && isUnchangedSince(base, catalogue)) return { ...result, relation: 'unchanged' };

  const reader = withdrawalReader(profile);
  const texts = textsMadePrivate(reader.publicTexts((base ?? edit).record), catalogue.record, reader);
  const ours = withholdAlso(own, { marks: catalogue.marks, texts }, profile);
  const sinceBase = log.versionsOf(edit.path, edit.base).filter(({ batch }) => batch !== undefined);
  const isBehind = sinceBase.some((version) => version.base === edit.base && holdsEdit(catalogue, version, base));
  if (isBehind) return { ...result, relation: 'behind', content: ours, ours };
  return { ...result, relation: 'conflict', content: { ...ours, deleted: ours.deleted || catalogue.deleted }, ours };
}

/** A disclosure is good for one publication: after a rollback it must not undo what has been withheld since. */
function hasUnpublishedDisclosure(log: EditLog, edit: LoggedVersion): boolean {
  const everPublished = Number(log.readMemo('ever published') ?? 0);
  return log.versionsOf(edit.path, everPublished).some(({ id, discloses }) => discloses && id <= edit.id);
}

function isTakenBack(edit: RecordContent, catalogue: RecordContent, base: RecordContent | undefined): boolean {
  // Were the edit dropped before the catalogue hides the record too, the next import would publish it.
  const withholdsAll = edit.marks.every((mark) => catalogue.marks.includes(mark));
  const lifted = base?.marks.filter((mark) => !edit.marks.includes(mark)) ?? [];
  const hasLiftedAll = !lifted.some((mark) => catalogue.marks.includes(mark));
  return withholdsAll && hasLiftedAll && holdsEdit(catalogue, edit, base);
}
