// A composed record that the catalogue returns under its own number, with ours in a 035. Ours then redirects to it. What
// we have edited or hidden since the download is carried over to the catalogue's number, as edits of that record.
import { dataFields, type MarcRecord } from '../../formats/marc/record.js';
import type { KeptRecord } from '../store/record-table.js';
import { haveUnrelatedNames, versionOf } from '../store/versions.js';
import { isStanding } from './applied-edits.js';
import { applyEdit, type EditTarget, keepEditedRecord, weighInRun } from './apply-edit.js';
import { exposedTexts, packContent, type RecordContent, unpackContent, withholdAlso } from './content.js';
import { BY_BUILD, type LoggedVersion } from './edit-log.js';
import { asDeletion, withField, withNumberOf } from './field-changes.js';
import { isReturnOf } from './sameness.js';

/** `unclear` leaves both records as they are, and is reported. */
export type ReturnOutcome = 'redirected' | 'unclear' | 'not ours';

/** `claimants` are the paths of the records that have our number. */
export function takeReturnedRecord(target: EditTarget, path: string, claimants: readonly string[]): ReturnOutcome {
  const { records, profiles, applied, log } = target;
  const latest = log.latest(path);
  if (!latest) return 'not ours';
  const { relation, content, profile } = weighInRun(target, latest);
  if (relation !== 'composed') return 'not ours';

  const returned = claimants.length === 1 ? records.byPath(claimants[0] as string) : undefined;
  if (!returned) return 'unclear';
  const theirs = unpackContent(returned, profiles(returned.profile));
  // A number may have been given out twice, if the dataset was restored from a backup.
  if (log.versionsOf(path).every(({ record }) => haveUnrelatedNames(record, theirs.record))) return 'unclear';
  if (!carryOver(target, { latest, content, returned, theirs })) return 'unclear';

  const record = asDeletion(content.record, { path: returned.path, record: theirs.record });
  const redirect = packContent({ ...content, record, deleted: true }, profiles(profile));
  keepEditedRecord(target, { path, profile, texts: content.texts }, { ...redirect, version: versionOf(record) });
  applied.put({ path, edit: latest.id, relation: 'taken back', removes: true, catalogue: undefined });
  return 'redirected';
}

interface Return {
  readonly latest: LoggedVersion;
  /** The latest version, with all that is withheld of it. */
  readonly content: RecordContent;
  readonly returned: KeptRecord;
  readonly theirs: RecordContent;
}

/** False if ours has something to carry over, but the catalogue's record has edits of its own. */
function carryOver(target: EditTarget, given: Return): boolean {
  const { profiles, applied, log } = target;
  const { latest, content, returned, theirs } = given;
  const profile = profiles(returned.profile);
  const versions = log.versionsOf(latest.path);
  // If ours was saved only once, any difference is the catalogue's own doing.
  const isComplete = !content.deleted && (versions.length === 1 || isReturnOf(theirs.record, content.record));
  const withholdsLess =
    content.marks.some((mark) => !theirs.marks.includes(mark)) ||
    exposedTexts(theirs.record, content.texts, profile).length > 0;
  if (isComplete && !withholdsLess) return true;

  const earlier = log.versionsOf(returned.path);
  if (earlier.length === 0) log.write(() => logCarriedVersions(target, given, isComplete));
  // A build that failed or was rolled back may have logged them already.
  const carried = log.versionsOf(returned.path).find(({ batch }) => batch && log.batch(batch)?.action === 'return');
  if (!carried) return false;
  if (carried.id > (applied.get(returned.path)?.edit ?? 0)) applyEdit(target, carried);
  return true;
}

/** First what is published at once, then what was not published yet. Having no base, our content is a conflict. */
function logCarriedVersions(target: EditTarget, given: Return, isComplete: boolean): void {
  const { profiles, applied, log } = target;
  const { latest, content, returned, theirs } = given;
  const profile = profiles(returned.profile);
  const floor = applied.mark('highest edit');
  const time = new Date().toISOString();
  const common = { path: returned.path, profile: returned.profile, discloses: false };
  function renumbered(version: RecordContent): RecordContent {
    return withholdAlso({ ...version, record: withNumbersOf(version.record, theirs.record) }, content, profile);
  }

  const imported = log.addVersion(
    { ...theirs, ...common, batch: undefined, base: undefined, previous: undefined },
    floor,
  );
  const standing = applied.get(latest.path);
  const published = !isComplete && isStanding(standing) ? log.version(standing.edit) : undefined;
  const lacksPublished = published !== undefined && (published.deleted || !isReturnOf(theirs.record, published.record));
  const first = lacksPublished
    ? { ...renumbered(published), base: undefined }
    : { ...withholdAlso(theirs, content, profile), base: imported };
  const batch = log.addBatch({ time, action: 'return', by: BY_BUILD, note: latest.path });
  const firstId = log.addVersion({ ...first, ...common, batch, previous: imported }, floor);
  if (isComplete || published?.id === latest.id) return;

  const by = log.batch(latest.batch as number)?.by ?? BY_BUILD;
  const later = log.addBatch({ time, action: 'save', by, note: latest.path });
  log.addVersion({ ...renumbered(content), ...common, batch: later, base: undefined, previous: firstId }, floor);
}

/** The record with the other's 001, 003 and 035. */
function withNumbersOf(record: MarcRecord, other: MarcRecord): MarcRecord {
  const rest = { ...record, fields: record.fields.filter(({ tag }) => tag !== '035') };
  return dataFields(other, '035').reduce(withField, withNumberOf(rest, other));
}
