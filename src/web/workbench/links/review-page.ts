// One proposed link: our record on the left, and on the right the outside item with its rivals.
import { html } from 'hono/html';
import { dataFields } from '../../../formats/marc/record.js';
import type { LifeDate } from '../../../matching/match/life-fit.js';
import { type Item, linkLabel } from '../../../matching/reconcile/item.js';
import type { CurrentLink } from '../../../matching/reconcile/outputs/current-links.js';
import { adviceOn, type ReviewAdvice } from '../../../matching/reconcile/outputs/review-advice.js';
import { contradictedLinks, type SoughtEntity } from '../../../matching/reconcile/sought-entity.js';
import { dateInWords } from '../../../model/names/dates/words.js';
import { rivalsAmong } from '../../../records/link/rival-links.js';
import { fillPhrase, type Html, queryString } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { noticeBox, pageHeading } from '../frame/parts.js';
import { keyedButton, keyedLink, keysSwitch } from '../lists/decisions.js';
import { hiddenInputs, recordLink, workListWords } from '../lists/parts.js';
import { reasonList } from '../lists/reasons.js';
import type { LinkCase, LinkDesk } from './desk.js';
import { LINK_REVIEW_WORDS } from './words.js';

type FactName = keyof typeof LINK_REVIEW_WORDS.en.facts;

/** Rivals have the keys 1 to 9. */
const RIVALS_WITH_KEYS = 9;

/** `place` is the entity in the list at which the review stands, which it leaves to look at a rival record. */
export function linkReviewAddress(record: string, link?: string, place?: string): string {
  return `/links/review${queryString({ record, link, place: place === record ? undefined : place })}`;
}

