// Whose findings can change when a record changes.
import { createHash } from 'node:crypto';
import type { ClassifiedRecord } from '../../records/lookup/classified-record.js';
import {
  LOOKUP_KEY,
  LOOKUP_ROLES,
  type LookupKey,
  lookupKeysOf,
  soughtKeys,
} from '../../records/lookup/lookup-keys.js';
import {
  keysLeadingTo,
  possibleCopies,
  type RecordLookup,
  recordsWithKeys,
  withPredecessors,
} from '../../records/lookup/neighbourhood.js';
import { isDeletion } from '../../records/store/deletions.js';

/** What other records can see of one version of a record. */
export interface Footprint {
  /** Equal for two versions that are linked alike. */
  readonly hash: string;
  /** Others that have one of these keys may be affected. */
  readonly shared: readonly LookupKey[];
  /** Others that seek one of these keys may be affected. */
  readonly sought: readonly LookupKey[];
}

export const NO_FOOTPRINT: Footprint = { hash: '', shared: [], sought: [] };

export function footprintOf(lookup: RecordLookup, record: ClassifiedRecord): Footprint {
  const { facts, status, hidden } = record;
  const keys = lookupKeysOf(record, lookup.base);
  const linking = facts?.references.filter(({ relation }) => relation !== 'mention') ?? [];
  // A mend that adds or removes a field moves the others, which changes nothing for other records.
  const seen = [
    status,
    hidden,
    isDeletion(record.record),
    { ...facts, references: linking, things: [] },
    keys.successor,
  ];
  const json = JSON.stringify([seen, [...new Set(keys.has)].sort()], (name, value) => (name === 'field' ? 0 : value));
  const addresses = keysLeadingTo(withPredecessors(lookup, record));
  return {
    hash: createHash('sha1').update(json).digest('base64'),
    shared: [
      ...addresses,
      ...keys.successor,
      ...(facts?.identifiers.map(LOOKUP_KEY.identifier) ?? []),
      ...linking.flatMap((reference) => soughtKeys(reference, lookup.base)),
    ],
    sought: [...addresses, ...(facts ? [LOOKUP_KEY.name(facts.key)] : [])],
  };
}

/** The paths of the records to check again, when the one at `path` has gone from one footprint to another. */
export function affectedPaths(lookup: RecordLookup, path: string, before: Footprint, after: Footprint): string[] {
  const record = lookup.get(path);
  if (!record) return [path];
  if (before.hash === after.hash) return [path, ...possibleCopies(lookup, record).map((copy) => copy.path)];

  const sought = [...before.sought, ...after.sought];
  const nearest = [
    record,
    ...recordsWithKeys(lookup, [...before.shared, ...after.shared], 'has'),
    ...LOOKUP_ROLES.filter((role) => role !== 'has').flatMap((role) => recordsWithKeys(lookup, sought, role)),
  ];
  const affected = new Map(nearest.map((each) => [each.path, each]));
  // A change spreads through a person's identities, and to a work's referrers. The loop also visits what it adds.
  for (const each of affected.values()) {
    for (const other of dependants(lookup, each)) {
      if (!affected.has(other.path)) affected.set(other.path, other);
    }
  }
  // Two entities may share an identifier only as long as they are identities of one person.
  const identifiers = [...affected.values()].flatMap(({ facts }) => facts?.identifiers ?? []);
  const claimants = identifiers.flatMap((iri) => lookup.pathsWith(LOOKUP_KEY.identifier(iri), 'has'));
  return [...affected.keys(), ...claimants];
}

function dependants(lookup: RecordLookup, record: ClassifiedRecord): ClassifiedRecord[] {
  const { identity, successor } = lookupKeysOf(record, lookup.base);
  const nameKeys = new Set(record.facts?.references.map(({ key }) => LOOKUP_KEY.name(key)));
  const addresses = keysLeadingTo([record]);
  const hasCreator = record.facts?.references.some(({ relation }) => relation === 'creator');
  const leadsOn = record.status === 'deleted';
  return [
    ...possibleCopies(lookup, record),
    ...recordsWithKeys(lookup, [...identity.filter((key) => !nameKeys.has(key)), ...successor], 'has'),
    ...(leadsOn ? recordsWithKeys(lookup, [LOOKUP_KEY.path(record.path)], 'has') : []),
    ...recordsWithKeys(lookup, addresses, 'identity'),
    ...(hasCreator || leadsOn ? recordsWithKeys(lookup, addresses, 'other') : []),
  ];
}
