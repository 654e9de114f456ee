import { Hono } from 'hono';
import { vocabularyGraph } from '../../../model/vocabulary.js';
import { RDF_OFFERS, sendGraph } from '../data-formats.js';
import type { ServerContext, ServerEnv } from '../env.js';
import { HTML, negotiate } from '../negotiate.js';
import { modelPage, vocabularyPage } from '../pages/model.js';
import { notAcceptable } from '../pages/problem.js';
import { viewOf } from '../pages/view.js';

const OFFERS = [HTML, ...RDF_OFFERS];

export const vocabularyRoutes = new Hono<ServerEnv>()
  .get('/model', (c) => c.html(modelPage(viewOf(c), c.req.query('q')?.trim() ?? '')))
  .get('/vocab', (c) => answer(c));

for (const suffix of OFFERS.flatMap(({ suffixes }) => suffixes)) {
  vocabularyRoutes.get(`/vocab.${suffix}`, (c) => answer(c, suffix));
}

function answer(c: ServerContext, suffix?: string): Response | Promise<Response> {
  const offer = negotiate(c, OFFERS, suffix);
  if (offer === HTML) return c.html(vocabularyPage(viewOf(c)));
  const rdf = RDF_OFFERS.find((each) => each === offer);
  return rdf ? sendGraph(c, rdf, vocabularyGraph()) : notAcceptable(c, OFFERS);
}
