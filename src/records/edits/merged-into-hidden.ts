// A record that was merged into a hidden one is entered as hidden too, or a rollback to before the merge would publish it.
import { applyEdit, type EditTarget } from './apply-edit.js';
import { publishedMerges, successorsOf, withheldOfMerged } from './merges.js';

/** Hides the records whose last successor is hidden, and releases those whose last successor this run has shown. */
export function hideMergedWithSuccessors(target: EditTarget): void {
  const { records, withholding, applied } = target;
  const isHidden = (path: string): boolean => withholding.table.get(path)?.reasons.hidden !== undefined;
  for (const merge of publishedMerges(target)) {
    const { path } = merge;
    const successor = successorsOf(target, path).at(-1);
    const isMergedNow = records.byPath(path)?.deleted === 1 && applied.get(path)?.edit === merge.id;
    if (successor === undefined || !isMergedNow) continue;

    if (isHidden(successor)) {
      if (!isHidden(path)) applyEdit(target, { ...merge, marks: ['hidden', ...merge.marks] });
      continue;
    }
    const lasting = withholding.table.get(path);
    if (!lasting || !isHidden(path) || !withholding.unhidden.has(successor)) continue;
    if (withheldOfMerged(target, merge).marks.includes('hidden')) continue;
    withholding.unhide(lasting);
    // It stays merged, so the build must not announce it as public.
    withholding.unhidden.delete(path);
    applyEdit(target, merge);
  }
}
