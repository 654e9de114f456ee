import { join } from 'node:path';
import axe from 'axe-core';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { xlsxGrids } from '../../src/formats/tables/xlsx.js';
import { record } from '../support/records.js';
import { scratch } from '../support/run.js';
import { buildRecords, startServer } from '../support/serve.js';
import { BROWSE_RECORDS, TOWNSFOLK, townsmanName } from '../web/site/browse-records.js';
import { launchBrowser } from './support/browser.js';

const TOWNSMEN = Array.from({ length: TOWNSFOLK }, (_, index) => townsmanName(index));
let browser;
let server;

beforeAll(async () => {
  server = await startServer(await buildRecords(BROWSE_RECORDS, ['--profile', 'marc21']));
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

const json = async (query, from = server) => (await from.get(`search.json?${query}`)).json();
const newPage = (options) => browser.newPage({ locale: 'en-GB', baseURL: server.url, ...options });

describe('without JavaScript, a reader', () => {
  let page;
  beforeAll(async () => {
    page = await newPage({ javaScriptEnabled: false });
  });
  const follow = (name, within = 'main') => page.locator(within).getByRole('link', { name }).first().click();
  const hits = () => page.locator('.hits a').allTextContents();

  test('narrows by facets, keeps them in the other language and in a new search, and takes one away', async () => {
    await page.goto('search');
    await page.locator('#facet-profession summary').click();
    await follow(/^poets$/i, '#facet-profession');
    expect(await hits()).toHaveLength(2);
    await follow('Divers', '#facet-profession');
    await follow('Eesti', 'header');
    expect(await page.locator('#facet-country li').textContent()).toBe('Soome 1');
    await page.getByRole('button', { name: 'Otsi' }).click();
    expect(await hits()).toEqual(['Quillfeather, Odile, 1962-']);
    await follow(/Divers/, '.chosen');
    expect(await hits()).toHaveLength(2);
  });

  test("goes from a person to a place's people, and through all of them", async () => {
    await page.goto('id/xx/p1');
    await follow('Weirford');
    expect(await page.locator('#lived a').allTextContents()).toEqual(['Quillfeather, Odile, 1962-']);
    expect(await page.locator('#died a').count()).toBe(1);
    await follow(`Browse all ${TOWNSFOLK}`, '#born');
    const names = await hits();
    while (await page.locator('[rel=next]').count()) {
      await follow('Next');
      names.push(...(await hits()));
    }
    expect(names).toEqual(TOWNSMEN);
  });

  test('goes from a value without a record to the search, and from a body and a work to their own', async () => {
    for (const name of ['Lantern Club', 'Far Harbour', 'Finland']) {
      await page.goto('id/xx/p1');
      await follow(name);
      expect(await hits()).toEqual(['Quillfeather, Odile, 1962-']);
    }
    await page.goto('id/xx/b1');
    expect(await page.locator('#affiliated a').allTextContents()).toEqual(['Quillfeather, Odile, 1962-']);
    expect(await page.locator('#referrers a').allTextContents()).toEqual(['Guild of Weirs. Library']);
    await page.goto('id/xx/w1');
    expect(await page.locator('#expressions li').count()).toBe(102);
  });

  test('is offered similar names, and is led back from a page past the end', async () => {
    for (const text of ['Quillfeatber, Odile', 'Quillfeather, Odile (b. 1962)']) {
      await page.goto(`search?q=${text}`);
      expect(await page.locator('.similar a').first().textContent()).toBe('Quillfeather, Odile, 1962-');
    }
    await page.goto('search?q=jon&page=999&lang=et');
    expect(await page.locator('.pager').textContent()).toContain('6 / 6');
    expect(await json('q=jon&page=999')).toMatchObject({ total: TOWNSFOLK, pages: 6, results: [] });
  });
});

test('a place leads to the records that name it without a link', async () => {
  const records = [
    record('001 t', '003 XX', '151 ## $aMillbrook (Norland)'),
    record('001 p', '003 XX', '100 1# $aThistle, Ada', '370 ## $aMillbrook, Norland'),
  ];
  const other = await startServer(await buildRecords(records, ['--profile', 'marc21']));
  const page = await newPage({ javaScriptEnabled: false, baseURL: other.url });
  await page.goto('id/xx/t');
  await page.locator('#same-name').getByRole('link', { name: 'Browse all 1' }).click();
  expect(await page.locator('.hits a').allTextContents()).toEqual(['Thistle, Ada']);
});

test('each count in the JSON is the total that its filter gives', async () => {
  const { facets } = await json('sort=name');
  expect(Object.values(facets).every((values) => values.length > 0)).toBe(true);
  for (const [name, values] of Object.entries(facets)) {
    for (const { value, count } of values) {
      expect((await json(new URLSearchParams({ [name]: value }))).total, `${name}=${value}`).toBe(count);
    }
  }
});

test('a download has every result in its order, and no formula', async () => {
  const bytes = async (route) => Buffer.from(await (await server.get(route)).arrayBuffer());
  const csv = async (query, delimiter) =>
    parse(await bytes(`search.csv?${query}`), { bom: true, columns: true, delimiter });
  expect((await csv('q=jon&page=2')).map(({ heading }) => heading)).toEqual(TOWNSMEN);
  const poets = await csv('profession=poets&delimiter=semicolon', ';');
  expect(poets.find(({ iri }) => iri.endsWith('p2')).heading).toMatch(/^'=SUM/);
  expect(poets.find(({ iri }) => iri.endsWith('p1'))).toMatchObject({ countries: 'FI', birth_place: 'Far Harbour' });

  const [sheet] = await xlsxGrids(await bytes('search.xlsx?q=jon'), 'search.xlsx');
  const headings = [];
  for await (const { cells } of sheet.rows()) headings.push(cells[1]);
  expect(headings).toEqual(['heading', ...TOWNSMEN]);
});

test('what is withheld shows in no facet, filter or download', async () => {
  const settings = 'profile: marc21\nprivacy: { livingBirthYearOnly: true, withhold: [375, 370 $c] }';
  const pipeline = join(scratch({ 'pipeline.yaml': settings }), 'pipeline.yaml');
  const guarded = await startServer(await buildRecords(BROWSE_RECORDS, [pipeline]));
  const table = async (from) => (await from.get('search.csv?q=odile')).text();
  expect(await table(server)).toMatch(/1962-09-13.*FI,female/);
  expect(await table(guarded)).not.toMatch(/09-13|FI|female/);
  expect((await json('sort=name', guarded)).facets).toMatchObject({ gender: [], country: [] });
  expect((await json('gender=female', guarded)).total).toBe(0);
});

test.each([
  ['en', 'light', 1280],
  ['et', 'dark', 360],
])('axe-core finds no fault in %s, %s, at %i pixels', async (lang, colorScheme, width) => {
  const page = await newPage({ colorScheme, viewport: { width, height: 800 } });
  const searches = ['limit=5&page=3', 'q=jon&place=Weirford&kind=person', 'q=Quillfeatber', 'q=jon&bornFrom=1900'];
  for (const route of [...searches.map((query) => `search?${query}&`), 'id/xx/g1?', 'id/xx/b1?', '?']) {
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
});
