import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { etag, RETAINED_304_HEADERS } from 'hono/etag';
import { HTTPException } from 'hono/http-exception';
import type { ServerEnv } from './env.js';
import { oaiRoutes } from './oai/routes.js';
import type { EndpointFeatures } from './pages/editor.js';
import { sendProblem } from './pages/problem.js';
import { addDefaultHeaders } from './policy.js';
import { reconcileRoutes } from './reconcile/routes.js';
import { assetRoutes } from './routes/assets.js';
import { changeRoutes } from './routes/changes.js';
import { dumpRoutes } from './routes/dumps.js';
import { editorForBrowsers } from './routes/editor.js';
import { entityRoutes } from './routes/entities.js';
import { health } from './routes/health.js';
import { homeRoutes } from './routes/home.js';
import { logoRoutes } from './routes/logo.js';
import { lookupRoutes } from './routes/lookup.js';
import { registerRoutes } from './routes/register.js';
import { searchRoutes } from './routes/search.js';
import { searchDownloadRoutes } from './routes/search-downloads.js';
import { sitemapRoutes } from './routes/sitemap.js';
import { vocabularyRoutes } from './routes/vocabulary.js';

/** Every route, and a test of whether a path starts as one of them does. */
export function createApp(
  sparql: Hono,
  onFault: (message: string) => void,
  features: EndpointFeatures,
): { app: Hono<ServerEnv>; isRoute(path: string): boolean } {
  // Routes see the path below the base, without a last slash: people often add one, as when typing into OpenRefine.
  const app = new Hono<ServerEnv>({ getPath: (_, options) => options?.env?.address.path.replace(/\/$/, '') || '/' });
  app.use(addDefaultHeaders, cors({ allowMethods: ['GET', 'HEAD', 'POST'], exposeHeaders: ['*'], maxAge: 86_400 }));
  app.use((c, next) => {
    c.set('live', c.env.live);
    c.set('root', c.env.address.root);
    return next();
  });

  // These stream their answers or must be asked anew each time, so they come before the ETags.
  app.get('/health', health);
  app.get('/sparql', (c, next) => editorForBrowsers(c, next, features));
  app.route('/sparql', sparql);
  app.route('/reconcile', reconcileRoutes());
  app.route('/oai', oaiRoutes());
  app.route('/', sitemapRoutes);
  app.route('/', searchDownloadRoutes);

  app.use(
    etag({
      retainedHeaders: [...RETAINED_304_HEADERS, 'access-control-allow-origin'],
      generateDigest: (body) => Uint8Array.from(createHash('sha1').update(body).digest()).buffer,
    }),
  );
  app.route('/', homeRoutes);
  app.route('/', entityRoutes);
  app.route('/', lookupRoutes);
  app.route('/', searchRoutes);
  app.route('/', registerRoutes);
  app.route('/', changeRoutes);
  app.route('/', logoRoutes);
  app.route('/', vocabularyRoutes);
  app.route('/', dumpRoutes);
  app.route('/', assetRoutes);

  app.notFound((c) => {
    if (c.req.method === 'GET' || c.req.method === 'HEAD') return sendProblem(c, 404);
    c.header('Allow', 'GET, HEAD, OPTIONS');
    return sendProblem(c, 405);
  });
  app.onError((error, c) => {
    if (error instanceof HTTPException) return error.getResponse();
    onFault(`Could not answer ${c.req.method} ${c.req.path}: ${inspect(error)}`);
    return sendProblem(c, 500);
  });

  const firstSegment = (path: string): string | undefined => path.split('/')[1];
  const routeStarts = new Set(app.routes.map(({ path }) => firstSegment(path)));
  return { app, isRoute: (path) => routeStarts.has(firstSegment(path) ?? '') };
}
