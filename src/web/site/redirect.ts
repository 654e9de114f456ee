import type { ServerContext } from './env.js';
import { type QueryParameters, queryString } from './pages/view.js';

/**
 * Sends the client to another route, keeping the format and language that it asked for. A client that did not come by
 * the base gets a relative address, because a proxy may have hidden the host that it knows.
 */
export function redirect(c: ServerContext, route: string, status: 301 | 303, query: QueryParameters = {}): Response {
  const { root, up } = c.env.address;
  const start = root === c.var.live.release.manifest.base ? new URL(root).href : up;
  return c.redirect(
    start + route + queryString({ ...query, format: c.req.query('format'), lang: c.req.query('lang') }),
    status,
  );
}
