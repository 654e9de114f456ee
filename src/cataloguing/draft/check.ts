import type { Field, MarcRecord } from '../../formats/marc/record.js';
import { pathOf } from '../../formats/rdf/iris.js';
import { withoutMarks } from '../../mapping/privacy/marks.js';
import { isDeletion } from '../../records/store/deletions.js';
import { type AssessedRecord, assessRecords } from './assess.js';
import type { DraftDataset, UnsavedRecord } from './draft-dataset.js';
import { placeFindings } from './place-findings.js';
import { privatePartsOf } from './private-parts.js';
import type { CheckedDraft, DraftRecord } from './types.js';

/** The drafts as a build would keep them once they are saved. Each field keeps its index. */
export function asUnsaved({ live, edits }: DraftDataset, drafts: readonly DraftRecord[]): UnsavedRecord[] {
  return drafts.map(({ id, record, profile, deleted }, index) => {
    const saved = id === undefined ? undefined : edits.get(id);
    const number = `new-${index + 1}`;
    const numbered = id === undefined ? withNumber(record, edits.agency(), number) : record;
    return {
      path: id ?? pathOf(edits.agency(), number),
      record: edits.effectiveOf(saved?.id, numbered),
      profileName: profile ?? saved?.profile ?? live.mainProfile,
      deleted: deleted ?? (saved?.deleted || isDeletion(record)),
    };
  });
}

/** A save gives a new record its 001 and 003. Those that it lacks are added last, so that no field moves. */
function withNumber(record: MarcRecord, agency: string, number: string): MarcRecord {
  const fields: Field[] = [...withoutMarks(record).fields];
  for (const field of [
    { tag: '001', value: number },
    { tag: '003', value: agency },
  ]) {
    const index = fields.findIndex(({ tag }) => tag === field.tag);
    fields[index < 0 ? fields.length : index] = field;
  }
  return { leader: record.leader, fields };
}

export async function checkDrafts(dataset: DraftDataset, drafts: readonly DraftRecord[]): Promise<CheckedDraft[]> {
  const unsaved = asUnsaved(dataset, drafts);
  const paths = unsaved.map(({ path }) => path);
  const assessed = await assessRecords(dataset.live, dataset.lookup(unsaved), paths);
  return drafts.map(({ record }, index) => {
    const { classified, status, findings, linked } = assessed.get(paths[index] as string) as AssessedRecord;
    const { path, profile, facts, reason } = classified;
    const { privacy } = dataset.live.settings;
    const privateParts = privatePartsOf((linked ?? classified).record, linked?.withheld ?? [], profile, privacy);
    return {
      id: path,
      status,
      ...(reason && { reason }),
      findings: placeFindings(findings, record, facts?.references ?? []),
      privateParts: privateParts.filter(({ field }) => field < record.fields.length),
    };
  });
}
