// The changes as MARC for the library's catalogue, and the list of changed headings.
import { html } from 'hono/html';
import { forEachInSlices } from '../../../cataloguing/draft/slices.js';
import {
  type ChangedHeading,
  changedHeadings,
  changedHeadingsCsv,
  changesAsMarc,
} from '../../../cataloguing/edits/download.js';
import { MARC_FORMATS } from '../../../formats/marc/writers/index.js';
import { section } from '../../site/pages/layout.js';
import type { Html } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext, WorkbenchRoute } from '../context.js';
import { noticeBox, pageHeading, tableHead } from '../frame/parts.js';
import { sendDownload } from '../frame/requests.js';
import { pageOfArray } from '../lists/paging.js';
import { phraseWithCount, recordLink, sendListPage } from '../lists/parts.js';
import { PUBLISH_WORDS } from './words.js';

const FORMATS = ['iso2709', 'marcxml', 'mrk'] as const;
const HEADINGS_IN_PAGE = 100;

export function conflictsNotice(c: WorkbenchContext): Html {
  const { conflicts } = catalogueOf(c).edits.counts();
  const text = phraseWithCount(c, PUBLISH_WORDS[c.var.language].conflicts, conflicts);
  return html`${conflicts > 0 && noticeBox('warning', html`<a href="/conflicts">${text}</a>`)}`;
}

async function headingList(c: WorkbenchContext): Promise<Html> {
  const words = PUBLISH_WORDS[c.var.language];
  const all: ChangedHeading[] = [];
  await forEachInSlices(changedHeadings(catalogueOf(c).edits), (heading) => all.push(heading));
  if (all.length === 0) return html`<p>${words.noHeadings}</p>`;
  const { items, pager } = pageOfArray(c, HEADINGS_IN_PAGE, all);
  const rows = items.map(
    ({ id, number, before, after, change }) => html`<tr><td>${recordLink(id, number)}</td><td><bdi>${before}</bdi></td>
      <td><bdi>${after}</bdi></td><td>${words.kinds[change]}</td></tr>`,
  );
  return html`<p>${words.headingsHint} <a href="/publish/catalogue/headings.csv">${words.headingsFile}</a></p>
    <table class="afterword">${tableHead(words.headingColumns)}<tbody>${rows}</tbody></table>${pager}`;
}

async function catalogueChangesPage(c: WorkbenchContext): Promise<Response> {
  const words = PUBLISH_WORDS[c.var.language];
  const { forCatalogue, conflicts } = catalogueOf(c).edits.counts();
  const downloads = FORMATS.map(
    (format, index) =>
      html`<a class="button ${index > 0 && 'secondary'}" href="/publish/catalogue/${format}">${words.formats[format]}</a>`,
  );
  const content = html`<p>${phraseWithCount(c, words.forCatalogue, forCatalogue)}</p><div class="actions">${downloads}</div>
    ${noticeBox('note', words.privateWarning)}${section(words.headings, await headingList(c))}`;
  const body = html`${pageHeading(words.catalogue, words.catalogueLede)}${conflictsNotice(c)}
    ${forCatalogue > 0 ? content : conflicts === 0 && html`<p class="nothing-listed">${words.noneForCatalogue}</p>`}`;
  return sendListPage(c, { title: words.catalogue, body });
}

function datedName(name: string, extension: string): string {
  return `${name}-${new Date().toISOString().slice(0, 10)}.${extension}`;
}

async function sendChanges(c: WorkbenchContext, format: (typeof FORMATS)[number]): Promise<Response> {
  const { edits } = catalogueOf(c);
  // A trial first: a record that the format cannot hold is then named on a page, and does not cut a download short.
  await forEachInSlices(changesAsMarc(edits, format), () => {});
  return sendDownload(c, datedName('changes', MARC_FORMATS[format].extension), changesAsMarc(edits, format));
}

function sendHeadings(c: WorkbenchContext): Response {
  return sendDownload(c, datedName('changed-headings', 'csv'), changedHeadingsCsv(catalogueOf(c).edits));
}

const get = { method: 'GET', access: 'cataloguer' } as const;

export const CATALOGUE_CHANGE_ROUTES: readonly WorkbenchRoute[] = [
  { ...get, path: '/publish/catalogue', handle: catalogueChangesPage },
  { ...get, path: '/publish/catalogue/headings.csv', handle: sendHeadings },
  ...FORMATS.map(
    (format): WorkbenchRoute => ({
      ...get,
      path: `/publish/catalogue/${format}`,
      handle: (c) => sendChanges(c, format),
    }),
  ),
];
