import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { build } from '../../src/build/build.js';
import { layout, readSettings } from '../../src/dataset/folder.js';
import { catalogueLink } from '../../src/web/site/pages/publisher-links.js';
import { settingValuesOf, withSettingValues } from '../../src/web/workbench/settings/form-values.js';
import { scratch } from '../support/run.js';
import { startServer } from '../support/serve.js';
import { launchBrowser } from './support/browser.js';

const record = (number, fields, status = 'n') =>
  [`=LDR  00000${status}z  a2200000n  4500`, `=001  ${number}`, '=003  XX', ...fields, '', ''].join('\n');
const miller = (index, ...more) => record(`m${index}`, [`=100  1\\$aMiller${index}, Ann`, ...more]);
const MILLERS = 110;
const HEADING = 'Reed & <Rush>, Ada, 1901-1980';
const REED = record('p1', [
  ...Array.from({ length: 20 }, (_, index) => `=024  7\\$a${index}$2museum${index}`),
  '=024  7\\$aQ42$2wikidata',
  '=100  1\\$aReed & <Rush>, Ada,$d1901-1980',
  '=374  \\\\$aarst$akirjanik',
  '=400  1\\$aReed of the Long Meadow beyond the Second Weir at Weirford, Adelaide Wilhelmina',
  '=663  \\\\$aSearch also under:$bMiller7, Ann$bNobody, Known, 1900-1950.',
  '=667  \\\\$aA private remark',
]);
const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="urn:i" inkscape:export-filename="/home/ann/logo.png"
  width="80" height="40"><rect width="80" height="40"/><script>document.documentElement.id = 'ran'</script></svg>`;
const PIPELINE = `profile: marc21
publication:
  contact: Write to names@library.example.
  logo: logo.svg
  catalogue: https://catalogue.example/find?id={number}&author={heading}
  about:
    en: "First <b>part</b>.\\n\\nSee https://library.example/rules."
    et: Esimene osa.
