// OAI-PMH 2.0 at /oai. It reads only the live release, so nothing private can go out.
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { isoSecond } from '../../../platform/times.js';
import type { ServerContext, ServerEnv } from '../env.js';
import { datestampKeeper } from './datestamps.js';
import { OaiProtocolError } from './protocol-error.js';
import { type OaiRequest, readOaiRequest } from './request.js';
import { type OaiRepository, VERB_ANSWERS } from './verbs.js';
import { parentElement, schemaAttributes, textElement } from './xml.js';

const NAMESPACE = 'http://www.openarchives.org/OAI/2.0/';
const SCHEMA = 'http://www.openarchives.org/OAI/2.0/OAI-PMH.xsd';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const LARGEST_FORM_BYTES = 16 * 1024;

export function oaiRoutes(): Hono<ServerEnv> {
  const datestampsFor = datestampKeeper();

  /** `now` is taken as the request comes, so that a release which goes live meanwhile gets no earlier datestamp. */
  function respond(c: ServerContext, now: string, parameters: URLSearchParams): Response {
    const { release } = c.var.live;
    const repository = { release, datestamps: datestampsFor(release, now), baseUrl: `${c.var.root}oai` };
    const children = [textElement('responseDate', now), ...requestAndAnswer(parameters, repository)];
    const document = parentElement('OAI-PMH', children, { xmlns: NAMESPACE, ...schemaAttributes(NAMESPACE, SCHEMA) });
    return c.body(DECLARATION + document, 200, { 'Content-Type': 'text/xml; charset=utf-8' });
  }

  return new Hono<ServerEnv>()
    .get('/', (c) => respond(c, isoSecond(Date.now()), new URL(c.req.url).searchParams))
    .post('/', bodyLimit({ maxSize: LARGEST_FORM_BYTES }), async (c) => {
      const now = isoSecond(Date.now());
      const form = await c.req.text();
      return respond(c, now, form === '' ? new URL(c.req.url).searchParams : new URLSearchParams(form));
    });
}

/** The element `request` repeats the arguments, unless they are the fault. */
function requestAndAnswer(parameters: URLSearchParams, repository: OaiRepository): string[] {
  let request: OaiRequest | undefined;
  let answer: string;
  try {
    request = readOaiRequest(parameters);
    answer = parentElement(request.verb, VERB_ANSWERS[request.verb](request, repository));
  } catch (error) {
    if (!(error instanceof OaiProtocolError)) throw error;
    answer = textElement('error', error.message, { code: error.code });
  }
  return [textElement('request', repository.baseUrl, request), answer];
}
