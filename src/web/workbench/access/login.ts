// Logging in, by a password or by the single user's link, and logging out.
import { html } from 'hono/html';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { StoredAccount } from '../../../dataset/accounts.js';
import { fillPhrase, type Html } from '../../site/pages/view.js';
import type { RunningWorkbench, WorkbenchContext, WorkbenchScreen } from '../context.js';
import { sendPage } from '../frame/page.js';
import { labelledInput, noticeBox } from '../frame/parts.js';
import { localPath, readPostedForm } from '../frame/requests.js';
import { deleteSessionCookie, readSessionCookie, writeSessionCookie } from './cookies.js';
import { checkPassword } from './password-check.js';
import { LOGIN_WORDS } from './words.js';

interface LoginState {
  readonly name?: string;
  readonly next?: string | undefined;
  readonly notice?: Html;
  readonly status?: ContentfulStatusCode;
}

const MILLISECONDS_BETWEEN_LINKS = 5000;

export function loginLink({ origins, link }: RunningWorkbench): string {
  return new URL(`/login?secret=${link.secret()}`, origins[0]).href;
}

/** Replaces the browser's session with a new one. */
export function logInAs(c: WorkbenchContext, account: StoredAccount | undefined): void {
  const { sessions } = c.var.workbench;
  sessions.end(readSessionCookie(c));
  writeSessionCookie(c, sessions.start(account));
}

function loginPage(c: WorkbenchContext, { name, next, notice, status }: LoginState): Response | Promise<Response> {
  const words = LOGIN_WORDS[c.var.language];
  const form = c.var.workbench.accounts.isEmpty()
    ? html`<p>${words.byLink}</p><div class="actions"><button>${words.newLink}</button></div>`
    : html`<input type="hidden" name="next" value="${next}">
      ${labelledInput({ name: 'name', label: words.name, value: name, autocomplete: 'username', isRequired: true })}
      ${labelledInput({ name: 'password', label: words.password, type: 'password', autocomplete: 'current-password', isRequired: true })}
      <div class="actions"><button>${words.logIn}</button><small>${words.forgotten}</small></div>`;
  const body = html`<form class="card login" method="post" action="/login">
    <h1>${words.logIn}</h1>${notice}${form}
  </form>`;
  return sendPage(c, { title: words.logIn, body, status });
}

function showLogin(c: WorkbenchContext): Response | Promise<Response> {
  const { accounts, link, sessions } = c.var.workbench;
  const next = localPath(c.req.query('next'));
  const secret = c.req.query('secret');
  if (secret !== undefined && c.req.method === 'GET' && accounts.isEmpty() && link.redeem(secret)) {
    logInAs(c, undefined);
    return c.redirect('/', 303);
  }
  if (sessions.userOf(readSessionCookie(c))) return c.redirect(next ?? '/', 303);
  if (secret === undefined) return loginPage(c, { next });
  return loginPage(c, { notice: noticeBox('error', LOGIN_WORDS[c.var.language].linkUsed), status: 401 });
}

const openLinkClock = (): { lastPrinted: number } => ({ lastPrinted: 0 });

/** Anyone may ask, since only the one who sees the terminal learns the link. */
function printLink(c: WorkbenchContext): Response | Promise<Response> {
  const { workbench } = c.var;
  const clock = workbench.shared(openLinkClock);
  if (Date.now() - clock.lastPrinted > MILLISECONDS_BETWEEN_LINKS) {
    clock.lastPrinted = Date.now();
    workbench.say(`Open this link, which works once: ${loginLink(workbench)}`);
  }
  return loginPage(c, { notice: noticeBox('done', LOGIN_WORDS[c.var.language].linkPrinted) });
}

async function logIn(c: WorkbenchContext): Promise<Response> {
  if (c.var.workbench.accounts.isEmpty()) return printLink(c);
  const words = LOGIN_WORDS[c.var.language];
  const form = await readPostedForm(c);
  const name = form.text('name');
  const next = localPath(form.text('next'));
  const { account, secondsToWait } = await checkPassword(c, name, form.exact('password'));
  if (secondsToWait) {
    c.header('Retry-After', String(secondsToWait));
    const notice = noticeBox('error', fillPhrase(words.wait, { seconds: secondsToWait }));
    return loginPage(c, { name, next, notice, status: 429 });
  }
  if (!account) return loginPage(c, { name, next, notice: noticeBox('error', words.wrong), status: 401 });
  logInAs(c, account);
  return c.redirect(next ?? '/', 303);
}

function logOut(c: WorkbenchContext): Response {
  c.var.workbench.sessions.end(readSessionCookie(c));
  deleteSessionCookie(c);
  return c.redirect('/login', 303);
}

export const loginScreen: WorkbenchScreen = {
  routes: [
    { method: 'GET', path: '/login', access: 'anyone', handle: showLogin },
    { method: 'POST', path: '/login', access: 'anyone', handle: logIn },
    { method: 'POST', path: '/logout', access: 'cataloguer', beforeFirstBuild: true, handle: logOut },
  ],
};
