import type { MarcRecord } from '../../formats/marc/record.js';

interface SavedVersion {
  readonly id: string;
  readonly profile: string;
  readonly record: MarcRecord;
  /** With the marks of what is withheld. */
  readonly effective: MarcRecord;
  readonly version: string;
  readonly deleted: boolean;
  readonly unpublished: boolean;
}

/** What drafts need of the saved edits. */
export interface DraftEdits {
  get(id: string): SavedVersion | undefined;
  effectiveOf(id: string | undefined, draft: MarcRecord): MarcRecord;
  revision(): { readonly edits: number };
  unpublishedRecords(after?: number): Iterable<SavedVersion>;
  agency(): string;
}
