import { Hono } from 'hono';
import { DUMP_FILES } from '../../../publish/dumps/listing.js';
import { RDF_OFFERS } from '../data-formats.js';
import type { ServerEnv } from '../env.js';
import { HTML, negotiate } from '../negotiate.js';
import { homePage } from '../pages/home.js';
import { viewOf } from '../pages/view.js';
import { redirect } from '../redirect.js';

/** A program that asks the base for RDF is sent to the description of the dataset. */
export const homeRoutes = new Hono<ServerEnv>().get('/', async (c) => {
  const offer = negotiate(c, [HTML, ...RDF_OFFERS]) ?? HTML;
  if (offer !== HTML) return redirect(c, `dumps/${DUMP_FILES.void}`, 303);
  await c.var.live.search.prepareFacets();
  return c.html(homePage(viewOf(c)));
});
