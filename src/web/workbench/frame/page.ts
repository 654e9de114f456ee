// The frame around every page of the workbench.
import { html, raw } from 'hono/html';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { type Html, queryString, SITE_LANGUAGES, SITE_WORDS } from '../../site/pages/view.js';
import type { WorkbenchUser } from '../access/sessions.js';
import { type MenuEntry, mayUse, type WorkbenchContext } from '../context.js';
import { datasetTitle, isSetUp } from './dataset-state.js';
import { FRAME_WORDS } from './words.js';

export interface WorkbenchPage {
  readonly title: string;
  /** It has the page's `h1`. */
  readonly body: Html;
  /** Under `/assets/`: the workbench's own by their names, such as `records.css`, and the public site's. */
  readonly styleSheets?: readonly string[];
  /** `NAME.js` for each `NAME.entry.ts`. */
  readonly scripts?: readonly string[];
  /** The path of the menu entry to mark, if the page's own path does not start with it. */
  readonly menuPath?: string;
  /** Uses the whole width of a large screen. */
  readonly isWide?: boolean;
  readonly status?: ContentfulStatusCode;
}

export const FRAME_SHEETS = ['serif/opsz.css', 'sans/index.css', 'site.css', 'frame.css', 'parts.css', 'workbench.css'];

export function sendPage(c: WorkbenchContext, page: WorkbenchPage): Response | Promise<Response> {
  const { title, body, styleSheets = [], scripts = [] } = page;
  const { language } = c.var;
  const user: WorkbenchUser | undefined = c.var.user;
  const words = FRAME_WORDS[language];
  const assets = user ? '/assets' : '/login/assets';
  const document = html`<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="style-nonce" content="${c.var.styleNonce}">
<title>${title} · ${words.workbench}</title>
<link rel="icon" href="${assets}/icon.svg" type="image/svg+xml">
${[...FRAME_SHEETS, ...styleSheets].map((sheet) => html`<link rel="stylesheet" href="${assets}/${sheet}">`)}
${(user ? ['frame.js', ...scripts] : []).map((script) => html`<script type="module" src="/assets/${script}"></script>`)}
</head>
<body${page.isWide && raw(' class="wide"')}>
<a class="skip" href="#content">${SITE_WORDS[language].skip}</a>
${user ? header(c, page.menuPath ?? c.req.path) : loginHeader(c)}
<main id="content" class="measure">${body}</main>
<footer class="colophon"><div class="measure"><p>${user && words.privateNote}</p><p>Pealdis</p></div></footer>
</body>
</html>
`;
  return c.html(document, page.status ?? 200);
}

function header(c: WorkbenchContext, currentPath: string): Html {
  const { language, user, workbench } = c.var;
  const words = FRAME_WORDS[language];
  const hasDataset = isSetUp(workbench, user);
  const entries = workbench.screens.flatMap(({ menu = [], routes }) =>
    menu.filter(({ path }) => {
      const route = routes.find((each) => each.method === 'GET' && each.path === path);
      return mayUse(user, route ?? { access: 'cataloguer' }) && (hasDataset || route?.beforeFirstBuild);
    }),
  );
  const current = entries
    .filter(({ path }) => currentPath === path || currentPath.startsWith(`${path}/`))
    .sort((a, b) => b.path.length - a.path.length)[0];
  const links = (group: MenuEntry['group']): Html[] =>
    entries
      .filter((entry) => entry.group === group)
      .map(
        (entry) =>
          html`<a href="${entry.path}"${entry === current && raw(' aria-current="page"')}>${entry.label[language]}</a>`,
      );
  return html`<header>
<div class="top-bar"><div class="measure">
  <span class="dataset-title">${datasetTitle(workbench, language)}</span>
  <nav aria-label="${words.datasetMenu}">${links('dataset')}</nav>
  <a href="/account">${user.name}${user.agency && ` · ${user.agency}`}</a>
  ${languageLinks(c)}
  <form method="post" action="/logout"><button class="as-link">${words.logOut}</button></form>
</div></div>
<div class="masthead"><div class="measure">
  <a class="brand" href="/">${words.workbench}</a>
  <nav aria-label="${SITE_WORDS[language].menu}">${links('work')}</nav>
</div></div>
</header>`;
}

function loginHeader(c: WorkbenchContext): Html {
  return html`<header class="masthead outside"><div class="measure">
  <a class="brand" href="/">${FRAME_WORDS[c.var.language].workbench}</a>
  ${languageLinks(c)}
</div></header>`;
}

function languageLinks(c: WorkbenchContext): Html[] {
  // The answer to a form has no address of its own to come back to.
  const address = (lang: string): string =>
    c.req.method === 'GET' ? queryString({ ...c.req.query(), lang }) : `/?lang=${lang}`;
  return SITE_LANGUAGES.filter((other) => other !== c.var.language).map(
    (other) => html`<a class="language" lang="${other}" href="${address(other)}">${SITE_WORDS[other].languageName}</a>`,
  );
}
