// Upgrades whole files. The records wait in a temporary database, because a change may depend on any other record.
import { setImmediate } from 'node:timers/promises';
import { pipelineOf, planRun, type RunPlan } from '../../build/options.js';
import { controlValue, headingLabel, type MarcRecord } from '../../formats/marc/record.js';
import type { RejectedEvent } from '../../input/read/events.js';
import { loadProfile } from '../../mapping/load-profile.js';
import { formatCount } from '../../platform/counts.js';
import { UserError } from '../../platform/errors.js';
import { openUpgradeDatabase, type UpgradeDatabase, type UpgradeStage } from './database.js';
import {
  beforeAndAfter,
  taggedField,
  taggedFields,
  UPGRADE_LOG_COLUMNS,
  UPGRADE_REVIEW_COLUMNS,
  type UpgradeList,
  type UpgradeLogEntry,
  type UpgradeReviewEntry,
  upgradeList,
} from './lists.js';
import { loadInputs } from './load.js';
import type { CatalogueRecord, UpgradeProposal, Upgrader } from './types.js';
import { createUpgrader } from './upgrader.js';

export interface UpgradeOptions {
  readonly profile?: string | undefined;
  readonly inputFormat?: string | undefined;
  readonly encoding?: string | undefined;
  /** The language of the messages in the two lists. */
  readonly language?: 'en' | 'et' | undefined;
  readonly onRejected?: ((event: RejectedEvent) => void) | undefined;
  /** Warnings, and what was assumed. */
  readonly onMessage?: ((message: string) => void) | undefined;
  readonly onProgress?: ((step: string, done?: number, total?: number) => void) | undefined;
}

/**
 * `read` is the sum of `changed`, `unchanged`, `skipped` and `rejected`, of which the first two are written. `changes`
 * and `review` count entries of the lists, and `heldBack` the records that have a question which holds them back.
 */
export type UpgradeCounts = Record<
  'read' | 'changed' | 'unchanged' | 'skipped' | 'rejected' | 'changes' | 'review' | 'heldBack',
  number
>;

/** The result of an upgrade. It is read from a temporary file, so close it when done. */
export interface Upgraded {
  readonly counts: UpgradeCounts;
  /** In the order in which they were read, private fields and hidden records included. */
  records(): Iterable<MarcRecord>;
  readonly log: UpgradeList<UpgradeLogEntry>;
  readonly review: UpgradeList<UpgradeReviewEntry>;
  /** Removes the temporary file. */
  close(): void;
}

interface UpgradeRun {
  readonly db: UpgradeDatabase;
  readonly upgrader: Upgrader;
  readonly plan: RunPlan;
  readonly language: 'en' | 'et';
  readonly counts: UpgradeCounts;
}

/** An input is a file, a folder or an archive. One may be a pipeline file, whose profile and privacy settings then hold. */
export async function upgradeRecords(inputs: readonly string[], options: UpgradeOptions = {}): Promise<Upgraded> {
  const { profile, inputFormat, encoding, onMessage, onProgress } = options;
  const runOptions = { inputs, profile, inputFormat, encoding, onMessage, onProgress };
  const plan = planRun(runOptions, pipelineOf(runOptions));
  const db = openUpgradeDatabase();
  try {
    const loaded = await loadInputs(db, plan, options.onRejected ?? (() => {}));
    const { read, authorities, otherRecords, skipped, rejected } = loaded.counts;
    const unchanged = authorities + otherRecords;
    const counts = { read, changed: 0, unchanged, skipped, rejected, changes: 0, review: 0, heldBack: 0 };
    const upgrader = chooseUpgrader(loaded.profiles, plan);
    if (upgrader) {
      const run = { db, upgrader, plan, language: options.language ?? 'en', counts };
      await forEachRecord(run, 'Indexing', 'received', ({ id, record }) => db.addKeys(id, upgrader.keysOf(record)));
      await makeChanges(run);
      await listProposals(run);
    }
    return {
      counts,
      records: db.records,
      log: upgradeList(UPGRADE_LOG_COLUMNS, db.logEntries),
      review: upgradeList(UPGRADE_REVIEW_COLUMNS, db.reviewEntries),
      close: db.close,
    };
  } catch (error) {
    db.close();
    throw error;
  }
}

