// The review of outside links. A request only ever names a link that is stored already, and nothing here fetches one.
import { html } from 'hono/html';
import { acceptedRivals } from '../../../matching/reconcile/decisions.js';
import { linkLabel } from '../../../matching/reconcile/item.js';
import type { Decision } from '../../../matching/reconcile/links/settle.js';
import { competitorsOf } from '../../../matching/reconcile/outputs/review.js';
import { fillPhrase, type Html, queryString, singularOrPlural } from '../../site/pages/view.js';
import type { WaitingWork, WorkbenchContext, WorkbenchScreen } from '../context.js';
import { noticeBox, pageHeading, tableHead } from '../frame/parts.js';
import { sendRefusal } from '../frame/problem.js';
import { readPostedForm } from '../frame/requests.js';
import { createDecisionTrail, lastDecisionBar, noDecisionBar, stepNotice } from '../lists/decisions.js';
import { readListPage, sliceOfIterable } from '../lists/paging.js';
import { currentHeading, recordCount, recordLink, sendListPage, workListWords } from '../lists/parts.js';
import { countLinkCases, type LinkDesk, linkCaseAt, linkDeskOf, openLinkCases } from './desk.js';
import { linkReviewAddress, linkReviewBody, outsideAnchor, takeBackLinkForm } from './review-page.js';
import { LINK_SEARCH_ROUTES } from './search.js';
import { LINK_REVIEW_WORDS } from './words.js';

interface LinkVerdict {
  readonly record: string;
  readonly link: string;
  readonly verdict: Decision['verdict'];
  readonly place: string;
}

const ROWS_IN_PAGE = 50;
/** Kept with a decision in place of a review table's name. */
const DECIDED_IN = 'workbench';
const trail = createDecisionTrail<LinkVerdict>();

function lastDecision(c: WorkbenchContext, desk: LinkDesk | undefined): Html {
  const last = trail.of(c).findLast(({ record, link, verdict }) => desk?.store.verdictOn(record, link) === verdict);
  if (!last) return c.req.path.endsWith('/review') ? noDecisionBar(c) : html``;
  const { record, link, verdict, place } = last;
  const values = { link: linkLabel(link), heading: currentHeading(c, record) };
  const text = fillPhrase(LINK_REVIEW_WORDS[c.var.language].last[verdict], values);
  return lastDecisionBar(c, text, '/links/review', { record, link, place });
}

function sendLinksPage(c: WorkbenchContext, title: string, body: Html, status?: 409): Response | Promise<Response> {
  const top = html`${lastDecision(c, linkDeskOf(c))}${stepNotice(c)}`;
  return sendListPage(c, { title, body: html`${top}${body}`, tab: '/links', status });
}

function listPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = LINK_REVIEW_WORDS[c.var.language];
  const desk = linkDeskOf(c);
  const total = desk ? countLinkCases(desk) : 0;
  const { items, pager } = readListPage(c, ROWS_IN_PAGE, total, (offset, limit) => {
    if (!desk) return [];
    const before = desk.db.pathsWithProposals('', offset).at(-1);
    return sliceOfIterable(openLinkCases(desk, before), 0, limit);
  });
  const rows = items.map(
    ({ sought, proposed }) => html`<tr>
      <td><a href="${linkReviewAddress(sought.path)}"><bdi>${sought.card.heading}</bdi></a> <small>${sought.path}</small></td>
      <td>${proposed.map(({ iri, suggestion }) => html`<div><bdi>${suggestion?.theirs.name}</bdi> <span class="quiet">${linkLabel(iri)}</span></div>`)}</td>
    </tr>`,
  );
  const table = html`<table>${tableHead(words.columns)}<tbody>${rows}</tbody></table>${pager}`;
  const body = html`${pageHeading(words.title, words.lede)}
    <div class="actions">
      ${total > 0 && html`<a class="button" href="/links/next">${workListWords(c).start}</a>`}
      ${c.var.user.role === 'administrator' && html`<a class="button secondary" href="/links/find">${words.find}</a>`}
      <a href="/links/decided">${words.decided}</a>
      ${total > 0 && html`<span class="list-total">${recordCount(c, total)}</span>`}
    </div>
    ${total > 0 ? table : html`<p class="nothing-listed">${words.none}</p>`}`;
  return sendLinksPage(c, words.title, body);
}

function decidedPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = LINK_REVIEW_WORDS[c.var.language];
  const desk = linkDeskOf(c);
  const { items, pager } = readListPage(
    c,
    ROWS_IN_PAGE,
    undefined,
    (offset, limit) => desk?.db.decisionsPage(offset, limit) ?? [],
  );
  const rows = items.map(
    ({
      path,
      iri,
      verdict,
      date,
    }) => html`<tr><td>${recordLink(path, currentHeading(c, path))}</td><td>${outsideAnchor(iri)}</td>
      <td>${words.statuses[verdict]} <span class="quiet">${date}</span></td><td>${takeBackLinkForm(c, path, iri)}</td></tr>`,
  );
  const table = html`<table class="with-buttons">${tableHead(words.decidedColumns)}<tbody>${rows}</tbody></table>${pager}`;
  const empty = html`<p class="nothing-listed">${words.noDecisions}</p>`;
  return sendListPage(c, {
    title: words.decided,
    body: html`${pageHeading(words.decided)}${rows.length > 0 ? table : empty}`,
    tab: '/links',
  });
}

function reviewPage(c: WorkbenchContext): Response | Promise<Response> {
  const { record = '', link, place = record, notice } = c.req.query();
  const desk = linkDeskOf(c);
  const found = desk && linkCaseAt(desk, record);
  const shown = found?.proposed.find(({ iri }) => iri === link) ?? found?.proposed[0];
  if (!desk || !found || !shown) return c.redirect(`/links${queryString({ notice })}`, 303);
  return sendLinksPage(c, found.sought.card.heading, linkReviewBody(c, desk, found, shown, place));
}

function addressAfter(desk: LinkDesk | undefined, after: string | undefined): string {
  const [next] = desk ? openLinkCases(desk, after) : [];
  return next ? linkReviewAddress(next.sought.path) : '/links?notice=ended';
}

/** Says why the decision cannot be made, or else makes it. */
function decideUnlessRefused(
  c: WorkbenchContext,
  desk: LinkDesk,
  { record, link, verdict }: LinkVerdict,
): Html | undefined {
  const words = LINK_REVIEW_WORDS[c.var.language];
  const { store } = desk;
  return store.transaction(() => {
    const [rival] = verdict === 'accepted' ? acceptedRivals(record, link, store) : [];
    if (rival) {
      const names = { link: linkLabel(link), rival: linkLabel(rival), heading: currentHeading(c, record) };
      return html`<p>${fillPhrase(words.secondYes, names)}</p>${takeBackLinkForm(c, record, rival)}`;
    }
    const found = linkCaseAt(desk, record);
    if (found?.sought.path !== record || !found.proposed.some(({ iri }) => iri === link)) return html`${words.notOpen}`;
    store.decide(record, link, verdict, DECIDED_IN);
    return undefined;
  });
}

async function decide(c: WorkbenchContext): Promise<Response> {
  const words = LINK_REVIEW_WORDS[c.var.language];
  const form = await readPostedForm(c);
  const [record, link, verdict] = [form.text('record'), form.text('link'), form.text('decision')];
  const place = form.text('place') || record;
  const desk = linkDeskOf(c);
  if (!desk) return sendRefusal(c, 409, words.notOpen);
  if (verdict === 'take-back') {
    desk.store.transaction(() => desk.store.decide(record, link, undefined, DECIDED_IN));
    return c.redirect(`${linkReviewAddress(record, link, place)}&notice=taken-back`, 303);
  }
  if (verdict !== 'accepted' && verdict !== 'rejected') return sendRefusal(c, 400);

  const competitors = competitorsOf(record, desk.store);
  const refusal = decideUnlessRefused(c, desk, { record, link, verdict, place });
  if (refusal) {
    const onward = html`<p class="actions"><a class="button" href="${addressAfter(desk, place)}">${workListWords(c).skip}</a></p>`;
    return sendLinksPage(c, words.title, html`${pageHeading(words.title)}${noticeBox('error', refusal)}${onward}`, 409);
  }
  trail.add(c, { record, link, verdict, place });
  // What is left of this case comes first, while the reviewer has its people in mind.
  const unfinished = [record, place, ...competitors].find((path) => linkCaseAt(desk, path)?.proposed.length);
  return c.redirect(unfinished ? linkReviewAddress(unfinished, undefined, place) : addressAfter(desk, place), 303);
}

function waiting(c: WorkbenchContext): WaitingWork[] {
  const words = LINK_REVIEW_WORDS[c.var.language];
  const desk = linkDeskOf(c);
  const count = desk ? countLinkCases(desk) : 0;
  return [{ path: '/links', count, label: singularOrPlural(words.waiting, count), hint: words.waitingHint }];
}

const get = { method: 'GET', access: 'cataloguer' } as const;

export const linksScreen: WorkbenchScreen = {
  routes: [
    { ...get, path: '/links', handle: listPage },
    { ...get, path: '/links/decided', handle: decidedPage },
    { ...get, path: '/links/next', handle: (c) => c.redirect(addressAfter(linkDeskOf(c), c.req.query('after')), 303) },
    { ...get, path: '/links/review', handle: reviewPage },
    { method: 'POST', path: '/links/review', access: 'cataloguer', handle: decide },
    ...LINK_SEARCH_ROUTES,
  ],
  waiting,
};
