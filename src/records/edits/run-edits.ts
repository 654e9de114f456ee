// The steps of a build that concern edits.
import { unpackRecord } from '../../formats/marc/packed.js';
import { successorOf } from '../store/deletions.js';
import { numberOfPath } from '../store/numbers.js';
import type { RecordTable } from '../store/record-table.js';
import { versionOf } from '../store/versions.js';
import type { Withholding } from '../store/withholding.js';
import { type AppliedEdits, isStanding, openAppliedEdits } from './applied-edits.js';
import { applyEdit, type EditTarget, keepEditedRecord, weighInRun } from './apply-edit.js';
import { type CatalogueView, openCatalogueView } from './catalogue-view.js';
import { packContent, unpackContent, withheldByEntry, withholdAlso } from './content.js';
import { type EditLog, isActionOfBuild, type LoggedVersion, openEditLogIfAny } from './edit-log.js';
import { inheritWithholding } from './inherited-withholding.js';
import { hideMergedWithSuccessors } from './merged-into-hidden.js';
import { positionOfNumber } from './own-numbers.js';
import { takeReturnedRecord } from './returned-records.js';
import { isUnchangedSince } from './sameness.js';

/** The files that hold a dataset's edits, open for one run. */
export interface EditFiles {
  /** Undefined if the dataset has never been edited. */
  readonly log: EditLog | undefined;
  readonly applied: AppliedEdits;
  close(): void;
}

export interface EditsRequest {
  /** Publish the edits: all that are saved by now, those up to this version, or only those of hidden records. */
  readonly publish: boolean | number | 'hidden';
  /** The run has forgotten what was withheld of some records. What their edits withhold still holds. */
  readonly hasDisclosed: boolean;
}

export interface EditsOutcome {
  /** How many records had an edit published. */
  readonly published: number;
  /** The paths of the edited records that this run's input has changed in another way. */
  readonly conflicts: readonly string[];
  /** The paths of composed records whose number stands in the input, but which do not redirect. */
  readonly unclearReturns: readonly string[];
  /** The paths of the records that now withhold what a record merged into them does. */
  readonly heirs: readonly string[];
}

export interface RunEdits {
  /** Comes after the inputs are read, and before the lasting record of what is withheld is finished. */
  finishReading(request: EditsRequest): EditsOutcome;
  /** Notes in the log what is published, and writes the rest to the working copy of the sources. */
  save(): void;
}

/** For the keeper, and for the build. */
interface OpenedRunEdits extends RunEdits {
  readonly records: RecordTable;
  readonly withholding: Withholding;
}

const NO_OUTCOME: EditsOutcome = { published: 0, conflicts: [], unclearReturns: [], heirs: [] };

/** `sourcesFolder` is a working copy. */
export function openEditFiles(dataset: string, sourcesFolder: string): EditFiles {
  const log = openEditLogIfAny(dataset);
  const applied = openAppliedEdits(sourcesFolder);
  return {
    log,
    applied,
    close() {
      log?.close();
      applied.close();
    },
  };
}

