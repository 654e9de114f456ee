import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, expect } from 'vitest';
import { build } from '../../dist/build/build.js';
import { openAccounts } from '../../dist/dataset/accounts.js';
import { claimFolder } from '../../dist/dataset/workspace.js';
import { hashPassword } from '../../dist/web/workbench/access/passwords.js';
import { workbench } from '../../dist/web/workbench/workbench.js';
import { mrk } from './records.js';
import { scratch } from './run.js';

export const PASSWORD = 'a long test password';
export const TEAM = [
  { name: 'anu', agency: 'ErRR', role: 'administrator' },
  { name: 'kalev', agency: 'ErTUR', role: 'cataloguer' },
];
/** Far too weak for real use, and quick. */
const TEST_COST = { N: 16, r: 1, p: 1 };

const services = [];
afterAll(() => Promise.all(services.splice(0).map((service) => service.close())));

/** A dataset of these records, built in this process. */
export async function datasetOf(records, options = {}) {
  const folder = scratch({ 'records.mrk': mrk(...records) });
  const out = join(folder, 'dataset');
  await build({ inputs: [join(folder, 'records.mrk')], out, threads: 1, ...options });
  return out;
}

export async function addAccounts(dataset, accounts) {
  claimFolder(dataset);
  const store = openAccounts(dataset);
  for (const account of accounts) {
    if (!store.find(account.name)) store.add({ ...account, passwordHash: await hashPassword(PASSWORD, TEST_COST) });
  }
  store.close();
}

/** Runs a workbench until the test file ends. With `accounts: []` it has a single user, who comes in by `loginUrl`. */
export async function startWorkbench(dataset, { accounts = TEAM, ...options } = {}) {
  await addAccounts(dataset, accounts);
  const messages = [];
  const service = await workbench(dataset, { port: 0, onMessage: (message) => messages.push(message), ...options });
  services.push(service);
  return { ...service, dataset, messages, logIn: (name) => logIn(service, name) };
}

/** A browser without scripts: it keeps its cookies, names its origin, and follows no redirect. */
export function visitor(url) {
  const cookies = new Map();
  async function send(path, { headers, ...options } = {}) {
    const own = { Accept: 'text/html', Cookie: [...cookies.values()].join('; ') };
    if (options.method === 'POST') own.Origin = new URL(url).origin;
    const response = await fetch(new URL(path, url), {
      redirect: 'manual',
      headers: { ...own, ...headers },
      ...options,
    });
    for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    return response;
  }
  const json = { Accept: 'application/json', 'Content-Type': 'application/json' };
  const text = async (path) => (await send(path)).text();
  return {
    send,
    text,
    get: (path, headers) => send(path, { headers }),
    post: (path, fields = {}) => send(path, { method: 'POST', body: new URLSearchParams(fields) }),
    getJson: async (path) => (await send(path, { headers: json })).json(),
    postJson: (path, body) => send(path, { method: 'POST', headers: json, body: JSON.stringify(body) }),
    /** Gives the upload's id. */
    upload: async (name, body) =>
      (await (await send(`/uploads?${new URLSearchParams({ name })}`, { method: 'POST', body })).json()).id,
    /** Waits for the job that a response leads to, and gives the text of its page. */
    async jobResult(response) {
      const path = response.headers.get('Location');
      expect(path, await response.text()).toMatch(/^\/jobs\//);
      while (!(await (await send(`${path}/state`)).json()).hasEnded) await setTimeout(50);
      return text(path);
    },
  };
}

export async function logIn({ url, loginUrl }, name = 'anu') {
  const user = visitor(url);
  const response = await (loginUrl ? user.get(loginUrl) : user.post('/login', { name, password: PASSWORD }));
  expect(response.status).toBe(303);
  return user;
}
