// The keys under which linking can bring two records together. Records that share no key cannot affect each other.
// Sharing one proves nothing: only the linker decides what a field leads to.
import { entityPath } from '../../formats/rdf/iris.js';
import type { Reference, Thing } from '../../mapping/facts/facts.js';
import { mentionForms } from '../../mapping/facts/heading-forms.js';
import { IDENTITY_RELATIONS } from '../../model/relations.js';
import { cancelledPaths, successorOf } from '../store/deletions.js';
import { agencyOfPath, numberOfPath } from '../store/numbers.js';
import type { ClassifiedRecord } from './classified-record.js';

/** A letter for the kind of key, and then its value. */
export type LookupKey = string;

export const LOOKUP_KEY = {
  /** A heading's `exact` form. */
  heading: (exact: string): LookupKey => `h${exact}`,
  /** The comparison key of a name without its dates. */
  name: (key: string): LookupKey => `k${key}`,
  /** The same, for the name of a hidden record. */
  hiddenName: (key: string): LookupKey => `x${key}`,
  number: (alias: string): LookupKey => `n${alias}`,
  path: (path: string): LookupKey => `p${path}`,
  identifier: (iri: string): LookupKey => `i${iri}`,
};

/**
 * | Role          | The record                                        |
 * |---------------|---------------------------------------------------|
 * | `has`         | can be found by the key                           |
 * | `identity`    | names another identity of its person with it      |
 * | `successor`   | is deleted, and names what replaces it with it    |
 * | `other`       | names anything else with it                       |
 */
export const LOOKUP_ROLES = ['has', 'identity', 'successor', 'other'] as const;
export type LookupRole = (typeof LOOKUP_ROLES)[number];

/** The path that a key names, if it is of that kind. */
export function pathInKey(key: LookupKey): string | undefined {
  const prefix = LOOKUP_KEY.path('');
  return key.startsWith(prefix) ? key.slice(prefix.length) : undefined;
}

/** The keys by which a field can lead to the record, apart from its own path. */
export function addressKeys({ record, facts, formerHeadings }: ClassifiedRecord): LookupKey[] {
  const cancelled = cancelledPaths(record);
  const headings = [...(facts ? [facts.exact, ...facts.furtherHeadings] : []), ...formerHeadings];
  const numbers = [...(facts ? [...facts.aliases, ...facts.cited] : []), ...cancelled.map(aliasOfPath)];
  return [...headings.map(LOOKUP_KEY.heading), ...numbers.map(LOOKUP_KEY.number), ...cancelled.map(LOOKUP_KEY.path)];
}

/** The keys by which a field seeks its record. */
export function soughtKeys({ exact, numbers = [], iris = [] }: Reference | Thing, base: string): LookupKey[] {
  const paths = iris.flatMap((iri) => entityPath(base, iri) ?? []);
  return [
    ...(exact ? [LOOKUP_KEY.heading(exact)] : []),
    ...numbers.map(LOOKUP_KEY.number),
    ...paths.map(LOOKUP_KEY.path),
  ];
}

/** The keys by which a deleted record's 682 seeks its replacement. */
export function successorKeys({ record, status, profile }: ClassifiedRecord): LookupKey[] {
  const successor = status === 'deleted' ? successorOf(record) : undefined;
  if (!successor) return [];
  const keys = successor.paths.map(LOOKUP_KEY.path);
  if (successor.heading) keys.push(LOOKUP_KEY.heading(mentionForms(successor.heading, profile.lexicon).exact));
  return keys;
}

export function lookupKeysOf(classified: ClassifiedRecord, base: string): Record<LookupRole, LookupKey[]> {
  const { facts, hidden } = classified;
  const keys: Record<LookupRole, LookupKey[]> = {
    has: addressKeys(classified),
    identity: [],
    successor: successorKeys(classified),
    other: [],
  };
  if (!facts) return keys;
  keys.has.push(LOOKUP_KEY.name(facts.key), ...facts.identifiers.map(LOOKUP_KEY.identifier));
  if (hidden) keys.has.push(LOOKUP_KEY.hiddenName(facts.key));
  for (const reference of facts.references) {
    const role = IDENTITY_RELATIONS.includes(reference.relation) ? 'identity' : 'other';
    keys[role].push(...soughtKeys(reference, base), LOOKUP_KEY.name(reference.key));
  }
  for (const thing of facts.things) keys.other.push(...soughtKeys(thing, base));
  return keys;
}

/** The path "xx/12" is the alias "(xx)12", and "local/12", of a record without a 003, is "()12". */
function aliasOfPath(path: string): string {
  const agency = agencyOfPath(path);
  return `(${agency === 'local' ? '' : agency})${numberOfPath(path)}`.toLowerCase();
}
