import { beforeAll, expect, test } from 'vitest';
import { WORKBENCH_SCREENS } from '../../../dist/web/workbench/screens.js';
import { record } from '../../support/records.js';
import { datasetOf, startWorkbench, visitor } from '../../support/workbench.js';

const ROUTES = WORKBENCH_SCREENS.flatMap(({ routes }) => routes);
const nameOf = ({ method, path }) => `${method} ${path}`;
const examplePath = ({ path }) => path.replace(/:\w+(\{[^}]*\})?|\*/g, 'x');

let bench;
beforeAll(async () => {
  bench = await startWorkbench(await datasetOf([record('001 a1', '003 ErRR', '100 1# $aKask, Mari')]));
});

test('every route but the login needs a session', async () => {
  const open = ROUTES.filter(({ access }) => access === 'anyone');
  expect(open.map(nameOf).sort()).toEqual(['GET /login', 'GET /login/assets/:name{.+}', 'POST /login']);
  for (const route of ROUTES.filter((each) => !open.includes(each))) {
    const response = await visitor(bench.url).send(examplePath(route), {
      method: route.method,
      headers: { Accept: '*/*' },
    });
    expect(response.status, nameOf(route)).toBe(401);
  }
});

test('a cataloguer who has logged in sees the start page, with its script', async () => {
  const kalev = await bench.logIn('kalev');
  expect(await kalev.text('/')).toContain('kalev · ErTUR');
  expect((await kalev.get('/assets/frame.js')).status).toBe(200);
});