`;

const folder = scratch();
const dataset = join(folder, 'dataset');
const replica = join(scratch(), 'replica');
let browser;
let server;

async function buildWith(records, ...inputs) {
  const input = join(scratch(), 'records.mrk');
  writeFileSync(input, records.join(''));
  await build({ inputs: [...inputs, input], out: dataset, threads: 1 });
}

beforeAll(async () => {
  writeFileSync(join(folder, 'logo.svg'), LOGO);
  writeFileSync(join(folder, 'pipeline.yaml'), PIPELINE);
  await buildWith(
    [REED, ...Array.from({ length: MILLERS }, (_, index) => miller(index))],
    join(folder, 'pipeline.yaml'),
  );
  rmSync(join(folder, 'logo.svg'));
  await buildWith([miller(1, '=374  \\\\$aweaver'), record('n1', ['=100  1\\$aSecond, Sam'])]);
  await buildWith([record('m2', ['=100  1\\$aMiller2, Ann'], 'd'), record('n2', ['=100  1\\$aThird, Tim'])]);
  cpSync(dataset, replica, { recursive: true, filter: (path) => path !== layout.private(dataset) });
  server = await startServer(replica);
  browser = await launchBrowser();
}, 180_000);
afterAll(() => browser?.close());

const newPage = (options) => browser.newPage({ locale: 'en-GB', baseURL: server.url, ...options });

describe('without JavaScript, a reader', () => {
  let page;
  beforeAll(async () => {
    page = await newPage({ javaScriptEnabled: false });
  });
  const link = (name) => page.getByRole('link', { name });
  const changes = async () =>
    (await page.locator('.changes li').allTextContents()).map((text) => text.replace(/\s+/g, ' '));

  test('pages through all that is new and changed, and back', async () => {
    await page.goto('');
    await link('New and changed').click();
    const pages = [await changes()];
    while (await link('Next').count()) {
      await link('Next').click();
      pages.push(await changes());
    }
    const all = pages.flat();
    expect(all.slice(0, 3)).toEqual([
      'New Third, Tim Person',
      'New Second, Sam Person',
      'Changed Miller1, Ann Person · weaver',
    ]);
    expect(all.slice(3).filter((text) => !text.startsWith('New '))).toEqual([]);
    expect([all.length, new Set(all).size]).toEqual([MILLERS + 2, MILLERS + 2]);
    expect(all.join()).not.toContain('Miller2,');
    await link('Previous').click();
    expect(await changes()).toEqual(pages.at(-2));
    await page.goto('changes?before=1990-01-01T00:00:00Z/x');
    expect((await changes()).at(-1)).toBe(all.at(-1));
    expect((await server.get('changes?before=soon')).status).toBe(400);
  });

  test('reads the public MARC, and finds the catalogue and the contact, but no copy button', async () => {
    await page.goto('id/xx/p1');
    await page.getByText('Show the record').click();
    expect(await page.locator('#marc').innerText()).toMatch(/100\s+1#\s+\$a Reed & <Rush>, Ada, \$d 1901-1980/);
    expect(await page.content()).not.toContain('private remark');
    const catalogue = new URL(await link(/library’s catalogue/).getAttribute('href'));
    expect(Object.fromEntries(catalogue.searchParams)).toEqual({ id: 'p1', author: HEADING });
    const mail = new URL(await link('Report an error').getAttribute('href'));
    expect(mail.pathname).toBe('names@library.example');
    expect(mail.searchParams.get('body')).toContain(`${HEADING}\r\nhttp://localhost:3000/id/xx/p1`);
    expect(await page.locator('main button').count()).toBe(0);
  });

  test('sees lists divided, the names of a 663 as links, and bare identifiers folded away', async () => {
    await page.goto('id/xx/p1');
    expect(await page.locator('#description').innerText()).toContain('arst; kirjanik');
    expect(await page.locator('.prose').innerText()).toBe('Search also under: Miller7, Ann; Nobody, Known, 1900-1950');
    expect(await link('Miller7, Ann').getAttribute('href')).toMatch(/id\/xx\/m7$/);
    expect(await link(/^Nobody/).getAttribute('href')).toContain('search?q=Nobody');
    expect(await page.locator('.identifiers li:visible').allInnerTexts()).toEqual([expect.stringContaining('Q42')]);
    expect(await page.locator('details .identifiers li').count()).toBe(20);
  });

  test('filters the data model by a label in either language, a code or an IRI', async () => {
    await page.goto('model');
    for (const filter of [
      'Date of BIRTH',
      'sünniaeg',
      'p50121',
      'http://rdaregistry.info/Elements/a/datatype/P50121',
    ]) {
      await page.getByLabel('Filter by').fill(filter);
      await page.getByRole('button', { name: 'Filter' }).click();
      expect(await page.locator('#P50121').count(), filter).toBe(1);
      expect(await page.locator('#P50104').count(), filter).toBe(0);
    }
  });

  test('reads about the dataset in their language, and learns of OAI-PMH', async () => {
    await page.goto('');
    expect(await page.locator('#about p').allTextContents()).toEqual([
      'First <b>part</b>.',
      'See https://library.example/rules.',
    ]);
    expect(await page.locator('#about a').getAttribute('href')).toBe('https://library.example/rules');
    await page.goto('?lang=et');
    expect(await page.locator('#about p').allTextContents()).toEqual(['Esimene osa.']);
    for (const route of ['', 'dumps/']) {
      await page.goto(route);
      expect(await page.locator('.address').allTextContents()).toContain(`${server.url}oai`);
    }
  });
});

test('with JavaScript, buttons copy, and the data model is filtered while one types', async () => {
  const page = await newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  await page.goto('id/xx/p1');
  const pasted = () => page.evaluate(() => navigator.clipboard.readText());
  await page.getByRole('button', { name: 'Copy the heading' }).click();
  await expect.poll(pasted).toBe(HEADING);
  // As on a site without HTTPS.
  await page.evaluate(() => Object.assign(navigator.clipboard, { writeText: undefined }));
  await page.getByRole('button', { name: 'Copy the IRI' }).click();
  await expect.poll(pasted).toBe('http://localhost:3000/id/xx/p1');

  await page.goto('model');
  await page.getByLabel('Filter by').fill('P50121');
  await page.getByText('1 row found').waitFor();
  expect(await page.locator('.terms tr').count()).toBe(1);
  await page.close();
});

