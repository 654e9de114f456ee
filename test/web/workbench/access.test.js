import { request } from 'node:http';
import { beforeAll, describe, expect, test } from 'vitest';
import { openAccounts } from '../../../dist/dataset/accounts.js';
import { createOneTimeLink } from '../../../dist/web/workbench/access/one-time-link.js';
import { hashPassword, passwordMatches } from '../../../dist/web/workbench/access/passwords.js';
import { createSessions } from '../../../dist/web/workbench/access/sessions.js';
import { createThrottle } from '../../../dist/web/workbench/access/throttle.js';
import { removeUser } from '../../../dist/web/workbench/accounts/users.js';
import { localPath } from '../../../dist/web/workbench/frame/requests.js';
import { WORKBENCH_SCREENS } from '../../../dist/web/workbench/screens.js';
import { openUploads, safeUploadName } from '../../../dist/web/workbench/uploads/store.js';
import { scratch } from '../../support/run.js';
import { addAccounts, PASSWORD, startWorkbench, visitor } from '../../support/workbench.js';

const ROUTES = WORKBENCH_SCREENS.flatMap(({ routes }) => routes);
const HOUR = 3_600_000;
const nameOf = ({ method, path }) => `${method} ${path}`;
const ask = (user, { method, path }) =>
  user.send(path.replace(/:\w+(\{[^}]*\})?|\*/g, 'x'), { method, headers: { Accept: '*/*' } });

let bench;
beforeAll(async () => {
  bench = await startWorkbench(scratch());
});

/** Unlike fetch, this can set Host and Content-Length. It sends no body. */
function statusOf(url, headers, method = 'GET') {
  return new Promise((resolve, reject) => {
    const sent = request(url, { method, headers, agent: false }, (response) => {
      resolve(response.statusCode);
      sent.destroy();
    });
    sent.on('error', reject).flushHeaders();
  });
}

async function newCataloguer(name) {
  await addAccounts(bench.dataset, [{ name, agency: 'ErTUR', role: 'cataloguer' }]);
  return bench.logIn(name);
}

describe('the route table', () => {
  test('every route but the login needs a session', async () => {
    const open = ROUTES.filter(({ access }) => access === 'anyone');
    expect(open.map(nameOf).sort()).toEqual(['GET /login', 'GET /login/assets/:name{.+}', 'POST /login']);
    for (const route of [...ROUTES.filter((each) => !open.includes(each)), { method: 'GET', path: '/unknown' }]) {
      expect((await ask(visitor(bench.url), route)).status, nameOf(route)).toBe(401);
    }
    expect((await visitor(bench.url).get('/login/assets/workbench.css')).status).toBe(200);
    expect((await visitor(bench.url).get('/login/assets/frame.js')).status).toBe(404);
  });

  test('settings, accounts, files and rollback need an administrator', async () => {
    const guarded = ROUTES.filter(({ access }) => access === 'administrator');
    const expected = [
      ...['/files', '/releases/:id/restore', '/settings', '/accounts', '/accounts/:name', '/start/:upload'].flatMap(
        (path) => [`GET ${path}`, `POST ${path}`],
      ),
      ...['/accounts/:name/remove', '/settings/numbering', '/start/agency', '/start/file', '/builds/:id/go-on'].map(
        (path) => `POST ${path}`,
      ),
    ];
    expect(guarded.map(nameOf)).toEqual(expect.arrayContaining(expected));
    const kalev = await bench.logIn('kalev');
    for (const route of guarded) expect((await ask(kalev, route)).status, nameOf(route)).toBe(403);
  });
});

describe('requests', () => {
  test('another origin, no origin and an unknown host are refused', async () => {
    const anu = await bench.logIn();
    for (const Origin of ['https://elsewhere.example', 'null', 'http://127.0.0.1:1']) {
      expect((await anu.send('/logout', { method: 'POST', headers: { Origin } })).status).toBe(403);
    }
    expect(await statusOf(`${bench.url}login`, { 'Content-Length': 0 }, 'POST')).toBe(403);
    expect(await statusOf(`${bench.url}login`, { Host: 'elsewhere.example' })).toBe(421);
    expect((await anu.get('/account')).status).toBe(200);
  });

  test('pages are not cached, and run only their own scripts', async () => {
    const { headers } = await (await bench.logIn()).get('/accounts');
    expect(headers.get('Cache-Control')).toBe('no-store');
    expect(headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers.get('Content-Security-Policy')).not.toContain('unsafe');
  });

  test('a body past its limit is refused before it is read', async () => {
    const login = await visitor(bench.url).post('/login', { name: 'kalev', password: PASSWORD });
    const [cookie] = login.headers.getSetCookie();
    expect(cookie).toMatch(/HttpOnly; SameSite=Lax/);
    const headers = { Cookie: cookie.split(';')[0], Origin: new URL(bench.url).origin };
    expect(await statusOf(`${bench.url}uploads`, { ...headers, 'Content-Length': 200_000_001 }, 'POST')).toBe(413);
    expect(await statusOf(`${bench.url}login`, { ...headers, 'Content-Length': 2_000_000 }, 'POST')).toBe(413);
    const uploads = openUploads({ dataset: scratch() });
    expect(await uploads.receive('kalev', 'a', [Buffer.alloc(6), Buffer.alloc(6)], 10)).toBeUndefined();
    const { id } = await uploads.receive('kalev', 'a', [Buffer.alloc(10)], 10);
    expect(uploads.find('anu', id)).toBeUndefined();
  });

  test.each([
    ['../../etc/names.mrc', 'names.mrc'],
    ['C:\\Users\\Anu\\õie nimed.xml', 'õie nimed.xml'],
    ['pipeline.YAML ', 'pipeline.YAML.txt'],
    ['-', 'file'],
    ['..', 'file'],
    ['nul.mrc', '_nul.mrc'],
  ])('the upload %s is saved as %s', (given, saved) => expect(safeUploadName(given)).toBe(saved));

  test('a login leads on only within the workbench', () => {
    expect(localPath('/records?q=a')).toBe('/records?q=a');
    for (const next of ['//a.example', '/\\a.example', '/.//a.example', 'https://a.example/', '/\t/a.example']) {
      expect(localPath(next), next).toBeUndefined();
    }
  });
});

