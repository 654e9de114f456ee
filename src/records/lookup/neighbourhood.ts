// Gathers the records that decide how a few given ones are linked. Linking just these tells the same of the given
// records as linking the whole dataset would. It may tell less of the others.
//
// | A record that is                         | needs                                                              |
// |------------------------------------------|--------------------------------------------------------------------|
// | a candidate for some field               | its copies, its creator, and if it is deleted, what replaces it    |
// | the target of a given record's reference | the candidates for its own references, since one may lead back     |
// | an identity, however far from a given one | the same, and all records that it calls, or that call it, an identity |
// | given, or a copy of one                  | all that, the candidates for its places and notes, near namesakes, |
// |                                          | and the other claimants of its identifiers                         |
import type { EntityLink, LinkSelection } from '../../dataset/accepted-links.js';
import type { Reference } from '../../mapping/facts/facts.js';
import { IDENTITY_RELATIONS } from '../../model/relations.js';
import { MOST_CANDIDATES } from '../link/candidates.js';
import { cancelledPaths } from '../store/deletions.js';
import type { ClassifiedRecord } from './classified-record.js';
import {
  addressKeys,
  LOOKUP_KEY,
  type LookupKey,
  type LookupRole,
  pathInKey,
  soughtKeys,
  successorKeys,
} from './lookup-keys.js';

/** All records of a dataset, to look up. */
export interface RecordLookup {
  readonly base: string;
  get(path: string): ClassifiedRecord | undefined;
  /** It may give records that no longer have the key. */
  pathsWith(key: LookupKey, role: LookupRole, limit?: number): readonly string[];
  acceptedLinks(selection: LinkSelection): Iterable<EntityLink>;
}

export interface Neighbourhood {
  /** In the order of their paths. */
  readonly records: readonly ClassifiedRecord[];
  readonly accepted: readonly EntityLink[];
}

/** The linker gives up at `MOST_CANDIDATES`. The rest allows for keys that the index has and the records have lost. */
const MOST_PER_KEY = MOST_CANDIDATES * 2;

type Step = (record: ClassifiedRecord) => void;

/** The records that have a key, or in another role, that seek it. */
export function recordsWithKeys(
  lookup: RecordLookup,
  keys: readonly LookupKey[],
  role: LookupRole,
  limit?: number,
): ClassifiedRecord[] {
  const paths = new Set<string>();
  for (const key of keys) {
    const named = role === 'has' ? pathInKey(key) : undefined;
    if (named !== undefined) paths.add(named);
    for (const path of lookup.pathsWith(key, role, limit)) paths.add(path);
  }
  return [...paths].flatMap((path) => lookup.get(path) ?? []);
}

/** The record, and the deleted records that it may have replaced, directly or not. */
export function withPredecessors(lookup: RecordLookup, record: ClassifiedRecord): ClassifiedRecord[] {
  const found = new Map([[record.path, record]]);
  // The loop also visits what it adds.
  for (const each of found.values()) {
    const cancelled = cancelledPaths(each.record).flatMap((path) => lookup.get(path) ?? []);
    for (const other of [...cancelled, ...recordsWithKeys(lookup, keysLeadingTo([each]), 'successor')]) {
      if (other.status === 'deleted' && !found.has(other.path)) found.set(other.path, other);
    }
  }
  return [...found.values()];
}

export function keysLeadingTo(records: readonly ClassifiedRecord[]): LookupKey[] {
  return records.flatMap((record) => [LOOKUP_KEY.path(record.path), ...addressKeys(record)]);
}

/** The records in other registers that may be joined with this one. */
export function possibleCopies(lookup: RecordLookup, { facts, profile }: ClassifiedRecord): ClassifiedRecord[] {
  if (!facts || !profile.joinByHeading) return [];
  const namesakes = recordsWithKeys(lookup, [LOOKUP_KEY.heading(facts.exact)], 'has', MOST_PER_KEY);
  return namesakes.filter((other) => other.facts?.exact === facts.exact && other.facts.register !== facts.register);
}

