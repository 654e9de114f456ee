// The quality report as a queue: the last build's findings, with whatever an edit may have changed checked anew.
import { type EntityFindings, lastBuildFindings } from '../../build/run/last-findings.js';
import { headingLabel, type MarcRecord } from '../../formats/marc/record.js';
import type { Finding } from '../../model/finding.js';
import { applyMend } from '../../model/mend.js';
import { loadRulebook } from '../../quality/validate/rulebook.js';
import { possibleCopies } from '../../records/lookup/neighbourhood.js';
import { numberOfPath } from '../../records/store/numbers.js';
import { affectedPaths, type Footprint, footprintOf, NO_FOOTPRINT } from './affected.js';
import { type AssessedRecord, assessRecords } from './assess.js';
import type { DraftDataset } from './draft-dataset.js';
import type { DatasetFollower } from './follower.js';
import type { LiveBuild } from './live-build.js';
import { openQueueTable, type QueueTable } from './queue-table.js';
import { forEachInSlices } from './slices.js';
import type { MendedRecord, QueueEntry, QueuePage, QueueRule } from './types.js';

export interface QueuePageOptions {
  /** The last id of the page before, or that of the record just mended. */
  readonly after?: string | undefined;
  readonly limit?: number | undefined;
}

export interface QualityQueue {
  rules(): Promise<QueueRule[]>;
  page(rule: string, options: QueuePageOptions): Promise<QueuePage>;
  mends(rule: string): AsyncGenerator<MendedRecord>;
  close(): void;
}

/** The queue of one build. */
interface BuildQueue {
  readonly live: LiveBuild;
  readonly table: QueueTable;
  /** The last build's findings that are not in the table yet. */
  readonly unread: Generator<EntityFindings> | undefined;
  /** Each edited record as the table last took account of it. */
  readonly seen: Map<string, { readonly version: string; readonly footprint: Footprint }>;
}

/** One piece of work, for which a cataloguer's check may have to wait. */
const RECORDS_AT_ONCE = 50;
const ENTITIES_READ_AT_ONCE = 500;

export function openQualityQueue(follower: DatasetFollower): QualityQueue {
  let current: BuildQueue | undefined;
  /** All who wait share it, or an editor's check would wait behind a piece of work for each of them. */
  let catchingUp: Promise<void> | undefined;

  function close(): void {
    current?.unread?.return(undefined);
    current?.table.close();
    current = undefined;
  }

  async function queueOf(dataset: DraftDataset): Promise<BuildQueue> {
    if (current?.live === dataset.live) return current;
    close();
    current = await startQueue(dataset.live);
    return current;
  }

  /** Does one piece of catching up with the edits. False if there was none to do. */
  async function catchUpSome(queue: BuildQueue, dataset: DraftDataset): Promise<boolean> {
    if (readLastBuild(queue) || markAffected(queue, dataset)) return true;
    const outdated = queue.table.outdated(RECORDS_AT_ONCE);
    await checkAgain(queue.table, dataset, outdated);
    return outdated.length > 0;
  }

  async function catchUpFully(): Promise<void> {
    try {
      for (let hasMore = true; hasMore; ) {
        hasMore = await follower.use(async (dataset) => catchUpSome(await queueOf(dataset), dataset));
      }
    } finally {
      catchingUp = undefined;
    }
  }

  /** Runs the work once the table has caught up with the edits, which may take many pieces of work. */
  async function withTable<Result>(
    work: (table: QueueTable, dataset: DraftDataset) => Promise<Result> | Result,
  ): Promise<Result> {
    for (;;) {
      await catchingUp;
      const done = await follower.use(async (dataset) => {
        const queue = await queueOf(dataset);
        return (await catchUpSome(queue, dataset)) ? undefined : { result: await work(queue.table, dataset) };
      });
      if (done) return done.result;
      catchingUp ??= catchUpFully();
    }
  }

  /** The next records of a rule, checked anew, since the last build may be that of an older program. */
  function nextRecords<Item>(
    rule: string,
    after: string,
    limit: number,
    itemOf: (assessed: AssessedRecord, findings: Finding[], dataset: DraftDataset) => Item | undefined,
  ): Promise<{ items: Item[]; last: string | undefined }> {
    return withTable(async (table, dataset) => {
      const paths = table.paths(rule, after, Math.min(limit, RECORDS_AT_ONCE));
      const items = (await checkAgain(table, dataset, paths)).flatMap((assessed) => {
        const findings = assessed.findings.filter((finding) => finding.rule === rule);
        return (findings.length > 0 ? itemOf(assessed, findings, dataset) : undefined) ?? [];
      });
      return { items: items as Item[], last: paths.at(-1) };
    });
  }

  return {
    rules: () => withTable((table, { live }) => withTitles(table.rules(), live)),
    async page(rule, { after = '', limit = 50 }) {
      const entries: QueueEntry[] = [];
      let last = after;
      while (entries.length < limit) {
        const next = await nextRecords(rule, last, limit - entries.length, queueEntry);
        if (next.last === undefined) return { entries, more: false };
        entries.push(...next.items);
        last = next.last;
      }
      return { entries, more: await withTable((table) => table.paths(rule, last, 1).length > 0) };
    },
    async *mends(rule) {
      for (let last: string | undefined = ''; last !== undefined; ) {
        const next = await nextRecords(rule, last, RECORDS_AT_ONCE, mendedRecord);
        yield* next.items;
        last = next.last as string | undefined;
      }
    },
    close,
  };
}

