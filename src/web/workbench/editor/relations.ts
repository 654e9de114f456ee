// "Add a related name": the records to choose from, and the references that a relation gives on both sides.
import * as z from 'zod';
import { recordToText } from '../../../cataloguing/compose/text.js';
import { headingLabel, type MarcRecord } from '../../../formats/marc/record.js';
import type { WorkbenchContext } from '../context.js';
import { changedRows } from '../differences/rows.js';
import type { OpenRecord, RelationAnswer } from './messages.js';
import { changedTo, composerOfRecord, findOrOpen, marcOf, openRecordSchema } from './open-record.js';

export const relationRequestSchema = z.object({
  records: z.array(openRecordSchema).min(1),
  key: z.string(),
  /** The id of the other record. */
  target: z.string(),
  /** Absent until the cataloguer has chosen one. */
  relation: z.string().optional(),
  refersBack: z.boolean(),
});

export function relateOpenRecords(
  c: WorkbenchContext,
  request: z.output<typeof relationRequestSchema>,
): RelationAnswer {
  const own = request.records.find(({ key }) => key === request.key);
  const other = findOrOpen(c, request.records, request.target);
  if (!own || !other || other === own) return { choices: [], records: [] };
  // The other record may have another profile, and so other terms.
  const ownComposer = composerOfRecord(c, own.saved?.id);
  const otherComposer = composerOfRecord(c, other.saved?.id);
  const fitting = ownComposer.relationsBetween(marcOf(own), marcOf(other));
  const choices = fitting.map(({ id, label }) => ({ id, label: label[c.var.language] }));
  const chosen = fitting.find(({ id }) => id === request.relation);
  if (!chosen) return { choices, records: [] };

  function changed(open: OpenRecord, record: MarcRecord): RelationAnswer['records'] {
    const rows = changedRows(recordToText(marcOf(open)), recordToText(record));
    return rows.length > 0 ? [{ open: changedTo(c, open, record), heading: headingLabel(record), rows }] : [];
  }
  const ownChange = changed(own, ownComposer.relate(marcOf(own), marcOf(other), chosen.id));
  const reverse = otherComposer.relationsBetween(marcOf(other), marcOf(own)).find(({ id }) => id === chosen.reverse);
  const reverseLabel = reverse?.label[c.var.language];
  if (!reverse || !request.refersBack) return { choices, reverseLabel, records: ownChange };

  // A new record is cited from now on, so a change of its name before the first save must reach the other record.
  const cited = ownChange.map((change) =>
    own.saved ? change : { ...change, open: { ...change.open, citedText: own.citedText ?? own.text } },
  );
  const otherChange = changed(other, otherComposer.relate(marcOf(other), marcOf(own), reverse.id));
  return { choices, reverseLabel, records: [...cited, ...otherChange] };
}
