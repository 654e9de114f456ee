// The parts that the pages around the editor share.
import { html } from 'hono/html';
import { fieldToText } from '../../../../cataloguing/compose/text.js';
import type { RecordHit } from '../../../../cataloguing/draft/types.js';
import type { CurrentRecord } from '../../../../cataloguing/edits/types.js';
import { type Field, headingField, headingLabel, subfieldValue } from '../../../../formats/marc/record.js';
import { type Html, queryString } from '../../../site/pages/view.js';
import { catalogueOf } from '../../catalogue.js';
import type { WorkbenchContext } from '../../context.js';
import { sendPage, type WorkbenchPage } from '../../frame/page.js';
import { localPath } from '../../frame/requests.js';
import { summaryOfHit } from '../listed-records.js';
import { recordPageWords } from './words.js';

export function sendRecordPage(c: WorkbenchContext, page: WorkbenchPage): Response | Promise<Response> {
  const styleSheets = ['lists.css', 'differences.css', 'record-pages.css'];
  return sendPage(c, { ...page, styleSheets, scripts: ['record-search.js'] });
}

/** What the page does, above the heading of the record that it does it to. */
export function actionHeading(action: string, { record }: CurrentRecord): Html {
  return html`<div class="page-heading"><h1><span class="kicker">${action}</span> <bdi>${headingLabel(record)}</bdi></h1></div>`;
}

export function fieldLines(fields: readonly Field[]): Html {
  return html`<div class="difference-lines">${fields.map((field) => html`<div>${fieldToText(field)}</div>`)}</div>`;
}

/** The search box. `record-search.js` fills the element `#found` as the user types. */
export function recordSearchBox(
  c: WorkbenchContext,
  text: string,
  kept: Record<string, string | undefined> = {},
): Html {
  const words = recordPageWords(c).search;
  const hidden = Object.entries(kept).map(([name, value]) => value !== undefined && hiddenInput(name, value));
  return html`<form role="search" class="record-search">${hidden}<div class="search-box">
    <input type="search" name="q" value="${text}" aria-label="${words.label}" placeholder="${words.label}" autocomplete="off" autofocus>
    <button>${words.button}</button>
  </div></form>`;
}

export function recordHitList(
  c: WorkbenchContext,
  hits: readonly RecordHit[],
  addressOf: (id: string) => string,
): Html {
  const { status: statusWords, search } = recordPageWords(c);
  if (hits.length === 0) return html`<p class="afterword">${search.none}</p>`;
  const items = hits.map(
    (hit) => html`<li><a href="${addressOf(hit.id)}"><bdi>${hit.heading}</bdi></a>
      ${hit.status !== 'public' && html`<span class="badge error">${statusWords[hit.status]}</span>`}
      ${hit.edited && html`<span class="badge">${statusWords.edited}</span>`}
      <small>${[summaryOfHit(c, hit), hit.id].filter(Boolean).join(' · ')}</small></li>`,
  );
  return html`<ul class="plain hits">${items}</ul>`;
}

/** Lets the cataloguer choose a second record, which is sent to `path` as `?into=`. */
export async function otherRecordChooser(
  c: WorkbenchContext,
  current: CurrentRecord,
  question: string,
  path: string,
): Promise<Html> {
  const { drafts } = catalogueOf(c);
  const text = c.req.query('q') ?? '';
  const next = localPath(c.req.query('next'));
  const heading = headingField(current.record);
  const name = (heading && subfieldValue(heading, 'a')) ?? '';
  const found = text ? (await drafts.search(text)).hits : await drafts.namesakes(name, { except: [current.id] });
  const hits = found.filter(({ id, status }) => id !== current.id && status !== 'deleted');
  return html`<p class="lede">${question}</p>${recordSearchBox(c, text, { next })}
    <div id="found" aria-live="polite">${(text || hits.length > 0) && recordHitList(c, hits, (into) => path + queryString({ into, next }))}</div>
    <p class="afterword">${backToRecord(c, current)}</p>`;
}

export function backToRecord(c: WorkbenchContext, { id }: CurrentRecord): Html {
  return html`<a href="/records/${id}">${recordPageWords(c).cancel}</a>`;
}

export function hiddenInput(name: string, value: string): Html {
  return html`<input type="hidden" name="${name}" value="${value}">`;
}
