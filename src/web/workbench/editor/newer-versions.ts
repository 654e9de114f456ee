// What a cataloguer is shown who saves a record that someone else has saved since it was opened.
import { fieldToText, recordToText } from '../../../cataloguing/compose/text.js';
import { fieldDifferences } from '../../../cataloguing/edits/differences.js';
import type { CurrentRecord } from '../../../cataloguing/edits/types.js';
import { headingLabel, type MarcRecord } from '../../../formats/marc/record.js';
import { applyMend } from '../../../model/mend.js';
import { fillPhrase } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { changedRows, type DifferenceRow, differenceRows } from '../differences/rows.js';
import { localTime } from '../frame/parts.js';
import type { NewerVersion, OpenRecord } from './messages.js';
import { changedTo, marcOf, openSaved } from './open-record.js';
import { editorWords } from './words/languages.js';

/** Their version with my changes to `base` made in it. Of a field that both changed, it has both forms. */
export function combineVersions(
  base: MarcRecord,
  mine: MarcRecord,
  theirs: MarcRecord,
): { record: MarcRecord; clashingTags: string[] } {
  let record: MarcRecord = { ...theirs, leader: mine.leader === base.leader ? theirs.leader : mine.leader };
  const clashingTags = new Set<string>();
  const changes = fieldDifferences(withoutFieldsOf(base, mine), {
    ...withoutFieldsOf(mine, base),
    leader: base.leader,
  });
  for (const { before, after } of changes) {
    const withoutOld = before && applyMend(record, [{ remove: before }]);
    const withNew = after && applyMend(record, [{ add: after }]);
    if (withoutOld && withNew) record = applyMend(record, [{ remove: before, add: after }]) ?? record;
    else record = withoutOld ?? withNew ?? record;
    if (before && !withoutOld && withNew) clashingTags.add(before.tag);
  }
  return { record, clashingTags: [...clashingTags] };
}

/** A field that only changed its place is no change to make in another's version. */
function withoutFieldsOf(record: MarcRecord, other: MarcRecord): MarcRecord {
  const lines = new Set(other.fields.map(fieldToText));
  return { ...record, fields: record.fields.filter((field) => !lines.has(fieldToText(field))) };
}

/** Without the leader and the 005, which every save changes. */
function changesFrom(base: MarcRecord, changed: MarcRecord): DifferenceRow[] {
  const textOf = ({ fields }: MarcRecord): string =>
    recordToText({ leader: base.leader, fields: fields.filter(({ tag }) => tag !== '005') });
  return changedRows(textOf(base), textOf(changed));
}

export function newerVersionOf(
  c: WorkbenchContext,
  open: OpenRecord,
  base: MarcRecord,
  current: CurrentRecord,
): NewerVersion {
  const words = editorWords(c).newer;
  const latest = catalogueOf(c).edits.history(current.id).at(-1);
  const mine = marcOf(open);
  const theirs = openSaved(c, current, open.key);
  const { record, clashingTags } = combineVersions(base, mine, current.record);
  return {
    key: open.key,
    heading: headingLabel(current.record),
    origin: latest?.by
      ? fillPhrase(words.by, { name: latest.by.name, time: localTime(c, latest.time) })
      : words.imported,
    rows: differenceRows(theirs.text, recordToText(mine)),
    theirChanges: changesFrom(base, current.record),
    myChanges: changesFrom(base, mine),
    clashingTags,
    choices: { combined: changedTo(c, theirs, record), mine: { ...open, saved: theirs.saved }, theirs },
  };
}
