import { Hono } from 'hono';
import { FACET_NAMES } from '../../../query/search/facet-values.js';
import type { ServerContext, ServerEnv } from '../env.js';
import { HTML, JSON_DATA, negotiate } from '../negotiate.js';
import { FACET_VALUES_LISTED } from '../pages/facets.js';
import { notAcceptable, sendProblem } from '../pages/problem.js';
import { type SearchOutcome, searchPage } from '../pages/search.js';
import { summaryLine } from '../pages/summary.js';
import { fillPhrase, viewOf } from '../pages/view.js';
import { redirect } from '../redirect.js';
import {
  type BadParameter,
  hasFilters,
  pageCount,
  parametersOf,
  readSearchRequest,
  type SearchRequest,
} from '../search/request.js';
import { similarNames } from '../search/similar-names.js';

const SUGGESTIONS = 8;
const OFFERS = [HTML, JSON_DATA];

export const searchRoutes = new Hono<ServerEnv>()
  .get('/search', (c) => answer(c))
  .get('/search.json', (c) => answer(c, 'json'))
  .get('/suggest', (c) => {
    const view = viewOf(c);
    const hits = view.search.suggest(c.req.query('q') ?? '', SUGGESTIONS);
    const results = hits.map((hit) => {
      const variant = hit.variant ? ` · ${view.words.search.alsoAs} ${hit.variant}` : '';
      return { ...hit, description: summaryLine(view, hit) + variant };
    });
    return c.json({ results });
  });

export function refuseParameter(c: ServerContext, { name, value }: BadParameter): Response | Promise<Response> {
  return sendProblem(c, 400, (words) => fillPhrase(words.search.badFilter, { name, value }));
}

async function answer(c: ServerContext, suffix?: string): Promise<Response> {
  const offer = negotiate(c, OFFERS, suffix);
  if (!offer) return notAcceptable(c, OFFERS);
  const request = readSearchRequest(c.req.queries());
  if ('name' in request) return refuseParameter(c, request);
  await c.var.live.search.prepareFacets();
  return offer === HTML ? sendPage(c, request) : sendJson(c, request);
}

/** A page past the end leads to the last one. */
function sendPage(c: ServerContext, request: SearchRequest): Response | Promise<Response> {
  const outcome = runSearch(c, request);
  const last = pageCount(request, outcome.total);
  if (request.page > last) return redirect(c, 'search', 303, { ...parametersOf(request), page: last });
  return c.html(searchPage(viewOf(c), request, outcome));
}

/** A page past the end has no results. So has a request that asks for nothing, not even for an order. */
function sendJson(c: ServerContext, request: SearchRequest): Response {
  const { text, page, limit, sort } = request;
  const outcome = text !== '' || sort || hasFilters(request) ? runSearch(c, request) : undefined;
  const { total = 0, hits = [], similar = [], counts } = outcome ?? {};
  const facets = FACET_NAMES.map((facet) => [facet, counts?.commonest(facet, FACET_VALUES_LISTED) ?? []]);
  return c.json({
    query: text,
    total,
    more: false,
    page,
    pages: pageCount(request, total),
    limit,
    results: hits,
    facets: Object.fromEntries(facets),
    candidates: similar.map(({ decisive, conflict, nearMiss, ...candidate }) => candidate),
  });
}

function runSearch(c: ServerContext, request: SearchRequest): SearchOutcome {
  const { text, filters, sort, page, limit } = request;
  const { search } = c.var.live;
  const list = search.list(text, filters, sort);
  const filtersLeaveNone = list.total === 0 && text !== '' && hasFilters(request);
  const withoutFilters = filtersLeaveNone ? search.list(text).total : 0;
  return {
    total: list.total,
    hits: list.hits((page - 1) * limit, limit),
    counts: list.countFacets(),
    withoutFilters,
    similar: list.total === 0 && withoutFilters === 0 ? similarNames(c.var.live, text) : [],
  };
}
