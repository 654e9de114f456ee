// A cluster is all the names that 500s join as one person's, or as a shared pseudonym and its bearers.
import type { DataField } from '../../formats/marc/record.js';
import { isWithheldByWish } from '../../mapping/privacy/hidden-notes.js';
import type { Lexicon } from '../../mapping/profile/lexicon.js';
import { isOneNameInTwoScripts } from '../../model/names/twin-names.js';
import { IDENTITY_RELATIONS } from '../../model/relations.js';
import { type Citation, citationsIn, type KnownRecord, type NameFinder } from './names.js';

/** A cluster of more names is left to a cataloguer. */
const MOST_NAMES = 200;
/** The subfields that say what a reference is to the heading. */
const RELATIONSHIP_CODES = 'wi4';

/** A 500 between two names of a cluster. `from` and `to` are their `presentName`s. */
export interface IdentityLink extends Citation {
  readonly from: string;
  readonly to: string;
}

export interface IdentityCluster {
  /** Each name's records: one for each register, or none. */
  readonly bearers: ReadonlyMap<string, readonly KnownRecord[]>;
  readonly records: readonly KnownRecord[];
  readonly links: readonly IdentityLink[];
  /** The names that a mark or a designation shows to be pseudonyms. */
  readonly pseudonyms: ReadonlySet<string>;
  /** Every name has its record, which is neither hidden nor someone else's, and nobody wishes a name kept back. */
  readonly isWhole: boolean;
  /** It is whole, every link is answered, and the marks say of each pseudonym whose it is. */
  readonly isSettled: boolean;
}

export function identityLinksOf(record: KnownRecord, names: NameFinder): IdentityLink[] {
  return citationsIn(record)
    .filter(isIdentityCitation)
    .map((citation) => ({ ...citation, from: record.presentName, to: names.presentNameOf(citation.field) }));
}

function isIdentityCitation({ by, reference }: Citation): boolean {
  return by.facts.kind === 'person' && reference.kind === 'person' && IDENTITY_RELATIONS.includes(reference.relation);
}

/** Whether a 500 does not say what its name is to the heading. */
export function isUndesignated({ subfields }: DataField): boolean {
  return !subfields.some(({ code }) => RELATIONSHIP_CODES.includes(code));
}

export function joinsTwins({ by, reference }: IdentityLink): boolean {
  return isOneNameInTwoScripts(by.facts, reference);
}

export function clusterAround(name: DataField, names: NameFinder, lexicon: Lexicon): IdentityCluster {
  const bearers = new Map<string, KnownRecord[]>();
  const links: IdentityLink[] = [];
  const waiting = [name];
  for (let next = waiting.pop(); next && bearers.size <= MOST_NAMES; next = waiting.pop()) {
    const presentName = names.presentNameOf(next);
    if (bearers.has(presentName)) continue;
    const records = names.bearersOf(next);
    bearers.set(presentName, records);
    const outgoing = records.flatMap((record) => identityLinksOf(record, names));
    links.push(...outgoing);
    const incoming = names.citationsOf(next).filter(isIdentityCitation);
    waiting.push(...outgoing.map(({ field }) => field), ...incoming.map(({ by }) => by.heading));
  }
  const records = [...bearers.values()].flat();
  const isWhole =
    bearers.size <= MOST_NAMES &&
    [...bearers.values()].every(areCopiesOfOneRecord) &&
    records.every((each) => !each.isHidden && !each.isLeft && !isWithheldByWish(each.record, lexicon, 'name')) &&
    links.every((link) => link.field.tag === '500' && leadsToItsName(link, bearers.get(link.to) ?? []));
  const cluster = { bearers, records, links, pseudonyms: pseudonymsAmong(records, links), isWhole };
  return { ...cluster, isSettled: isWhole && hasClearDirections(cluster) };
}

function areCopiesOfOneRecord(records: readonly KnownRecord[]): boolean {
  const registers = new Set(records.map(({ facts }) => facts.register));
  const headings = new Set(records.map(({ facts }) => facts.exact));
  return headings.size === 1 && registers.size === records.length;
}

/** A `$0` outweighs the name beside it, so the two must agree. */
function leadsToItsName({ reference, from, to }: IdentityLink, targets: readonly KnownRecord[]): boolean {
  const isTargetNumber = (number: string): boolean => targets.some(({ facts }) => facts.aliases.includes(number));
  return from !== to && (reference.numbers.length === 0 || reference.numbers.some(isTargetNumber));
}

function pseudonymsAmong(records: readonly KnownRecord[], links: readonly IdentityLink[]): Set<string> {
  const pseudonyms = new Set(records.filter(({ facts }) => facts.pseudonym).map(({ presentName }) => presentName));
  for (const { from, to, reference } of links) {
    if (reference.pseudonym || reference.relation === 'alternate-identity') pseudonyms.add(to);
    if (reference.relation === 'real-identity') pseudonyms.add(from);
  }
  return pseudonyms;
}

/**
 * | A link from | to          | is clear if it                                      |
 * |-------------|-------------|-----------------------------------------------------|
 * | a pseudonym | a real name | says nothing, or "real identity"                    |
 * | a real name | a pseudonym | says nothing, or "alternate identity"               |
 * | a pseudonym | a pseudonym | says nothing, and each is linked to a real name too |
 * | a real name | a real name | never: it may be a changed name                     |
 */
function hasClearDirections({ links, pseudonyms, bearers }: Omit<IdentityCluster, 'isSettled'>): boolean {
  function isClear({ from, to, field, reference }: IdentityLink): boolean {
    if (!pseudonyms.has(from) && !pseudonyms.has(to)) return false;
    if (isUndesignated(field)) return true;
    if (pseudonyms.has(from) && pseudonyms.has(to)) return false;
    return reference.relation === (pseudonyms.has(to) ? 'alternate-identity' : 'real-identity');
  }
  const linked = new Set(links.map(({ by, to }) => `${by.id}\n${to}`));
  const isAnswered = ({ from, to }: IdentityLink): boolean =>
    (bearers.get(to) ?? []).every(({ id }) => linked.has(`${id}\n${from}`));
  const hasRealName = (name: string): boolean => links.some(({ from, to }) => from === name && !pseudonyms.has(to));
  /** A mark in only one of several references to a name may be a slip. */
  function isPseudonymToAll(name: string): boolean {
    const incoming = links.filter(({ to }) => to === name);
    return (
      (bearers.get(name) ?? []).some(({ facts }) => facts.pseudonym) ||
      incoming.every(({ reference }) => reference.pseudonym) ||
      incoming.some(({ reference }) => reference.relation === 'alternate-identity') ||
      links.some(({ from, reference }) => from === name && reference.relation === 'real-identity')
    );
  }
  return (
    links.length > 0 &&
    links.every((link) => isClear(link) && isAnswered(link) && !joinsTwins(link)) &&
    [...pseudonyms].every((name) => hasRealName(name) && isPseudonymToAll(name))
  );
}
