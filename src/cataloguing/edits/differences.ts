import type { Field, MarcRecord } from '../../formats/marc/record.js';
import { comparedField, leaderContent } from '../../records/edits/sameness.js';

/** A field that was added, removed or changed. The leader has the tag `LDR`. */
export interface FieldDifference {
  readonly before?: Field;
  readonly after?: Field;
}

/** In the order of the tags. The 005 is left out, since every version has its own. */
export function fieldDifferences(before: MarcRecord | undefined, after: MarcRecord): FieldDifference[] {
  const differences: FieldDifference[] = [];
  if (before && leaderContent(before) !== leaderContent(after)) {
    differences.push({ before: { tag: 'LDR', value: before.leader }, after: { tag: 'LDR', value: after.leader } });
  }
  const oldFields = before?.fields ?? [];
  const tags = new Set([...oldFields, ...after.fields].map(({ tag }) => tag));
  tags.delete('005');
  for (const tag of [...tags].sort()) {
    const hasTag = (field: Field): boolean => field.tag === tag;
    differences.push(...differencesInTag(oldFields.filter(hasTag), after.fields.filter(hasTag)));
  }
  return differences;
}

/** Fields that only one side has are paired in their order. If there are none, those that changed places are. */
function differencesInTag(before: readonly Field[], after: readonly Field[]): FieldDifference[] {
  let removed = fieldsNotIn(before, after);
  let added = fieldsNotIn(after, before);
  if (removed.length + added.length === 0) {
    const hasMoved = before.map((field, index) => comparedField(field) !== comparedField(after[index] as Field));
    removed = before.filter((_, index) => hasMoved[index]);
    added = after.filter((_, index) => hasMoved[index]);
  }
  return Array.from({ length: Math.max(removed.length, added.length) }, (_, index) => ({
    ...(removed[index] && { before: removed[index] }),
    ...(added[index] && { after: added[index] }),
  }));
}

/** Each of the others cancels one equal field, so that a removed repeat shows. */
function fieldsNotIn(fields: readonly Field[], others: readonly Field[]): Field[] {
  const unmatched = others.map(comparedField);
  return fields.filter((field) => {
    const index = unmatched.indexOf(comparedField(field));
    if (index >= 0) unmatched.splice(index, 1);
    return index < 0;
  });
}
