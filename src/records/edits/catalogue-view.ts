// What the keeper sees of the kept records: the catalogue's versions, as if no edit had been published. So an import
// follows its usual rules, and changes only what lies beneath an edit.
import { unpackRecord } from '../../formats/marc/packed.js';
import { textsMadePrivate, withdrawalReader } from '../../mapping/privacy/withdrawals.js';
import type { Profiles } from '../../mapping/profiles.js';
import { numberOfPath } from '../store/numbers.js';
import type { KeptRecord, RecordTable, RecordVersion } from '../store/record-table.js';
import type { ProfiledMarc, Withholding } from '../store/withholding.js';
import { type AppliedEdits, isStanding } from './applied-edits.js';
import { unpackContent } from './content.js';
import { citedOwnPaths, mayHoldOwnNumber, positionOfNumber } from './own-numbers.js';

export interface CatalogueView {
  readonly records: RecordTable;
  readonly withholding: Withholding;
  /** The edited records that the input has changed, each with the profile that it was read with. */
  readonly changedBeneath: ReadonlyMap<string, string>;
  /** For each of our numbers in the input's 035 fields, the paths of the records that have it. */
  readonly claims: ReadonlyMap<string, ReadonlySet<string>>;
}

export function openCatalogueView(
  records: RecordTable,
  withholding: Withholding,
  applied: AppliedEdits,
  profiles: Profiles,
): CatalogueView {
  const changedBeneath = new Map<string, string>();
  const claims = new Map<string, Set<string>>();
  const presentNumbers = new Set<string>();
  const isEdited = (path: string): boolean => isStanding(applied.get(path));

  function beneath(kept: KeptRecord): KeptRecord {
    const edit = applied.get(kept.path);
    if (!isStanding(edit)) return kept;
    // Any version from the catalogue is later than none.
    const catalogue = edit.catalogue ?? { version: '' };
    return { ...kept, ...catalogue, profile: changedBeneath.get(kept.path) ?? kept.profile };
  }

  function noteOwnNumbers({ marc, analysis }: RecordVersion): void {
    if (!mayHoldOwnNumber(marc)) return;
    const cited = citedOwnPaths(unpackRecord(marc)).filter((path) => path !== analysis.path);
    for (const path of [analysis.path, ...cited]) applied.raise('highest number', positionOfNumber(numberOfPath(path)));
    if (analysis.deleted) return;
    for (const path of cited) claims.set(path, (claims.get(path) ?? new Set<string>()).add(analysis.path));
  }

  function replace(kept: KeptRecord, version: RecordVersion): void {
    noteOwnNumbers(version);
    const edit = applied.get(kept.path);
    if (!isStanding(edit)) {
      records.replace(kept, version);
      return;
    }
    const { marc, profile, analysis } = version;
    const deleted = analysis.deleted ? 1 : 0;
    if (marc === edit.catalogue?.marc && deleted === edit.catalogue.deleted && profile === kept.profile) return;
    applied.put({ ...edit, catalogue: { marc, deleted, version: analysis.version } });
    changedBeneath.set(kept.path, profile);
  }

  /** A composed record is never absent, since the catalogue never had it. */
  function* absent(): Generator<KeptRecord> {
    for (const kept of records.absent()) {
      const edit = applied.get(kept.path);
      if (!isStanding(edit) || edit.catalogue?.deleted === 0) yield beneath(kept);
    }
    // The table lists only live records, and so none that an edit has deleted.
    for (const { path, removes, catalogue } of applied.standing()) {
      if (!removes || catalogue?.deleted !== 0 || presentNumbers.has(numberOfPath(path))) continue;
      const kept = records.byPath(path);
      if (kept?.deleted && !kept.readInThisRun) yield beneath(kept);
    }
  }

  return {
    records: {
      ...records,
      add(version, origin, oai) {
        const isAdded = records.add(version, origin, oai);
        if (isAdded) noteOwnNumbers(version);
        return isAdded;
      },
      byPath(path) {
        const kept = records.byPath(path);
        return kept && beneath(kept);
      },
      byOai(identifier, number) {
        const kept = records.byOai(identifier, number);
        return kept && beneath(kept);
      },
      markPresent(number) {
        if (applied.mark('highest edit') > 0) presentNumbers.add(number);
        records.markPresent(number);
      },
      replace,
      absent,
    },
    // An import may add to what is withheld of an edited record, and never takes anything back.
    withholding: {
      ...withholding,
      table: { ...withholding.table, get: (path) => (isEdited(path) ? undefined : withholding.table.get(path)) },
      note(path, version, before) {
        if (!isEdited(path) || withholdsMore(version, before, profiles)) withholding.note(path, version, before);
      },
    },
    changedBeneath,
    claims,
  };
}

/** Merely repeating a code or a wish must not undo a cataloguer's disclosure. */
function withholdsMore(version: ProfiledMarc, before: ProfiledMarc | undefined, profiles: Profiles): boolean {
  if (!before) return true;
  const profile = profiles(version.profile);
  const reader = withdrawalReader(profile);
  const earlier = unpackContent({ marc: before.marc, deleted: 0 }, profile);
  const { record, marks } = unpackContent({ marc: version.marc, deleted: 0 }, profile);
  const moved = textsMadePrivate(reader.publicTexts(earlier.record), record, reader);
  return moved.length > 0 || marks.some((mark) => !earlier.marks.includes(mark));
}