/** One profile serves the whole run. Its own rewrites say which records are other agencies'. */
function chooseUpgrader(profiles: readonly string[], { settings, say }: RunPlan): Upgrader | undefined {
  const candidates = profiles.flatMap((name) => {
    const upgrader = createUpgrader(loadProfile(name, settings), settings);
    return upgrader ? [{ name, upgrader }] : [];
  });
  // Each may keep other fields private, so no one of them can speak for all the records.
  if (candidates.length > 1) {
    const names = candidates.map(({ name }) => name).join(', ');
    throw new UserError(`The records belong to several profiles with rewrites: ${names}. Name one with --profile.`);
  }
  if (candidates.length === 0 && profiles.length > 0) {
    say(
      `There are no rewrites in the profile ${profiles.join(' or ')}, so nothing is changed. The profile elnet has them.`,
    );
  }
  return candidates[0]?.upgrader;
}

async function forEachRecord(
  { db, plan }: UpgradeRun,
  step: string,
  stage: UpgradeStage,
  visit: (entry: CatalogueRecord) => void,
): Promise<void> {
  let done = 0;
  for (const page of db.authorityPages(stage)) {
    for (const entry of page) visit(entry);
    done += page.length;
    plan.progress(step, done);
    // The caller's timers and signals get their turn.
    await setImmediate();
  }
}

async function makeChanges(run: UpgradeRun): Promise<void> {
  const { db, upgrader, plan, language, counts } = run;
  const catalogue = db.catalogue('received');
  let renamedWithoutNumber = 0;
  await forEachRecord(run, 'Upgrading', 'received', (entry) => {
    const { record, changes, left } = upgrader.upgrade(entry, catalogue);
    if (left) {
      const { rewrite, section, message } = left;
      db.addToLog(entry.id, { action: 'left', rewrite, before: '', after: '', message: message[language], section });
    }
    for (const { rewrite, section, message, mend } of changes) {
      db.addToLog(entry.id, {
        action: 'changed',
        rewrite,
        ...beforeAndAfter(mend),
        message: message[language],
        section,
      });
    }
    if (changes.length === 0) return;
    db.setUpgraded(entry.id, record);
    db.addKeys(entry.id, upgrader.keysOf(record));
    counts.changes += changes.length;
    counts.changed++;
    counts.unchanged--;
    const isRenamed = headingLabel(record) !== headingLabel(entry.record);
    if (isRenamed && controlValue(record, '001') === undefined) renamedWithoutNumber++;
  });
  if (renamedWithoutNumber > 0) {
    const records = formatCount(renamedWithoutNumber, 'record');
    plan.say(
      `The heading changed in ${records} without a 001. Such a record's IRI is made from its heading, and changes too.`,
    );
  }
}

async function listProposals(run: UpgradeRun): Promise<void> {
  const { db, upgrader, language, counts } = run;
  const catalogue = db.catalogue('upgraded');
  await forEachRecord(run, 'Listing what to confirm', 'upgraded', (entry) => {
    const proposals = upgrader.proposals(entry, catalogue);
    for (const proposal of proposals) {
      db.addToReview(entry.id, {
        rewrite: proposal.rewrite,
        question: proposal.message[language],
        fields: taggedFields(proposal.fields),
        proposal: proposalText(proposal, entry.id, db),
        holds_back: proposal.holdsBack ? 'yes' : 'no',
        section: proposal.section,
      });
    }
    counts.review += proposals.length;
    if (proposals.some(({ holdsBack }) => holdsBack)) counts.heldBack++;
  });
}

/** A line for each field that goes (−) or comes (+). Those of another record stand under its number and heading. */
function proposalText({ mends, merge }: UpgradeProposal, ownId: string, db: UpgradeDatabase): string {
  function nameOf(id: string): string {
    const { record, heading } = db.labelOf(id);
    return `${record} ${heading}`.trim();
  }
  const ownFirst = mends.toSorted((a, b) => Number(b.id === ownId) - Number(a.id === ownId));
  const lines = ownFirst.flatMap(({ id, mend }) => [
    ...(id === ownId ? [] : [`[${nameOf(id)}]`]),
    ...mend.flatMap(({ remove }) => (remove ? [`− ${taggedField(remove)}`] : [])),
    ...mend.flatMap(({ add }) => (add ? [`+ ${taggedField(add)}`] : [])),
  ]);
  const merging = merge ? [`[${nameOf(merge.from)}] → [${nameOf(merge.into)}]`] : [];
  return [...merging, ...lines].join('\n');
}
