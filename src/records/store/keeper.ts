// Decides which version of each record the state keeps. What it does not keep is entered in the ledger.
//
// | What is read                                        | What happens                                               |
// |-----------------------------------------------------|------------------------------------------------------------|
// | A damaged record, or one that describes nothing     | It is rejected and saved to be mended. A kept version stays |
// | A record with a new path                            | It is added                                                |
// | A version with an earlier 005 than the kept one     | It is superseded, but its heading is remembered            |
// | A deletion without a heading, or of a hidden record | The kept content stays, and is marked as deleted           |
// | Any other version                                   | It replaces the kept one, whose heading is remembered      |
// | A repository's notice of deletion                   | The kept record is marked as deleted, unless it is later   |
//
// Between two harvests of one repository the later counts, whatever the 005: the repository may have gone back to an
// older version. What is withheld of a record outlasts its versions: see withholding.ts.

import { packRecord, unpackRecord } from '../../formats/marc/packed.js';
import { headingLabel } from '../../formats/marc/record.js';
import { isHarvestedPage } from '../../input/harvest/spool.js';
import {
  type OaiHeader,
  type Origin,
  type ReadEvent,
  type ReadWarning,
  type RecordEvent,
  SIERRA_ENTRY_PREFIX,
} from '../../input/read/events.js';
import { withdrawalReader } from '../../mapping/privacy/withdrawals.js';
import type { Profiles } from '../../mapping/profiles.js';
import { UserError } from '../../platform/errors.js';
import { analyseRecord } from './analysis.js';
import { withDeletionNotice } from './deletions.js';
import type { Ledger, LedgerEntry } from './ledger.js';
import { numberOfPath } from './numbers.js';
import type { KeptRecord, RecordTable, RecordVersion } from './record-table.js';
import type { RejectedFiles } from './rejected.js';
import { dayDigits, haveUnrelatedNames, laterTime, timeDigits } from './versions.js';
import type { WithheldRecord } from './withheld-table.js';
import type { Withholding } from './withholding.js';

/** The event of a record whose content travels apart from it, packed. */
export type PackedRecordEvent = Omit<RecordEvent, 'record'>;

/** A deletion, or something that was skipped or could not be read. */
export type NonRecordEvent = Exclude<ReadEvent, RecordEvent>;

export interface Keeper {
  keepRecord(event: PackedRecordEvent, version: RecordVersion): void;
  keepOther(event: NonRecordEvent, profile: string): void;
  /** For each file, clashing numbers, deletions in vain, and versions at odds with what is withheld. */
  warnings(): ReadWarning[];
  /** Deletes the live records that this run's input lacks, and returns how many they were, and of how many. */
  deleteAbsent(): { readonly absent: number; readonly live: number };
}

const NUMBER_CLASH =
  'a record has the 001 and 003 of another with a wholly different name, and only one of them is kept. If they are not versions of one record, give them different numbers, or each library its own 003';

const DELETION_IN_VAIN =
  'Sierra has deleted an entry, but its id is not that of exactly one record here, so nothing was deleted. If the record is in the dataset, build from a whole export with --full';

const HIDING_LOST =
  'WARNING: a version that hides a record, or holds a wish, was NOT applied, because the dataset has a version with a later 005. That one stays public. Export the record from the catalogue again';
const STILL_HIDDEN =
  'a hidden record has come again without a visibility code, and stays hidden. To publish it, send it with the code "-", or build with --disclose NUMBER';
const WISH_STANDS =
  'a record has come again without the note that held a wish, and the wish still holds. If it has been taken back, build with --disclose NUMBER';
const STALE_VERSION =
  'a version was not kept, because it lacks a wish or has a text that was withdrawn, and its 005 is no later than the withdrawal. If it is right, build again with --disclose NUMBER';

/** As "oai:example.org:" in "oai:example.org:123". */
const BEFORE_OAI_NUMBER = /^.*[:/]/;