export function outsideAnchor(iri: string): Html {
  if (!/^https?:\/\//.test(iri)) return html`${linkLabel(iri)}`;
  return html`<a href="${iri}" target="_blank" rel="noreferrer">${linkLabel(iri)}</a>`;
}

function factList(
  c: WorkbenchContext,
  life: Pick<Item, 'birth' | 'death'>,
  more: Partial<Record<FactName, readonly (string | Html | undefined)[]>>,
): Html {
  const words = LINK_REVIEW_WORDS[c.var.language];
  function inWords(date: LifeDate | undefined): string | undefined {
    if (typeof date !== 'object') return date && dateInWords(date, c.var.language);
    const isJulianDay = date.calendar === 'julian' && date.date.length > 'YYYY-MM'.length;
    return dateInWords(date.date, c.var.language) + (isJulianDay ? ` (${words.julian})` : '');
  }
  const facts = Object.entries({ born: [inWords(life.birth)], died: [inWords(life.death)], ...more });
  const rows = facts.flatMap(([name, all]) => {
    const values = all.filter(Boolean).map((value) => html`<div>${value}</div>`);
    return values.length > 0 ? html`<dt>${words.facts[name as FactName]}</dt><dd>${values}</dd>` : [];
  });
  return html`${rows.length > 0 && html`<dl class="statements">${rows}</dl>`}`;
}

function ourPanel(
  c: WorkbenchContext,
  { path, card, recordLinks }: SoughtEntity,
  afterword: Html,
  isInQuestion = false,
): Html {
  const record = catalogueOf(c).edits.get(path)?.record;
  const sources = (record ? dataFields(record, '670') : []).map(({ subfields }) =>
    subfields.map(({ value }) => value).join(' '),
  );
  const facts = factList(c, card, {
    variants: [card.variants.join('; ')],
    professions: [card.professions.join(', ')],
    about: card.notes,
    links: recordLinks.map(outsideAnchor),
    sources,
  });
  return html`<div class="panel ${isInQuestion && 'in-question'}"><h3>${recordLink(path, card.heading)}</h3><p class="quiet">${path}</p>${facts}${afterword}</div>`;
}

function theirPanel(
  c: WorkbenchContext,
  { iri, suggestion, source, date }: CurrentLink,
  afterword: Html,
  isInQuestion = false,
): Html {
  const words = LINK_REVIEW_WORDS[c.var.language];
  const score = suggestion && fillPhrase(workListWords(c).score, { score: suggestion.score });
  return html`<div class="panel ${isInQuestion && 'in-question'}">
    <h3><bdi>${suggestion?.theirs.name ?? words.unnamed}</bdi></h3>
    <p class="quiet">${outsideAnchor(iri)}${score && ` · ${score}`}</p>
    ${suggestion && factList(c, suggestion.theirs, { about: [suggestion.theirs.description] })}
    ${suggestion && reasonList(c, suggestion.reasons)}
    ${afterword}
    <p class="quiet">${fillPhrase(words.source, { source, date })}</p>
  </div>`;
}

function consequences(c: WorkbenchContext, sought: SoughtEntity, iri: string, advice: ReviewAdvice): Html {
  const words = LINK_REVIEW_WORDS[c.var.language];
  const brought = advice.brought.map((other) => {
    const claims = advice
      .otherEntitiesWith(other)
      .map(({ card }) => fillPhrase(words.alsoFor, { heading: card.heading }));
    return html`<li>${outsideAnchor(other)} ${claims.length > 0 && html`<strong>(${claims.join('; ')})</strong>`}</li>`;
  });
  const contradicted = contradictedLinks(sought, iri).map(linkLabel).join(', ');
  return html`${advice.safe && html`<p><span class="badge done">${words.safe}</span></p>`}
    ${contradicted && noticeBox('warning', fillPhrase(words.contradicts, { link: contradicted }))}
    ${brought.length > 0 && noticeBox('note', html`<p>${words.brings}</p><ul class="plain">${brought}</ul>`)}`;
}

export function takeBackLinkForm(c: WorkbenchContext, record: string, link: string): Html {
  return html`<form method="post" action="/links/review">${hiddenInputs({ record, link })}
    <button class="secondary" name="decision" value="take-back">${workListWords(c).takeBack}</button></form>`;
}

export function linkReviewBody(
  c: WorkbenchContext,
  desk: LinkDesk,
  { sought, links }: LinkCase,
  link: CurrentLink,
  place: string,
): Html {
  const words = LINK_REVIEW_WORDS[c.var.language];
  const { keys, skip } = workListWords(c);
  const advice = adviceOn(link, links, sought, desk);
  const rivalIris = rivalsAmong(
    links.map(({ iri }) => iri),
    link.iri,
  );
  const rivals = links.filter(({ iri }) => rivalIris.includes(iri));
  const others = links.filter((other) => other !== link && !rivals.includes(other));
  const rivalRecords = advice.otherEntitiesWith(link.iri);

  function rivalPanel(rival: CurrentLink, index: number): Html {
    const address = linkReviewAddress(sought.path, rival.iri, place);
    const choice =
      index < RIVALS_WITH_KEYS
        ? keyedLink(String(index + 1), words.consider, address)
        : html`<a href="${address}">${words.consider}</a>`;
    const decided = html`<div class="row"><span class="badge done">${words.statuses[rival.status]}</span>
      ${desk.store.verdictOn(sought.path, rival.iri) && takeBackLinkForm(c, sought.path, rival.iri)}</div>`;
    return theirPanel(c, rival, rival.status === 'proposed' ? html`<p>${choice}</p>` : decided);
  }

  function rivalRecordPanel(rival: SoughtEntity): Html {
    const status = desk.store.linksOf(rival.path).find(({ iri }) => iri === link.iri)?.status;
    const choice = html`<a href="${linkReviewAddress(rival.path, link.iri, place)}">${words.consider}</a>`;
    const decided = status && html`<span class="badge warning">${words.statuses[status]}</span>`;
    return ourPanel(c, rival, html`<p>${status === 'proposed' ? choice : decided}</p>`);
  }

  const otherLinks = others.map(
    ({ iri, status }) => html`<li>${outsideAnchor(iri)} <small>${words.statuses[status]}</small></li>`,
  );
  return html`${pageHeading(words.question)}
    <form class="actions decision-bar" method="post" action="/links/review">
      ${hiddenInputs({ record: sought.path, link: link.iri, place })}
      ${keyedButton(keys.yes, words.yes, 'accepted')}${keyedButton(keys.no, words.no, 'rejected')}
      ${keyedLink(keys.skip, skip, `/links/next${queryString({ after: place })}`)}
      ${rivals.length + rivalRecords.length > 0 && html`<span class="badge warning">${words.hasRivals}</span>`}${keysSwitch(c)}
    </form>
    <div class="side-by-side">
      <section><h2>${words.ours}</h2>${ourPanel(c, sought, html``, true)}
        ${otherLinks.length > 0 && html`<h2>${words.otherLinks}</h2><ul class="plain">${otherLinks}</ul>`}
        ${rivalRecords.length > 0 && html`<h2>${words.rivalRecords}</h2>${rivalRecords.map(rivalRecordPanel)}`}
      </section>
      <section><h2>${words.theirs}</h2>${theirPanel(c, link, consequences(c, sought, link.iri, advice), true)}
        ${rivals.length > 0 && html`<h2>${words.rivals}</h2>${rivals.map(rivalPanel)}`}
      </section>
    </div>`;
}