async function startQueue(live: LiveBuild): Promise<BuildQueue> {
  const table = openQueueTable();
  const unread = lastBuildFindings(live.findingsFile);
  if (!unread) await forEachInSlices(live.kept.all(), ({ path }) => table.markOutdated(path));
  return { live, table, unread, seen: new Map() };
}

/** Reads some of the last build's findings into the table. False if none are left. */
function readLastBuild({ live, table, unread }: BuildQueue): boolean {
  for (let count = 0; count < ENTITIES_READ_AT_ONCE; count++) {
    const next = unread?.next();
    if (!next || next.done) return false;
    const { id, findings } = next.value;
    const path = live.kept.byId(id)?.path;
    if (path === undefined) continue;
    // An entity's findings include those of its copies, which are told apart by checking it again.
    if (findings.every(({ record }) => record === numberOfPath(path))) table.put(path, findings);
    else table.markOutdated(path);
  }
  return true;
}

/** Takes account of some of the edits that are new to the queue. False if there are none. */
function markAffected({ table, seen }: BuildQueue, dataset: DraftDataset): boolean {
  const lookup = dataset.lookup();
  let taken = 0;
  for (const [path, version] of dataset.editedVersions) {
    const earlier = seen.get(path);
    if (earlier?.version === version) continue;
    const built = earlier ? undefined : dataset.built(path);
    const before = earlier?.footprint ?? (built ? footprintOf(lookup, built) : NO_FOOTPRINT);
    const record = lookup.get(path);
    const footprint = record ? footprintOf(lookup, record) : NO_FOOTPRINT;
    for (const affected of affectedPaths(lookup, path, before, footprint)) table.markOutdated(affected);
    seen.set(path, { version, footprint });
    taken++;
    if (taken === RECORDS_AT_ONCE) break;
  }
  return taken > 0;
}

async function checkAgain(
  table: QueueTable,
  dataset: DraftDataset,
  paths: readonly string[],
): Promise<AssessedRecord[]> {
  if (paths.length === 0) return [];
  const lookup = dataset.lookup();
  const copies = paths.flatMap((path) => {
    const record = lookup.get(path);
    return record ? possibleCopies(lookup, record).map((copy) => copy.path) : [];
  });
  const all = [...paths, ...copies];
  const assessed = await assessRecords(dataset.live, lookup, all);
  for (const path of all) table.put(path, assessed.get(path)?.findings ?? []);
  return paths.flatMap((path) => assessed.get(path) ?? []);
}

function withTitles(rules: readonly QueueRule[], { settings }: LiveBuild): QueueRule[] {
  const declared = loadRulebook(undefined, settings.shapes).rules;
  return rules.map((rule) => {
    const { en, et = en } = declared[rule.rule] ?? {};
    return en && et ? { ...rule, title: { en, et } } : rule;
  });
}

function queueEntry({ classified }: AssessedRecord, findings: Finding[]): QueueEntry {
  return { id: classified.path, heading: headingLabel(classified.record), findings };
}

/** A mend that no longer fits after an earlier one is left for the next round. */
function mendedRecord(
  { classified }: AssessedRecord,
  findings: Finding[],
  { edits }: DraftDataset,
): MendedRecord | undefined {
  const saved = edits.get(classified.path);
  if (!saved) return undefined;
  let after: MarcRecord = saved.record;
  for (const { mend } of findings) after = (mend && applyMend(after, mend)) ?? after;
  if (after === saved.record) return undefined;
  return { id: saved.id, heading: headingLabel(saved.record), before: saved.record, after, version: saved.version };
}
