import type { Release } from '../../../dataset/release.js';
import { dateInWords } from '../../../model/names/dates/words.js';
import type { LifeDate } from '../../match/life-fit.js';
import { DECISION_COLUMNS } from '../decisions.js';
import { type Item, schemeOf } from '../item.js';
import { HAS_RIVAL } from '../links/settle.js';
import type { LinkStore } from '../links/store.js';
import { contradictedLinks, type SoughtEntity, soughtEntityAt } from '../sought-entity.js';
import { type CurrentLink, currentLinksOf } from './current-links.js';
import { adviceOn, type ReviewAdvice } from './review-advice.js';

const { entity, link, decision } = DECISION_COLUMNS;
const HEADER = [
  decision,
  'status',
  'score',
  'record',
  'heading',
  'dates',
  'about',
  'their_name',
  'their_dates',
  'their_about',
  link,
  'evidence',
  'reasons',
  'source',
  'found',
  entity,
  'safe',
  'rivals',
  'brings',
];

/** Our side, their side and why, for each link. Those that await a decision come first. */
export function* reviewRows(release: Release, store: LinkStore): Generator<readonly string[]> {
  yield HEADER;
  for (const sought of entitiesInReviewOrder(release, store)) {
    const { card } = sought;
    const ours = [
      card.numbers[0],
      card.heading,
      datesOf(card),
      (card.professions.join(', ') || card.notes[0])?.slice(0, 200),
    ];
    const links = rivalsTogether(currentLinksOf(sought, store));
    for (const each of links) {
      const { iri, status, source, date, suggestion } = each;
      const { theirs, evidence, score } = suggestion ?? {};
      const advice = adviceOn(each, links, sought, { release, store });
      const why = reasonsFor(each, sought, advice).join('; ');
      const theirSide = [theirs?.name, theirs && datesOf(theirs), theirs?.description];
      const rivals = [...advice.rivalItems, ...advice.rivalEntities];
      const advised = [advice.safe ? 'safe' : '', rivals.join('; '), advice.brings.join('; ')];
      const cells = ['', status, score, ...ours, ...theirSide, iri, evidence, why, source, date, card.iri, ...advised];
      yield cells.map((cell) => String(cell ?? ''));
    }
  }
}

/** Entities that compete for one item follow each other. */
function* entitiesInReviewOrder(release: Release, store: LinkStore): Generator<SoughtEntity> {
  const written = new Set<string>();
  for (const first of store.paths()) {
    if (written.has(first)) continue;
    // The loop also visits what it adds.
    const group = new Set([first]);
    for (const path of group) {
      for (const rival of competitorsOf(path, store)) group.add(rival);
      const sought = soughtEntityAt(path, release);
      if (sought) yield sought;
      if (group.size > 1) written.add(path);
    }
  }
}

/** The entities that share a link with this one, where any of them still awaits a decision. */
export function competitorsOf(path: string, store: LinkStore): string[] {
  return store.linksOf(path).flatMap(({ iri }) => {
    const claims = store.linksTo(iri);
    return claims.some(({ status }) => status === 'proposed') ? claims.map((claim) => claim.path) : [];
  });
}

/** The best link first, and after each the others of its source. */
export function rivalsTogether(links: readonly CurrentLink[]): CurrentLink[] {
  const byScore = links.toSorted((a, b) => (b.suggestion?.score ?? 0) - (a.suggestion?.score ?? 0));
  const schemes = new Set(byScore.map(({ iri }) => schemeOf(iri)));
  return [...schemes].flatMap((scheme) => byScore.filter(({ iri }) => schemeOf(iri) === scheme));
}

function reasonsFor({ iri, suggestion }: CurrentLink, sought: SoughtEntity, advice: ReviewAdvice): string[] {
  const reasons = [...(suggestion?.reasons ?? [])];
  if (advice.rivalItems.length > 0 && !reasons.includes(HAS_RIVAL)) reasons.push(HAS_RIVAL);
  if (advice.rivalEntities.length > 0) reasons.push('but another record is a rival for it');
  return [...reasons, ...contradictedLinks(sought, iri).map((other) => `the record has ${other}`)];
}

function datesOf({ birth, death }: Pick<Item, 'birth' | 'death'>): string {
  return [birth && `born ${inWords(birth)}`, death && `died ${inWords(death)}`].filter(Boolean).join(', ');
}

function inWords(value: LifeDate): string {
  if (typeof value === 'string') return dateInWords(value, 'en');
  // The calendar matters only for a day.
  const isJulianDay = value.calendar === 'julian' && value.date.length > 'YYYY-MM'.length;
  return dateInWords(value.date, 'en') + (isJulianDay ? ' (Julian)' : '');
}