test('the logo shows on a replica, runs no script, and tells no path', async () => {
  const page = await newPage();
  await page.goto('id/xx/p1');
  expect(await page.locator('.brand img').evaluate((image) => image.naturalWidth)).toBe(80);
  await page.goto('logo');
  expect(await page.locator('svg').getAttribute('id')).toBeNull();
  expect(await (await server.get('logo')).text()).not.toContain('/home/ann');
  expect(readFileSync(join(layout.release(replica, 3), 'release.json'), 'utf8')).not.toContain('logo.svg');
  await page.close();
});

test('the workbench’s settings keep the logo, the text and the pattern', () => {
  const settings = readSettings(dataset);
  const saved = withSettingValues(settings, { ...settingValuesOf(settings), title: 'Another' });
  expect(saved.publication).toEqual({ ...settings.publication, title: 'Another' });
  expect(Object.keys(saved.publication)).toEqual(expect.arrayContaining(['logo', 'about', 'catalogue']));
});

test('a record without a 001 gets no link into the catalogue by number', () => {
  const viewWith = (catalogue) => ({ release: { manifest: { publication: { catalogue } } }, words: { actions: {} } });
  const entity = {
    path: 'local/h0a',
    kind: 'person',
    heading: 'Reed',
    graph: [],
    records: [{ fields: [] }],
    iri: 'urn:a',
  };
  expect(catalogueLink(viewWith('https://catalogue.example/{number}'), entity)).toBeUndefined();
  expect(String(catalogueLink(viewWith('https://catalogue.example/{heading}'), entity))).toContain('example/Reed');
});

test.each([
  ['logo: missing.png', /missing.png: no such file/],
  ['logo: pipeline.yaml', /must be a picture/],
  ['logo: https://library.example/logo.png', /load nothing from another host/],
  ['catalogue: https://catalogue.example/{id}', /\{number\}, \{heading\} or \{name\}/],
  ['catalogue: "javascript:{number}"', /http or https/],
])('a pipeline file with %s is refused', async (line, message) => {
  const file = join(scratch(), 'pipeline.yaml');
  writeFileSync(file, `publication:\n  ${line}\n`);
  await expect(build({ inputs: [file], out: join(scratch(), 'dataset') })).rejects.toThrow(message);
});

test.each([
  ['reconcile', 'text/html,application/xhtml+xml,*/*;q=0.8', 'text/html'],
  ['reconcile', '*/*', 'application/json'],
  ['reconcile', 'text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2', 'application/json'],
  ['reconcile?format=json', 'text/html', 'application/json'],
  ['reconcile?queries={}', 'text/html', 'application/json'],
  ['reconcile?callback=f', 'text/html', 'text/javascript'],
])('%s answers %s with %s', async (route, accept, type) => {
  expect((await server.get(route, { accept })).headers.get('content-type')).toContain(type);
});

test.each([
  ['en', 'light', 1200],
  ['et', 'dark', 320],
])(
  'axe-core finds no fault in %s, %s, at %i pixels',
  async (lang, colorScheme, width) => {
    const page = await newPage({ colorScheme, viewport: { width, height: 800 } });
    for (const route of ['?', 'changes?', 'id/xx/p1?', 'reconcile?', 'model?q=birth&', 'model?q=zzz&', 'dumps/?']) {
      await page.goto(`${route}lang=${lang}`);
      await page.evaluate(axe.source);
      const { violations, isTooWide } = await page.evaluate(async () => {
        for (const folded of document.querySelectorAll('details')) folded.open = true;
        return { ...(await globalThis.axe.run()), isTooWide: document.documentElement.scrollWidth > innerWidth };
      });
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
        route,
      ).toEqual([]);
      expect(isTooWide, route).toBe(false);
    }
    await page.close();
  },
  180_000,
);
