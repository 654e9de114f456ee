import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { RDF_FORMATS } from '../../../src/formats/rdf/writers/index.js';
import { EXPORT_FORMATS } from '../../../src/publish/export/export.js';
import { readableBytes } from '../../support/readable.js';
import { mrk } from '../../support/records.js';
import { pealdis, scratch } from '../../support/run.js';
import { buildRecords, linksOf, startServer } from '../../support/serve.js';
import { authority, DELETED } from '../../web/site/people.js';

// Every private text holds the first marker. The second is public in the first release and hidden in the next.
const MARKER = 'zqxsaladus';
const LATER = 'zqxhiljem';
/** Public throughout: an output that lacks it was not really searched. */
const PUBLIC = 'Avalik';

const PROFILE = ['--profile', 'elnet'];
const hidden = (code) => `998 ## $aa$ba$c${code}$2sierra`;
const later = (...more) =>
  authority(
    'later',
    `100 1# $aTeine${LATER}, Tiit,$d1950-`,
    `400 1# $a${LATER}, T.`,
    `678 0# $aElas ${LATER}.`,
    ...more,
  );

const FIRST = [
  authority(
    'open',
    `100 1# $a${PUBLIC}, Aino,$d1940-`,
    `500 1# $wr$iPärisnimi:$aPeidus${MARKER}, Pille,$d1940-`,
    `500 1# $aMuudetud${MARKER}, Nimi$0(XX)hidden2`,
    `500 1# $wr$iPseudonüüm:$aTeine${LATER}, Tiit,$d1950-`,
    `663 ## $aVaata ka$bPeidus${MARKER}, Pille, 1940-`,
    `667 ## $aEi soovi avaldada: ${MARKER}`,
    `900 ## $a${MARKER}`,
    `950 1# $a${MARKER}$uhttps://example.org/${MARKER}`,
    `999 ## $a${MARKER}`,
    `880 ## $6667-01$a${MARKER}`,
  ),
  authority('other', `100 1# $a${PUBLIC}, Enn`, `667 ## $a${MARKER}`),
  authority(
    'hidden1',
    '024 7# $aQ4115189$2wikidata',
    `100 1# $aPeidus${MARKER}, Pille,$d1940-`,
    `374 ## $a${MARKER}`,
    `400 0# $aPille Peidus${MARKER}`,
    `500 1# $wr$iPseudonüüm:$a${PUBLIC}, Aino,$d1940-`,
    hidden('n'),
  ),
  authority('hidden2', `100 1# $aKustunud${MARKER}, Kai`, hidden('d')),
  authority('deleted', DELETED, '100 1# $aKadunud, Kaarel'),
  later(),
];
const SECOND = [later(hidden('n'))];

function searchable(bytes) {
  const plain = bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes;
  return plain.toString('latin1').toLowerCase();
}

/** The names of the outputs that hold a word. */
const holding = (outputs, word) =>
  [...outputs].filter(([, bytes]) => searchable(bytes).includes(word.toLowerCase())).map(([name]) => name);

async function commandOutputs(commands) {
  const outputs = new Map();
  for (const args of commands) {
    const { status, bytes, stderr } = await pealdis(args);
    expect(status, stderr).toBe(0);
    outputs.set(args.join(' '), bytes);
  }
  return outputs;
}

function filesUnder(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return new Map(files.map((name) => [name, readableBytes(join(folder, name))]));
}

/** All that can be reached by links, and by asking for each record in every way, with the headers. */
async function answers(server, files) {
  const numbers = ['open', 'other', 'hidden1', 'hidden2', 'later'];
  const suffixes = ['', '.ttl', '.jsonld', '.rdf', '.nt', '.nq', '.marcxml'];
  const json = (value) => encodeURIComponent(JSON.stringify(value));
  const ids = numbers.map((number) => `xx/${number}`);
  const names = ['peidus', 'kustunud', 'teine', 'zqx', 'avalik', 'Q4115189'];
  const queue = new Set(
    [
      ...['', 'health', 'robots.txt', 'sitemap.xml', '.well-known/void', 'context.jsonld', 'reconcile'],
      ...[...files.keys()].filter((name) => name.startsWith('dumps/')),
      ...ids.flatMap((id) => suffixes.flatMap((suffix) => [`id/${id}${suffix}`, `record/${id}${suffix}`])),
      ...[...numbers, 'Q4115189'].map((id) => `lookup?id=${id}`),
      ...names.flatMap((name) =>
        ['search?q', 'suggest?q', 'reconcile/suggest/entity?prefix'].map((at) => `${at}=${name}`),
      ),
      ...ids.map((id) => `reconcile/preview?id=${id}`),
      `reconcile?queries=${json(Object.fromEntries(names.map((query) => [query, { query }])))}`,
      `reconcile?extend=${json({ ids, properties: ['heading', 'profession', 'wikidata'].map((id) => ({ id })) })}`,
      `sparql?query=${encodeURIComponent('SELECT * WHERE { ?s ?p ?o }')}`,
    ].map((route) => server.url + route),
  );
  const outputs = new Map();
  for (const address of queue) {
    const response = await server.get(address, { accept: 'text/html, */*;q=0.5' });
    const bytes = Buffer.from(await response.arrayBuffer());
    expect(response.status, address).toBeLessThan(500);
    outputs.set(address, bytes).set(`${address} headers`, Buffer.from([...response.headers].join()));
    if (!response.headers.get('content-type')?.includes('html')) continue;
    // The other language, the assets and the bare letters of the register add nothing.
    for (const link of linksOf(bytes.toString(), address))
      if (!/lang=|assets\/|from=[^&]{1,6}(&|$)/.test(link)) queue.add(link);
  }
  return outputs;
}

