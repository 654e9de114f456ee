import type { Field, MarcRecord } from '../../formats/marc/record.js';
import type { Mend } from '../../model/mend.js';

/** A whole record, private fields included, with whatever its catalogue calls it. */
export interface CatalogueRecord {
  readonly id: string;
  readonly record: MarcRecord;
}

/** Look-ups by `HeadingForms.key`. They must include hidden records. Further candidates do no harm. */
export interface Catalogue {
  /** The records whose heading has this key. */
  named(key: string): readonly CatalogueRecord[];
  /** The records that have a reference with this key. */
  citing(key: string): readonly CatalogueRecord[];
}

/** The keys under which a `Catalogue` must find a record. */
export interface CatalogueKeys {
  readonly name: string | undefined;
  readonly cited: readonly string[];
}

/** Which of the profile's rewrites is meant, and what it says. */
export interface RewriteLabel {
  readonly rewrite: string;
  /** The section of the cataloguing guide. */
  readonly section: string;
  readonly message: { readonly en: string; readonly et: string };
}

export interface UpgradeChange extends RewriteLabel {
  readonly mend: Mend;
}

export interface RecordUpgrade {
  /** The record after all the changes. It is the same object if there are none. */
  readonly record: MarcRecord;
  /** Each mend fits the record as the one before left it. */
  readonly changes: readonly UpgradeChange[];
  /** The records whose own upgrade belongs in the same save, because they share a name or a link that changes. */
  readonly together: readonly string[];
  /** Why the record is not the profile's to change, if it is not. */
  readonly left?: RewriteLabel;
}

export interface RecordMend {
  readonly id: string;
  readonly mend: Mend;
}

/** What a cataloguer is asked about, and what "yes" does. */
export interface ProposedChange {
  /** The record's fields that it concerns. */
  readonly fields: readonly Field[];
  /** Changes to this record, and perhaps others, as they stand. Empty if the answer must be typed by hand. */
  readonly mends: readonly RecordMend[];
  /** Two records that become one after the mends. */
  readonly merge?: { readonly from: string; readonly into: string };
}

export interface UpgradeProposal extends RewriteLabel, ProposedChange {
  /** The record is not marked as following the present rules while this is open. */
  readonly holdsBack: boolean;
}

/** Brings records to a profile's present rules. The record given stands in for the catalogue's record of that id. */
export interface Upgrader {
  upgrade(entry: CatalogueRecord, catalogue: Catalogue): RecordUpgrade;
  proposals(entry: CatalogueRecord, catalogue: Catalogue): UpgradeProposal[];
  keysOf(record: MarcRecord): CatalogueKeys;
  /** A catalogue of a few records, in memory. */
  catalogueOf(records: readonly CatalogueRecord[]): Catalogue;
}
