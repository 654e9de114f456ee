import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Parser } from 'n3';
import { beforeAll, describe, expect, test } from 'vitest';
import { build } from '../../../src/build/build.js';
import { exportDataset } from '../../../src/publish/export/export.js';
import { fileOf, HIDDEN, person } from '../../support/pipeline.js';
import { record } from '../../support/records.js';
import { scratch } from '../../support/run.js';
import { startServer } from '../../support/serve.js';

const ID = 'http://localhost:3000/id/xx/';
const SKOS = 'http://www.w3.org/2004/02/skos/core#';
const entity = (number, ...lines) => record(`001 ${number}`, '003 XX', ...lines);

const TRADES = `<http://terms.example/weaver> <${SKOS}prefLabel> "Weavers"@en, "kangrud"@et .`;
const RECORDS = [
  person(
    'p1',
    '$aLoom, Alma,$d1901-1980',
    '370 ## $aÜlemjõe$bFar Harbour$0http://places.example/unclear',
    '370 ## $eOld Mill$0http://places.example/mill',
    '370 ## $eÜlemjõe$1http://places.example/upper$s1930$t1940',
    '373 ## $aGuild of Looms',
    '374 ## $aWeavers',
    '374 ## $aDyers',
    '375 ## $afemale',
    '377 ## $aest$lEstonian',
    '400 1# $aKangur, Alma',
    '500 1# $aThread, Otto,$d1890-1950$1http://people.example/otto',
    '500 1# $aThread, Otto,$d1920-1999$eson$1http://people.example/otto2',
    '500 1# $aThread, Otto',
  ),
  entity('g1', '151 ## $aÜlemjõe'),
  entity('b1', '110 2# $aGuild of Looms'),
  entity('b2', '110 2# $aGuild of Looms.$bLibrary'),
  entity('w1', '130 #0 $aSong of the shuttle'),
  entity('e1', '130 #0 $aSong of the shuttle.$lFinnish'),
];

let dataset;
let server;
beforeAll(async () => {
  const folder = scratch({ 'trades.ttl': TRADES });
  const pipeline = join(folder, 'pipeline.yaml');
  writeFileSync(pipeline, 'profile: marc21\nvocabularies: [trades.ttl]');
  dataset = join(folder, 'dataset');
  await build({ inputs: [pipeline, fileOf(RECORDS)], out: dataset });
  server = await startServer(dataset);
});

const text = async (route) => (await server.get(route)).text();
const json = async (route) => JSON.parse(await text(route));
const reconcile = (name, value) => json(`reconcile?${name}=${encodeURIComponent(JSON.stringify(value))}`);

/** The rows of a page, with a link written as `[label](address)`. */
async function rowsOf(route) {
  const plain = (markup) =>
    markup
      .replace(/<a href="(?:\.\.\/)*([^"]*)"[^>]*>(.*?)<\/a>/g, '[$2]($1)')
      .replace(/<[^>]*>/g, '')
      .trim();
  const rows = [...(await text(route)).matchAll(/<dt>(.*?)<\/dt> <dd>(.*?)<\/dd>/gs)];
  return Object.fromEntries(
    rows.map(([, label, values]) => [
      label,
      values
        .split(/;?<\/li>/)
        .map(plain)
        .filter(Boolean),
    ]),
  );
}

