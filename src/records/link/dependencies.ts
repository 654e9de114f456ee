// What linking one record can have to do with another, told by keys: the hashes of headings, names, numbers and
// identifiers. Two records that have no key in common cannot affect each other directly.
//
// | Role    | The record                                            | Its keys in this role                          |
// |---------|-------------------------------------------------------|------------------------------------------------|
// | `has`   | can be found by the key                               | numbers, name, further and former headings     |
// | `seeks` | depends on the records that have the key              | references, mentions, things                   |
// | `ties`  | and the records that have the key depend on each other | heading, identifiers, identities, replacements |
//
// A key too many only makes an update look at one more record. A key too few makes it wrong. So whenever a step of
// linking looks records up in a new way, that way needs a key here. test/records/link/neighbourhood.test.js checks it.
import type { EntityLink } from '../../dataset/accepted-links.js';
import { entityPath } from '../../formats/rdf/iris.js';
import type { Reference, Thing } from '../../mapping/facts/facts.js';
import { IDENTITY_RELATIONS } from '../../model/relations.js';
import type { FactColumns } from '../store/analysis.js';
import type { Successor } from '../store/deletions.js';

/** As they are stored. */
export const DEPENDENCY_ROLES = { has: 0, ties: 1, seeks: 2 } as const;
export type DependencyRole = (typeof DEPENDENCY_ROLES)[keyof typeof DEPENDENCY_ROLES];

export interface DependencyKey {
  readonly key: number;
  readonly role: DependencyRole;
}

const { has, ties, seeks } = DEPENDENCY_ROLES;

export const KEYED_COLUMNS = [
  'heading',
  'exact',
  'key',
  'aliases',
  'cited',
  'further',
  'identifiers',
  'refs',
  'mentions',
  'things',
  'cancels',
  'successor',
] as const;

export type KeyedFacts = Pick<FactColumns, (typeof KEYED_COLUMNS)[number]>;

/** Some may come twice. `base` is the dataset's base IRI. */
export function keysOfRecord(base: string, path: string, facts: KeyedFacts): DependencyKey[] {
  const keys: DependencyKey[] = [];
  function add(role: DependencyRole, key: number): void {
    // A path mostly has the key of the record's number, and a heading that of its exact form.
    const last = keys.at(-1);
    if (last?.key !== key || last.role !== role) keys.push({ key, role });
  }
  function addTarget(role: DependencyRole, { exact, numbers = [], iris = [] }: Reference | Thing): void {
    if (exact !== undefined) add(role, headingKey(exact));
    for (const number of numbers) add(role, numberKey(number));
    for (const ownPath of iris.flatMap((iri) => entityPath(base, iri) ?? [])) add(role, pathKey(ownPath));
  }

  add(has, pathKey(path));
  for (const number of [...listIn(facts.aliases), ...listIn(facts.cited)]) add(has, numberKey(number));
  for (const further of listIn(facts.further)) add(has, headingKey(further));
  if (facts.key !== null) add(has, nameKey(facts.key));
  // Namesakes may be copies, and are reported otherwise. A deleted record may name its successor by the heading.
  if (facts.exact !== null) add(ties, headingKey(facts.exact));
  if (facts.heading !== null) add(ties, headingKey(facts.heading));
  for (const iri of listIn(facts.identifiers)) add(ties, identifierKey(iri));

  for (const reference of [...listIn<Reference>(facts.refs), ...listIn<Reference>(facts.mentions)]) {
    addTarget(IDENTITY_RELATIONS.includes(reference.relation) ? ties : seeks, reference);
    add(seeks, nameKey(reference.key));
  }
  for (const thing of listIn<Thing>(facts.things)) addTarget(seeks, thing);

  const successor: Successor = JSON.parse(facts.successor ?? '{ "paths": [] }');
  for (const other of [...listIn(facts.cancels), ...successor.paths]) add(ties, pathKey(other));
  if (successor.heading !== undefined) add(ties, headingKey(successor.heading));
  return keys;
}

export function keyOfFormerHeading(exact: string): DependencyKey {
  return { key: headingKey(exact), role: has };
}

/** An accepted link ties the record at its path to all that claim its IRI. */
export function keysOfAcceptedLink({ path, iri }: EntityLink): [ofPath: DependencyKey, ofIri: DependencyKey] {
  return [
    { key: pathKey(path), role: ties },
    { key: identifierKey(iri), role: ties },
  ];
}

function listIn<Item = string>(json: string | null): Item[] {
  return json === null ? [] : JSON.parse(json);
}

const headingKey = (heading: string): number => hashOfLetters('h', heading);
const nameKey = (comparisonKey: string): number => hashOfLetters('n', comparisonKey);
const identifierKey = (iri: string): number => hashOfLetters('i', iri);
const numberKey = (alias: string): number => hashOfLetters('0', alias);

/** The path "xx/12" has the key of the number "(xx)12", and "local/12" that of "()12". */
function pathKey(path: string): number {
  return numberKey(path.replace(/^local\//i, ''));
}

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** FNV-1a in 32 bits, whatever the letter case, the spaces and the ASCII punctuation. `kind` is one character. */
function hashOfLetters(kind: string, text: string): number {
  const lowerCase = text.toLowerCase();
  let hash = Math.imul(FNV_OFFSET ^ kind.charCodeAt(0), FNV_PRIME);
  for (let at = 0; at < lowerCase.length; at++) {
    const code = lowerCase.charCodeAt(at);
    const isDigit = code >= 0x30 && code <= 0x39;
    const isLetter = (code >= 0x61 && code <= 0x7a) || code >= 0x80;
    if (isDigit || isLetter) hash = Math.imul(hash ^ code, FNV_PRIME);
  }
  return hash;
}
