// The start page: what is waiting, and what is published.
import { html } from 'hono/html';
import type { EntityKind } from '../../../model/kinds.js';
import { addressBox, section } from '../../site/pages/layout.js';
import { fillPhrase, type Html, SITE_WORDS, singularOrPlural } from '../../site/pages/view.js';
import type { WorkbenchContext, WorkbenchScreen } from '../context.js';
import { datasetTitle } from '../frame/dataset-state.js';
import { sendPage } from '../frame/page.js';
import { localNumber, localTime, pageHeading } from '../frame/parts.js';
import { jobState, visibleJobs } from '../jobs/screen.js';
import { START_PAGE_WORDS } from './words.js';

const JOBS_SHOWN = 8;

async function waitingCards(c: WorkbenchContext): Promise<Html> {
  const ofScreens = await Promise.all(c.var.workbench.screens.map((screen) => screen.waiting?.(c) ?? []));
  const cards = ofScreens
    .flat()
    .filter(({ count }) => count > 0)
    .map(
      ({ path, count, label, hint }) =>
        html`<li><a class="card" href="${path}"><b>${localNumber(c, count)}</b> ${label} <small>${hint}</small></a></li>`,
    );
  if (cards.length === 0) return html`<p>${START_PAGE_WORDS[c.var.language].nothingWaiting}</p>`;
  return html`<ul class="plain waiting">${cards}</ul>`;
}

function recentJobs(c: WorkbenchContext): Html {
  const words = START_PAGE_WORDS[c.var.language];
  const items = visibleJobs(c)
    .filter(({ details, outcome }) => !(details.next && outcome))
    .slice(-JOBS_SHOWN)
    .reverse()
    .map(
      (job) => html`<li><a href="/jobs/${job.id}">${job.details.title[c.var.language]}</a>
        <small>${job.details.owner} · ${job.outcome ? words.ended : jobState(c, job).text}</small></li>`,
    );
  return items.length > 0 ? section(words.recent, html`<ul class="plain stack">${items}</ul>`) : html``;
}

function holdings(c: WorkbenchContext): Html {
  const words = START_PAGE_WORDS[c.var.language];
  const { kindCounted } = SITE_WORDS[c.var.language];
  const { id, created, entities, base } = c.var.live.release.manifest;
  const counts = (Object.entries(entities) as [EntityKind, number][])
    .filter(([, count]) => count > 0)
    .map(
      ([kind, count]) => html`<li><b>${localNumber(c, count)}</b> ${singularOrPlural(kindCounted[kind], count)}</li>`,
    );
  return html`<section class="card holdings">
      <h2>${words.holdings}</h2>
      <ul class="plain">${counts}</ul>
      <p><a href="/releases">${fillPhrase(words.release, { id, time: localTime(c, created) })}</a><br>
        <a href="/report">${words.report}</a></p>
    </section>
    ${section(words.address, html`${addressBox(base)}<p class="quiet afterword">${words.served}</p>`)}`;
}

async function startPage(c: WorkbenchContext): Promise<Response> {
  const words = START_PAGE_WORDS[c.var.language];
  const body = html`<div class="with-aside start-page">
      <div>
        ${pageHeading(datasetTitle(c.var.workbench, c.var.language))}
        <form action="/records" role="search">
          <div class="search-box">
            <input type="search" name="q" aria-label="${words.find}" placeholder="${words.find}" autocomplete="off">
            <button>${words.search}</button>
          </div>
          <a class="button secondary" href="/records/new">${words.newRecord}</a>
        </form>
        ${section(words.waiting, await waitingCards(c))}${recentJobs(c)}</div>
      <aside>${holdings(c)}</aside>
    </div>`;
  return sendPage(c, { title: words.title, body, styleSheets: ['home.css', 'start-page.css'] });
}

export const homeScreen: WorkbenchScreen = {
  routes: [{ method: 'GET', path: '/', access: 'cataloguer', handle: startPage }],
  menu: [{ path: '/', label: { en: START_PAGE_WORDS.en.title, et: START_PAGE_WORDS.et.title }, group: 'work' }],
};
