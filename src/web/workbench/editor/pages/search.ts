import { html } from 'hono/html';
import { headingLabel } from '../../../../formats/marc/record.js';
import { section } from '../../../site/pages/layout.js';
import { fillPhrase, type Html, queryString, SITE_WORDS, singularOrPlural } from '../../../site/pages/view.js';
import { catalogueOf } from '../../catalogue.js';
import type { WorkbenchContext } from '../../context.js';
import { localNumber, localTime } from '../../frame/parts.js';
import { recordHitList, recordSearchBox, sendRecordPage } from './parts.js';
import { recordPageWords } from './words.js';

const PAGE_SIZE = 20;
const RECENT_SAVES = 10;

export async function recordSearchPage(c: WorkbenchContext): Promise<Response> {
  const words = recordPageWords(c).search;
  const text = c.req.query('q')?.trim() ?? '';
  const body = html`<h1>${words.title}</h1>${recordSearchBox(c, text)}
    <p class="afterword quiet">${words.advice}</p>
    <div id="found">${text ? await results(c, text) : recentlyChanged(c)}</div>
    <p class="actions"><a class="button secondary" href="/records/new">${words.compose}</a></p>`;
  return sendRecordPage(c, { title: text ? `${text} · ${words.title}` : words.title, body });
}

async function results(c: WorkbenchContext, text: string): Promise<Html> {
  const { search, pages } = SITE_WORDS[c.var.language];
  const asked = Number(c.req.query('page'));
  const findPage = (number: number) =>
    catalogueOf(c).drafts.search(text, { offset: (number - 1) * PAGE_SIZE, limit: PAGE_SIZE });
  const wanted = Number.isSafeInteger(asked) && asked > 1 ? asked : 1;
  const found = await findPage(wanted);
  // A page past the end gives the last one.
  const page = Math.min(wanted, Math.max(1, Math.ceil(found.total / PAGE_SIZE)));
  const { hits, total, more } = page === wanted ? found : await findPage(page);
  const count = fillPhrase(more ? recordPageWords(c).search.moreThan : singularOrPlural(search.results, total), {
    count: localNumber(c, total),
  });
  const link = (rel: string, to: number, label: string): Html =>
    html`<a rel="${rel}" href="${queryString({ q: text, page: to })}">${label}</a>`;
  const pager = html`<nav class="pager" aria-label="${pages.label}">
    ${page > 1 && link('prev', page - 1, pages.previous)}<span>${page}</span>
    ${page * PAGE_SIZE < total && link('next', page + 1, pages.next)}
  </nav>`;
  const list = html`${recordHitList(c, hits, (id) => `/records/${id}`)}${total > PAGE_SIZE && pager}`;
  return section(total > 0 ? count : recordPageWords(c).search.results, list);
}

/** The first record of each of the latest saves. */
function recentlyChanged(c: WorkbenchContext): Html {
  const { edits } = catalogueOf(c);
  const items = new Map<string, Html>();
  for (const { id: batch, by, time } of edits.batches({ limit: RECENT_SAVES })) {
    const [id] = edits.recordsOfBatch(batch, { limit: 1 });
    const current = id === undefined || items.has(id) ? undefined : edits.get(id);
    if (!current) continue;
    items.set(
      current.id,
      html`<li><a href="/records/${current.id}"><bdi>${headingLabel(current.record)}</bdi></a>
        ${current.deleted && html`<span class="badge error">${recordPageWords(c).status.deleted}</span>`}
        <small>${by.name} · ${localTime(c, time)}</small></li>`,
    );
  }
  if (items.size === 0) return html``;
  return section(recordPageWords(c).search.recent, html`<ul class="plain hits">${[...items.values()]}</ul>`);
}
