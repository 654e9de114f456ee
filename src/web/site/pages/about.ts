import { html } from 'hono/html';
import { WEB_ADDRESS_IN_TEXT } from '../../../dataset/settings/contact.js';
import { section } from './layout.js';
import type { Html, View } from './view.js';

const AROUND_ADDRESSES = new RegExp(`(${WEB_ADDRESS_IN_TEXT.source})`);

/** The publisher's text about the dataset, in the reader's language if there is one. An empty line ends a paragraph. */
export function aboutSection(view: View): Html {
  const { about = {} } = view.release.manifest.publication;
  const texts: Record<string, string> = typeof about === 'string' ? { [view.language]: about } : about;
  const language = [view.language, 'en', ...Object.keys(texts)].find((each) => texts[each]?.trim());
  if (!language) return html``;
  const paragraphs = (texts[language] ?? '').trim().split(/\n\s*\n/);
  const content = paragraphs.map((text) => html`<p>${withLinks(text)}</p>`);
  return section(view.words.about, html`<div class="about" lang="${language}">${content}</div>`, 'about');
}

/** `split` puts the addresses in the odd places. */
function withLinks(text: string): Html[] {
  return text
    .split(AROUND_ADDRESSES)
    .map((part, index) => (index % 2 === 1 ? html`<a href="${part}" rel="external">${part}</a>` : html`${part}`));
}
