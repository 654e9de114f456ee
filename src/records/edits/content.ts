// One version of a record, whether a cataloguer or the catalogue made it, with all that is withheld of it.
import { packRecord, unpackRecord } from '../../formats/marc/packed.js';
import { type DataField, headingField, isDataField, type MarcRecord } from '../../formats/marc/record.js';
import { VISIBILITY } from '../../input/read/draft.js';
import type { Profile } from '../../mapping/load-profile.js';
import { hasMark, MARKS, type Mark, withMarks, withoutMarks } from '../../mapping/privacy/marks.js';
import { textsNotAmong, withdrawalReader } from '../../mapping/privacy/withdrawals.js';
import type { WithheldRecord } from '../store/withheld-table.js';
import { withField, withVisibilityCode } from './field-changes.js';

export interface Withheld {
  /** Whether or not the record itself states them. */
  readonly marks: readonly Mark[];
  /** Texts that were public once, and have been moved to a private place. */
  readonly texts: readonly string[];
}

export interface RecordContent extends Withheld {
  /** Without the field that holds our marks. */
  readonly record: MarcRecord;
  readonly deleted: boolean;
}

/** A version as the record store keeps it. */
export interface PackedContent {
  readonly marc: string;
  readonly deleted: 0 | 1;
}

export const NOTHING_WITHHELD: Withheld = { marks: [], texts: [] };

export function unpackContent({ marc, deleted }: PackedContent, profile: Profile): RecordContent {
  const marked = unpackRecord(marc);
  const reader = withdrawalReader(profile);
  const stated = reader.stated(marked);
  return {
    record: withoutMarks(marked),
    deleted: deleted === 1 || reader.codes(marked).deleted,
    marks: MARKS.filter((mark) => stated.includes(mark) || hasMark(marked, mark)),
    texts: [],
  };
}

export function packContent(content: RecordContent, profile: Profile): PackedContent {
  return { marc: packRecord(markedRecord(content, profile)), deleted: content.deleted ? 1 : 0 };
}

/** The record with a mark for each thing that is withheld and that it does not state. */
export function markedRecord({ record, marks }: RecordContent, profile: Profile): MarcRecord {
  if (marks.length === 0) return record;
  const stated = withdrawalReader(profile).stated(record);
  const unstated = marks.filter((mark) => !stated.includes(mark));
  return withMarks(record, unstated);
}

export function withheldByEntry(entry: WithheldRecord | undefined): Withheld {
  if (!entry) return NOTHING_WITHHELD;
  return { marks: MARKS.filter((mark) => entry.reasons[mark] !== undefined), texts: entry.texts };
}

export function withheldByAny(...all: readonly Withheld[]): Withheld {
  return {
    marks: MARKS.filter((mark) => all.some(({ marks }) => marks.includes(mark))),
    texts: [...new Set(all.flatMap(({ texts }) => texts))],
  };
}

/** Those of the texts that the record would publish. */
export function exposedTexts(record: MarcRecord, texts: readonly string[], profile: Profile): string[] {
  if (texts.length === 0) return [];
  const stillPrivate = textsNotAmong(texts, withdrawalReader(profile).publicTexts(record));
  return texts.filter((text) => !stillPrivate.includes(text));
}

/**
 * The content, made to withhold this too. A field that would publish a withheld text becomes a hidden note. A heading
 * cannot, so there the whole record is hidden.
 */
export function withholdAlso(content: RecordContent, more: Withheld, profile: Profile): RecordContent {
  const reader = withdrawalReader(profile);
  const { marks, texts } = withheldByAny(content, more);
  let { record } = content;
  let isHidden = marks.includes('hidden');

  const exposed = exposedTexts(record, texts, profile);
  for (const field of exposed.length > 0 ? record.fields.filter(isDataField) : []) {
    if (exposedTexts({ ...record, fields: [field] }, exposed, profile).length === 0) continue;
    if (field === headingField(record)) isHidden = true;
    else record = asHiddenNote(record, field);
  }
  // A code that says "visible" would undo a mere mark, in our next build and in the catalogue.
  if (isHidden && !reader.codes(record).hidden) record = withVisibilityCode(record, VISIBILITY.hidden, profile.sierra);
  const allMarks = MARKS.filter((mark) => (mark === 'hidden' ? isHidden : marks.includes(mark)));
  return { record, deleted: content.deleted, marks: allMarks, texts };
}

function asHiddenNote(record: MarcRecord, field: DataField): MarcRecord {
  const text = field.subfields.map(({ value }) => value).join(' ');
  const note = { tag: '667', ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value: `${field.tag}: ${text}` }] };
  return withField({ ...record, fields: record.fields.filter((each) => each !== field) }, note);
}
