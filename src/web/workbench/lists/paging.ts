// Long lists, a page at a time, by `?page=`.
import { html } from 'hono/html';
import { fillPhrase, type Html, queryString, SITE_WORDS } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';
import { localNumber } from '../frame/parts.js';

export interface ListPage<Item> {
  readonly items: readonly Item[];
  /** The place of its first item in the whole list, from 0. */
  readonly offset: number;
  readonly pager: Html;
}

const LAST_PAGE = 1_000_000;

export function pagerLinks(c: WorkbenchContext, previous?: string, next?: string, between = ''): Html {
  if (!previous && !next) return html``;
  const { pages } = SITE_WORDS[c.var.language];
  return html`<nav class="pager" aria-label="${pages.label}">
    ${previous && html`<a rel="prev" href="${previous}">${pages.previous}</a>`}
    <span>${between}</span>
    ${next && html`<a rel="next" href="${next}">${pages.next}</a>`}
  </nav>`;
}

/** The page that the request asks for. Where `total` is known, a page past the end gives the last one. */
export function readListPage<Item>(
  c: WorkbenchContext,
  size: number,
  total: number | undefined,
  read: (offset: number, limit: number) => readonly Item[],
): ListPage<Item> {
  const pages = total === undefined ? LAST_PAGE : Math.max(1, Math.ceil(total / size));
  const asked = Number.parseInt(c.req.query('page') ?? '', 10) || 1;
  const page = Math.min(Math.max(asked, 1), pages);
  const offset = (page - 1) * size;
  const found = read(offset, size + 1);
  const addressOf = (other: number): string => queryString({ ...c.req.query(), notice: undefined, page: other });
  const position = fillPhrase(SITE_WORDS[c.var.language].pages.position, {
    page: localNumber(c, page),
    pages: localNumber(c, pages),
  });
  const previous = page > 1 ? addressOf(page - 1) : undefined;
  const next = found.length > size ? addressOf(page + 1) : undefined;
  return { items: found.slice(0, size), offset, pager: pagerLinks(c, previous, next, total ? position : '') };
}

export function pageOfArray<Item>(c: WorkbenchContext, size: number, all: readonly Item[]): ListPage<Item> {
  return readListPage(c, size, all.length, (offset, limit) => all.slice(offset, offset + limit));
}

/** Reads a list only as far as it must. */
export function sliceOfIterable<Item>(items: Iterable<Item>, offset: number, limit: number): Item[] {
  const taken: Item[] = [];
  let index = 0;
  for (const item of items) {
    if (index >= offset) taken.push(item);
    if (taken.length === limit) break;
    index++;
  }
  return taken;
}
