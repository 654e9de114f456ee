// Reads a run's files and harvests into the state. Records are analysed on all threads, and kept in the input's order.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { readHarvestCursors, writeHarvestCursor } from '../../dataset/harvest-cursors.js';
import type { OaiSource } from '../../dataset/settings/oai-source.js';
import type { InputSource } from '../../dataset/settings/read-pipeline.js';
import { packRecord } from '../../formats/marc/packed.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import type { ReadWarning } from '../../input/read/events.js';
import { readBytes, readInputs } from '../../input/read/inputs.js';
import { detectProfile, ownProfileSigns } from '../../mapping/profile/detect.js';
import { serviceOf } from '../../platform/http/exchange.js';
import type { RecordAnalysis } from '../../records/store/analysis.js';
import type { Keeper, NonRecordEvent, PackedRecordEvent } from '../../records/store/keeper.js';
import type { InMemoryInput } from '../options.js';
import type { PackedRecords } from '../threads/tasks.js';
import { type ProfiledBatch, withProfiles } from './choose-profiles.js';
import type { Run } from './run.js';
import { namesWrongSubfield, visibilityWarning } from './visibility-warning.js';

export interface SourcesRead {
  readonly read: number;
  readonly warnings: readonly ReadWarning[];
}

interface HarvestOptions {
  /** Where harvested pages wait until their records are safely in a release. */
  readonly spool: string;
  /** The working copy of the sources, which knows where each harvest stopped. */
  readonly sourcesFolder: string;
  /** Harvest everything, not only the changes. */
  readonly full: boolean;
}

/** What the reading of all sources has counted and said so far. */
interface Tally {
  read: number;
  say(message: string): void;
  warn(warning: ReadWarning): void;
  /** For what may publish something private. It is said however much has been said before. */
  warnLoudly(warning: ReadWarning): void;
}

/** The records stand apart from their events, because only they go to another thread. */
interface PackedBatch {
  readonly events: readonly (NonRecordEvent | PackedRecordEvent)[];
  readonly input: PackedRecords;
}

/** More than most records take in any format, so that a file's size gives a low guess of their number. */
const BYTES_PER_RECORD = 4000;
/** A folder or a harvest can hold very many files: past this number they are not named one by one. */
const MOST_MESSAGES = 50;
const MOST_WARNINGS = 10_000;
const SPOOL_NAME_LENGTH = 12;

export async function readSources(run: Run, options: HarvestOptions): Promise<SourcesRead> {
  const { plan } = run;
  const warnings: ReadWarning[] = [];
  const saidLoudly = new Set<string>();
  let messages = 0;
  const tally: Tally = {
    read: 0,
    say(message) {
      messages++;
      if (messages <= MOST_MESSAGES) plan.say(message);
    },
    warn(warning) {
      if (warnings.length < MOST_WARNINGS) warnings.push(warning);
      tally.say(describeWarning(warning));
    },
    warnLoudly(warning) {
      if (saidLoudly.has(warning.message)) return tally.warn(warning);
      saidLoudly.add(warning.message);
      warnings.push(warning);
      plan.say(describeWarning(warning));
    },
  };

  for (const source of plan.sources) {
    const files = 'oai' in source ? await harvestPages(run, source, options) : [source.path];
    if (files.length > 0) await readSource(run, source, files, tally);
  }
  for (const warning of run.state.keeper.warnings()) tally.warnLoudly(warning);
  if (messages > MOST_MESSAGES) {
    plan.say(`…and ${messages - MOST_MESSAGES} more messages. --summary lists the warnings.`);
  }
  return { read: tally.read, warnings };
}

