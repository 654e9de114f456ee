import type { Entity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import { controlValue, type Field, headingLabel, type MarcRecord } from '../../formats/marc/record.js';
import { cardOf } from '../../model/card.js';
import { withUnpublishedEdits } from '../../records/edits/unpublished-edits.js';
import { storedRecords } from '../../records/store/stored.js';

/** The fields of a deletion notice. They identify the record, and say nothing about the person. */
const NOTICE_TAGS = ['001', '003', '005'];

/** The records as they were received or last edited, hidden ones too. Deleted ones come only with `since`. */
export function* privateRecords(dataset: string, since: string | undefined): Generator<MarcRecord> {
  for (const { record, status } of withUnpublishedEdits(dataset, storedRecords(dataset, { since }))) {
    if (status !== 'deleted') yield record;
    else if (since !== undefined) yield { ...record, leader: deletedLeader(record, 'd') };
  }
}

/**
 * A notice for each record that its catalogue deleted. One that only left the release, because it was hidden, rejected
 * or joined to another, gets none: loading that notice would destroy a live record.
 */
export function* deletionNotices(
  dataset: string,
  release: Release,
  since: string,
  onOmitted: (message: string) => void,
): Generator<MarcRecord> {
  for (const { path, record, status } of storedRecords(dataset, { since })) {
    const gone = status === 'deleted' ? release.gone(path) : undefined;
    if (!gone) continue;
    if (controlValue(record, '001') === undefined) {
      onOmitted(`${headingLabel(record)}: deleted, but it has no 001 for a notice to name. Use --include-private.`);
      continue;
    }
    const successor = gone.status === 'redirect' ? release.entity(gone.target) : undefined;
    const fields = record.fields.filter(({ tag }) => NOTICE_TAGS.includes(tag));
    yield {
      leader: deletedLeader(record, successor ? 'x' : 'd'),
      fields: successor ? [...fields, replacedBy(successor)] : fields,
    };
  }
}

/** Leader/05 of a deleted record: deleted, split, or replaced by another. */
const DELETED_STATUSES = ['d', 's', 'x'];

/** Sets leader/05, unless the catalogue already has. It has not if the record was just missing from a full export. */
function deletedLeader({ leader }: MarcRecord, status: 'd' | 'x'): string {
  if (DELETED_STATUSES.includes(leader.charAt(5))) return leader;
  return leader.slice(0, 5) + status + leader.slice(6);
}

/** Field 682, which names the heading that takes a deleted one's place. */
function replacedBy(successor: Entity): Field {
  const numbers = cardOf(successor).numbers.slice(0, 1);
  const subfields = [
    { code: 'i', value: 'Replaced by' },
    { code: 'a', value: successor.heading },
    ...numbers.map((value) => ({ code: '0', value })),
  ];
  return { tag: '682', ind1: ' ', ind2: ' ', subfields };
}
