import { Hono } from 'hono';
import type { ServerContext, ServerEnv } from '../env.js';
import { sendProblem } from '../pages/problem.js';
import { fillPhrase } from '../pages/view.js';
import { readSearchRequest } from '../search/request.js';
import { MOST_XLSX_RESULTS, resultCsv, resultRows, resultXlsx } from '../search/table.js';
import { refuseParameter } from './search.js';

const MEDIA_TYPES = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** All the results of a search, in its order. They are written as the client reads them. */
export const searchDownloadRoutes = new Hono<ServerEnv>()
  .get('/search.csv', (c) => download(c, 'csv'))
  .get('/search.xlsx', (c) => download(c, 'xlsx'));

async function download(c: ServerContext, format: keyof typeof MEDIA_TYPES): Promise<Response> {
  const request = readSearchRequest(c.req.queries());
  if ('name' in request) return refuseParameter(c, request);
  const { search, release } = c.var.live;
  await search.prepareFacets();
  const list = search.list(request.text, request.filters, request.sort);
  if (format === 'xlsx' && list.total > MOST_XLSX_RESULTS) {
    return sendProblem(c, 400, ({ browse, locale }) =>
      fillPhrase(browse.tooManyForExcel, { count: MOST_XLSX_RESULTS.toLocaleString(locale) }),
    );
  }
  const entities = whileConnected(c, list.entities());
  const rows = resultRows(entities, release);
  const bytes = format === 'xlsx' ? resultXlsx(rows) : resultCsv(rows, request.delimiter === 'comma' ? ',' : ';');
  return c.body(ReadableStream.from(bytes), 200, {
    'Content-Type': MEDIA_TYPES[format],
    'Content-Disposition': `attachment; filename="search.${format}"`,
  });
}

/** The release may be closed as soon as the client has gone, so nothing more is read from it then. */
function* whileConnected<Item>(c: ServerContext, items: Iterator<Item>): Generator<Item> {
  while (!c.env.outgoing.closed) {
    const next = items.next();
    if (next.done) return;
    yield next.value;
  }
}
