// What every request passes through before it reaches its route.
import { randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import { Hono, type MiddlewareHandler, type Next } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { getCookie, setCookie } from 'hono/cookie';
import { etag } from 'hono/etag';
import { HTTPException } from 'hono/http-exception';
import { UserError } from '../../platform/errors.js';
import { followReleases, type ReleaseSwitch } from '../site/live.js';
import { asLanguage, browserLanguage, fillPhrase, queryString } from '../site/pages/view.js';
import { contentPolicy } from '../site/policy.js';
import { readSessionCookie } from './access/cookies.js';
import { isOwnHost, isOwnOrigin } from './access/origins.js';
import {
  mayUse,
  type RunningWorkbench,
  type WorkbenchContext,
  type WorkbenchEnv,
  type WorkbenchRoute,
} from './context.js';
import { isSetUp } from './frame/dataset-state.js';
import { type RefusalStatus, sendRefusal, wantsPage } from './frame/problem.js';
import { FRAME_WORDS } from './frame/words.js';

const LANGUAGE_COOKIE = 'pealdis-language';
const YEAR_SECONDS = 365 * 86_400;
const LARGEST_BODY_MEGABYTES = 1;

const UNKNOWN_HOST = 'The workbench does not answer under this name. To allow the name, start it with --url ADDRESS.\n';
const OTHER_ORIGIN =
  'The request did not come from a page of the workbench. Behind a proxy, start the workbench with --url ADDRESS.\n';

export function createWorkbenchApp(workbench: RunningWorkbench): Hono<WorkbenchEnv> {
  const app = new Hono<WorkbenchEnv>();
  app.use((c, next) => {
    c.set('workbench', workbench);
    return next();
  });
  app.use(addPrivateHeaders, refuseStrangers, chooseLanguage);
  app.use('/assets/*', etag());
  for (const route of workbench.screens.flatMap(({ routes }) => routes)) {
    app.on(route.method, route.path, admit(route), route.streamsBody ? (_, next) => next() : limitBody, route.handle);
  }
  app.notFound((c) => refuseWithoutSession(c) ?? sendRefusal(c, 404));
  app.onError((error, c) => {
    if (error instanceof HTTPException && error.status in FRAME_WORDS.en.problems) {
      return sendRefusal(c, error.status as RefusalStatus, error.message || undefined);
    }
    // The message may name a file or a record, which is not for someone who has not logged in.
    if (error instanceof UserError && c.var.user) return sendRefusal(c, 400, error.message);
    workbench.say(`Could not answer ${c.req.method} ${c.req.path}: ${inspect(error)}`);
    return sendRefusal(c, 500);
  });
  return app;
}

/** Gives each response the headers that its route did not set. */
async function addPrivateHeaders(c: WorkbenchContext, next: Next): Promise<void> {
  const nonce = randomBytes(16).toString('base64');
  c.set('styleNonce', nonce);
  await next();
  const headers = {
    'Content-Security-Policy': contentPolicy({ 'style-src': `'self' 'nonce-${nonce}'`, 'frame-src': "'self'" }),
    'Cache-Control': 'no-store',
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
    'X-Robots-Tag': 'noindex',
  };
  for (const [name, value] of Object.entries(headers)) {
    if (!c.res.headers.has(name)) c.res.headers.set(name, value);
  }
  // The rest of a body that is too large is not read, so no further request can follow it on this connection.
  if (c.res.status === 413) c.res.headers.set('Connection', 'close');
}

const refuseStrangers: MiddlewareHandler<WorkbenchEnv> = async (c, next) => {
  const { origins } = c.var.workbench;
  if (!isOwnHost(origins, c.req.header('Host'))) return c.text(UNKNOWN_HOST, 421);
  if (!isOwnOrigin(origins, c.req.method, c.req.header('Origin'))) return c.text(OTHER_ORIGIN, 403);
  return next();
};

/** `?lang=` on any page chooses the language from then on. */
function chooseLanguage(c: WorkbenchContext, next: Next): Promise<void> {
  const chosen = asLanguage(c.req.query('lang'));
  if (chosen) setCookie(c, LANGUAGE_COOKIE, chosen, { maxAge: YEAR_SECONDS, sameSite: 'Lax', httpOnly: true });
  c.set('language', chosen ?? asLanguage(getCookie(c, LANGUAGE_COOKIE)) ?? browserLanguage(c));
  return next();
}

/** Sets the user, or else gives the answer for someone who is not logged in. */
function refuseWithoutSession(c: WorkbenchContext): Response | Promise<Response> | undefined {
  const user = c.var.workbench.sessions.userOf(readSessionCookie(c));
  if (user) {
    c.set('user', user);
    return undefined;
  }
  if (c.req.method !== 'GET' || !wantsPage(c)) return sendRefusal(c, 401);
  const { pathname, search } = new URL(c.req.url);
  return c.redirect(`/login${queryString({ next: pathname === '/' ? undefined : pathname + search })}`, 303);
}

function openReleaseSwitch({ dataset, say }: RunningWorkbench): ReleaseSwitch {
  return followReleases(dataset, say);
}

function admit(route: WorkbenchRoute): MiddlewareHandler<WorkbenchEnv> {
  return async (c, next) => {
    if (route.access === 'anyone') return next();
    const refusal = refuseWithoutSession(c);
    if (refusal) return refusal;
    const { workbench, user } = c.var;
    if (!mayUse(user, route)) return sendRefusal(c, 403);
    if (route.beforeFirstBuild) return next();
    if (!isSetUp(workbench, user)) return wantsPage(c) ? c.redirect('/start', 303) : sendRefusal(c, 409);

    if (route.method === 'POST' && !route.onlyReads) await workbench.jobs.untilEditsAreFree();

    const { live, done } = workbench.shared(openReleaseSwitch).hold();
    const sent = new Promise((resolve) => c.env.outgoing.once('close', resolve));
    c.set('live', live);
    // A streamed body still reads from the release after the route has returned.
    return next().finally(() => void sent.then(done));
  };
}

const limitBody = bodyLimit({
  maxSize: LARGEST_BODY_MEGABYTES * 1024 * 1024,
  onError(c: WorkbenchContext) {
    const { text } = FRAME_WORDS[c.var.language].problems[413];
    return sendRefusal(c, 413, fillPhrase(text, { size: `${LARGEST_BODY_MEGABYTES} MB` }));
  },
});