/** Brings the kept records in step with the log. A run without a dataset has no files, and no edits. */
export function startRunEdits(
  parts: Omit<EditTarget, 'log' | 'applied'>,
  files: EditFiles | undefined,
): OpenedRunEdits {
  const { records, withholding } = parts;
  if (!files) return { records, withholding, finishReading: () => NO_OUTCOME, save: () => {} };
  const { log, applied } = files;
  const view = openCatalogueView(records, withholding, applied, parts.profiles);
  const target = log && { ...parts, log, applied };
  // What is saved from here on is left to the next build.
  const lastId = log?.lastId() ?? 0;
  if (target) {
    // The log may be an older one from a backup.
    noteEverPublished(target);
    applyWithheldEdits(target);
  }
  const conflictsBefore = new Set(target && compareUnpublished(target, lastId));

  return {
    records: view.records,
    withholding: view.withholding,
    finishReading({ publish, hasDisclosed }) {
      const conflicts: string[] = [];
      for (const [path, profile] of view.changedBeneath) {
        const edit = log?.version(applied.get(path)?.edit ?? 0);
        if (target && edit?.path === path) applyOverImport(target, edit, profile);
        else dropLostEdit({ ...parts, applied }, path, profile);
        if (applied.get(path)?.relation === 'conflict') conflicts.push(path);
      }
      if (!target) return NO_OUTCOME;
      if (hasDisclosed) applyWithholdingEditsAgain(target);
      for (const path of compareUnpublished(target, lastId)) {
        if (!conflictsBefore.has(path)) conflicts.push(path);
      }
      const unclearReturns = takeReturnedRecords(target, view);
      const published = publishAsAsked(target, publish, lastId);
      const heirs = inheritWithholding(target);
      hideMergedWithSuccessors(target);
      return { published, conflicts, unclearReturns, heirs };
    },
    save() {
      if (target) noteEverPublished(target);
      applied.save();
    },
  };
}

function noteEverPublished({ log, applied }: EditTarget): void {
  function raise(memo: 'ever published' | 'hidden ever published', upTo: number): void {
    if (upTo > Number(log.readMemo(memo) ?? 0)) log.writeMemo(memo, String(upTo));
  }
  raise('ever published', applied.mark('published up to'));
  raise('hidden ever published', applied.mark('hidden published up to'));
}

/** The newest version of each record that has an edit, up to that id, which the kept records do not hold yet. */
function* unappliedEdits({ log, applied }: EditTarget, upTo: number): Generator<LoggedVersion> {
  for (const { id, path } of log.editedBetween(applied.mark('published up to'), upTo)) {
    if (id > (applied.get(path)?.edit ?? 0)) yield log.version(id) as LoggedVersion;
  }
}

/** Returns how many records had an edit published. */
function publishAsAsked(target: EditTarget, publish: EditsRequest['publish'], lastId: number): number {
  if (publish === false) return 0;
  const upTo = typeof publish === 'number' ? Math.min(publish, lastId) : lastId;
  let published = 0;
  for (const edit of unappliedEdits(target, upTo)) {
    const isHidden = isOfHiddenEntity(target.log, edit, upTo);
    if (publish === 'hidden' && !isHidden) continue;
    // A merged duplicate is entered as hidden too, so that no rollback brings the person back through it.
    applyEdit(target, isHidden && !hidesRecord(edit) ? { ...edit, marks: ['hidden', ...edit.marks] } : edit);
    target.applied.raise('highest number', positionOfNumber(numberOfPath(edit.path)));
    published++;
  }
  target.applied.raise(publish === 'hidden' ? 'hidden published up to' : 'published up to', upTo);
  target.applied.raise('highest edit', upTo);
  return published;
}

/** A duplicate that has been merged into a hidden record describes the same person, and must go with it. */
function isOfHiddenEntity(log: EditLog, edit: LoggedVersion, upTo: number): boolean {
  const passed = new Set<string>();
  let version: LoggedVersion | undefined = edit;
  while (version && !passed.has(version.path)) {
    if (hidesRecord(version)) return true;
    passed.add(version.path);
    const successor: string | undefined = version.deleted ? successorOf(version.record)?.paths[0] : undefined;
    version = successor === undefined ? undefined : log.latest(successor, upTo);
  }
  return false;
}

function hidesRecord({ marks }: LoggedVersion): boolean {
  return marks.includes('hidden');
}

/**
 * After a rollback or a killed build, the lasting record may hold a published edit that the kept records lack. It is
 * applied as an edit, or it would pass for the catalogue's version, and the next import could disclose it.
 */
