import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { followReleases } from '../../../src/web/site/live.js';
import { startMockStore } from '../../support/mock-store.js';
import { pealdis, scratch } from '../../support/run.js';
import { buildRecords, startServer } from '../../support/serve.js';
import { authority } from '../../web/site/people.js';

let built;
/** Each release as it was while it was live. */
const published = scratch();
const keep = (id) => cpSync(join(built, 'releases', id), join(published, id), { recursive: true });

beforeAll(async () => {
  built = await buildRecords([authority('p1', '100 1# $aEsimene, Eha')]);
  keep('1');
  await buildRecords([authority('p1', '100 1# $aTeine, Eha')], [], built);
  keep('2');
});

/** A copy without the private folder, that starts at the first release. */
function replica() {
  const dataset = scratch({ 'pealdis.json': readFileSync(join(built, 'pealdis.json')), current: '1\n' });
  const receive = (id) => cpSync(join(published, id), join(dataset, 'releases', id), { recursive: true });
  receive('1');
  return { dataset, receive, makeCurrent: (id) => writeFileSync(join(dataset, 'current'), id) };
}

test('an old release answers until its last holder lets go, though its folder is gone', () => {
  const { dataset, receive, makeCurrent } = replica();
  const releases = followReleases(dataset, () => {});
  const { live, done } = releases.hold();
  receive('2');
  makeCurrent('2');
  rmSync(join(dataset, 'releases/1'), { recursive: true });
  expect(releases.current().release.entity('xx/p1').heading).toBe('Teine, Eha');
  expect(live.release.entity('xx/p1').heading).toBe('Esimene, Eha');
  expect(live.search.search('esimene').total).toBe(1);
  done();
  expect(() => live.release.entity('xx/p1')).toThrow(/not open/);
  releases.close();
});

test('a replica keeps serving while a release arrives, then serves the new one', async () => {
  const { dataset, receive, makeCurrent } = replica();
  const server = await startServer(dataset);
  const state = async () => [
    (await (await server.get('health')).json()).release,
    /Esimene|Teine/.exec(await (await server.get('id/xx/p1.nt')).text())[0],
    /Esimene|Teine/.exec(
      await (await server.get('sparql?query=SELECT * { ?s a rdac:C10004; rdfs:label ?o }')).text(),
    )[0],
  ];
  mkdirSync(join(dataset, 'releases/2'));
  makeCurrent('2');
  expect(await state()).toEqual([1, 'Esimene', 'Esimene']);
  receive('2');
  rmSync(join(dataset, 'releases/1'), { recursive: true });
  expect(await state()).toEqual([2, 'Teine', 'Teine']);
  expect(await server.stop()).toBe(0);
  expect(server.output().match(/Still serving release 1|Now serving release 2/g)).toHaveLength(2);
});

test('a download outlives its release, and a client may leave in the middle of one', async () => {
  const { dataset, receive, makeCurrent } = replica();
  const big = Buffer.alloc(32 << 20, 'dump');
  writeFileSync(join(dataset, 'releases/1/dumps/big.txt'), big);
  const server = await startServer(dataset);
  const [kept, left] = [await server.get('dumps/big.txt'), await server.get('dumps/big.txt')];
  await left.body.cancel();
  receive('2');
  makeCurrent('2');
  rmSync(join(dataset, 'releases/1'), { recursive: true });
  expect((await server.get('dumps/big.txt')).status).toBe(404);
  expect(big.equals(Buffer.from(await kept.arrayBuffer()))).toBe(true);
});

test('/sparql can be passed to the store that the release was pushed to', async () => {
  const mock = await startMockStore();
  onTestFinished(mock.close);
  const graph = 'https://example.org/names';
  expect((await pealdis(['push', built, '--to', 'oxigraph', '--url', mock.url, '--graph', graph])).status).toBe(0);
  mock.store.update(`INSERT DATA { GRAPH <${graph}> { <urn:x:a> <urn:x:only> "in the store" } }`);
  const server = await startServer(built, [
    '--sparql-store',
    'oxigraph',
    '--sparql-url',
    mock.url,
    '--sparql-graph',
    graph,
  ]);
  expect(await (await server.get('sparql?query=SELECT * { ?s <urn:x:only> ?o }')).text()).toContain('in the store');
});

test('what keeps serve from starting is said in a line', async () => {
  const { port } = new URL((await startServer(built)).url);
  for (const [args, message] of [
    [[built, '--port', port], `port ${port} on 127.0.0.1 is already in use`],
    [[built, '--port', '70000'], 'there is no port 70000'],
    [[built, '--port', '0', '--sparql-store', 'none'], 'has no store "none"'],
    [[scratch(), '--port', '0'], 'is not a Pealdis dataset'],
  ]) {
    const { status, stderr } = await pealdis(['serve', ...args]);
    expect([status, stderr.trim().split('\n').length], stderr).toEqual([2, 1]);
    expect(stderr).toContain(message);
  }
});