export function openKeeper(
  records: RecordTable,
  profiles: Profiles,
  ledger: Ledger,
  rejectedFiles: RejectedFiles,
  withholding: Withholding,
): Keeper {
  const warnings = new Map<string, ReadWarning>();
  /** A file of which an unknown number of records could not be read. */
  let incompleteFile: string | undefined;

  function warn(message: string, origin: Origin, number: string): void {
    const key = `${origin.file} ${message}`;
    const { count = 0, first = { origin, number } } = warnings.get(key) ?? {};
    warnings.set(key, { file: origin.file, message, count: count + 1, first });
  }

  function enter(origin: Origin, number: string, outcome: LedgerEntry['outcome'], reason: string, heading = ''): void {
    const { file, position, at } = origin;
    ledger.enter({ file, position, at, record: number, heading, outcome, reason });
  }

  function reject(origin: Origin, number: string, heading: string, reason: string, profile: string): void {
    enter(origin, number, 'rejected', reason, heading);
    const place = `${origin.file}, record ${origin.position}, ${origin.at}`;
    const observation = { check: 'record-rejected', value: place, detail: reason } as const;
    ledger.observe({ record: number, heading, profile, observation });
    // The catalogue still has this record, so a full input must not delete the version that is kept.
    records.markPresent(number);
  }

  /** Notes where the record was read. If this run has read it before, that earlier occurrence is superseded. */
  function markRead(kept: KeptRecord, origin: Origin, oai: OaiHeader | undefined): void {
    if (kept.readInThisRun) {
      enter(kept, numberOfPath(kept.path), 'superseded', `replaced by record ${origin.position} of ${origin.file}`);
    }
    records.markRead(kept, origin, oai?.identifier);
  }

  /** The content stays, because references may still use its heading, and a hidden name must stay hidden. */
  function markDeleted(kept: KeptRecord, version: string, content = unpackRecord(kept.marc)): void {
    const analysis = { ...analyseRecord(content, profiles(kept.profile), true), version };
    records.replace(kept, { marc: packRecord(content), profile: kept.profile, analysis });
  }

  function warnOfNumberClash(kept: KeptRecord, origin: Origin, { marc, analysis }: RecordVersion): void {
    if (marc === kept.marc || analysis.deleted || kept.deleted) return;
    if (!haveUnrelatedNames(unpackRecord(kept.marc), unpackRecord(marc))) return;
    warn(NUMBER_CLASH, origin, numberOfPath(kept.path));
  }

  function withContent({ profile, analysis }: RecordVersion, marc: string): RecordVersion {
    return {
      marc,
      profile,
      analysis: { ...analyseRecord(unpackRecord(marc), profiles(profile)), path: analysis.path },
    };
  }

  /** The version as it is kept: with marks for what is withheld of its record, and which it leaves out. */
  function admit(version: RecordVersion, withheld: WithheldRecord | undefined, origin: Origin): RecordVersion {
    if (!withheld || version.analysis.deleted) return version;
    const marc = withholding.admit(withheld, version);
    if (marc === version.marc) return version;
    const marked = withContent(version, marc);
    if (marked.analysis.facts.hidden > version.analysis.facts.hidden)
      warn(STILL_HIDDEN, origin, numberOfPath(withheld.path));
    else if (marc !== withheld.marc) warn(WISH_STANDS, origin, numberOfPath(withheld.path));
    return marked;
  }

  /** False if a version of the record is kept already. */
  function keepFirstVersion({ origin, oai }: PackedRecordEvent, given: RecordVersion): boolean {
    const { path } = given.analysis;
    const withheld = withholding.table.get(path);
    if (withheld && records.byPath(path)) return false;
    // A wish outlives the rollback that took its record away.
    const isStale = withheld !== undefined && withholding.isStale(withheld, given);
    if (isStale) warn(STALE_VERSION, origin, numberOfPath(path));
    const version = admit(isStale ? withContent(given, withheld.marc) : given, withheld, origin);
    if (!records.add(version, origin, oai?.identifier)) return false;
    if (withheld || version.analysis.withholds) withholding.note(path, version);
    return true;
  }

  function supersede(kept: KeptRecord, origin: Origin, version: RecordVersion, reason: string): void {
    const number = numberOfPath(kept.path);
    enter(origin, number, 'superseded', reason);
    records.markPresent(number);
    records.rememberHeading(kept.id, unpackRecord(version.marc), unpackRecord(kept.marc));
  }

  function keepAnotherVersion(kept: KeptRecord, { origin, oai }: PackedRecordEvent, given: RecordVersion): void {
    warnOfNumberClash(kept, origin, given);
    const withheld = withholding.table.get(kept.path);
    if (isOutdated(given, kept, oai) && !isLaterHarvest(kept, origin, oai)) {
      const stated = withdrawalReader(profiles(given.profile)).stated(unpackRecord(given.marc));
      const isPublic = !kept.deleted && withheld?.reasons.hidden === undefined;
      if (isPublic && stated.some((mark) => withheld?.reasons[mark] === undefined))
        warn(HIDING_LOST, origin, numberOfPath(kept.path));
      supersede(kept, origin, given, 'the dataset has a version with a later 005');
      return;
    }
    if (withheld && withholding.isStale(withheld, given)) {
      warn(STALE_VERSION, origin, numberOfPath(kept.path));
      supersede(kept, origin, given, 'the dataset has a version that withholds more, and whose 005 is no earlier');
      return;
    }
    const version = admit(given, withheld, origin);
    markRead(kept, origin, oai);
    // With the same content, the profile or the mark of deletion may still differ.
    if (version.marc === kept.marc) records.replace(kept, version);
    else replaceContent(kept, version);
    const isSame = version.marc === kept.marc && version.profile === kept.profile;
    if (!isSame) withholding.note(kept.path, version, kept);
  }

  function replaceContent(kept: KeptRecord, version: RecordVersion): void {
    const { profile, analysis } = version;
    const before = unpackRecord(kept.marc);
    const after = unpackRecord(version.marc);
    const isBareDeletion = analysis.fault !== undefined;
    // A notice of deletion need not repeat the mark that hides a record, so the content with that mark must stay.
    const deletesHidden = analysis.deleted && profiles(kept.profile).classify(before).status === 'suppressed';
    if (isBareDeletion || deletesHidden) {
      markDeleted(kept, analysis.version, withDeletionNotice(before, after));
      return;
    }
    // Records without a 001 share a path only if they share a heading.
    if (!analysis.numbered && kept.readInThisRun) {
      const heading = headingLabel(after);
      const detail = `${kept.file}, ${kept.at}`;
      const observation = { check: 'duplicate-heading', field: '1XX', value: heading, detail } as const;
      ledger.observe({ record: numberOfPath(kept.path), heading, profile, observation });
    }
    records.rememberHeading(kept.id, before, after);
    records.replace(kept, version);
  }

  function applyOaiDeletion(origin: Origin, oai: OaiHeader): void {
    const number = oai.identifier.replace(BEFORE_OAI_NUMBER, '');
    const kept = records.byOai(oai.identifier, number);
    const time = timeDigits(oai.datestamp);
    if (!kept) {
      if (oai.identifier.startsWith(SIERRA_ENTRY_PREFIX)) warn(DELETION_IN_VAIN, origin, number);
      enter(origin, number, 'deleted', `the repository has deleted ${oai.identifier}, which the dataset does not hold`);
    } else if (time !== '' && dayDigits(time) < dayDigits(kept.version) && !isLaterHarvest(kept, origin, oai)) {
      // Compared by the day, because a datestamp may have no time and a 005 has no zone.
      enter(origin, number, 'superseded', 'the dataset has a version that is later than this deletion');
    } else {
      markRead(kept, origin, oai);
      markDeleted(kept, laterTime(time, kept.version));
    }
  }

  return {
    keepRecord(event, version) {
      const { path, numbered, deleted, fault } = version.analysis;
      // A deletion needs only its number.
      if (fault !== undefined && !(deleted && numbered)) {
        const record = unpackRecord(version.marc);
        reject(event.origin, numbered ? numberOfPath(path) : '', headingLabel(record), fault, version.profile);
        rejectedFiles.save({ ...event, record });
        return;
      }
      const isNew = keepFirstVersion(event, version);
      if (!isNew) keepAnotherVersion(records.byPath(path) as KeptRecord, event, version);
    },
    keepOther(event, profile) {
      if (event.type === 'deletion') {
        applyOaiDeletion(event.origin, event.oai);
      } else if (event.type === 'skipped') {
        enter(event.origin, event.number ?? '', 'skipped', event.reason);
      } else {
        reject(event.origin, event.number ?? '', '', event.reason, profile);
        rejectedFiles.save(event);
        if (event.standsForMany) incompleteFile ??= event.origin.file;
      }
    },
    warnings: () => [...warnings.values()],
    deleteAbsent() {
      if (incompleteFile !== undefined) {
        throw new UserError(
          `${incompleteFile} could not be read to its end, so a full input would delete records that it may hold. Get the file again.`,
        );
      }
      const live = records.countLive();
      let absent = 0;
      for (const kept of records.absent()) {
        markDeleted(kept, kept.version);
        absent++;
      }
      return { absent, live };
    },
  };
}

function isOutdated({ analysis }: RecordVersion, kept: KeptRecord, oai: OaiHeader | undefined): boolean {
  // A repository that offers a record again after its deletion has restored it, whatever its 005 says.
  const isRestored = kept.deleted === 1 && timeDigits(oai?.datestamp) >= kept.version;
  return analysis.version !== '' && analysis.version < kept.version && !isRestored;
}

/** Whether the repository that gave the kept version now speaks of the same record again. */
function isLaterHarvest(kept: KeptRecord, origin: Origin, oai: OaiHeader | undefined): boolean {
  return kept.oai === oai?.identifier && isHarvestedPage(kept.file) && isHarvestedPage(origin.file);
}
