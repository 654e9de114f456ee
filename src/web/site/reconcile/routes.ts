import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { entityIri } from '../../../formats/rdf/iris.js';
import type { ServerContext, ServerEnv } from '../env.js';
import { HTML, JSON_DATA, negotiate } from '../negotiate.js';
import { reconcilePage } from '../pages/reconcile.js';
import { viewOf } from '../pages/view.js';
import { entityWithId, extendEntities, proposedProperties } from './extend.js';
import { BATCH_SIZE, serviceManifest } from './manifest.js';
import { PREVIEW_POLICY, previewPage } from './preview.js';
import { PROPERTIES } from './properties.js';
import { answerBatch } from './queries.js';
import { suggestAmong, suggestEntities } from './suggest.js';
import { ENTITY_TYPES, isObject } from './types.js';

const LARGEST_BODY = 2 * 1024 * 1024;
/** More than the manifest announces, because older clients do not read `batchSize`. */
const LARGEST_BATCH = 10 * BATCH_SIZE;
const MOST_PROPERTIES = 100;
/** A JSONP callback is written into a script, so it may only be a name. */
const FUNCTION_NAME = /^[A-Za-z_$][\w$.]{0,100}$/;
/** Java asks for HTML first unless it is told otherwise. This is how its own `Accept` ends. */
const JAVA_ACCEPT = /\*; ?q=\.2$/;

/** The Reconciliation Service API 0.2. */
export function reconcileRoutes(): Hono<ServerEnv> {
  const routes = new Hono<ServerEnv>();
  const tooLarge = bodyLimit({
    maxSize: LARGEST_BODY,
    onError: (c) => refuse(c, 413, 'The request is larger than 2 MB. Send smaller batches.'),
  });
  routes.get('/', (c) => endpoint(c, c.req.query()));
  routes.post('/', tooLarge, async (c) => {
    const isJson = c.req.header('Content-Type')?.includes('json');
    const parsing = isJson ? c.req.json() : c.req.parseBody();
    const body: unknown = await parsing.catch(() => undefined);
    const fields = { ...c.req.query(), ...(isObject(body) ? body : {}) };
    if ('queries' in fields || 'extend' in fields) return endpoint(c, fields);
    return refuse(c, 400, 'Send a form with the field "queries" or "extend".');
  });

  const prefix = (c: ServerContext): string => c.req.query('prefix') ?? '';
  const cursor = (c: ServerContext): number => wholeNumberIn(c, 'cursor') ?? 0;
  routes.get('/suggest/entity', (c) =>
    send(c, suggestEntities(c.var.live.search, prefix(c), cursor(c), c.req.query('type'))),
  );
  routes.get('/suggest/property', (c) => send(c, suggestAmong(PROPERTIES, prefix(c), cursor(c))));
  routes.get('/suggest/type', (c) => send(c, suggestAmong(Object.values(ENTITY_TYPES), prefix(c), cursor(c))));
  routes.get('/properties', (c) =>
    send(c, proposedProperties(c.req.query('type') ?? 'person', wholeNumberIn(c, 'limit'))),
  );

  routes.on('GET', ['/preview', '/view'], (c) => {
    const entity = entityWithId(c.var.live.release, c.req.query('id') ?? '');
    if (entity && c.req.path.endsWith('/view')) return c.redirect(entityIri(c.var.root, entity.path), 303);
    return c.html(previewPage(entity, c.var.root), entity ? 200 : 404, { 'Content-Security-Policy': PREVIEW_POLICY });
  });
  return routes;
}

/** One address does three jobs. The field `queries` or `extend` chooses one; without either, it describes the service. */
async function endpoint(c: ServerContext, fields: Readonly<Record<string, unknown>>): Promise<Response> {
  if ('queries' in fields) return answerQueries(c, fields.queries);
  if ('extend' in fields) return answerExtend(c, fields.extend);
  if (isReadByPerson(c)) return c.html(reconcilePage(viewOf(c)));
  return send(c, serviceManifest(c.var.live.release.manifest, c.var.root));
}

function isReadByPerson(c: ServerContext): boolean {
  const prefersPage = negotiate(c, [JSON_DATA, HTML]) === HTML;
  return prefersPage && c.req.query('callback') === undefined && !JAVA_ACCEPT.test(c.req.header('Accept') ?? '');
}

async function answerQueries(c: ServerContext, field: unknown): Promise<Response> {
  const { release, search } = c.var.live;
  const batch = objectIn(field);
  if (!batch) return refuse(c, 400, '"queries" must be a JSON object, such as {"q0": {"query": "Tamm, Jaan"}}.');
  if (Object.keys(batch).length > LARGEST_BATCH) {
    return refuse(c, 413, `Send at most ${LARGEST_BATCH} queries at once.`);
  }
  return send(c, await answerBatch(batch, release, search));
}

function answerExtend(c: ServerContext, field: unknown): Response {
  const { release } = c.var.live;
  const { ids, properties } = objectIn(field) ?? {};
  if (!Array.isArray(ids) || !Array.isArray(properties)) {
    return refuse(c, 400, '"extend" must be a JSON object with the lists "ids" and "properties".');
  }
  if (ids.length > LARGEST_BATCH || properties.length > MOST_PROPERTIES) {
    return refuse(c, 413, `Ask for at most ${LARGEST_BATCH} ids and ${MOST_PROPERTIES} properties at once.`);
  }
  return send(c, extendEntities(release, ids, properties));
}

/** A form gives a field's object as JSON text; a JSON body gives the object itself. */
function objectIn(field: unknown): Readonly<Record<string, unknown>> | undefined {
  try {
    const value: unknown = typeof field === 'string' ? JSON.parse(field) : field;
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function wholeNumberIn(c: ServerContext, name: string): number | undefined {
  const text = c.req.query(name) ?? '';
  return /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/** Answers in JSON, or in JSONP if the client names a callback. */
function send(c: ServerContext, answer: object): Response {
  const callback = c.req.query('callback') ?? '';
  if (!FUNCTION_NAME.test(callback)) return c.json(answer);
  return c.body(`/**/${callback}(${JSON.stringify(answer)})`, 200, {
    'Content-Type': 'text/javascript; charset=utf-8',
  });
}

function refuse(c: ServerContext, status: 400 | 413, message: string): Response {
  return c.json({ status: 'error', message }, status);
}