async function readSource(
  run: Run,
  source: InputSource & InMemoryInput,
  files: readonly string[],
  tally: Tally,
): Promise<void> {
  const { plan, pool, profiles } = run;
  plan.progress('Reading');
  if ('path' in source) {
    const bytes = statSync(source.path, { throwIfNoEntry: false })?.size ?? 0;
    pool.expect(bytes / BYTES_PER_RECORD);
  }

  const askedProfile = source.profile ?? plan.settings.profile;
  // A dataset knows its own profiles by names. Outside one, a profile's path is its name.
  const ownFiles = { ...Object.fromEntries(plan.settings.profiles.map((file) => [file, file])), ...plan.profileFiles };
  const ownSigns = askedProfile === 'auto' ? ownProfileSigns(ownFiles, plan.settings.profiles) : undefined;
  function choose(firstRecords: readonly MarcRecord[], file: string): string {
    const profile = askedProfile === 'auto' ? detectProfile(firstRecords, ownSigns) : askedProfile;
    const message = visibilityWarning(firstRecords, profiles(profile).sierra);
    const needsAttention = namesWrongSubfield(firstRecords, profiles(profile).sierra);
    if (message) tally.warnLoudly({ file, message, count: 1, ...(needsAttention && { needsAttention }) });
    return profile;
  }

  const { format, encoding } = 'path' in source ? source : {};
  const readOptions = { format, encoding, packed: true, onWarning: tally.warn };
  const events = source.inMemory
    ? readBytes(source.inMemory, files.join(), readOptions)
    : readInputs(files, readOptions);
  const batches = packBatches(withProfiles(events, { choose, forEachFile: 'path' in source }));
  const filesByProfile = new Map<string, number>();
  let lastName: string | undefined;
  for await (const { job: batch, result: analyses } of pool.each('analyse', batches)) {
    const { profile } = batch.input;
    const name = 'oai' in source ? serviceOf(source.oai) : batch.events[0]?.origin.file;
    if (askedProfile === 'auto' && name !== lastName) {
      if (!filesByProfile.has(profile)) tally.say(`${name}: profile ${profile}, chosen from 003 and 040`);
      filesByProfile.set(profile, (filesByProfile.get(profile) ?? 0) + 1);
      lastName = name;
    }
    keepBatch(run.state.keeper, batch, analyses);
    tally.read += batch.events.length;
    pool.expect(tally.read);
    plan.progress('Reading', tally.read);
  }

  if (filesByProfile.size > 1 && 'path' in source) {
    const shares = [...filesByProfile].map(([profile, count]) => `${profile} for ${count}`).join(', ');
    tally.say(`${source.path}: its files got different profiles (${shares}). --profile gives them all the same.`);
  }
}

/** Packing lets go of the parsed records, which would otherwise outlive several garbage collections while they wait. */
async function* packBatches(batches: AsyncIterable<ProfiledBatch>): AsyncGenerator<PackedBatch> {
  for await (const { events, profile } of batches) {
    const records: string[] = [];
    const withoutRecords = events.map((event) => {
      if (event.type !== 'record') return event;
      records.push(event.packed ?? packRecord(event.record));
      return { type: event.type, origin: event.origin, oai: event.oai, source: event.source };
    });
    yield { events: withoutRecords, input: { profile, records } };
  }
}

/** `analyses` has one for each of the batch's records, in their order. */
function keepBatch(keeper: Keeper, { events, input }: PackedBatch, analyses: readonly RecordAnalysis[]): void {
  const { profile, records } = input;
  let index = 0;
  for (const event of events) {
    if (event.type === 'record') {
      keeper.keepRecord(event, {
        marc: records[index] as string,
        profile,
        analysis: analyses[index] as RecordAnalysis,
      });
      index++;
    } else {
      keeper.keepOther(event, profile);
    }
  }
}

/** Harvests into the spool, from where the last harvest of this source stopped, and returns the pages' files. */
async function harvestPages(
  { plan, state }: Run,
  source: OaiSource,
  { spool, sourcesFolder, full }: HarvestOptions,
): Promise<readonly string[]> {
  const { harvest } = await import('../../input/harvest/harvest.js');
  const name = `harvest ${source.oai} ${source.prefix} ${source.set ?? ''}`;
  // Earlier versions of the program kept the cursor in the state.
  const lastCursor = readHarvestCursors(sourcesFolder)[name] ?? state.memos.read(name);
  const { files, cursor } = await harvest(
    { ...source, contact: source.contact ?? plan.settings.publication.contact },
    {
      spool: join(spool, createHash('sha256').update(name).digest('hex').slice(0, SPOOL_NAME_LENGTH)),
      cursor: full ? undefined : lastCursor,
      onWarning: plan.say,
      onProgress: (records, total) => plan.progress('Harvesting', records, total),
    },
  );
  writeHarvestCursor(sourcesFolder, name, cursor);
  return files;
}

/** A warning as one line for the user. */
export function describeWarning({ file, message, count, first }: ReadWarning): string {
  if (!first) return `${file}: ${message}`;
  const times = count > 1 ? `${count} times, first in ` : '';
  const number = first.number ? `, 001 ${first.number}` : '';
  return `${file}: ${message} (${times}record ${first.origin.position}, ${first.origin.at}${number})`;
}
