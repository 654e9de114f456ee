// Looking for outside links: in a dropped file, or at Wikidata. The browser never gives an address or a path.
import { join } from 'node:path';
import { html } from 'hono/html';
import type { LinkStatus } from '../../../matching/reconcile/outputs/current-links.js';
import type { ReconcileSummary } from '../../../matching/reconcile/reconcile.js';
import { section } from '../../site/pages/layout.js';
import { fillPhrase, type Html } from '../../site/pages/view.js';
import { translated, type WorkbenchContext, type WorkbenchRoute } from '../context.js';
import { labelledInput, noticeBox, pageHeading } from '../frame/parts.js';
import { readPostedForm } from '../frame/requests.js';
import { resultFigures } from '../jobs/figures.js';
import { programWords, startJob, type WorkbenchJob } from '../jobs/screen.js';
import { sendListPage, workListWords } from '../lists/parts.js';
import { fileDrop, ownUpload } from '../uploads/screen.js';
import { LINK_SEARCH_MODULE } from './desk.js';
import type { LinkSearchOrder } from './search-task.js';
import { LINK_REVIEW_WORDS } from './words.js';

/** Other jobs wait behind a search, so one search asks about only so many records. */
const RECORDS_ASKED_AT_ONCE = 200;
const EMAIL_ADDRESS = /^[\w.+-]{1,64}@[\w-]{1,63}(\.[\w-]{1,63}){1,5}$/;

function searchPage(c: WorkbenchContext, refusedContact?: string): Response | Promise<Response> {
  const words = LINK_REVIEW_WORDS[c.var.language];
  const isRefused = refusedContact !== undefined;
  const contact = labelledInput({
    name: 'contact',
    label: words.contact,
    hint: words.contactHint,
    value: refusedContact,
    error: isRefused ? words.badContact : undefined,
    autocomplete: 'email',
    isRequired: true,
  });
  const inFile = html`<form method="post" action="/links/find/file">${fileDrop(c, words.file)}
    <p class="quiet">${words.fileHint}</p><div class="actions"><button>${words.compare}</button></div></form>`;
  const atWikidata = html`<form method="post" action="/links/find/wikidata">
    <p>${fillPhrase(words.wikidataHint, { count: RECORDS_ASKED_AT_ONCE })}</p>${contact}
    <div class="actions"><button>${words.ask}</button></div></form>`;
  const body = html`${pageHeading(words.find, words.findLede)}
    <div class="side-by-side">${section(words.fromFile, inFile)}${section(words.fromWikidata, atWikidata)}</div>`;
  return sendListPage(c, {
    title: words.find,
    body,
    tab: '/links',
    scripts: ['file-drop.js'],
    status: isRefused ? 400 : 200,
  });
}

function searchReport(c: WorkbenchContext, { links, lookups, faults }: ReconcileSummary, job: WorkbenchJob): Html {
  const words = LINK_REVIEW_WORDS[c.var.language];
  const figures = Object.entries(words.found).map(([status, label]) => ({ count: links[status as LinkStatus], label }));
  return html`${resultFigures(c, figures)}${lookups?.more && noticeBox('note', html`<a href="/links/find">${words.more}</a>`)}
    ${programWords(c, job.messages, faults > 0)}
    <div class="actions"><a class="button" href="/links">${workListWords(c).toList}</a></div>`;
}

function startSearch(c: WorkbenchContext, order: Omit<LinkSearchOrder, 'dataset'>): Response {
  return startJob(c, {
    title: translated(LINK_REVIEW_WORDS, 'find'),
    module: LINK_SEARCH_MODULE,
    input: { ...order, dataset: c.var.workbench.dataset } satisfies LinkSearchOrder,
    changesDataset: false,
    back: '/links/find',
    report: searchReport,
  });
}

async function searchInFile(c: WorkbenchContext): Promise<Response> {
  const { folder, name } = ownUpload(c, (await readPostedForm(c)).text('upload'));
  return startSearch(c, { against: join(folder, name) });
}

async function searchAtWikidata(c: WorkbenchContext): Promise<Response> {
  const contact = (await readPostedForm(c)).text('contact');
  if (!EMAIL_ADDRESS.test(contact)) return searchPage(c, contact);
  return startSearch(c, {
    against: 'wikidata',
    contact,
    limit: RECORDS_ASKED_AT_ONCE,
    ...c.var.workbench.wikidataMirror,
  });
}

export const LINK_SEARCH_ROUTES: readonly WorkbenchRoute[] = [
  { method: 'GET', path: '/links/find', access: 'administrator', handle: (c) => searchPage(c) },
  { method: 'POST', path: '/links/find/file', access: 'administrator', handle: searchInFile },
  { method: 'POST', path: '/links/find/wikidata', access: 'administrator', handle: searchAtWikidata },
];
