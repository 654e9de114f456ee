// Holds the kept records to the lasting record of what is withheld. The two differ after a rollback, after a restore
// from a backup, after a build that was killed, and when the settings or the profiles have changed.
import { packRecord, unpackRecord } from '../../formats/marc/packed.js';
import { headingField, subfieldValue } from '../../formats/marc/record.js';
import { pathSegment } from '../../formats/rdf/iris.js';
import { MARK_TAG, withoutMarks } from '../../mapping/privacy/marks.js';
import { textsNotAmong, withdrawalReader } from '../../mapping/privacy/withdrawals.js';
import type { Profiles } from '../../mapping/profiles.js';
import { UserError } from '../../platform/errors.js';
import { analyseRecord } from './analysis.js';
import type { Fetcher } from './fetcher.js';
import { openMemos } from './memos.js';
import { copyMovedTexts, refillMovedTexts } from './moved-texts.js';
import { withoutSpaces } from './numbers.js';
import type { KeptRecord, RecordTable } from './record-table.js';
import type { StateDatabase, StateFile } from './schema.js';
import { versionOf } from './versions.js';
import type { WithheldRecord } from './withheld-table.js';
import type { ProfiledMarc, Withholding } from './withholding.js';

export interface EnforceOptions {
  /** The profiles that a record may be given. */
  readonly profileNames: readonly string[];
  /** The settings no longer look for a visibility code, and say so. */
  readonly visibilityTurnedOff: boolean;
}

/** What is withheld, as the steps of a build and a rollback see it. */
export interface WithheldRecords {
  /** Makes the kept records withhold all that the lasting record does. Returns how many that changed. */
  enforce(options: EnforceOptions): number;
  /** Forgets what is withheld of the records with these numbers or paths. What they themselves state still holds. */
  disclose(numbers: readonly string[]): void;
  /** Brings the lasting record up to date with all that the run has kept. Returns the paths that were not disclosed. */
  finishReading(): string[];
  paths(): Iterable<string>;
  has(path: string): boolean;
  isHidden(path: string): boolean;
  /** The paths of which this run withholds more than the last did. */
  readonly tightened: ReadonlySet<string>;
  /** The paths of the records that this run no longer hides. */
  readonly unhidden: ReadonlySet<string>;
  /** The names in a hidden record's heading, now and earlier, without dates and other additions. */
  hiddenNames(path: string): string[];
}

interface StateParts {
  readonly db: StateDatabase;
  readonly stateFile: StateFile;
  readonly fetcher: Fetcher;
  readonly records: RecordTable;
  readonly withholding: Withholding;
  readonly profiles: Profiles;
  /** False if the program, the profiles or the settings have changed since the last run. */
  readonly factsHold: boolean;
}

/** The hash of the lasting record as the last run left it. */
const LASTING_RECORD_MEMO = 'lasting record';

/** Stands where a record's input file is named. */
const FROM_LASTING_RECORD = { file: 'an earlier build', position: 0, at: '' };