function applyWithheldEdits(target: EditTarget): void {
  const { records, withholding, applied, log } = target;
  const everPublished = Number(log.readMemo('ever published') ?? 0);
  const hiddenEverPublished = Number(log.readMemo('hidden ever published') ?? 0);
  function wasPublished(version: LoggedVersion, isHiddenNow: boolean): boolean {
    const { id, batch } = version;
    if (batch === undefined) return false;
    const wasWithdrawnAlone = isHiddenNow && (hidesRecord(version) || version.deleted) && id <= hiddenEverPublished;
    return id <= everPublished || wasWithdrawnAlone || isActionOfBuild(log.batch(batch)?.action);
  }
  for (const { path, marc, reasons } of withholding.table.all()) {
    const edit = log
      .versionsOf(path, applied.get(path)?.edit)
      .findLast((version) => wasPublished(version, reasons.hidden !== undefined));
    if (!edit) continue;
    const isOvertaken = versionOf(unpackRecord(marc)) > versionOf(edit.record);
    const staysOut = reasons.hidden === undefined && !records.byPath(path);
    if (!isOvertaken && !staysOut) applyEdit(target, edit);
  }
}

/**
 * Returns the paths of the unpublished edits that are in conflict. One that equals the catalogue's version is noted as
 * taken back, so that it does not come into conflict with a later one.
 */
function compareUnpublished(target: EditTarget, upTo: number): string[] {
  const { applied } = target;
  const conflicts: string[] = [];
  for (const edit of unappliedEdits(target, upTo)) {
    if (isStanding(applied.get(edit.path))) continue;
    const { relation, content, discloses } = weighInRun(target, edit);
    if (relation === 'conflict') conflicts.push(edit.path);
    if (relation !== 'taken back' || discloses) continue;
    applied.put({ path: edit.path, edit: edit.id, relation, removes: content.deleted, catalogue: undefined });
  }
  return conflicts;
}

/** The published edit stays, unless the catalogue has loaded a later one of ours. */
function applyOverImport(target: EditTarget, published: LoggedVersion, profile: string): void {
  const latest = target.log.latest(published.path) as LoggedVersion;
  const { relation, base, beneath } = weighInRun(target, latest, profile);
  // An undo that nobody has published equals the catalogue's version too, but the catalogue has not loaded it.
  const isOld = base && beneath && isUnchangedSince(base, unpackContent(beneath, target.profiles(profile)));
  applyEdit(target, relation === 'taken back' && !isOld ? latest : published, profile);
}

/** The log has been lost, or replaced by an older one. The catalogue's new version counts, less what is withheld. */
function dropLostEdit(target: Omit<EditTarget, 'log'>, path: string, profileName: string): void {
  const { withholding, profiles, applied } = target;
  const lost = applied.get(path);
  if (!lost?.catalogue) return;
  const profile = profiles(profileName);
  const withheld = withheldByEntry(withholding.table.get(path));
  const content = withholdAlso(unpackContent(lost.catalogue, profile), withheld, profile);
  const version = { ...packContent(content, profile), version: lost.catalogue.version };
  keepEditedRecord(target, { path, profile: profileName, texts: content.texts }, version);
  // While something is withheld, later imports must come here too: the keeper would take a code "visible" at its word.
  if (content.marks.length > 0) applied.put({ ...lost, relation: 'behind', removes: content.deleted });
  else applied.put({ ...lost, relation: 'taken back', removes: content.deleted, catalogue: undefined });
}

function applyWithholdingEditsAgain(target: EditTarget): void {
  for (const { path, edit: id } of target.applied.standing()) {
    const edit = target.log.version(id);
    if (edit?.path === path && edit.marks.length + edit.texts.length > 0) applyEdit(target, edit);
  }
}

/** Returns the paths of those whose return is unclear. */
function takeReturnedRecords(target: EditTarget, { claims }: CatalogueView): string[] {
  const unclear: string[] = [];
  for (const [path, claimants] of claims) {
    if (takeReturnedRecord(target, path, [...claimants]) === 'unclear') unclear.push(path);
  }
  return unclear;
}
