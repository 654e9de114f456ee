import type { MarcRecord } from '../../formats/marc/record.js';

export interface Origin {
  /** As the user named it; a member of an archive is `archive.zip/member`. */
  readonly file: string;
  /** The record's place in the file, from 1. */
  readonly position: number;
  /** Such as `byte 1024` or `line 17`. */
  readonly at: string;
}

/** Each event counts as one record read. */
export type ReadEvent =
  | RecordEvent
  /** A deleted header in OAI-PMH, or an entry of Sierra's API that only says that it is deleted. */
  | { readonly type: 'deletion'; readonly origin: Origin; readonly oai: OaiHeader }
  /** A sound record of another kind: bibliographic, holdings, UNIMARC. */
  | {
      readonly type: 'skipped';
      readonly origin: Origin;
      readonly number?: string;
      readonly reason: string;
      readonly record: MarcRecord;
    }
  | RejectedEvent;

export interface RecordEvent {
  readonly type: 'record';
  readonly origin: Origin;
  readonly record: MarcRecord;
  /** The same record packed. See `ReaderOptions`. */
  readonly packed?: string;
  readonly oai?: OaiHeader;
  /** The record as it came, for a later step that rejects it. It holds on to a stretch of the file: do not keep it. */
  readonly source?: {
    raw(): Uint8Array;
    readonly extension: string;
    /** Only for ISO 2709 that was read verbatim. */
    readonly stored?: StoredFields | undefined;
  };
}

/** The bytes of a record's fields, with which it can be written again in the encoding that it came in. */
export interface StoredFields {
  /** One for each of the record's fields, without its terminator. */
  readonly fields: readonly Uint8Array[];
  /** New text in the record's encoding. */
  encode(text: string): Uint8Array;
}

export interface RejectedEvent {
  readonly type: 'rejected';
  readonly origin: Origin;
  readonly number?: string;
  readonly reason: string;
  /** The record as it came. */
  readonly raw: Uint8Array;
  /** Such as `mrc`. Records with the same extension can be appended to one file, which reads again once mended. */
  readonly extension: string;
  /** Set where it stands for any number of records: the rest of a file, or an archive that cannot be opened. */
  readonly standsForMany?: true;
}

/** Starts the identifier that is made for an entry of Sierra's API, as in `sierra:a11141669`. */
export const SIERRA_ENTRY_PREFIX = 'sierra:';

/** What its sender calls a record, and will name in a notice of its deletion: an OAI-PMH header, or Sierra's `id`. */
export interface OaiHeader {
  readonly identifier: string;
  readonly datestamp?: string;
}

/** One kind of damage that was mended, or one assumption that was made, in one file. */
export interface ReadWarning {
  readonly file: string;
  readonly message: string;
  readonly count: number;
  /** A setting does not fit this file, so that hidden records may be published. The command exits with 1. */
  readonly needsAttention?: true;
  /** The first record concerned. */
  readonly first?: { readonly origin: Origin; readonly number?: string };
}

export interface ReadOptions {
  readonly format?: string | undefined;
  readonly encoding?: string | undefined;
  /** Gives records of every type, neither mended nor normalized, for a caller that writes them out again. */
  readonly verbatim?: boolean | undefined;
  /** Called once for each kind, when a file ends. */
  readonly onWarning?: (warning: ReadWarning) => void;
}

/** The library's options, and one for the program's own use. */
export interface ReaderOptions extends ReadOptions {
  /** For a caller that packs the records: where that is quicker, an event has `packed`, and makes `record` on demand. */
  readonly packed?: boolean | undefined;
}
