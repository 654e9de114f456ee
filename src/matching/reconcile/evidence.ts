// Decides which links an outside item suggests for one of our entities, and whether each needs a review.
import { comparePeople, type Person, type PersonComparison } from '../match/compare.js';
import { fitOfLives } from '../match/life-fit.js';
import { type Item, linkLabel, numberInKey, schemeOf } from './item.js';
import { type NameCandidate, WORTH_REVIEW } from './name-candidates.js';
import { contradictedLinks, hasNameAndDates, type SoughtEntity } from './sought-entity.js';
import { deprecatedNumberWarnings, identifierWarnings, otherNumbers, otherNumberWarnings } from './warnings.js';

/**
 * What a link can rest on, from the strongest.
 *
 * | Evidence   | Meaning                                                    | Needs a review        |
 * |------------|------------------------------------------------------------|-----------------------|
 * | number     | The item has our record number                             | If there is a doubt   |
 * | identifier | The item and the entity share an identifier                | If there is a doubt   |
 * | citation   | The record cites the item as a source (670)                | Unless dates confirm  |
 * | item       | The link is an identifier that a linked item lists         | If there is a doubt   |
 * | name       | Only name and dates agree                                  | Always                |
 */
export const EVIDENCE = ['number', 'identifier', 'citation', 'item', 'name'] as const;
export type Evidence = (typeof EVIDENCE)[number];

/** A link that a source suggests for one of our entities. It is stored as JSON, so its keys must not change. */
export interface SuggestedLink {
  readonly iri: string;
  readonly evidence: Evidence;
  /** Whether it needs no review, unless it has a rival. */
  readonly sure: boolean;
  /** The entity's link that this one rests on. If that is rejected, this one goes too. */
  readonly via?: string | undefined;
  /** Whether the linked item itself has our record number. */
  readonly carried: boolean;
  /** For a link by name: `match` would give it outright, both years agree, and nothing in the item speaks against it. */
  readonly convincing?: boolean;
  readonly score: number;
  readonly reasons: readonly string[];
  readonly theirs: Pick<Item, 'birth' | 'death' | 'description'> & { readonly name: string | undefined };
}

/** The reason to think that an item is our entity. */
interface Basis extends Pick<SuggestedLink, 'evidence' | 'via'> {
  readonly reason: string;
  /** The shared identifier is another entity's too, or belongs to a pseudonym's bearer. */
  readonly ambiguous?: boolean;
  readonly convincing?: boolean;
}

/** What comparing an item with our entity shows. */
interface ItemComparison {
  readonly basis: Basis | undefined;
  /** Undefined where the item has no names. */
  readonly people: PersonComparison | undefined;
  /** Only one of the two is a person. */
  readonly otherKind: boolean;
  readonly alreadyLinked: boolean;
}

/** Below this score, the two sides have neither a name nor a date in common. */
const UNLIKE = 30;
const SURE_SCORE = 100;
const SCORE_WITHOUT_NAMES = 50;

/**
 * The links that an item suggests for an entity. `confirmed` are the entity's links from earlier reconciliation, and
 * `candidate` is what the matcher says of the entity when it is asked for the item.
 */
export function suggestedLinks(
  sought: SoughtEntity,
  confirmed: readonly string[],
  item: Item,
  candidate: NameCandidate | undefined,
): SuggestedLink[] {
  const { iri } = item;
  const comparison = compareItem(sought, confirmed, item, candidate);
  const { basis, people, otherKind, alreadyLinked } = comparison;
  const doubts = doubtsAboutItem(sought, item, comparison);
  const theirs = { name: item.names[0], birth: item.birth, death: item.death, description: item.description };
  const suggestions: SuggestedLink[] = [];

  function suggest(
    link: string,
    { evidence, via, reason, convincing = false }: Basis,
    against: readonly string[],
  ): void {
    if (sought.recordLinks.includes(link) || sought.cancelled.includes(link)) return;
    const linkDoubts = item.damaged?.includes(link)
      ? [...against, 'a spreadsheet may have rounded the number']
      : against;
    const sure = linkDoubts.length === 0 && evidence !== 'name';
    const score = sure ? SURE_SCORE : (people?.score ?? SCORE_WITHOUT_NAMES);
    const reasons = [reason, ...linkDoubts.map((doubt) => `but ${doubt}`)];
    const carried = evidence === 'number' && link === iri;
    suggestions.push({ iri: link, evidence, via, carried, sure, convincing, score, reasons, theirs });
  }

  if (basis) {
    // A row of a table has no IRI of its own, so its identifiers are the links.
    const links = iri ? [iri] : item.identifiers;
    for (const link of links) {
      if (link !== basis.via) suggest(link, basis, doubts);
    }
  } else if (!alreadyLinked) {
    const mayGoByName = candidate !== undefined || hasNameAndDates(sought);
    if (!iri || !mayGoByName || contradictedLinks(sought, iri).length > 0) return [];
    if (!people || people.score < WORTH_REVIEW || doubts.length > 0 || otherKind) return [];
    const warnings = [
      ...otherNumberWarnings(sought, item),
      ...deprecatedNumberWarnings(sought, item),
      ...identifierWarnings(sought, item),
    ];
    const convincing = candidate?.matched === true && bothYearsAgree(sought, item) && warnings.length === 0;
    suggest(iri, { evidence: 'name', reason: people.reasons.join('; '), convincing }, warnings);
  }

  // An item's other identifiers are those of the human, never of a pseudonym.
  if (iri && !sought.card.pseudonym) {
    const via = sought.recordLinks.includes(iri) ? undefined : iri;
    const listedDoubts = [...doubts, ...doubtsAboutListed(sought, item, iri)];
    for (const link of item.identifiers) {
      suggest(link, { evidence: 'item', via, reason: `listed in ${linkLabel(iri)}` }, listedDoubts);
    }
  }
  return suggestions;
}

