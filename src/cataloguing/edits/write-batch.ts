// Every edit is written here: a batch is saved whole or not at all, and never withholds less unless the cataloguer says so.
//
// | Withheld of the record | A version that leaves it out                                                  |
// |------------------------|-------------------------------------------------------------------------------|
// | It is hidden           | Stays hidden. Only `shows` takes that back                                    |
// | A wish                 | Is asked about. With `keep` the wish goes on as a mark                        |
// | A text                 | Is asked about, if it publishes the text. With `keep` that becomes a 667      |
import { controlValue, type MarcRecord } from '../../formats/marc/record.js';
import type { Profile } from '../../mapping/load-profile.js';
import { textsMadePrivate, withdrawalReader } from '../../mapping/privacy/withdrawals.js';
import {
  exposedTexts,
  NOTHING_WITHHELD,
  type RecordContent,
  type Withheld,
  withheldByAny,
  withholdAlso,
} from '../../records/edits/content.js';
import type { CurrentVersion } from '../../records/edits/current-version.js';
import type { EditBatch } from '../../records/edits/edit-log.js';
import { asDeletion, withControlValue, withNumberOf } from '../../records/edits/field-changes.js';
import { isDeletion } from '../../records/store/deletions.js';
import { timeDigits, versionOf } from '../../records/store/versions.js';
import { currentRecordOf, type EditedDataset, requireVersion, versionToken } from './current-record.js';
import { freePathOf, takeOwnNumber } from './numbering.js';
import type { PendingDisclosure, RecordId, SaveOptions, SaveResult, StaleChange } from './types.js';

export interface WantedVersion {
  readonly record: MarcRecord;
  readonly deleted: boolean;
  /** To be withheld from now on. */
  readonly withholds?: Withheld | undefined;
  /** What is withheld of another record, whose content this one takes over. */
  readonly inherits?: Withheld | undefined;
  readonly shows?: boolean | undefined;
  /** It settles a conflict, and so rests on the catalogue's present version. */
  readonly resolves?: boolean | undefined;
}

export interface BatchWriter {
  /** The record's current version, or undefined if it is not the one that the cataloguer saw. The batch then fails. */
  expect(id: RecordId, basedOn: string, yours?: MarcRecord): CurrentVersion | undefined;
  /** Makes the batch fail, because the record is not as the cataloguer saw it. */
  refuseStale(current: CurrentVersion, yours?: MarcRecord): void;
  change(current: CurrentVersion, wanted: WantedVersion): void;
  create(profile: string, wanted: WantedVersion, keepsNumber?: boolean): void;
}

type BatchHeading = SaveOptions & Pick<EditBatch, 'action' | 'undoes'>;

/** Thrown to end the transaction without saving. */
const REFUSED = Symbol('refused');

