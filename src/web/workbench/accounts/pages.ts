import { html } from 'hono/html';
import { ACCOUNT_ROLES, type Account, SHORTEST_PASSWORD } from '../../../dataset/accounts.js';
import { section } from '../../site/pages/layout.js';
import { fillPhrase, type Html } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';
import { sendPage } from '../frame/page.js';
import {
  type LabelledInput,
  labelledChoice,
  labelledInput,
  labelledSelect,
  noticeBox,
  pageHeading,
  tableHead,
} from '../frame/parts.js';
import { ACCOUNT_WORDS } from './words.js';

export type AccountFormProblem = keyof typeof ACCOUNT_WORDS.en.problems;

type Answer = Response | Promise<Response>;

/** The field at which each problem is shown. The others stand above the form. */
const FIELD_OF_PROBLEM: Partial<Record<AccountFormProblem, string>> = {
  name: 'name',
  taken: 'name',
  agency: 'agency',
  password: 'password',
  differs: 'again',
  wrong: 'present',
};

export function accountAddress(name: string): string {
  return `/accounts/${encodeURIComponent(name)}`;
}

function input(c: WorkbenchContext, problem: AccountFormProblem | undefined, field: LabelledInput): Html {
  const isHere = problem !== undefined && FIELD_OF_PROBLEM[problem] === field.name;
  const error = isHere ? ACCOUNT_WORDS[c.var.language].problems[problem] : undefined;
  return labelledInput({ isRequired: true, ...field, error });
}

function agencyInput(c: WorkbenchContext, problem: AccountFormProblem | undefined, value: string): Html {
  const words = ACCOUNT_WORDS[c.var.language];
  return input(c, problem, { name: 'agency', label: words.agency, hint: words.agencyHint, value });
}

function roleSelect(c: WorkbenchContext, value: string): Html {
  const words = ACCOUNT_WORDS[c.var.language];
  const roles = c.var.user.isSingleUser ? (['administrator'] as const) : ACCOUNT_ROLES;
  const options = roles.map((role) => ({ value: role, label: words.roles[role] }));
  return labelledSelect({ name: 'role', label: words.role, value, options });
}

function passwordInputs(
  c: WorkbenchContext,
  problem: AccountFormProblem | undefined,
  label: string,
  isRequired = true,
): Html {
  const words = ACCOUNT_WORDS[c.var.language];
  const shared = { type: 'password', autocomplete: 'new-password', isRequired } as const;
  const length = fillPhrase(words.passwordHint, { count: SHORTEST_PASSWORD });
  const hint = isRequired ? length : `${words.newPasswordHint} ${length}`;
  return html`<div class="field-pair">
    ${input(c, problem, { ...shared, name: 'password', label, hint })}
    ${input(c, problem, { ...shared, name: 'again', label: words.again })}
  </div>`;
}

function send(
  c: WorkbenchContext,
  title: string,
  lede: string,
  problem: AccountFormProblem | undefined,
  content: Html,
): Answer {
  const words = ACCOUNT_WORDS[c.var.language];
  const done = (['saved', 'removed'] as const).find((each) => each === c.req.query('done'));
  const body = html`${pageHeading(title, lede)}<div class="narrow">
    ${done && noticeBox('done', words[done])}
    ${problem && !FIELD_OF_PROBLEM[problem] && noticeBox('error', words.problems[problem])}
    ${content}
  </div>`;
  return sendPage(c, { title, body, status: problem ? 400 : 200 });
}

export function accountListPage(c: WorkbenchContext, typed: Account, problem?: AccountFormProblem): Answer {
  const words = ACCOUNT_WORDS[c.var.language];
  const rows = c.var.workbench.accounts
    .list()
    .map(
      ({ name, agency, role }) =>
        html`<tr><td><a href="${accountAddress(name)}">${name}</a></td><td>${agency}</td><td>${words.roles[role]}</td></tr>`,
    );
  const list = html`<section><table>${tableHead([words.name, words.agency, words.role])}<tbody>${rows}</tbody></table></section>`;
  const form = html`<form method="post" action="/accounts">
    ${input(c, problem, { name: 'name', label: words.name, value: typed.name })}
    <div class="field-pair">${agencyInput(c, problem, typed.agency)}${roleSelect(c, typed.role)}</div>
    ${passwordInputs(c, problem, words.password)}
    <div class="actions"><button>${words.add}</button></div>
  </form>`;
  const content = html`${rows.length > 0 ? list : noticeBox('note', words.firstAccount)}${section(words.add, form)}`;
  return send(c, words.title, words.lede, problem, content);
}

export function accountPage(
  c: WorkbenchContext,
  { name, agency, role }: Account,
  problem?: AccountFormProblem,
): Answer {
  const words = ACCOUNT_WORDS[c.var.language];
  const removal = html`<form method="post" action="${accountAddress(name)}/remove">
    ${labelledChoice({ type: 'checkbox', name: 'confirmed', label: words.removeConfirm, isRequired: true })}
    <div class="actions"><button class="danger">${words.removal}</button></div>
  </form>`;
  const content = html`<section><form method="post" action="${accountAddress(name)}">
      <div class="field-pair">${agencyInput(c, problem, agency)}${roleSelect(c, role)}</div>
      ${passwordInputs(c, problem, words.newPassword, false)}
      <div class="actions"><button>${words.save}</button></div>
    </form></section>
    ${name !== c.var.user.name && section(words.removal, removal)}`;
  return send(c, name, '', problem, content);
}

/** The single user has an agency code to change, and everyone else a password. */
export function ownAccountPage(c: WorkbenchContext, problem?: AccountFormProblem): Answer {
  const words = ACCOUNT_WORDS[c.var.language];
  const { name, agency, role, isSingleUser } = c.var.user;
  const present = {
    name: 'present',
    label: words.presentPassword,
    type: 'password',
    autocomplete: 'current-password',
  } as const;
  const fields = isSingleUser
    ? agencyInput(c, problem, agency)
    : html`${input(c, problem, present)}${passwordInputs(c, problem, words.newPassword)}`;
  const form = html`<form method="post" action="/account">
    ${fields}<div class="actions"><button>${isSingleUser ? words.save : words.changePassword}</button></div>
  </form>`;
  return send(c, words.own, [name, agency, words.roles[role]].filter(Boolean).join(' · '), problem, form);
}
