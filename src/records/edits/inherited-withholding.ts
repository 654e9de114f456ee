// Two merged records are one person, so what is withheld of the lost one after the merge is withheld of the kept one too.
// The build saves that as an edit, which no import undoes. It does so once, so that a cataloguer's disclosure lasts.
import type { KeptRecord } from '../store/record-table.js';
import { isStanding } from './applied-edits.js';
import { applyEdit, type EditTarget } from './apply-edit.js';
import { unpackContent, type Withheld, withheldByAny, withheldByEntry, withholdAlso } from './content.js';
import { BY_BUILD, type EditLog, type LoggedVersion } from './edit-log.js';
import { publishedMerges, successorsOf, withheldOfMerged } from './merges.js';

/** One thing that is withheld of a merged record. */
interface Inheritance extends Withheld {
  /** Names the record and the thing in the history, where later builds look it up. */
  readonly note: string;
}

/** Returns the paths of the live records of which more is now withheld. */
export function inheritWithholding(target: EditTarget): string[] {
  const heirs = new Set<string>();
  for (const merge of publishedMerges(target)) {
    const { marks, texts } = withheldOfMerged(target, merge);
    const inheritances: Inheritance[] = [
      ...marks.map((mark) => ({ marks: [mark], texts: [], note: `${merge.path} (${mark})` })),
      ...texts.map((text) => ({ marks: [], texts: [text], note: `${merge.path} (text)` })),
    ];
    for (const inheritance of inheritances) {
      for (const heir of passAlongMerges(target, merge.path, inheritance)) heirs.add(heir);
    }
  }
  return [...heirs];
}

function passAlongMerges(target: EditTarget, first: string, inheritance: Inheritance): string[] {
  const { records, withholding, applied, log } = target;
  const isWithheldOf = (path: string) => withholdsAll(withheldByEntry(withholding.table.get(path)), inheritance);
  const heirs: string[] = [];
  let lost = first;
  for (const path of successorsOf(target, first)) {
    if (!isWithheldOf(lost) || wasKnownAtMerge(log, lost, inheritance)) break;
    const kept = records.byPath(path) as KeptRecord;
    const wasWithheld = isWithheldOf(path);
    // An earlier build may have logged it, also one that failed or was rolled back.
    const edit =
      loggedInheritance(log, path, inheritance) ?? log.write(() => logInheritance(target, kept, inheritance));
    if (edit.id > (applied.get(path)?.edit ?? 0)) applyEdit(target, edit);
    if (!kept.deleted && !wasWithheld && isWithheldOf(path)) heirs.push(path);
    lost = path;
  }
  return heirs;
}

function withholdsAll(withheld: Withheld, { marks, texts }: Withheld): boolean {
  return marks.every((mark) => withheld.marks.includes(mark)) && texts.every((text) => withheld.texts.includes(text));
}

/** Whether it has been withheld ever since the merge. The cataloguer has then decided what follows from it. */
function wasKnownAtMerge(log: EditLog, path: string, withheld: Withheld): boolean {
  const edits = log.versionsOf(path).filter(({ batch }) => batch !== undefined);
  const actions = edits.map(({ batch, deleted }) => deleted && log.batch(batch as number)?.action);
  const merged = actions.lastIndexOf(actions.includes('merge') ? 'merge' : 'delete');
  return merged >= 0 && edits.slice(merged).every((edit) => withholdsAll(edit, withheld));
}

function loggedInheritance(log: EditLog, path: string, inheritance: Inheritance): LoggedVersion | undefined {
  return log.versionsOf(path).find((version) => {
    const batch = version.batch === undefined ? undefined : log.batch(version.batch);
    return batch?.action === 'inherit' && batch.note === inheritance.note && withholdsAll(version, inheritance);
  });
}

/** Returns the edit to publish at once. An edit that was waiting is logged again after it, and goes on waiting. */
function logInheritance(target: EditTarget, kept: KeptRecord, inheritance: Inheritance): LoggedVersion {
  const { withholding, profiles, applied, log } = target;
  const { path } = kept;
  const profile = profiles(kept.profile);
  const floor = applied.mark('highest edit');
  const time = new Date().toISOString();
  const common = { path, profile: kept.profile, discloses: false };
  const latest = log.latest(path);
  const earlier = applied.get(path);

  const standing = isStanding(earlier) ? log.version(earlier.edit) : undefined;
  const published = standing ?? unpackContent(kept, profile);
  const imported = { ...published, ...common, batch: undefined, base: undefined, previous: undefined };
  const previous = standing?.id ?? log.addVersion(imported, floor);
  const base = standing ? standing.base : previous;
  const withheld = withheldByAny(inheritance, withheldByEntry(withholding.table.get(path)));
  const batch = log.addBatch({ time, action: 'inherit', by: BY_BUILD, note: inheritance.note });
  const id = log.addVersion({ ...withholdAlso(published, withheld, profile), ...common, batch, base, previous }, floor);

  if (latest && latest.id > (earlier?.edit ?? 0)) {
    const by = log.batch(latest.batch as number)?.by ?? BY_BUILD;
    const later = log.addBatch({ time, action: 'save', by, note: inheritance.note });
    const waiting = withholdAlso(latest, inheritance, profile);
    log.addVersion({ ...waiting, ...common, batch: later, base: latest.base, previous: id }, floor);
  }
  return log.version(id) as LoggedVersion;
}
