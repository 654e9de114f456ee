import { html, raw } from 'hono/html';
import type { MatchCandidate } from '../../../matching/match/matcher.js';
import type { FacetCounts } from '../../../query/search/facet-columns.js';
import type { SearchHit } from '../../../query/search/hit.js';
import { RESULT_ORDERS } from '../../../query/search/result-list.js';
import { hasFilters, pageCount, parametersOf, type SearchRequest } from '../search/request.js';
import { MOST_XLSX_RESULTS } from '../search/table.js';
import { chosenFilters } from './chosen-filters.js';
import { facetLists, filterFields } from './facets.js';
import { pageLayout, pager } from './layout.js';
import { searchBox } from './search-box.js';
import { entityLink, summaryLine } from './summary.js';
import { fillPhrase, type Html, singularOrPlural, type View } from './view.js';

/** What a search found. */
export interface SearchOutcome {
  readonly total: number;
  /** Those of the page that was asked for. */
  readonly hits: readonly SearchHit[];
  readonly counts: FacetCounts;
  /** Where the filters leave nothing: how many hits the words alone have. */
  readonly withoutFilters: number;
  /** Where the words find nothing: the matcher's candidates. */
  readonly similar: readonly MatchCandidate[];
}

const NOTE_SHOWN = 240;

/** Without words or filters, it lists the whole dataset. */
export function searchPage(view: View, request: SearchRequest, outcome: SearchOutcome): Html {
  const { search } = view.words;
  const isBlank = request.text === '' && !hasFilters(request);
  const body = html`<h1>${search.title}</h1>
  <form action="${view.file('search')}" role="search">
    ${searchBox(view, request.text)}
    ${isBlank && html`<p class="quiet afterword">${search.advice}</p>`}
    ${chosenFilters(view, request)}
    <p class="afterword to-filters"><a href="#filters">${search.filters}</a></p>
    <div class="with-aside">
      <div>${outcome.total > 0 ? results(view, request, outcome) : noResults(view, request, outcome)}</div>
      <aside id="filters"><h2>${search.filters}</h2>
        ${filterFields(view, request)}${facetLists(view, request, outcome.counts)}</aside>
    </div>
  </form>`;
  // The link to the other language keeps every value of a repeated parameter.
  const query = { ...parametersOf(request), page: request.page > 1 ? request.page : undefined };
  return pageLayout(
    { ...view, query },
    {
      title: request.text ? `${request.text} · ${search.title}` : search.title,
      head: html`<meta name="robots" content="noindex">`,
      styleSheets: ['lists.css'],
      hasOwnSearchBox: true,
      body,
    },
  );
}

function results(view: View, request: SearchRequest, { hits, total }: SearchOutcome): Html {
  const { search, pages } = view.words;
  const { page } = request;
  const last = pageCount(request, total);
  const pageLink = (number: number): string | undefined =>
    number >= 1 && number <= last ? view.link('search', { ...parametersOf(request), page: number }) : undefined;
  const position = fillPhrase(pages.position, { page: view.number(page), pages: view.number(last) });
  const ends = html`${page > 2 && html`<a href="${pageLink(1)}">${view.words.browse.firstPage}</a> · `}${position}${
    page < last - 1 && html` · <a href="${pageLink(last)}">${view.words.browse.lastPage}</a>`
  }`;
  return html`<div class="result-head">
      <h2>${fillPhrase(singularOrPlural(search.results, total), { count: view.number(total) })}</h2>
      ${request.text !== '' && total > 1 && orderSwitch(view, request)}
    </div>
    <ol class="plain hits">${hits.map((hit) => hitItem(view, hit))}</ol>
    ${pager(view, pageLink(page - 1), pageLink(page + 1), ends)}
    ${downloads(view, request, total)}`;
}

function orderSwitch(view: View, request: SearchRequest): Html {
  const { order, orders } = view.words.browse;
  const links = RESULT_ORDERS.map((sort) => {
    const current = sort === (request.sort ?? 'relevance') && raw(' aria-current="true"');
    return html`<a href="${view.link('search', parametersOf({ ...request, sort }))}"${current}>${orders[sort]}</a>`;
  });
  return html`<nav aria-label="${order}">${links}</nav>`;
}

function downloads(view: View, request: SearchRequest, total: number): Html {
  const { browse, search } = view.words;
  // JSON lists the whole dataset only when an order is named.
  const whole = parametersOf({ ...request, sort: request.text === '' ? 'name' : request.sort });
  const csv = view.link('search.csv', { ...whole, delimiter: browse.csvDelimiter });
  const xlsx = html`<a href="${view.link('search.xlsx', whole)}" rel="nofollow">Excel</a> · `;
  return html`<p class="quiet afterword">${browse.download}
    ${total <= MOST_XLSX_RESULTS && xlsx}<a href="${csv}" rel="nofollow">CSV</a> ·
    <a href="${view.link('search.json', { ...whole, page: request.page })}">${search.asJson}</a></p>`;
}

function noResults(view: View, { text }: SearchRequest, { withoutFilters, similar }: SearchOutcome): Html {
  const { search, register, browse } = view.words;
  const count = view.number(withoutFilters);
  const unfiltered = fillPhrase(singularOrPlural(browse.withoutFilters, withoutFilters), { count });
  const candidates = html`<section class="similar"><h2>${browse.similar}</h2>
    <ol class="plain hits">${similar.map((candidate) => hitItem(view, candidate))}</ol></section>`;
  return html`<h2>${search.none}</h2>
    ${withoutFilters > 0 && html`<p><a href="${view.link('search', { q: text })}">${unfiltered}</a></p>`}
    <p class="quiet">${search.noneAdvice}</p>
    <p><a href="${view.link('register', { from: text })}">${register.title}</a></p>
    ${similar.length > 0 && candidates}`;
}

function hitItem(view: View, hit: SearchHit): Html {
  const { variant, note } = hit;
  const excerpt = note && excerptOf(note);
  return html`<li>${entityLink(view, hit)}
    <small>${summaryLine(view, hit)}</small>
    ${variant && html`<small><i>${view.words.search.alsoAs}</i> <bdi>${variant}</bdi></small>`}
    ${excerpt && html`<small>${excerpt}</small>`}</li>`;
}

/** The start of a long note, cut at the end of a word. */
function excerptOf(note: string): string {
  if (note.length <= NOTE_SHOWN) return note;
  const wholeWords = note.slice(0, NOTE_SHOWN).replace(/\s+\S*$/, '');
  return `${wholeWords}…`;
}
