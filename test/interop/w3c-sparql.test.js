import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, run, scratch } from '../support/run.js';
import { ourAnswer, storeOf } from '../support/sparql.js';
import { shared } from './support/shared.js';
import { expectedAnswer, queryTests, readGraph, readText, sameAnswer } from './support/w3c-sparql.js';

test('the store passes every W3C query test that plain Comunica passes', async () => {
  const folder = scratch();
  await run('tar', ['xzf', shared('reference/w3c-tests/sparql-query.tar.gz'), '-C', folder]);
  const files = new Map();
  const graphAt = (address) => files.get(address) ?? files.set(address, readGraph(address)).get(address);
  const tests = queryTests(folder).map(({ name, query, result, data, named }) => {
    const text = readText(query);
    const from = [...text.matchAll(/FROM\s+(?:NAMED\s+)?<(.*?)>/gi)].map((match) => new URL(match[1], query).href);
    const graphs = [...named, ...from].map((address) => [address, graphAt(address)]);
    return { name, text, base: query, data: data.flatMap(graphAt), named: graphs, expected: expectedAnswer(result) };
  });
  const input = join(scratch({ 'tests.json': JSON.stringify(tests) }), 'tests.json');
  const plain = JSON.parse(
    (await run(process.execPath, [join(ROOT, 'test/interop/support/plain-comunica.js'), input])).stdout,
  );

  const stores = new Map();
  function storeFor(graph) {
    const key = graph.join();
    if (!stores.has(key)) stores.set(key, storeOf(graph));
    return stores.get(key);
  }
  const passed = { ours: [], comunica: [] };
  for (const [at, { name, text, base, data, named, expected }] of tests.entries()) {
    const graphs = { default: storeFor(data), named: new Map(named.map(([iri, graph]) => [iri, storeFor(graph)])) };
    const ordered = /ORDER\s+BY[^}]*$/i.test(text);
    const answers = { ours: await ourAnswer(graphs, text, base).catch(() => null), comunica: plain[at] };
    for (const [engine, answer] of Object.entries(answers)) {
      if (answer !== null && sameAnswer(answer, expected, ordered)) passed[engine].push(name);
    }
  }
  // A statement that was left running would make this throw.
  for (const store of stores.values()) store.db.close();
  console.log(
    `Of ${tests.length} tests, Pealdis passes ${passed.ours.length} and plain Comunica ${passed.comunica.length}.`,
  );
  expect(passed.comunica.length).toBeGreaterThan(tests.length * 0.9);
  expect(passed.comunica.filter((name) => !passed.ours.includes(name))).toEqual([]);
});
