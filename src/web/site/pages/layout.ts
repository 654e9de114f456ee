import { html, raw } from 'hono/html';
import { dateInWords } from '../../../model/names/dates/words.js';
import { searchBox } from './search-box.js';
import { fillPhrase, type Html, SITE_LANGUAGES, SITE_WORDS, type View } from './view.js';

/** What a page puts into the frame that all pages share. */
export interface PageContent {
  /** Absent on the home page. */
  readonly title?: string;
  readonly description?: string;
  /** Style sheets under `assets/`, beyond those of every page. */
  readonly styleSheets?: readonly string[];
  /** Scripts under `assets/`. The page must work without them. */
  readonly scripts?: readonly string[];
  readonly head?: Html;
  /** A page with a search box of its own has none in its header. */
  readonly hasOwnSearchBox?: boolean;
  readonly body: Html;
}

const SHEETS = ['serif/opsz.css', 'serif/opsz-italic.css', 'sans/index.css', 'site.css', 'frame.css', 'parts.css'];

export function pageLayout(
  view: View,
  { title, description, styleSheets: sheets = [], scripts = [], head, hasOwnSearchBox: ownSearch, body }: PageContent,
): Html {
  const { words, language } = view;
  const { publication, id, created } = view.release.manifest;
  const sections = {
    search: words.search.title,
    register: words.register.title,
    sparql: words.editor.title,
    model: words.model.title,
    'dumps/': words.dumps.title,
  };
  const menu = Object.entries(sections).map(
    ([route, name]) =>
      html`<a href="${view.link(route)}"${route === view.route && raw(' aria-current="page"')}>${name}</a>`,
  );
  const languages = SITE_LANGUAGES.filter((other) => other !== language).map(
    (other) =>
      html`<a class="language" lang="${other}" hreflang="${other}"
        href="${view.link(view.route, { ...view.query, lang: other })}">${SITE_WORDS[other].languageName}</a>`,
  );
  const logo = publication.logo && html`<img src="${view.file('logo')}" alt="${publication.publisher ?? ''}"> `;
  return html`<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title && `${title} · `}${view.title}</title>
${description && html`<meta name="description" content="${description}">`}
<link rel="icon" href="${view.file('assets/icon.svg')}" type="image/svg+xml">
${[...SHEETS, ...sheets].map((sheet) => html`<link rel="stylesheet" href="${view.file(`assets/${sheet}`)}">`)}
${['suggest.js', ...scripts].map((script) => html`<script type="module" src="${view.file(`assets/${script}`)}"></script>`)}
${head}
</head>
<body>
<a class="skip" href="#content">${words.skip}</a>
<header class="masthead"><div class="measure">
  <a class="brand" href="${view.link('')}">${logo}${view.title}</a>
  <nav aria-label="${words.menu}">${menu}</nav>
  ${!ownSearch && html`<form action="${view.file('search')}" role="search">${searchBox(view)}</form>`}
  ${languages}
</div></header>
<main id="content" class="measure">${body}</main>
<footer class="colophon"><div class="measure">
  <p>${publication.publisher ?? view.title} ·
    ${fillPhrase(words.release, { id, date: dateInWords(created.slice(0, 10), language) })}</p>
  <p>${words.madeWith}</p>
</div></footer>
</body>
</html>
`;
}

/** Data for search engines. No `<` is left in it, so no text can end the element. */
export function jsonLdScript(data: unknown): Html {
  return html`<script type="application/ld+json">${raw(JSON.stringify(data).replaceAll('<', '\\u003c'))}</script>`;
}

/** A titled part of a page. It is left out if its content is an empty list. */
export function section(title: string, content: Html | readonly Html[], id?: string): Html {
  if (Array.isArray(content) && content.length === 0) return html``;
  return html`<section${id && html` id="${id}"`}><h2>${title}</h2>${content}</section>`;
}

/** The place after each slash, except those of `://`. */
const AFTER_SLASH = /(?<=[^/:]\/)/;

/** An address to copy. It breaks only after a slash, unless a part is too long. */
export function addressBox(address: string): Html {
  const parts = address.split(AFTER_SLASH).map((part, index) => html`${index > 0 && raw('<wbr>')}${part}`);
  return html`<code class="address">${parts}</code>`;
}

/** The place for a button that copies a text. `assets/copy.js` puts the button there. */
export function copyButton({ words }: View, text: string, label: string): Html {
  const { done, failed } = words.copy;
  return html`<div class="copy" data-copy="${text}" data-label="${label}" data-done="${done}" data-failed="${failed}"></div>`;
}

/** Links to the pages before and after, with something between them. */
export function pager(
  view: View,
  previous: string | undefined,
  next: string | undefined,
  between: Html | string = '',
): Html {
  if (!previous && !next) return html``;
  const { pages } = view.words;
  return html`<nav class="pager" aria-label="${pages.label}">
    ${previous && html`<a rel="prev" href="${previous}">${pages.previous}</a>`}
    <span>${between}</span>
    ${next && html`<a rel="next" href="${next}">${pages.next}</a>`}
  </nav>`;
}
