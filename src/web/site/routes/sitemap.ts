import { setImmediate } from 'node:timers/promises';
import { Hono } from 'hono';
import { html } from 'hono/html';
import type { Release } from '../../../dataset/release.js';
import { entityIri } from '../../../formats/rdf/iris.js';
import type { ServerContext, ServerEnv } from '../env.js';

/** The most addresses that sitemaps.org allows in one file. A part is a range of entity ids, so it is stable. */
const ADDRESSES_PER_PART = 50_000;
/** Other requests get their turn after this many. */
const ADDRESSES_PER_TURN = 500;

const NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const XML = { 'Content-Type': 'application/xml; charset=utf-8' };

export const sitemapRoutes = new Hono<ServerEnv>()
  .get('/robots.txt', (c) => {
    const { pathname } = new URL(c.var.root);
    const rules = ['search', 'suggest', 'sparql', 'reconcile', 'oai'].map((route) => `Disallow: ${pathname}${route}\n`);
    return c.text(`User-agent: *\n${rules.join('')}\nSitemap: ${c.var.root}sitemap.xml\n`);
  })
  // A small dataset has one sitemap. A large one has an index here, which lists its parts.
  .get('/sitemap.xml', (c) => {
    const parts = partCount(c.var.live.release);
    const asked = c.req.query('part') ?? (parts === 1 ? '1' : undefined);
    if (asked !== undefined) {
      const exists = /^[1-9]\d*$/.test(asked) && Number(asked) <= parts;
      return exists ? c.body(ReadableStream.from(urlSet(c, Number(asked))), 200, XML) : c.notFound();
    }
    const addresses = Array.from({ length: parts }, (_, index) => `${c.var.root}sitemap.xml?part=${index + 1}`);
    const entries = addresses.map((address) => html`<sitemap><loc>${address}</loc></sitemap>\n`).join('');
    return c.body(`${DECLARATION}<sitemapindex xmlns="${NAMESPACE}">\n${entries}</sitemapindex>\n`, 200, XML);
  });

function partCount(release: Release): number {
  return Math.max(1, Math.ceil(release.lastId / ADDRESSES_PER_PART));
}

async function* urlSet(c: ServerContext, part: number): AsyncGenerator<Uint8Array> {
  const { release } = c.var.live;
  const base = new URL(release.manifest.base).href;
  const last = Math.min(part * ADDRESSES_PER_PART, release.lastId);
  yield Buffer.from(`${DECLARATION}<urlset xmlns="${NAMESPACE}">\n`);
  for (
    let after = (part - 1) * ADDRESSES_PER_PART;
    after < last && !c.env.outgoing.closed;
    after += ADDRESSES_PER_TURN
  ) {
    const entries = release
      .listing(after, after + ADDRESSES_PER_TURN)
      .map(
        ({ path, modified }) => html`<url><loc>${entityIri(base, path)}</loc><lastmod>${modified}</lastmod></url>\n`,
      );
    yield Buffer.from(entries.join(''));
    await setImmediate();
  }
  yield Buffer.from('</urlset>\n');
}