export function neighbourhoodOf(lookup: RecordLookup, paths: readonly string[]): Neighbourhood {
  const gathered = new Map<string, ClassifiedRecord>();
  const waiting: (() => void)[] = [];
  const having = (keys: readonly LookupKey[]): ClassifiedRecord[] => recordsWithKeys(lookup, keys, 'has', MOST_PER_KEY);
  const candidatesFor = (reference: Reference): ClassifiedRecord[] => having(soughtKeys(reference, lookup.base));

  /** Makes a step that is taken once for each record, and later, so that a long chain does not overflow the stack. */
  function onceEach(step: Step): Step {
    const done = new Set<string>();
    return (record) => {
      if (done.has(record.path)) return;
      done.add(record.path);
      waiting.push(() => step(record));
    };
  }

  function successorsOf(record: ClassifiedRecord): ClassifiedRecord[] {
    if (record.status !== 'deleted') return [];
    return having([LOOKUP_KEY.path(record.path), ...successorKeys(record)]);
  }

  /** The records that are, or stand for, the same entity. */
  function standIns(record: ClassifiedRecord): ClassifiedRecord[] {
    return [...possibleCopies(lookup, record), ...successorsOf(record)];
  }

  function addCandidatesFor(reference: Reference): void {
    candidatesFor(reference).forEach(addCandidate);
    having([LOOKUP_KEY.hiddenName(reference.key)]).forEach(addCandidate);
  }

  const addCandidate: Step = onceEach((record) => {
    gathered.set(record.path, record);
    const { facts, profile } = record;
    // Whether copies are joined depends on every record with the heading.
    if (facts && profile.joinByHeading) having([LOOKUP_KEY.heading(facts.exact)]).forEach(addCandidate);
    successorsOf(record).forEach(addCandidate);
    facts?.references.filter(({ relation }) => relation === 'creator').forEach(addCandidatesFor);
  });

  const addTarget: Step = onceEach((record) => {
    addCandidate(record);
    standIns(record).forEach(addTarget);
    // Only a person is expected to refer back.
    if (record.facts?.kind === 'person') linkingReferences(record).forEach(addCandidatesFor);
  });

  const addIdentity: Step = onceEach((record) => {
    addTarget(record);
    standIns(record).forEach(addIdentity);
    for (const reference of linkingReferences(record)) {
      if (IDENTITY_RELATIONS.includes(reference.relation)) candidatesFor(reference).forEach(addIdentity);
    }
    recordsWithKeys(lookup, keysLeadingTo(withPredecessors(lookup, record)), 'identity').forEach(addIdentity);
  });

  const ownPaths: string[] = [];
  const identifiers: string[] = [];

  const addGiven: Step = onceEach((record) => {
    addIdentity(record);
    possibleCopies(lookup, record).forEach(addGiven);
    for (const predecessor of withPredecessors(lookup, record)) {
      addCandidate(predecessor);
      const cancelled = cancelledPaths(predecessor.record);
      having(cancelled.map(LOOKUP_KEY.path)).forEach(addCandidate);
      ownPaths.push(predecessor.path, ...cancelled);
    }
    const { facts } = record;
    if (!facts) return;
    identifiers.push(...facts.identifiers);
    having([LOOKUP_KEY.heading(facts.exact)]).forEach(addCandidate);
    facts.references.forEach(addCandidatesFor);
    having(facts.things.flatMap((thing) => soughtKeys(thing, lookup.base))).forEach(addCandidate);
    for (const reference of linkingReferences(record)) {
      const candidates = candidatesFor(reference);
      candidates.forEach(addTarget);
      const isSureToLead = candidates.some((candidate) => plainlyFits(candidate, reference, record));
      if (!isSureToLead) having([LOOKUP_KEY.name(reference.key)]).forEach(addCandidate);
    }
  });

  function takeWaitingSteps(): void {
    for (let step = waiting.pop(); step; step = waiting.pop()) step();
  }

  paths.flatMap((path) => lookup.get(path) ?? []).forEach(addGiven);
  takeWaitingSteps();

  const ownLinks = [...lookup.acceptedLinks({ paths: ownPaths, iris: [] })];
  const iris = [...identifiers, ...ownLinks.map(({ iri }) => iri)];
  const accepted = [...lookup.acceptedLinks({ paths: ownPaths, iris })];
  having([...iris.map(LOOKUP_KEY.identifier), ...accepted.map(({ path }) => LOOKUP_KEY.path(path))]).forEach(
    addCandidate,
  );
  takeWaitingSteps();

  return { records: [...gathered.values()].sort((a, b) => (a.path < b.path ? -1 : 1)), accepted };
}

function linkingReferences({ facts }: ClassifiedRecord): Reference[] {
  return facts?.references.filter(({ relation }) => relation !== 'mention') ?? [];
}

/** If so, the linker will not look for a near namesake, of which a common name has many. */
function plainlyFits(candidate: ClassifiedRecord, reference: Reference, source: ClassifiedRecord): boolean {
  const { facts, status, profileName } = candidate;
  return (
    status === 'public' &&
    profileName === source.profileName &&
    facts?.kind === reference.kind &&
    facts.exact === reference.exact &&
    reference.numbers.every((number) => facts.aliases.includes(number))
  );
}