describe('logins and sessions', () => {
  test('the single user’s link works once, and the first account takes its place', async () => {
    const alone = await startWorkbench(scratch(), { accounts: [] });
    const user = await alone.logIn();
    expect((await visitor(alone.url).get(alone.loginUrl)).status).toBe(401);
    await visitor(alone.url).post('/login');
    const second = visitor(alone.url);
    await second.get(/http\S+/.exec(alone.messages.at(-1))[0]);
    expect((await second.get('/accounts')).status).toBe(200);

    const account = { name: 'Õie', agency: 'ErRR', password: PASSWORD, again: PASSWORD };
    await user.post('/accounts', { ...account, role: 'administrator' });
    expect(await user.text('/account')).toContain('Õie · ErRR');
    expect((await second.get('/accounts')).headers.get('Location')).toBe('/login?next=%2Faccounts');
  });

  test('wrong passwords make even the right one wait', async () => {
    await newCataloguer('liis');
    const logIn = (password) => visitor(bench.url).post('/login', { name: 'LIIS', password });
    const tries = await Promise.all(Array.from({ length: 7 }, () => logIn('wrong')));
    expect(tries.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429]);
    expect((await logIn(PASSWORD)).status).toBe(429);
  });

  test('the wait doubles', () => {
    let now = 0;
    const throttle = createThrottle(1, () => now);
    const waits = Array.from({ length: 7 }, () => {
      throttle.count('a');
      const wait = throttle.secondsToWait('a');
      now += wait * 1000;
      return wait;
    });
    expect(waits).toEqual([30, 60, 120, 240, 480, 900, 900]);
    expect(throttle.secondsToWait('a')).toBe(0);
  });

  test('a session ends at logout, with its account, and with its password', async () => {
    const [leaving, removed, changed] = [await newCataloguer('a'), await newCataloguer('b'), await newCataloguer('c')];
    await leaving.post('/logout');
    await removeUser(bench.dataset, 'b');
    await newCataloguer('b');
    const otherBrowser = await bench.logIn('c');
    const password = 'another long password';
    expect((await otherBrowser.post('/account', { present: 'wrong', password, again: password })).status).toBe(400);
    await otherBrowser.post('/account', { present: PASSWORD, password, again: password });
    for (const user of [leaving, removed, changed]) expect((await user.get('/account')).status).toBe(303);
    expect((await otherBrowser.get('/account')).status).toBe(200);
  });

  test('sessions and links expire', () => {
    let now = 0;
    const accounts = openAccounts(bench.dataset);
    const sessions = createSessions(accounts, () => now);
    const link = createOneTimeLink(() => now);
    const secret = link.secret();
    const [idle, busy] = [sessions.start(accounts.find('anu')), sessions.start(accounts.find('anu'))];
    const usersAt = (hours, session) => {
      now = hours * HOUR;
      return sessions.userOf(session)?.name;
    };
    expect([usersAt(7, busy), usersAt(9, idle), usersAt(14, busy), usersAt(21, busy), usersAt(25, busy)]).toEqual([
      'anu',
      undefined,
      'anu',
      'anu',
      undefined,
    ]);
    expect(link.redeem(secret)).toBe(false);
    accounts.close();
  });

  test('the last administrator stays one', async () => {
    const response = await (await bench.logIn()).post('/accounts/anu', { agency: 'ErRR', role: 'cataloguer' });
    expect(await response.text()).toContain('must be an administrator');
  });

  test('a hash is scrypt’s, by the test vector of RFC 7914, and a short password gets none', async () => {
    const key = Buffer.from('fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162', 'hex');
    const hash = `scrypt:1024:8:16:${btoa('NaCl')}:${key.toString('base64')}`;
    expect(await passwordMatches('password', hash)).toBe(true);
    await expect(hashPassword('eleven char')).rejects.toThrow('at least 12');
  });
});
