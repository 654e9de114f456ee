// What the workbench's screens get from the edits, and give to them. All of it is plain JSON.
import type { MarcRecord } from '../../formats/marc/record.js';
import type { Mark } from '../../mapping/privacy/marks.js';
import type { EditAction, EditAuthor, EditBatch } from '../../records/edits/edit-log.js';
import type { FieldDifference } from './differences.js';

export type { EditAction, EditAuthor };

/** A record's path, "agency/number", as in its entity's IRI. No edit changes it. */
export type RecordId = string;

/** A record with its edits on top. */
export interface CurrentRecord {
  readonly id: RecordId;
  readonly profile: string;
  /** To be edited. It has the private fields. */
  readonly record: MarcRecord;
  /** What a build would keep: with our marks for what is withheld. Findings and previews are made from this. */
  readonly effective: MarcRecord;
  /** To be sent back with a change, as `basedOn`. */
  readonly version: string;
  readonly hidden: boolean;
  readonly wishes: readonly Exclude<Mark, 'hidden'>[];
  readonly deleted: boolean;
  readonly replacedBy?: RecordId | undefined;
  /** It was made here, and the catalogue does not have it. */
  readonly composed: boolean;
  /** It has an edit that the catalogue has not taken back. */
  readonly edited: boolean;
  readonly unpublished: boolean;
  readonly inConflict: boolean;
}

export interface ChangeOfRecord {
  readonly id: RecordId;
  readonly basedOn: string;
  /** Its 001 and 003 stay as they were. */
  readonly record?: MarcRecord | undefined;
  readonly hide?: boolean | undefined;
}

/** It gets its 001 and 003 from the dataset's sequence. */
export interface NewRecord {
  readonly id?: undefined;
  readonly record: MarcRecord;
  /** It is another agency's record, and keeps its own 001 and 003 instead. A number that the dataset knows is refused. */
  readonly keepsNumber?: boolean | undefined;
  readonly profile?: string | undefined;
  readonly hide?: boolean | undefined;
}

export type RecordChange = ChangeOfRecord | NewRecord;

export interface SaveOptions {
  readonly by: EditAuthor;
  /** Shown in the history. */
  readonly note?: string | undefined;
  /** The cataloguer's answer to `would-disclose`. */
  readonly withheld?: 'keep' | 'disclose' | undefined;
}

export interface MergeOfRecords {
  readonly kept: ChangeOfRecord;
  readonly lost: Pick<ChangeOfRecord, 'id' | 'basedOn'>;
  /** Saved in the same batch, such as the records that refer to the lost one. */
  readonly others?: readonly RecordChange[] | undefined;
}

export interface StaleChange {
  readonly id: RecordId;
  readonly yours: MarcRecord | undefined;
  readonly current: CurrentRecord;
  /** Absent if an import made the current version. */
  readonly by?: EditAuthor | undefined;
  readonly time?: string | undefined;
}

/** What a change would make public of what is withheld. */
export interface PendingDisclosure {
  readonly id: RecordId;
  readonly marks: readonly Mark[];
  readonly texts: readonly string[];
}

export interface SavedBatch {
  readonly status: 'saved';
  /** Undefined if no record differed. */
  readonly batch: number | undefined;
  /** In the order of the changes. */
  readonly ids: readonly RecordId[];
  /** Those of which more stays withheld than the change itself says. */
  readonly stillWithheld: readonly RecordId[];
}

/** Any but `saved` has saved nothing. */
export type SaveResult =
  | SavedBatch
  | { readonly status: 'stale'; readonly stale: readonly StaleChange[] }
  | { readonly status: 'would-disclose'; readonly disclosures: readonly PendingDisclosure[] };

export type UndoResult =
  | (SavedBatch & { readonly skipped: readonly RecordId[] })
  | { readonly status: 'changed-since'; readonly changed: readonly RecordId[] };

export interface ShownVersion {
  readonly record: MarcRecord;
  readonly hidden: boolean;
  readonly deleted: boolean;
}

export interface HistoryEntry extends ShownVersion {
  /** For `restore`. It is 0 for the catalogue's present version, if no edit rests on that. */
  readonly version: number;
  readonly action: EditAction | 'import';
  /** Absent for what the catalogue or a build did. */
  readonly by?: EditAuthor | undefined;
  /** In ISO 8601. For an import it is that of the record's 005, and empty if there is none. */
  readonly time: string;
  readonly note?: string | undefined;
  readonly batch?: number | undefined;
  readonly published: boolean;
  /** From the entry before. */
  readonly differences: readonly FieldDifference[];
}

export interface ListedBatch extends EditBatch {
  /** How many records it changed. */
  readonly size: number;
}

/** A record that both a cataloguer and the catalogue have changed. */
export interface EditConflict {
  readonly id: RecordId;
  readonly heading: string;
  /** To be sent back with the decision. */
  readonly version: string;
  /** What both began with. */
  readonly base?: ShownVersion | undefined;
  readonly ours: ShownVersion;
  readonly theirs: ShownVersion;
  /** From ours to theirs. */
  readonly differences: readonly FieldDifference[];
}

/** What the next publication does to one record. */
export interface PendingChange {
  readonly id: RecordId;
  readonly heading: string;
  readonly kind: 'new' | 'changed' | 'hidden' | 'shown' | 'deleted' | 'merged';
  readonly formerHeading?: string | undefined;
  readonly by: EditAuthor;
  readonly time: string;
  /** From the live release's version. */
  readonly differences: readonly FieldDifference[];
  readonly inConflict: boolean;
}

export interface EditCounts {
  readonly unpublished: number;
  readonly conflicts: number;
  readonly forCatalogue: number;
}

/** An edit that the catalogue has not taken back. */
export interface CatalogueChange {
  readonly id: RecordId;
  /** As the catalogue is to load it. */
  readonly record: MarcRecord;
  /** What the catalogue has. Absent for a composed record. */
  readonly before?: MarcRecord | undefined;
}