describe('pages', () => {
  test('show a linked text once, as a link with its label', async () => {
    expect(await rowsOf('id/xx/p1')).toEqual({
      'Place of birth': ['[Ülemjõe](id/xx/g1)'],
      'Place of death': ['[Far Harbour](search?place=Far+Harbour)'],
      'Place of residence': [
        '[Ülemjõe](id/xx/g1) (1930–1940, [places.example](http://places.example/upper))',
        '[Old Mill](http://places.example/mill) ([others](search?place=Old+Mill))',
      ],
      'Profession or occupation': [
        '[Weavers](http://terms.example/weaver) ([others](search?profession=Weavers))',
        '[Dyers](search?profession=Dyers)',
      ],
      Gender: ['female'],
      Language: ['Estonian'],
      'Preferred form': ['Loom, Alma'],
      'Other forms': ['Kangur, Alma'],
      'Related corporate body': ['[Guild of Looms](id/xx/b1)'],
      'Related person': [
        '[Thread, Otto, 1890-1950](http://people.example/otto)',
        '[Thread, Otto, 1920-1999](http://people.example/otto2) (son)',
        'Thread, Otto',
      ],
    });
    expect((await rowsOf('id/xx/b2'))['Hierarchical superior']).toEqual(['[Guild of Looms](id/xx/b1)']);
  });

  test("label a concept in the reader's language", async () => {
    expect(Object.values(await rowsOf('id/xx/p1?lang=et')).join()).toContain('[kangrud](http://terms.example/weaver)');
  });

  test('lead from an expression to its work, and back', async () => {
    expect((await rowsOf('id/xx/e1'))['Work expressed']).toEqual(['[Song of the shuttle](id/xx/w1)']);
    expect(await text('id/xx/w1')).toMatch(/Translations and other expressions.*id\/xx\/e1/s);
    expect(await text('id/xx/w1')).not.toContain('Referred to by');
  });

  test('explain the elements of expressions and places, and send no reader from a person to a birthplace', async () => {
    expect(await text('model')).toMatch(/id="P20231".*id="P70045"/s);
    expect((await text('register')).match(/id\/xx\/g1/g)).toHaveLength(1);
  });

  test('give schema.org the links', async () => {
    const thing = async (route) => JSON.parse(/ld\+json">(.*?)<\/script>/s.exec(await text(route))[1]);
    expect(await thing('id/xx/p1')).toMatchObject({
      familyName: 'Loom',
      birthPlace: { name: 'Ülemjõe', sameAs: [`${ID}g1`] },
    });
    expect((await thing('id/xx/p1')).hasOccupation.map(({ sameAs }) => sameAs)).toEqual([undefined, undefined]);
    expect((await thing('id/xx/e1')).exampleOfWork).toEqual({ '@id': `${ID}w1` });
  });
});

test('JSON-LD has keys for the links', async () => {
  expect(await json('id/xx/p1.jsonld')).toMatchObject({ hasPlaceOfBirth: [`${ID}g1`], surname: ['Loom'] });
  expect(await json('id/xx/e1.jsonld')).toMatchObject({ type: 'Expression', hasWorkExpressed: [`${ID}w1`] });
});

test('whoever asks for works finds expressions', async () => {
  const paths = async (kind) => (await json(`search.json?q=shuttle&kind=${kind}`)).results.map(({ path }) => path);
  expect((await paths('work')).sort()).toEqual(['xx/e1', 'xx/w1']);
  expect(await paths('expression')).toEqual(['xx/e1']);
  const { q } = await reconcile('queries', { q: { query: 'Song of the shuttle. Finnish', type: 'work' } });
  expect(q.result[0]).toMatchObject({ id: 'xx/e1', type: [{ id: 'expression' }, { id: 'work' }] });
  const { result } = await json('reconcile/suggest/entity?prefix=song&type=work');
  expect(result.map(({ id }) => id).sort()).toEqual(['xx/e1', 'xx/w1']);
});

test('reconciliation finds places, and hands out links and the values for counting', async () => {
  const { q } = await reconcile('queries', { q: { query: 'Ülemjõe', type: 'place' } });
  expect(q.result[0]).toMatchObject({ id: 'xx/g1', match: true });
  const proposed = async (type) => (await json(`reconcile/properties?type=${type}`)).properties;
  const properties = (await Promise.all(['person', 'body', 'work'].map(proposed))).flat();
  const { rows } = await reconcile('extend', { ids: ['xx/p1', 'xx/b2', 'xx/w1', 'xx/e1'], properties });
  expect(rows).toMatchObject({
    'xx/p1': {
      birthPlace: [{ str: 'Ülemjõe' }],
      birthPlaceIri: [{ str: `${ID}g1` }],
      professionIri: [{ str: 'http://terms.example/weaver' }],
      relatedBody: [{ id: 'xx/b1', name: 'Guild of Looms' }],
      givenName: [{ str: 'Alma' }],
      genderTerm: [{ str: 'female' }],
    },
    'xx/b2': { superior: [{ id: 'xx/b1' }] },
    'xx/w1': { expression: [{ id: 'xx/e1' }] },
    'xx/e1': { work: [{ id: 'xx/w1' }], language: [{ str: 'Finnish' }] },
  });
  expect(await text('reconcile/preview?id=xx/e1')).toContain('Language: Finnish');
});

// This changes the dataset, so it comes last.
test('SKOS has a concept for each entity, as a dump and an export, and loses a hidden one', async () => {
  async function skos() {
    let exported = '';
    for await (const chunk of exportDataset(dataset, { format: 'skos' })) exported += chunk;
    const dump = await (await server.get('dumps/skos.ttl.gz')).arrayBuffer();
    expect(String(gunzipSync(dump))).toBe(exported);
    const short = ({ id }) => id.replace(ID, '').replace(SKOS, '');
    const quads = new Parser().parse(exported);
    return quads.map(({ subject, predicate, object }) => [subject, predicate, object].map(short).join(' '));
  }
  expect((await skos()).filter((line) => line.startsWith('p1#'))).toEqual([
    'p1#concept http://www.w3.org/1999/02/22-rdf-syntax-ns#type Concept',
    'p1#concept inScheme http://localhost:3000/#scheme',
    'p1#concept http://xmlns.com/foaf/0.1/focus p1',
    'p1#concept prefLabel "Loom, Alma, 1901-1980"@en',
    'p1#concept altLabel "Kangur, Alma"@en',
    'p1#concept related b1#concept',
  ]);

  await build({ inputs: [fileOf([entity('w1', '130 #0 $aSong of the shuttle', HIDDEN)])], out: dataset });
  const lines = await skos();
  expect(lines.filter((line) => line.includes('w1'))).toEqual([]);
  expect(lines).toContain('b2#concept related b1#concept');
});
