// Makes one edit the kept record, and enters what it withholds in the lasting record.
import { unpackRecord } from '../../formats/marc/packed.js';
import type { Profiles } from '../../mapping/profiles.js';
import { analyseRecord } from '../store/analysis.js';
import { successorOf } from '../store/deletions.js';
import type { RecordTable } from '../store/record-table.js';
import type { StateDatabase } from '../store/schema.js';
import { versionOf } from '../store/versions.js';
import type { Withholding } from '../store/withholding.js';
import { type AppliedEdits, type CatalogueVersion, isStanding } from './applied-edits.js';
import { packContent, type RecordContent, unpackContent } from './content.js';
import type { EditLog, LoggedVersion } from './edit-log.js';
import { type WeighedEdit, weighEdit } from './weigh-edit.js';

/** The parts of a run that edits change. */
export interface EditTarget {
  readonly db: StateDatabase;
  readonly records: RecordTable;
  readonly withholding: Withholding;
  readonly profiles: Profiles;
  readonly applied: AppliedEdits;
  readonly log: EditLog;
}

interface WeighedInRun extends WeighedEdit {
  readonly beneath: CatalogueVersion | undefined;
  readonly profile: string;
}

/** Stands where a record's input file is named. */
const FROM_WORKBENCH = { file: 'the workbench', position: 0, at: '' };

/** `readWith` is the profile that this run has read the catalogue's version with. */
export function weighInRun(target: EditTarget, edit: LoggedVersion, readWith?: string): WeighedInRun {
  const { records, withholding, profiles, applied, log } = target;
  const kept = records.byPath(edit.path);
  const earlier = applied.get(edit.path);
  const beneath = isStanding(earlier) ? earlier.catalogue : kept;
  const name = readWith ?? kept?.profile ?? edit.profile;
  const profile = profiles(name);
  const catalogue = beneath && unpackContent(beneath, profile);
  const lasting = withholding.table.get(edit.path);
  return { ...weighEdit(log, edit, { catalogue, lasting, profile }), beneath, profile: name };
}

export function applyEdit(target: EditTarget, edit: LoggedVersion, readWith?: string): void {
  const { records, withholding, profiles, applied } = target;
  const { path } = edit;
  const { relation, content, discloses, beneath, profile } = weighInRun(target, edit, readWith);
  if (discloses) {
    if (withholding.table.get(path)?.reasons.hidden !== undefined) withholding.unhidden.add(path);
    withholding.table.remove(path);
  }

  const ours = { ...packContent(content, profiles(profile)), version: versionOf(content.record) };
  const isTakenBack = relation === 'taken back' && beneath !== undefined;
  const version = isTakenBack ? takenBackVersion(ours, content, beneath) : ours;
  keepEditedRecord(target, { path, profile, texts: content.texts }, version);
  // Other records may refer to it by the catalogue's heading, and a hidden name must stay hidden in that form too.
  const kept = records.byPath(path);
  if (kept && beneath) records.rememberHeading(kept.id, unpackRecord(beneath.marc), content.record);
  applied.put({
    path,
    edit: edit.id,
    relation,
    removes: content.deleted,
    catalogue: isTakenBack ? undefined : beneath,
  });
}

/** The catalogue's, except that a deletion without a successor must not end the redirect that our merge made. */
function takenBackVersion(ours: CatalogueVersion, content: RecordContent, theirs: CatalogueVersion): CatalogueVersion {
  const losesRedirect = content.deleted && successorOf(content.record) && !successorOf(unpackRecord(theirs.marc));
  return losesRedirect ? { ...ours, version: theirs.version } : theirs;
}

/** Adds or replaces the kept record. `texts` are those that stay private. */
export function keepEditedRecord(
  { db, records, withholding, profiles }: Omit<EditTarget, 'log'>,
  { path, profile, texts }: { path: string; profile: string; texts: readonly string[] },
  { marc, deleted, version: time }: CatalogueVersion,
): void {
  const record = unpackRecord(marc);
  // A record without a 001 keeps its path when an edit changes its heading.
  const analysis = { ...analyseRecord(record, profiles(profile), deleted === 1), path, version: time };
  const version = { marc, profile, analysis };
  const kept = records.byPath(path);
  if (kept) {
    records.rememberHeading(kept.id, unpackRecord(kept.marc), record);
    records.replace(kept, version);
  } else {
    records.add(version, FROM_WORKBENCH, undefined);
    // It was not read, so it has no place in the run's summary.
    db.prepare('UPDATE record SET seen = 0 WHERE path = ?').run(path);
  }

  const listed = withholding.table.get(path);
  if (texts.some((text) => !listed?.texts.includes(text))) {
    withholding.table.put({ path, marc, profile, texts, reasons: { ...listed?.reasons, text: time } });
    withholding.tightened.add(path);
  }
  withholding.note(path, version, kept);
}
