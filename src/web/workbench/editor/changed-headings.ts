// A changed heading keeps the old one as a variant, and changes the records that refer to it, as far as the cataloguer agrees.
import { fieldToText, recordToText } from '../../../cataloguing/compose/text.js';
import { headingLabel, type MarcRecord } from '../../../formats/marc/record.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { changedRows } from '../differences/rows.js';
import { identitiesLackingDeath, notesWithOldName } from './loose-ends.js';
import type { HeadingChange, HeadingDecision, OpenRecord } from './messages.js';
import { changedTo, composerOfRecord, findOrOpen, marcOf } from './open-record.js';

export interface RenamedRecords {
  /** The open records, and after them the referring records that change. */
  readonly records: readonly OpenRecord[];
  /** The changes on which there is no decision yet. While there are any, nothing may be saved. */
  readonly undecided: readonly HeadingChange[];
}

export async function followChangedHeadings(
  c: WorkbenchContext,
  opened: readonly OpenRecord[],
  decisions: readonly HeadingDecision[],
): Promise<RenamedRecords> {
  const records = new Map(opened.map((open) => [open.key, open]));
  const undecided: HeadingChange[] = [];
  const change = (open: OpenRecord, record: MarcRecord): void => void records.set(open.key, changedTo(c, open, record));

  for (const { key, saved, citedText = saved?.text } of opened) {
    const open = records.get(key);
    if (!open || citedText === undefined) continue;
    const composer = composerOfRecord(c, saved?.id);
    const before = marcOf({ text: citedText });
    const after = marcOf(open);
    if (!composer.headingChanged(before, after)) continue;
    const decision = decisions.find((each) => each.key === key);

    // Nobody has known a new record by its earlier heading.
    const withOld = saved ? composer.keepOldHeading(before, after) : after;
    const ownLines = after.fields.map(fieldToText);
    const oldVariant = withOld.fields.map(fieldToText).find((line) => !ownLines.includes(line));
    if (decision?.keepOld) change(open, withOld);

    const referring = saved ? await catalogueOf(c).drafts.referrers(saved.id) : [];
    const ids = new Set([...referring.map(({ id }) => id), ...opened.map((each) => each.saved?.id ?? each.key)]);
    const referrers: HeadingChange['referrers'][number][] = [];
    for (const id of ids) {
      const referrer = findOrOpen(c, [...records.values()], id);
      if (!referrer || referrer.key === key) continue;
      const renamed = composer.renameIn(marcOf(referrer), before, after);
      if (!renamed) continue;
      const rows = changedRows(referrer.text, recordToText(renamed));
      const isDoubtful = referring.some((each) => each.id === id && each.doubtfulFields.length > 0);
      referrers.push({ id, heading: headingLabel(marcOf(referrer)), rows, isDoubtful });
      if (decision?.referrers.includes(id)) change(referrer, renamed);
    }
    if (decision || (!oldVariant && referrers.length === 0)) continue;
    const changed = { open, before, records: opened };
    undecided.push({
      key,
      before: headingLabel(before),
      after: headingLabel(after),
      oldVariant,
      referrers,
      lackingDeath: await identitiesLackingDeath(c, changed),
      staleNotes: await notesWithOldName(
        c,
        changed,
        referrers.map(({ id }) => id),
      ),
    });
  }
  return { records: [...records.values()], undecided };
}
