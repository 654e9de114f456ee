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
export type LinkKey = string;

export const LINK_KEY = {
  /** A heading's `exact` form. */
  heading: (exact: string): LinkKey => `h${exact}`,
  /** The comparison key of a name without its dates. */
  name: (key: string): LinkKey => `k${key}`,
  /** The same, for the name of a hidden record. */
  hiddenName: (key: string): LinkKey => `x${key}`,
  number: (alias: string): LinkKey => `n${alias}`,
  path: (path: string): LinkKey => `p${path}`,
  identifier: (iri: string): LinkKey => `i${iri}`,
};

/**
 * | Role          | The record                                        |
 * |---------------|---------------------------------------------------|
 * | `has`         | can be found by the key                           |
 * | `identity`    | names another identity of its person with it      |
 * | `successor`   | is deleted, and names what replaces it with it    |
 * | `other`       | names anything else with it                       |
 */
export const KEY_ROLES = ['has', 'identity', 'successor', 'other'] as const;
export type KeyRole = (typeof KEY_ROLES)[number];

/** The path that a key names, if it is of that kind. */
export function pathInKey(key: LinkKey): string | undefined {
  const prefix = LINK_KEY.path('');
  return key.startsWith(prefix) ? key.slice(prefix.length) : undefined;
}

/** The keys by which a field can lead to the record, apart from its own path. */
export function addressKeys({ record, facts, formerHeadings }: ClassifiedRecord): LinkKey[] {
  const cancelled = cancelledPaths(record);
  const headings = [...(facts ? [facts.exact, ...facts.furtherHeadings] : []), ...formerHeadings];
  const numbers = [...(facts ? [...facts.aliases, ...facts.cited] : []), ...cancelled.map(aliasOfPath)];
  return [...headings.map(LINK_KEY.heading), ...numbers.map(LINK_KEY.number), ...cancelled.map(LINK_KEY.path)];
}

/** The keys by which a field seeks its record. */
export function soughtKeys({ exact, numbers = [], iris = [] }: Reference | Thing, base: string): LinkKey[] {
  const paths = iris.flatMap((iri) => entityPath(base, iri) ?? []);
  return [...(exact ? [LINK_KEY.heading(exact)] : []), ...numbers.map(LINK_KEY.number), ...paths.map(LINK_KEY.path)];
}

/** The keys by which a deleted record's 682 seeks its replacement. */
export function successorKeys({ record, status, profile }: ClassifiedRecord): LinkKey[] {
  const successor = status === 'deleted' ? successorOf(record) : undefined;
  if (!successor) return [];
  const keys = successor.paths.map(LINK_KEY.path);
  if (successor.heading) keys.push(LINK_KEY.heading(mentionForms(successor.heading, profile.lexicon).exact));
  return keys;
}

export function linkKeysOf(classified: ClassifiedRecord, base: string): Record<KeyRole, LinkKey[]> {
  const { facts, hidden } = classified;
  const keys: Record<KeyRole, LinkKey[]> = {
    has: addressKeys(classified),
    identity: [],
    successor: successorKeys(classified),
    other: [],
  };
  if (!facts) return keys;
  keys.has.push(LINK_KEY.name(facts.key), ...facts.identifiers.map(LINK_KEY.identifier));
  if (hidden) keys.has.push(LINK_KEY.hiddenName(facts.key));
  for (const reference of facts.references) {
    const role = IDENTITY_RELATIONS.includes(reference.relation) ? 'identity' : 'other';
    keys[role].push(...soughtKeys(reference, base), LINK_KEY.name(reference.key));
  }
  for (const thing of facts.things) keys.other.push(...soughtKeys(thing, base));
  return keys;
}

/** The path "xx/12" is the alias "(xx)12", and "local/12", of a record without a 003, is "()12". */
function aliasOfPath(path: string): string {
  const agency = agencyOfPath(path);
  return `(${agency === 'local' ? '' : agency})${numberOfPath(path)}`.toLowerCase();
}
