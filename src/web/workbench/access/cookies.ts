import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import type { WorkbenchContext } from '../context.js';

/** Browsers share cookies between the ports of a host, so two workbenches on one machine need two names. */
function sessionCookieName(c: WorkbenchContext): string {
  return `pealdis-session-${c.env.incoming.socket.localPort}`;
}

export function readSessionCookie(c: WorkbenchContext): string | undefined {
  return getCookie(c, sessionCookieName(c));
}

export function writeSessionCookie(c: WorkbenchContext, secret: string): void {
  // A proxy speaks plain HTTP to the workbench, so only the browser's Origin or the named address shows HTTPS.
  const origin = c.req.header('Origin') ?? c.var.workbench.origins[0]?.origin ?? '';
  setCookie(c, sessionCookieName(c), secret, { httpOnly: true, sameSite: 'Lax', secure: origin.startsWith('https:') });
}

export function deleteSessionCookie(c: WorkbenchContext): void {
  deleteCookie(c, sessionCookieName(c));
}