function compareItem(
  sought: SoughtEntity,
  confirmed: readonly string[],
  item: Item,
  candidate: NameCandidate | undefined,
): ItemComparison {
  const { iri, names, person } = item;
  const basis = basisOf(sought, confirmed, item);
  const alreadyLinked = iri !== undefined && (sought.recordLinks.includes(iri) || confirmed.includes(iri));
  // The matcher ranks an entity among our others, which counts only where the name is all that there is.
  let people: PersonComparison | undefined = basis || alreadyLinked ? undefined : candidate;
  if (names.length > 0) people ??= comparePeople(theirPerson(item), personOf(sought), sought.conventions);
  const otherKind = person !== undefined && person !== (sought.card.kind === 'person');
  return { basis, people, otherKind, alreadyLinked };
}

function bothYearsAgree({ card }: SoughtEntity, item: Item): boolean {
  return (['birth', 'death'] as const).every((event) => {
    const { weight, conflict } = fitOfLives({ [event]: item[event] }, { [event]: card[event] });
    return weight > 0 && !conflict;
  });
}

/** What speaks against the item being our entity. Any doubt sends a link to review. */
function doubtsAboutItem(sought: SoughtEntity, item: Item, comparison: ItemComparison): string[] {
  const { card } = sought;
  const { basis, people, otherKind, alreadyLinked } = comparison;
  const doubts: string[] = [];
  if (people?.conflict) doubts.push('the dates conflict');
  // A link by name alone is reviewed in any case, and its reasons name the near miss.
  else if (people?.nearMiss && (basis || alreadyLinked)) doubts.push('the dates conflict');
  else if (people && people.score < UNLIKE && !card.pseudonym) doubts.push('the names differ');
  // An item that is no human, such as a fictional character, may rightly have the number of a person's record.
  if (otherKind && (item.person || basis?.evidence !== 'number')) doubts.push('only one side is a person');
  if (basis?.evidence === 'citation' && !alreadyLinked && !people?.decisive) {
    doubts.push('a source may be about someone else');
  }
  // Only a Wikidata item may stand for a person and their pseudonyms alike.
  const isTheirWikidataItem = people?.decisive && item.iri !== undefined && schemeOf(item.iri) === 'wikidata';
  if (basis?.ambiguous && !isTheirWikidataItem) doubts.push("that identifier is not this entity's alone");
  if (basis && basis.evidence !== 'number') {
    doubts.push(...deprecatedNumberWarnings(sought, item));
    // A record from outside the register has no number there, so the item's number does not go against it.
    if (sought.numbers.length > 0) doubts.push(...otherNumberWarnings(sought, item));
  }
  return doubts;
}

/** What speaks against taking over the other identifiers that an item lists. */
function doubtsAboutListed(sought: SoughtEntity, item: Item, iri: string): string[] {
  const hasOtherNumberOfOurs = sought.numbers.length > 0 && otherNumbers(sought, item).length > 0;
  const doubts: string[] = [];
  if (hasOtherNumberOfOurs || sought.card.closeMatch.includes(iri)) doubts.push('it also stands for another record');
  if (contradictedLinks(sought, iri).some((link) => !item.formerly.includes(link))) {
    doubts.push('the record has another');
  }
  return doubts;
}

/** The strongest reason, other than a name, to think that the item is our entity. */
function basisOf(sought: SoughtEntity, confirmed: readonly string[], item: Item): Basis | undefined {
  const { card, numberKeys, recordLinks, cited } = sought;
  const number = item.numbers.find((key) => numberKeys.includes(key));
  if (number) return { evidence: 'number', reason: `has our number ${numberInKey(number)}` };

  const former = item.formerly.find((iri) => recordLinks.includes(iri));
  if (former) return { evidence: 'identifier', reason: `the record's ${linkLabel(former)} now redirects here` };

  const sharedWith = (links: readonly string[]): string | undefined =>
    item.identifiers.find((iri) => links.includes(iri) && contradictedLinks(sought, iri).length === 0);
  const sharedWithRecord = sharedWith(recordLinks);
  const shared = sharedWithRecord ?? sharedWith(confirmed);
  if (shared) {
    const ambiguous = card.closeMatch.includes(shared) || (card.pseudonym && schemeOf(shared) === 'wikidata');
    const via = sharedWithRecord ? undefined : shared;
    return { evidence: 'identifier', via, ambiguous, reason: `shares ${linkLabel(shared)}` };
  }

  const address = [item.iri, ...item.formerly, ...item.identifiers].find((iri) => iri && cited.includes(iri));
  return address ? { evidence: 'citation', reason: `the record cites ${linkLabel(address)}` } : undefined;
}

function personOf({ card }: SoughtEntity): Person {
  const { name, variants, fullerNames, birth, death, activity } = card;
  return { names: [name, ...variants], fullerNames, birth, death, activity };
}

/** Without identifiers, so that the comparison is evidence apart from them. */
function theirPerson({ names, birth, death }: Item): Person {
  return { names, birth, death };
}
