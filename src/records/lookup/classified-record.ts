import type { MarcRecord } from '../../formats/marc/record.js';
import type { RecordFacts } from '../../mapping/facts/facts.js';
import type { Profile } from '../../mapping/load-profile.js';
import type { Profiles } from '../../mapping/profiles.js';
import type { RecordStatus } from '../store/analysis.js';

/** One version of a record, with all that linking takes from its history. */
export interface LinkSubject {
  readonly path: string;
  /** With the marks of what is withheld. */
  readonly record: MarcRecord;
  readonly profileName: string;
  readonly deleted: boolean;
  /** Earlier versions, to whose headings references may still lead. */
  readonly formerVersions: readonly MarcRecord[];
}

/** A record with what its profile sees in it. */
export interface ClassifiedRecord extends LinkSubject {
  readonly profile: Profile;
  /** By the record alone: linking may yet hide it, and the shapes reject it. */
  readonly status: RecordStatus;
  /** Stays set when a hidden record is deleted. */
  readonly hidden: boolean;
  /** Why it is skipped or rejected. */
  readonly reason: string | undefined;
  readonly facts: RecordFacts | undefined;
  /** The `exact` form of each earlier version's heading. */
  readonly formerHeadings: readonly string[];
}

export function classifySubject(subject: LinkSubject, profiles: Profiles): ClassifiedRecord {
  const { path, record, profileName, deleted, formerVersions } = subject;
  const profile = profiles(profileName);
  const classification = profile.classify(record);
  const hidden = classification.status === 'suppressed';
  const formerHeadings = formerVersions.flatMap((version) => {
    const former = profile.classify(version);
    return 'facts' in former && former.facts ? former.facts.exact : [];
  });
  return {
    path,
    record,
    profileName,
    deleted,
    formerVersions,
    profile,
    status: deleted || (hidden && classification.deleted) ? 'deleted' : classification.status,
    hidden,
    reason: 'reason' in classification ? classification.reason : undefined,
    facts: 'facts' in classification ? classification.facts : undefined,
    formerHeadings,
  };
}
