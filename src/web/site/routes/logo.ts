import { Hono } from 'hono';
import { logoImage } from '../../../dataset/settings/logo.js';
import type { ServerEnv } from '../env.js';

/** An SVG that is opened by itself is a document. Under this policy it runs no script and loads nothing. */
const LOGO_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox";

export const logoRoutes = new Hono<ServerEnv>().get('/logo', (c) => {
  const logo = logoImage(c.var.live.release.manifest.publication.logo);
  if (!logo) return c.notFound();
  const headers = { 'Content-Type': logo.mediaType, 'Content-Security-Policy': LOGO_POLICY };
  return c.body(Uint8Array.from(logo.bytes), 200, headers);
});
