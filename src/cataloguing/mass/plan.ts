// Works out a mass mend without saving it: the mends of one rule's findings, or the upgrade of all records.
import { headingLabel, type MarcRecord } from '../../formats/marc/record.js';
import { applyMend } from '../../model/mend.js';
import { openDrafts } from '../draft/drafts.js';
import { type LiveBuild, openLiveBuild } from '../draft/live-build.js';
import type { Edits } from '../edits/edits.js';
import type { CurrentRecord, RecordId } from '../edits/types.js';
import { openUpgradeDatabase, type UpgradeDatabase } from '../upgrade/database.js';
import type { RewriteLabel, UpgradeChange, Upgrader } from '../upgrade/types.js';
import { createUpgrader } from '../upgrade/upgrader.js';
import type { MendPlanWriter } from './plan-file.js';

export interface MendPlanSummary {
  /** How many records would change. */
  readonly records: number;
  /** For an upgrade: its rewrites, each with the number of records that it changes. The commonest comes first. */
  readonly rewrites: readonly (RewriteLabel & { readonly records: number })[];
  /** For an upgrade: how many records have a question for a cataloguer. */
  readonly questioned: number;
}

export interface MendPlanning {
  readonly dataset: string;
  readonly edits: Edits;
  readonly plan: MendPlanWriter;
  readonly onProgress: (step: string, done?: number, total?: number) => void;
}

export async function planRuleMends(
  { dataset, edits, plan, onProgress }: MendPlanning,
  rule: string,
): Promise<MendPlanSummary> {
  const drafts = openDrafts(dataset, edits);
  try {
    const total = (await drafts.queueRules()).find((each) => each.rule === rule)?.mendable;
    let records = 0;
    for await (const change of drafts.mends(rule)) {
      plan.add(change);
      records++;
      onProgress('Checking', records, total);
    }
    return { records, rewrites: [], questioned: 0 };
  } finally {
    drafts.close();
  }
}

/** Each record is upgraded by its own profile, hidden ones too. */
export function planUpgrade(planning: MendPlanning): MendPlanSummary {
  const live = openLiveBuild(planning.dataset);
  const db = openUpgradeDatabase();
  try {
    const upgraders = new Map<string, Upgrader>();
    for (const name of new Set([live.mainProfile, ...Object.keys(live.release.manifest.profiles)])) {
      const upgrader = createUpgrader(live.profiles(name), live.settings);
      if (upgrader) upgraders.set(name, upgrader);
    }
    const [anyUpgrader] = upgraders.values();
    if (!anyUpgrader) return { records: 0, rewrites: [], questioned: 0 };

    let total = 0;
    for (const { id, profile, effective, version } of currentRecords(live, planning.edits)) {
      // The label's place for a file keeps the version, so that a record which is saved meanwhile is noticed.
      const row = db.add({ record: id, heading: '', file: version, position: total }, effective, true);
      db.addKeys(row, (upgraders.get(profile) ?? anyUpgrader).keysOf(effective));
      total++;
      planning.onProgress('Reading', total);
    }
    return planChanges(planning, db, upgraders, total);
  } finally {
    db.close();
    live.close();
  }
}

function* currentRecords({ kept }: LiveBuild, edits: Edits): Generator<CurrentRecord> {
  for (const { path } of kept.all()) {
    const current = edits.get(path);
    if (current && !current.deleted) yield current;
  }
  for (const current of edits.unpublishedRecords()) {
    if (!current.deleted && !kept.byPath(current.id)) yield current;
  }
}

function planChanges(
  { edits, plan, onProgress }: MendPlanning,
  db: UpgradeDatabase,
  upgraders: ReadonlyMap<string, Upgrader>,
  total: number,
): MendPlanSummary {
  const catalogue = db.catalogue('received');
  const idOf = (row: string): RecordId => db.labelOf(row).record;
  const rewrites = new Map<string, RewriteLabel & { records: number }>();
  const counts = { records: 0, questioned: 0 };
  for (const page of db.authorityPages('received')) {
    for (const entry of page) {
      const { record: id, file: version, position } = db.labelOf(entry.id);
      onProgress('Checking', position, total);
      const current = edits.get(id);
      const upgrader = current && upgraders.get(current.profile);
      if (!upgrader) continue;
      const heading = headingLabel(current.record);
      const proposals = upgrader.proposals(entry, catalogue);
      if (proposals.length > 0) {
        const questions = new Map(proposals.map(({ rewrite, message }) => [rewrite, message]));
        plan.addQuestions({ id, heading, questions: [...questions.values()] });
        counts.questioned++;
      }

      const { changes, together } = upgrader.upgrade(entry, catalogue);
      if (changes.length === 0) continue;
      const labels = new Map(changes.map(({ rewrite, section, message }) => [rewrite, { rewrite, section, message }]));
      const change = { id, heading, version, before: current.record, after: withChanges(current.record, changes) };
      plan.add(change, { rewrites: labels.keys(), partners: together.map(idOf) });
      counts.records++;
      for (const [name, label] of labels) {
        rewrites.set(name, { ...label, records: (rewrites.get(name)?.records ?? 0) + 1 });
      }
    }
  }
  return { ...counts, rewrites: [...rewrites.values()].sort((a, b) => b.records - a.records) };
}

/** The changes were worked out on the record with our marks for what is withheld, and are made to the one without. */
function withChanges(record: MarcRecord, changes: readonly UpgradeChange[]): MarcRecord {
  return changes.reduce((changed, { mend }) => applyMend(changed, mend) ?? changed, record);
}