test('convert publishes no marker in any format', async () => {
  const input = join(scratch({ 'in.mrk': mrk(...FIRST, ...SECOND) }), 'in.mrk');
  const outputs = await commandOutputs(
    Object.keys(RDF_FORMATS).map((name) => ['convert', input, ...PROFILE, '--format', name]),
  );
  expect(holding(outputs, PUBLIC)).toEqual([...outputs.keys()]);
  expect([...holding(outputs, MARKER), ...holding(outputs, LATER)]).toEqual([]);
});

describe('a dataset', () => {
  let dataset;
  let server;

  beforeAll(async () => {
    dataset = await buildRecords(FIRST, PROFILE);
    server = await startServer(dataset);
  });

  test('holds no marker in its first release, nor in what serve answers', async () => {
    const files = filesUnder(join(dataset, 'releases/1'));
    const outputs = new Map([...files, ...(await answers(server, files))]);
    expect(holding(outputs, LATER)).toEqual(expect.arrayContaining(['dumps/dataset.nt.gz', `${server.url}id/xx/open`]));
    expect(holding(outputs, MARKER)).toEqual([]);
  });

  describe('after a release that hides a record', () => {
    beforeAll(() => buildRecords(SECOND, PROFILE, dataset));

    test('holds its name in no file of the release, changes and free pages of SQLite included', () => {
      const files = filesUnder(join(dataset, 'releases/2'));
      expect(holding(files, PUBLIC)).toEqual(expect.arrayContaining(['entities.sqlite', 'dumps/dataset.nt.gz']));
      expect([...holding(files, MARKER), ...holding(files, LATER)]).toEqual([]);
    });

    test('serves it nowhere', async () => {
      const outputs = await answers(server, filesUnder(join(dataset, 'releases/2')));
      const found = holding(outputs, PUBLIC).join(' ');
      for (const route of ['register', 'search?', 'suggest?', 'sparql?', 'queries=', 'preview?'])
        expect(found).toContain(route);
      expect([...holding(outputs, MARKER), ...holding(outputs, LATER)]).toEqual([]);
    });

    test('gives it to no query and no export, but for the owner’s', async () => {
      const outputs = await commandOutputs([
        ...EXPORT_FORMATS.map((format) => ['export', dataset, '--format', format]),
        ['export', dataset, '--format', 'mrk', '--since', '2000-01-01'],
        ['query', dataset, 'CONSTRUCT WHERE { ?s ?p ?o }', '--format', 'turtle'],
      ]);
      expect(holding(outputs, PUBLIC).length).toBeGreaterThanOrEqual(outputs.size - 1);
      expect([...holding(outputs, MARKER), ...holding(outputs, LATER)]).toEqual([]);
      const own = await commandOutputs([['export', dataset, '--format', 'mrk', '--include-private']]);
      expect([...holding(own, MARKER), ...holding(own, LATER)]).toHaveLength(2);
    });

    test('answers for a hidden record exactly as for a deleted or an unknown one', async () => {
      for (const route of ['id/xx/NUMBER', 'id/xx/NUMBER.ttl', 'record/xx/NUMBER', 'lookup?id=NUMBER']) {
        const answer = async (number) => {
          const response = await server.get(route.replace('NUMBER', number), { accept: 'text/html' });
          return `${response.status} ${[...response.headers.keys()]} ${(await response.text()).replaceAll(number, '')}`;
        };
        const [deleted, unknown] = [await answer('deleted'), await answer('nosuch')];
        expect(await answer('later')).toBe(deleted);
        for (const number of ['hidden1', 'hidden2']) expect([deleted, unknown]).toContain(await answer(number));
      }
    });
  });
});