export function writeBatch(
  edited: EditedDataset,
  heading: BatchHeading,
  work: (batch: BatchWriter) => void,
): SaveResult {
  const { log, live } = edited;
  const floor = live.applied.mark('highest edit');
  const time = new Date().toISOString();
  const ids: RecordId[] = [];
  const stillWithheld: RecordId[] = [];
  const stale: StaleChange[] = [];
  const disclosures: PendingDisclosure[] = [];
  let batch: number | undefined;

  function refuseStale(current: CurrentVersion, yours?: MarcRecord): void {
    const last = current.edit && log.batch(current.edit.version.batch as number);
    stale.push({ id: current.path, yours, current: currentRecordOf(edited, current), by: last?.by, time: last?.time });
  }

  function addCatalogueVersion({ path, profile, catalogue }: CurrentVersion): number | undefined {
    const unlinked = { batch: undefined, base: undefined, previous: undefined, discloses: false };
    return catalogue && log.addVersion({ ...catalogue, path, profile, ...unlinked }, floor);
  }

  function add(path: RecordId, profileName: string, wanted: WantedVersion, current?: CurrentVersion): void {
    const profile = live.profiles(profileName);
    const { content, question, discloses } = decideContent(wanted, current?.content, heading.withheld, profile);
    ids.push(path);
    if (question && heading.withheld === undefined) disclosures.push({ id: path, ...question });
    const staysHidden = content.marks.includes('hidden') && !wantsHidden(wanted, profile);
    if (staysHidden || (question && heading.withheld === 'keep')) stillWithheld.push(path);
    const before = current && withholdAlso(current.content, NOTHING_WITHHELD, profile);
    if (before && !wanted.resolves && !discloses && versionToken(before) === versionToken(content)) return;

    const open = current?.edit;
    // A disclosure answers what the catalogue withholds now, unless that is a conflict, which only its resolution ends.
    const keepsBase = open && !wanted.resolves && (!discloses || open.relation === 'conflict');
    const base = keepsBase ? open.version.base : current && addCatalogueVersion(current);
    batch ??= log.addBatch({ ...heading, time });
    const record = withControlValue(content.record, '005', latestTransaction(time, current?.content.record));
    const previous = open?.version.id ?? base;
    log.addVersion({ ...content, record, path, profile: profileName, batch, base, previous, discloses }, floor);
  }

  const writer: BatchWriter = {
    expect(id, basedOn, yours) {
      const current = requireVersion(edited, id);
      if (versionToken(current.content) === basedOn) return current;
      refuseStale(current, yours);
      return undefined;
    },
    refuseStale,
    change(current, wanted) {
      const record = withNumberOf(wanted.record, current.content.record);
      add(current.path, current.profile, { ...wanted, record }, current);
    },
    create(profile, wanted, keepsNumber) {
      if (keepsNumber) {
        add(freePathOf(edited, wanted.record), profile, wanted);
        return;
      }
      const { agency, number, path } = takeOwnNumber(edited);
      const record = withControlValue(withControlValue(wanted.record, '001', number), '003', agency);
      add(path, profile, { ...wanted, record });
    },
  };

  try {
    log.write(() => {
      work(writer);
      if (stale.length + disclosures.length > 0) throw REFUSED;
    });
  } catch (error) {
    if (error !== REFUSED) throw error;
    return stale.length > 0 ? { status: 'stale', stale } : { status: 'would-disclose', disclosures };
  }
  return { status: 'saved', batch, ids, stillWithheld };
}

function wantsHidden({ record, withholds }: WantedVersion, profile: Profile): boolean {
  return withholds?.marks.includes('hidden') === true || withdrawalReader(profile).codes(record).hidden;
}

interface DecidedContent {
  readonly content: RecordContent;
  /** What the version as it was given would make public. */
  readonly question: Withheld | undefined;
  readonly discloses: boolean;
}

function decideContent(
  wanted: WantedVersion,
  current: RecordContent | undefined,
  answer: SaveOptions['withheld'],
  profile: Profile,
): DecidedContent {
  const reader = withdrawalReader(profile);
  const deleted = wanted.deleted || isDeletion(wanted.record);
  const record = deleted ? asDeletion(wanted.record) : wanted.record;
  const { withholds = NOTHING_WITHHELD, inherits = NOTHING_WITHHELD } = wanted;
  const before = current ?? NOTHING_WITHHELD;
  const moved = current ? textsMadePrivate(reader.publicTexts(current.record), record, reader) : [];
  const staysHidden = before.marks.includes('hidden') && !wanted.shows;
  const certain = withheldByAny(
    { marks: reader.stated(record), texts: moved },
    { marks: staysHidden ? ['hidden'] : [], texts: [] },
    withholds,
  );

  const earlier = withheldByAny({ ...before, marks: before.marks.filter((mark) => mark !== 'hidden') }, inherits);
  const leftOut = earlier.marks.filter((mark) => !certain.marks.includes(mark));
  const exposed = exposedTexts(record, earlier.texts, profile);
  // A wish that already was a mere mark is not asked about at every save.
  const statedBefore = [...(current ? reader.stated(current.record) : []), ...inherits.marks];
  const isQuestion = exposed.length > 0 || leftOut.some((mark) => statedBefore.includes(mark));

  const stillPrivate = { marks: [], texts: earlier.texts.filter((text) => !exposed.includes(text)) };
  const kept = answer === 'disclose' ? stillPrivate : earlier;
  const content = withholdAlso({ record, deleted, ...certain }, kept, profile);
  return {
    content,
    question: isQuestion ? { marks: leftOut, texts: exposed } : undefined,
    discloses:
      before.marks.some((mark) => !content.marks.includes(mark)) ||
      before.texts.some((text) => !content.texts.includes(text)),
  };
}

/** The 005 for a save at this time. It never goes back, though the catalogue's clock may be ahead of ours. */
function latestTransaction(time: string, before: MarcRecord | undefined): string | undefined {
  const now = timeDigits(time);
  if (before && versionOf(before) > now) return controlValue(before, '005');
  return `${now.slice(0, -1)}.${now.slice(-1)}`;
}
