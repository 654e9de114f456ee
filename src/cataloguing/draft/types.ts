import type { Entity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import type { Field, MarcRecord } from '../../formats/marc/record.js';
import type { Finding, Severity } from '../../model/finding.js';
import type { EntityKind } from '../../model/kinds.js';
import type { Search } from '../../query/search/search.js';

/** An unsaved record. It takes the place of the record with this id. Without one it is new, and needs no 001 or 003. */
export interface DraftRecord {
  readonly id?: string | undefined;
  readonly record: MarcRecord;
  /** By default that of the saved record, or the dataset's main one. */
  readonly profile?: string | undefined;
  readonly deleted?: boolean | undefined;
}

/** What a build would do with a record. Only a public one is published. */
export type DraftStatus = 'public' | 'hidden' | 'deleted' | 'skipped' | 'rejected';

/** Indexes into the record's fields and the field's subfields. `record` is for a field that is missing. */
export type FindingPlace = { readonly field: number; readonly subfield?: number } | 'leader' | 'record';

export interface PlacedFinding extends Finding {
  readonly place: FindingPlace;
}

export type PrivacyReason = 'always' | 'profile' | 'settings' | 'names-hidden-record' | 'birth-wish' | 'living-person';

/** A field that is not published as it stands. */
export interface PrivatePart {
  readonly field: number;
  /** The subfields that are left out or cut. Absent if the whole field is private. */
  readonly subfields?: readonly number[];
  /** What is published of the field, if anything. */
  readonly shownAs?: Field;
  readonly reason: PrivacyReason;
  readonly why: Finding['message'];
}

export interface CheckedDraft {
  /** A new record's is provisional. */
  readonly id: string;
  readonly status: DraftStatus;
  /** Why it is skipped or rejected, in English. */
  readonly reason?: string;
  /** As `validate` gives them, so a hidden or a deleted record has none. */
  readonly findings: readonly PlacedFinding[];
  readonly privateParts: readonly PrivatePart[];
}

/** What the public will see. `release` and `search` are for making the entity's page at once, and must not be closed. */
export interface DraftPreview {
  /** The public form. */
  readonly record: MarcRecord;
  readonly entity: Entity;
  /** The live release, with the drafts and the edits that this entity links to on top. */
  readonly release: Release;
  /** The live release's. So the page's lists of referring entities are those that are published now. */
  readonly search: Search;
}

export interface RecordHit {
  readonly id: string;
  readonly heading: string;
  readonly kind: EntityKind | undefined;
  readonly status: DraftStatus;
  /** It has an edit that is not published yet. */
  readonly edited: boolean;
  /** The variant that was found, where the heading was not. */
  readonly variant?: string | undefined;
  readonly birthYear?: number | undefined;
  readonly deathYear?: number | undefined;
  readonly professions: readonly string[];
  readonly pseudonym: boolean;
}

export interface RecordHits {
  readonly hits: readonly RecordHit[];
  readonly total: number;
  /** Whether counting stopped at `total`. */
  readonly more: boolean;
}

/** A record that refers to another, and with which of its fields. */
export interface ReferringFields {
  readonly id: string;
  readonly heading: string;
  readonly status: DraftStatus;
  readonly record: MarcRecord;
  readonly fields: readonly number[];
  /** Fields with a heading that several records have, so that they may mean another. */
  readonly doubtfulFields: readonly number[];
}

export interface QueueRule {
  readonly rule: string;
  /** The gravest among its findings. */
  readonly severity: Severity;
  readonly title: Finding['message'];
  readonly findings: number;
  /** How many of the findings are only hints. One rule may give hints and violations. */
  readonly hints: number;
  readonly records: number;
  /** How many of the records have a mend. */
  readonly mendable: number;
}

export interface QueueEntry {
  readonly id: string;
  readonly heading: string;
  readonly findings: readonly Finding[];
}

export interface QueuePage {
  readonly entries: readonly QueueEntry[];
  readonly more: boolean;
}

export interface MendedRecord {
  readonly id: string;
  readonly heading: string;
  readonly before: MarcRecord;
  readonly after: MarcRecord;
  /** The version of `before`, on which to base the save. */
  readonly version: string;
}
