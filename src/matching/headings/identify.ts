// Decides which entity a heading of the catalogue names.
import type { Release } from '../../dataset/release.js';
import { isUndifferentiated } from '../../model/undifferentiated.js';
import { type Word, wordsOf } from '../../query/search/words.js';
import { LIKELY, SIMILAR_NAME } from '../match/compare.js';
import { outsideIdentifier } from '../match/entity-numbers.js';
import type { Matcher, MatchResult } from '../match/matcher.js';
import {
  type Authority,
  authorityOf,
  type FollowedLink,
  followLink,
  isOwnKindOfLink,
  sameForm,
} from './authorities.js';
import type { CatalogueHeading } from './heading-field.js';
import { isVariantOf, mayNameRelative, sharesBothYears, yearsIn } from './lost-details.js';

const MOST_CANDIDATES = 10;

export type Identification =
  | {
      /** `variant`: the heading is, word for word, a variant of this entity alone. That is no outright match. */
      readonly status: 'sure' | 'variant';
      readonly authority: Authority;
      /** The field's links that already lead to it. */
      readonly links: readonly FollowedLink[];
    }
  | {
      readonly status: 'likely' | 'ambiguous' | 'none' | 'conflict';
      readonly candidates: readonly { readonly iri: string; readonly heading: string }[];
      readonly note: string;
    };

/**
 * The first case that fits counts:
 *
 * | The field                                                      | Status                     |
 * |----------------------------------------------------------------|----------------------------|
 * | Has links to two entities, or to one that its name doesn't fit | conflict                   |
 * | Has a link to an entity                                        | sure                       |
 * | Has a name that matches, but a link that says otherwise        | conflict                   |
 * | Has a name that matches outright, and is no near namesake's    | sure                       |
 * | Has a name that is one entity's variant                        | variant                    |
 * | Any other                                                      | likely, ambiguous, or none |
 */
export function identifyHeading(heading: CatalogueHeading, release: Release, matcher: Matcher): Identification {
  const question = { names: [heading.text], kinds: [heading.kind] };
  const byName = matcher.match(question, MOST_CANDIDATES);
  const links = heading.links.map((link) => followLink(link, release));
  const linked = links.flatMap(({ authority }) => authority ?? []);
  if (linked[0]) {
    const authority = linked[0];
    if (linked.some(({ path }) => path !== authority.path)) return conflict(linked, 'its links name several entities');
    if (!nameFits(heading, authority, byName))
      return conflict([authority], 'its link names an entity with another name or other dates');
    return { status: 'sure', authority, links: links.filter((link) => link.authority) };
  }

  // An outside identifier, such as an ISNI in $1, may choose among namesakes.
  const identifiers = heading.links.flatMap((link) => outsideIdentifier(link) ?? []);
  const needsIdentifiers = byName.status !== 'matched' && identifiers.length > 0;
  const answer = needsIdentifiers ? matcher.match({ ...question, identifiers }, MOST_CANDIDATES) : byName;
  const best = answer.candidates[0];
  const entity = best && release.entity(best.path);
  if (!entity || answer.status === 'none') return { status: 'none', candidates: [], note: '' };
  if (answer.status === 'ambiguous') {
    const candidates = answer.candidates.filter((each) => !each.conflict && each.score >= SIMILAR_NAME);
    return { status: 'ambiguous', candidates, note: '' };
  }

  const authority = authorityOf(entity);
  if (links.some((link) => isOwnKindOfLink(link, authority))) {
    return conflict([authority], 'its link names no public record. Remove the link to have the name linked');
  }
  if (identifiers.some((identifier) => isRivalIdentifier(identifier, authority))) {
    return conflict([authority], 'the entity has another identifier from the same source');
  }
  const isIdentified = identifiers.some((identifier) => authority.sameAs.includes(identifier));
  const isOutright = answer.status === 'matched' && (isIdentified || !mayBeNearNamesake(heading, authority));
  if (isOutright && nameFits(heading, authority, byName)) return { status: 'sure', authority, links: [] };
  // A person with dates is never chosen by a name alone, nor is a record that several people share.
  const needsDates = authority.kind === 'person' && authority.isDated;
  if (!needsDates && !isUndifferentiated(entity) && isVariantOf(heading, authority))
    return { status: 'variant', authority, links: [] };
  return { status: 'likely', candidates: [best], note: best.reasons.join('; ') };
}

function conflict(authorities: readonly Authority[], note: string): Identification {
  return { status: 'conflict', candidates: authorities.map(({ iri, heading }) => ({ iri, heading })), note };
}

/** Whether the heading can be a present or an earlier form of the entity's. A mistyped number must not rename a person. */
function nameFits(heading: CatalogueHeading, authority: Authority, byName: MatchResult): boolean {
  if (sameForm(heading.text, authority.heading)) return true;
  if (mayNameRelative(heading, authority)) return false;
  if (byName.status === 'matched') return byName.candidates[0]?.path === authority.path;
  if (heading.kind !== authority.kind) return false;
  if (isVariantOf(heading, authority)) return true;
  const candidate = byName.candidates.find(({ path }) => path === authority.path);
  const score = candidate && !candidate.conflict ? candidate.score : 0;
  if (heading.kind === 'person')
    return score >= SIMILAR_NAME || sharesYearsAndForename(heading.text, authority.heading);
  // A department, or a part of a work, often carries the number of the whole.
  const namesPart = heading.parts > (authority.field?.subfields.length ?? 0);
  return score >= LIKELY && !namesPart;
}

/**
 * A cataloguer's spelling is deliberate: `Raudsepp` is not a mistyped `Raudkepp`, nor `Frances` a mistyped `Francis`.
 * So a word that none of the person's names has needs both years. So does a further initial, by which
 * cataloguers tell namesakes apart. An initial for one of the names, and diacritics left out, are no other word.
 */
function mayBeNearNamesake(heading: CatalogueHeading, authority: Authority): boolean {
  if (heading.kind !== 'person' || sharesBothYears(heading, authority)) return false;
  const ownWords = [authority.heading, ...authority.variants].flatMap(wordsOf);
  function isOwn({ exact, plain }: Word): boolean {
    if (plain.length === 1) return ownWords.some((own) => own.plain.startsWith(plain));
    return ownWords.some((own) => own.exact === exact || own.plain === exact);
  }
  return !wordsOf(heading.entryName).every(isOwn);
}

/** As a person's headings do before and after a change of surname. A shared surname is not enough: a twin has that. */
function sharesYearsAndForename(first: string, second: string): boolean {
  const forenamesIn = (text: string): string[] => text.split(',')[1]?.match(/\p{Lu}\p{L}{2,}/gu) ?? [];
  const sameYears = yearsIn(first).length > 0 && yearsIn(first).join() === yearsIn(second).join();
  return sameYears && forenamesIn(first).some((word) => forenamesIn(second).includes(word));
}

/** VIAF does not count: one person often has several clusters. */
function isRivalIdentifier(identifier: string, { sameAs }: Authority): boolean {
  if (identifier.includes('//viaf.org/')) return false;
  const source = identifier.slice(0, identifier.lastIndexOf('/') + 1);
  return !sameAs.includes(identifier) && sameAs.some((own) => own.startsWith(source));
}