export function openWithheldRecords(parts: StateParts): WithheldRecords {
  const { db, stateFile, fetcher, records, withholding, profiles, factsHold } = parts;
  const { table } = withholding;
  const memos = openMemos(stateFile);
  const disclosed: string[] = [];

  function versionFor({ marc, profile }: ProfiledMarc, deleted?: boolean) {
    return { marc, profile, analysis: analyseRecord(unpackRecord(marc), profiles(profile), deleted) };
  }

  function replace(kept: KeptRecord, content: ProfiledMarc): void {
    const version = versionFor(content, kept.deleted === 1);
    records.rememberHeading(kept.id, unpackRecord(kept.marc), unpackRecord(content.marc));
    // A deletion's time may be later than its content's 005.
    const time = kept.deleted ? kept.version : version.analysis.version;
    records.replace(kept, { ...version, analysis: { ...version.analysis, version: time } });
  }

  /** The linker can keep a name out of other records only if it has the hidden record. */
  function addHidden(withheld: WithheldRecord, profile: string): void {
    const version = versionFor({ marc: withholding.mark(withheld, { marc: withheld.marc, profile }), profile });
    records.add({ ...version, analysis: { ...version.analysis, path: withheld.path } }, FROM_LASTING_RECORD, undefined);
    db.prepare('UPDATE record SET seen = 0 WHERE path = ?').run(withheld.path);
  }

  /** Whether the kept version is an earlier one, which may say what has been withdrawn since. */
  function isBehind(kept: KeptRecord, { marc, reasons, texts }: WithheldRecord): boolean {
    if (kept.deleted || kept.version > versionOf(unpackRecord(marc))) return false;
    const isOnlyText = Object.keys(reasons).every((reason) => reason === 'text');
    if (!isOnlyText) return true;
    const publicTexts = withdrawalReader(profiles(kept.profile)).publicTexts(unpackRecord(kept.marc));
    return textsNotAmong(texts, publicTexts).length < texts.length;
  }

  /** Whether new settings say that the very version that was hidden is visible. */
  function isVisibleBySettings(kept: KeptRecord, { visibilityTurnedOff }: EnforceOptions): boolean {
    const { hasCode, hidden } = withdrawalReader(profiles(kept.profile)).codes(unpackRecord(kept.marc));
    return !hidden && (hasCode || visibilityTurnedOff);
  }

  /** Returns whether the kept records had to be changed. */
  function enforceOne(withheld: WithheldRecord, options: EnforceOptions): boolean {
    const kept = records.byPath(withheld.path);
    const isHidden = withheld.reasons.hidden !== undefined;
    const profile = options.profileNames.includes(withheld.profile) ? withheld.profile : (kept?.profile ?? 'marc21');
    if (!kept) {
      if (isHidden) addHidden(withheld, profile);
      return isHidden;
    }
    const isSame = kept.marc === withheld.marc && kept.profile === profile;
    if (isSame && factsHold) return false;

    const isUnhidden = isSame && isHidden && isVisibleBySettings(kept, options);
    const stillWithheld = isUnhidden ? withholding.unhide(withheld) : withheld;
    const content = !isSame && isBehind(kept, withheld) ? { marc: withheld.marc, profile } : kept;
    const marked = { marc: withholding.mark(stillWithheld, content), profile: content.profile };
    if (!kept.deleted) withholding.note(kept.path, marked);
    if (marked.marc === kept.marc && marked.profile === kept.profile) return false;
    replace(kept, marked);
    return !isUnhidden;
  }

  function restoreFormerHeadings({ path, marc }: WithheldRecord): void {
    const kept = records.byPath(path);
    if (!kept) return;
    const formerVersions = [...table.formerVersions(path), ...(marc === kept.marc ? [] : [marc])];
    for (const former of formerVersions) {
      records.rememberHeading(kept.id, unpackRecord(former), unpackRecord(kept.marc));
    }
  }

  /** New settings or profiles may see a code or a wish where the old ones saw none. */
  function noteKeptRecords(): void {
    fetcher.fetchAll();
    const candidates = db.prepare<[], ProfiledMarc & { path: string }>(`
      SELECT record.path, record.profile, marc FROM record JOIN facts USING (id)
      WHERE hidden OR instr(marc, char(30) || '667') OR instr(marc, char(30) || '${MARK_TAG}')`);
    for (const row of candidates.iterate()) withholding.note(row.path, row);
  }

  function pathsOf(number: string): string[] {
    const ending = `/${pathSegment(withoutSpaces(number))}`;
    const paths: string[] = [];
    for (const { path } of table.all()) {
      if (path === number || path.endsWith(ending)) paths.push(path);
    }
    if (paths.length === 0)
      throw new UserError(`--disclose ${number}: nothing is withheld of a record with that number.`);
    if (paths.length > 1) throw new UserError(`--disclose ${number}: say which is meant, ${paths.join(' or ')}.`);
    return paths;
  }

  return {
    enforce(options) {
      // A file from a backup may be older than the kept records, and lack some of what they withhold.
      const isReplaced = memos.read(LASTING_RECORD_MEMO) !== table.recordsHash();
      // The last run left the two in step.
      if (factsHold && !isReplaced) return 0;
      if (isReplaced) refillMovedTexts(table, stateFile.forReading(), profiles);
      let changed = 0;
      for (const withheld of table.all()) {
        if (enforceOne(withheld, options)) {
          withholding.tightened.add(withheld.path);
          changed++;
        }
        if (withheld.reasons.hidden !== undefined) restoreFormerHeadings(withheld);
      }
      noteKeptRecords();
      return changed;
    },
    disclose(numbers) {
      for (const path of new Set(numbers.flatMap(pathsOf))) {
        if (table.get(path)?.reasons.hidden !== undefined) withholding.unhidden.add(path);
        table.remove(path);
        disclosed.push(path);
        const kept = records.byPath(path);
        if (!kept) continue;
        fetcher.fetch(kept.id);
        replace(kept, { marc: packRecord(withoutMarks(unpackRecord(kept.marc))), profile: kept.profile });
      }
    },
    finishReading() {
      for (const kept of disclosed.flatMap((path) => records.byPath(path) ?? [])) withholding.note(kept.path, kept);
      // Only a record that this run has fetched can have been hidden by it, or have got a former version.
      const formerVersions = db.prepare<[], { path: string; marc: string }>(
        'SELECT path, former.marc FROM former CROSS JOIN record ON id = former.record',
      );
      for (const { path, marc } of formerVersions.iterate()) {
        if (table.get(path)?.reasons.hidden !== undefined) table.addFormerVersion(path, marc);
      }
      if (memos.read(LASTING_RECORD_MEMO) !== table.recordsHash()) {
        copyMovedTexts(table, stateFile.forWriting());
        memos.write(LASTING_RECORD_MEMO, table.recordsHash());
      }
      return disclosed.filter((path) => table.get(path));
    },
    *paths() {
      for (const { path } of table.all()) yield path;
    },
    has: (path) => table.get(path) !== undefined,
    isHidden: (path) => table.get(path)?.reasons.hidden !== undefined,
    tightened: withholding.tightened,
    unhidden: withholding.unhidden,
    hiddenNames(path) {
      const withheld = table.get(path);
      if (withheld?.reasons.hidden === undefined) return [];
      return [withheld.marc, ...table.formerVersions(path)].flatMap((marc) => {
        const heading = headingField(unpackRecord(marc));
        return (heading && (subfieldValue(heading, 't') ?? subfieldValue(heading, 'a'))) ?? [];
      });
    },
  };
}
