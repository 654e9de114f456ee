import type { MarcRecord } from '../../formats/marc/record.js';
import type { Classification, Reference } from '../../mapping/facts/facts.js';
import type { Profile } from '../../mapping/load-profile.js';
import { isWithheldByWish } from '../../mapping/privacy/hidden-notes.js';
import { WISHES } from '../../mapping/privacy/marks.js';
import type { EntityKind } from '../../model/kinds.js';
import { cancelledPaths, isDeletion, successorOf } from './deletions.js';
import { controlNumber, recordPath } from './numbers.js';
import { versionOf } from './versions.js';

export type RecordStatus = Classification['status'] | 'deleted';

/** JSON, or null for an empty list or no value. */
type Json = string | null;

/** A record's row in the table `facts`. Most columns are the members of `RecordFacts`, which explains them. */
export interface FactColumns {
  readonly status: RecordStatus;
  /** Stays set when a hidden record is deleted. */
  readonly hidden: 0 | 1;
  /** Why it is skipped or rejected. */
  readonly reason: string | null;
  readonly kind: EntityKind | null;
  readonly heading: string | null;
  readonly exact: string | null;
  readonly key: string | null;
  readonly pseudonym: 0 | 1;
  readonly register: string | null;
  readonly birth: string | null;
  readonly death: string | null;
  readonly aliases: Json;
  readonly cited: Json;
  /** Its `furtherHeadings`. */
  readonly further: Json;
  readonly identifiers: Json;
  /** The references that can become links. */
  readonly refs: Json;
  /** The names that are only mentioned. They stand apart because most runs need not read them. */
  readonly mentions: Json;
  readonly things: Json;
  /** The paths of the numbers that it cancels. */
  readonly cancels: Json;
  /** A deleted record's `Successor`. */
  readonly successor: Json;
}

/** All that keeping and linking need to know of a record. Any thread can work it out, from the record alone. */
export interface RecordAnalysis {
  readonly path: string;
  /** Whether it has a 001. */
  readonly numbered: boolean;
  readonly version: string;
  readonly deleted: boolean;
  /** Why it describes nothing, as when it has no heading. */
  readonly fault: string | undefined;
  /** Whether it is hidden or holds a wish, by the catalogue's own code and notes or by our marks. */
  readonly withholds: boolean;
  readonly facts: FactColumns;
}

/** `deleted` is given for a record whose deletion was told apart from it, so that its leader does not show it. */
export function analyseRecord(record: MarcRecord, profile: Profile, deleted = isDeletion(record)): RecordAnalysis {
  const classification = profile.classify(record);
  const facts = 'facts' in classification ? classification.facts : undefined;
  const reason = 'reason' in classification ? classification.reason : undefined;
  const hidden = classification.status === 'suppressed';
  const countsAsDeleted = deleted || (hidden && classification.deleted);
  const successor = countsAsDeleted ? successorOf(record) : undefined;
  const references = facts?.references ?? [];
  return {
    path: recordPath(record, facts?.register ?? ''),
    numbered: controlNumber(record, '001') !== undefined,
    version: versionOf(record),
    deleted,
    fault: classification.status === 'rejected' ? reason : undefined,
    withholds: hidden || WISHES.some((wish) => isWithheldByWish(record, profile.lexicon, wish)),
    facts: {
      status: countsAsDeleted ? 'deleted' : classification.status,
      hidden: hidden ? 1 : 0,
      reason: reason ?? null,
      kind: facts?.kind ?? null,
      heading: facts?.heading ?? null,
      exact: facts?.exact ?? null,
      key: facts?.key ?? null,
      pseudonym: facts?.pseudonym ? 1 : 0,
      register: facts?.register ?? null,
      birth: facts?.birth ?? null,
      death: facts?.death ?? null,
      aliases: jsonList(facts?.aliases),
      cited: jsonList(facts?.cited),
      further: jsonList(facts?.furtherHeadings),
      identifiers: jsonList(facts?.identifiers),
      refs: jsonList(references.filter((reference) => !isMention(reference))),
      mentions: jsonList(references.filter(isMention)),
      things: jsonList(facts?.things),
      cancels: jsonList(cancelledPaths(record)),
      successor: successor ? JSON.stringify(successor) : null,
    },
  };
}

function isMention({ relation }: Reference): boolean {
  return relation === 'mention';
}

function jsonList(values: readonly unknown[] | undefined): Json {
  return values?.length ? JSON.stringify(values) : null;
}
