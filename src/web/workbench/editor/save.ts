import { recordToText, textToRecord } from '../../../cataloguing/compose/text.js';
import type { RecordChange, SaveResult } from '../../../cataloguing/edits/types.js';
import { controlValue, headingLabel, type MarcRecord } from '../../../formats/marc/record.js';
import { pathOf } from '../../../formats/rdf/iris.js';
import { withSystemNumber } from '../../../records/edits/field-changes.js';
import { controlNumber } from '../../../records/store/numbers.js';
import { fillPhrase } from '../../site/pages/view.js';
import { authorOf, catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { followChangedHeadings } from './changed-headings.js';
import type { NewerVersion, OpenRecord, SaveAnswer, SaveDecisions } from './messages.js';
import { newerVersionOf } from './newer-versions.js';
import { cataloguerOf, composerOfRecord, marcOf, openSaved, profileOfRecord } from './open-record.js';
import { requireRecord } from './record-address.js';
import { editorWords } from './words/languages.js';

/** Saves the open records as one, or else none of them. Findings do not stop a save: work may be left half done. */
export async function saveOpenRecords(
  c: WorkbenchContext,
  opened: readonly OpenRecord[],
  decisions: SaveDecisions,
): Promise<SaveAnswer> {
  for (const open of opened) {
    const message = obstacleTo(c, open);
    if (message) return { outcome: 'refused', key: open.key, message };
  }
  const renamed = await followChangedHeadings(c, opened, decisions.headings ?? []);

  // Nothing is awaited from here on, so no other request of this workbench can come between the check and the save.
  const changed = renamed.records.filter(isChanged);
  const versions = changed.flatMap((open) => newerVersionIfAny(c, open) ?? []);
  const own = versions.filter(({ key }) => opened.some((open) => open.key === key));
  if (own.length > 0) return { outcome: 'newer-version', versions: own };
  if (renamed.undecided.length > 0) return { outcome: 'heading-changed', changes: renamed.undecided };
  const tryAgain: SaveAnswer = { outcome: 'refused', message: editorWords(c).save.referrerChanged };
  if (versions.length > 0) return tryAgain;

  const changes = changed.map((open) => asChange(c, open));
  const result = catalogueOf(c).edits.save(changes, { by: authorOf(c), withheld: decisions.withheld });
  if (result.status === 'stale') return tryAgain;
  if (result.status === 'would-disclose') return { outcome: 'would-disclose', disclosures: disclosuresIn(c, result) };
  const records = opened.map(({ key, saved }) => {
    const id = saved?.id ?? result.ids[changed.findIndex((open) => open.key === key)];
    return openSaved(c, requireRecord(c, id), key);
  });
  return { outcome: 'saved', records, count: result.batch === undefined ? 0 : changes.length };
}

/** What a save would make public, in words. */
export function disclosuresIn(
  c: WorkbenchContext,
  result: Extract<SaveResult, { status: 'would-disclose' }>,
): string[] {
  const words = editorWords(c).disclosure;
  return result.disclosures.flatMap(({ marks, texts }) => [...marks.map((mark) => words.marks[mark]), ...texts]);
}

function headingCount({ fields }: MarcRecord): number {
  return fields.filter(({ tag }) => /^1\d\d$/.test(tag)).length;
}

function obstacleTo(c: WorkbenchContext, { text, saved }: OpenRecord): string | undefined {
  const words = editorWords(c).save;
  const { record, errors } = textToRecord(text);
  const [error] = errors;
  if (error) return fillPhrase(words.badLine, { line: error.line, message: error.message[c.var.language] });
  if (headingCount(record) === 0) return words.noHeading;
  // Some catalogues give a heading in two scripts. Such a record may keep them.
  if (headingCount(record) > Math.max(1, saved ? headingCount(marcOf(saved)) : 0)) return words.twoHeadings;
  const copiedId = saved ? undefined : copiedRecordId(c, record);
  const present = copiedId === undefined ? undefined : catalogueOf(c).edits.get(copiedId);
  if (present) return fillPhrase(words.copiedAlready, { id: present.id, heading: headingLabel(present.record) });
  return saved && requireRecord(c, saved.id).deleted ? words.deleted : undefined;
}

function isChanged(open: OpenRecord): boolean {
  return !open.saved || recordToText(marcOf(open)) !== recordToText(marcOf(open.saved));
}

/** A version that has the same fields, such as one that only hid the record, leaves nothing to choose between. */
function newerVersionIfAny(c: WorkbenchContext, open: OpenRecord): NewerVersion | undefined {
  if (!open.saved) return undefined;
  const current = requireRecord(c, open.saved.id);
  const isSame = current.version === open.saved.version || recordToText(current.record) === open.saved.text;
  return isSame ? undefined : newerVersionOf(c, open, marcOf(open.saved), current);
}

function asChange(c: WorkbenchContext, open: OpenRecord): RecordChange {
  const current = open.saved && requireRecord(c, open.saved.id);
  const record = composerOfRecord(c, current?.id).stamp(marcOf(open), cataloguerOf(c), current?.record);
  if (current) return { id: current.id, basedOn: current.version, record };
  if (copiedRecordId(c, record) !== undefined) return { record, keepsNumber: true, hide: open.startsHidden };
  return { record: withSourceNumber(c, record), hide: open.startsHidden };
}

/** Where the profile has copied records, one with another agency's 001 and 003 keeps them, and is known by them. */
function copiedRecordId(c: WorkbenchContext, record: MarcRecord): string | undefined {
  const number = controlNumber(record, '001');
  const agency = controlNumber(record, '003');
  const keepsCopies = composerOfRecord(c).templates.some(({ startsFromText }) => startsFromText);
  return keepsCopies && number && agency && !isOwnAgency(c, agency) ? pathOf(agency, number) : undefined;
}

function isOwnAgency(c: WorkbenchContext, agency: string): boolean {
  const own = [...profileOfRecord(c).conventions.agencies, catalogueOf(c).edits.agency(), authorOf(c).agency];
  return own.some((code) => code.toLowerCase() === agency.toLowerCase());
}

/**
 * Any other new record gets a number of ours, and keeps the one that it came with in a 035. One of our own records that
 * was pasted as a model does not: its number stands for someone else.
 */
function withSourceNumber(c: WorkbenchContext, record: MarcRecord): MarcRecord {
  const number = controlValue(record, '001')?.trim();
  const agency = controlValue(record, '003')?.trim();
  if (!number || (agency && isOwnAgency(c, agency))) return record;
  return withSystemNumber(record, 'a', agency ? `(${agency})${number}` : number);
}
