// An administrator's accounts, and each user's own.
import { HTTPException } from 'hono/http-exception';
import { type Account, AccountError, type AccountRole } from '../../../dataset/accounts.js';
import { logInAs } from '../access/login.js';
import { checkPassword } from '../access/password-check.js';
import { hashPassword } from '../access/passwords.js';
import { translated, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { sendRefusal } from '../frame/problem.js';
import { type PostedForm, readPostedForm } from '../frame/requests.js';
import { type AccountFormProblem, accountListPage, accountPage, ownAccountPage } from './pages.js';
import { ACCOUNT_WORDS } from './words.js';

const SAVED = '?done=saved';

/** What kept a change of the accounts from being made, if anything did. */
async function problemOf(
  form: PostedForm,
  change: () => Promise<void> | void,
): Promise<AccountFormProblem | undefined> {
  if (form.exact('password') !== form.exact('again')) return 'differs';
  try {
    await change();
    return undefined;
  } catch (error) {
    if (error instanceof AccountError) return error.problem;
    throw error;
  }
}

/** The store checks the values. */
function typedAccount(form: PostedForm, name: string): Account {
  return { name, agency: form.text('agency'), role: form.text('role') as AccountRole };
}

function namedAccount(c: WorkbenchContext): Account {
  const account = c.var.workbench.accounts.find(c.req.param('name') ?? '');
  if (!account) throw new HTTPException(404);
  return account;
}

function showAccounts(c: WorkbenchContext): Response | Promise<Response> {
  const { name, agency, isSingleUser } = c.var.user;
  // Under the same name, the single user's earlier edits stay theirs.
  return accountListPage(c, { name: isSingleUser ? name : '', agency, role: 'cataloguer' });
}

async function addAccount(c: WorkbenchContext): Promise<Response> {
  const { accounts } = c.var.workbench;
  const form = await readPostedForm(c);
  const account = typedAccount(form, form.text('name'));
  const problem = await problemOf(form, async () => {
    accounts.add({ ...account, passwordHash: await hashPassword(form.exact('password')) });
  });
  if (problem) return accountListPage(c, account, problem);
  // The first account ends the single user's session, and is that user's own.
  if (c.var.user.isSingleUser) logInAs(c, accounts.find(account.name));
  return c.redirect(`/accounts${SAVED}`, 303);
}

async function changeAccount(c: WorkbenchContext): Promise<Response> {
  const form = await readPostedForm(c);
  const account = typedAccount(form, namedAccount(c).name);
  const problem = await problemOf(form, async () => {
    const password = form.exact('password');
    const passwordHash = password === '' ? undefined : await hashPassword(password);
    c.var.workbench.accounts.change(account.name, { ...account, passwordHash });
  });
  if (problem) return accountPage(c, account, problem);
  return c.redirect(`${account.name === c.var.user.name ? '/account' : '/accounts'}${SAVED}`, 303);
}

async function removeAccount(c: WorkbenchContext): Promise<Response> {
  const form = await readPostedForm(c);
  const account = namedAccount(c);
  if (!form.has('confirmed')) return sendRefusal(c, 400);
  if (account.name === c.var.user.name) return accountPage(c, account, 'self');
  const problem = await problemOf(form, () => c.var.workbench.accounts.remove(account.name));
  return problem ? accountPage(c, account, problem) : c.redirect('/accounts?done=removed', 303);
}

async function changeOwnPassword(c: WorkbenchContext, form: PostedForm): Promise<AccountFormProblem | undefined> {
  const { user, workbench } = c.var;
  const { account, secondsToWait } = await checkPassword(c, user.name, form.exact('present'));
  if (!account) return secondsToWait ? 'wait' : 'wrong';
  return problemOf(form, async () => {
    workbench.accounts.change(user.name, { passwordHash: await hashPassword(form.exact('password')) });
    // All of the account's sessions have ended, and only this browser gets a new one.
    logInAs(c, workbench.accounts.find(user.name));
  });
}

async function changeOwnAccount(c: WorkbenchContext): Promise<Response> {
  const form = await readPostedForm(c);
  const problem = c.var.user.isSingleUser
    ? await problemOf(form, () => c.var.workbench.accounts.setSingleUserAgency(form.text('agency')))
    : await changeOwnPassword(c, form);
  return problem ? ownAccountPage(c, problem) : c.redirect(`/account${SAVED}`, 303);
}

const ofAdministrator = { access: 'administrator', beforeFirstBuild: true } as const;
const ofEveryUser = { access: 'cataloguer', beforeFirstBuild: true } as const;

export const accountsScreen: WorkbenchScreen = {
  routes: [
    { ...ofAdministrator, method: 'GET', path: '/accounts', handle: showAccounts },
    { ...ofAdministrator, method: 'POST', path: '/accounts', handle: addAccount },
    { ...ofAdministrator, method: 'GET', path: '/accounts/:name', handle: (c) => accountPage(c, namedAccount(c)) },
    { ...ofAdministrator, method: 'POST', path: '/accounts/:name', handle: changeAccount },
    { ...ofAdministrator, method: 'POST', path: '/accounts/:name/remove', handle: removeAccount },
    { ...ofEveryUser, method: 'GET', path: '/account', handle: (c) => ownAccountPage(c) },
    { ...ofEveryUser, method: 'POST', path: '/account', handle: changeOwnAccount },
  ],
  menu: [{ path: '/accounts', label: translated(ACCOUNT_WORDS, 'title'), group: 'dataset' }],
};
