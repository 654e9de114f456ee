import { html } from 'hono/html';
import type { WorkbenchContext } from '../context.js';
import { sendPage } from './page.js';
import { FRAME_WORDS } from './words.js';

export type RefusalStatus = keyof typeof FRAME_WORDS.en.problems;

/** A page for a browser that navigates, and `{ "error": text }` for a script. `text` is in the user's language. */
export function sendRefusal(c: WorkbenchContext, status: RefusalStatus, text?: string): Response | Promise<Response> {
  const words = FRAME_WORDS[c.var.language];
  const { title, text: usualText } = words.problems[status];
  if (!wantsPage(c)) return c.json({ error: text ?? `${title}. ${usualText}` }, status);
  const body = html`<div class="problem">
    <h1>${title}</h1>
    <p class="lede">${text ?? usualText}</p>
    <p class="afterword"><a href="/">${words.home}</a></p>
  </div>`;
  return sendPage(c, { title, body, status });
}

export function wantsPage(c: WorkbenchContext): boolean {
  return c.req.header('Accept')?.includes('text/html') ?? false;
}
