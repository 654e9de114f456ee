// The lists, the history and publishing in Chromium. With PEALDIS_SCREENSHOTS naming a folder, each page is saved there.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { soundRecord } from '../support/elnet-records.js';
import { oldRecord } from '../support/old-records.js';
import { human, time, wikidataDump } from '../support/outside.js';
import { mrk } from '../support/records.js';
import { pealdis, scratch } from '../support/run.js';
import { startServer } from '../support/serve.js';
import { startWorkbench } from '../support/workbench.js';
import { launchBrowser } from './support/browser.js';
import { editorOn } from './support/editor-page.js';
import { accessibilityFaults, openWorkbenchPage } from './support/workbench-page.js';

const old = (number, heading, ...more) => oldRecord(number, `100 1# $a${heading}`, ...more);
const RECORDS = [
  ...['Haab', 'Jalakas', 'Kadakas', 'Lepp'].map((name) =>
    soundRecord(name, '-400', '046 ## $f1900$g1980', `+667 ## $aHelistada ${name}`),
  ),
  old('a1', 'Kask, Mari,$d1901-1980', '670 ## $aEesti kunstnikud, 1996', '680 ## $iMaalikunstnik.'),
  old('a2', 'Kask, Maria,$d1901-1980', '400 1# $aKask, Mari,$d1901-1980', '670 ## $aPallase õpilased'),
  old('a3', 'Õunapuu, Liis,$d1864-1931', '680 ## $iKooliõpetaja.'),
  old('a4', 'Ounapuu, Liis,$d1864-1931', '680 ## $iTõlkija.'),
  old('a5', 'Tarn, A.B.,$d1872-1931', '680 ## $iBotaanik.'),
];
const life = (born, died) => ({ P569: time(`+${born}-00-00`), P570: time(`+${died}-00-00`) });
const ITEMS = [
  { ...human('Q11', 'Jüri Haab', { ...life(1900, 1980), P214: '1001' }), descriptions: { et: { value: 'keemik' } } },
  { ...human('Q12', 'Jüri Haab', life(1900, 1980)), descriptions: { et: { value: 'maadleja' } } },
  human('Q13', 'Liis Õunapuu', life(1864, 1931)),
];

const dataset = join(scratch(), 'names');
let browser;
let page;
let faults;
let editor;
let site;
beforeAll(async () => {
  browser = await launchBrowser();
  ({ page, faults } = await openWorkbenchPage(browser, await startWorkbench(dataset, { accounts: [] })));
  page.setDefaultTimeout(90_000);
  editor = editorOn(page);
});
afterAll(() => browser.close());

const choose = (name, text) =>
  page.setInputFiles('[type=file]', { name, mimeType: 'text/plain', buffer: Buffer.from(text) });
const press = (name) => page.getByRole('button', { name }).first().press('Enter');
const follow = (name) => page.getByRole('link', { name }).first().press('Enter');
const shown = () => page.locator('main').innerText();
const published = async (id) => (await site.get(`id/${id}`, { Accept: 'text/turtle' }, { redirect: 'follow' })).text();

/** Waits for the text. With the name of a picture, it also checks the page. */
async function see(text, picture) {
  await page.locator('main').getByText(text).first().waitFor();
  await page.waitForLoadState();
  if (!picture) return;
  const folder = process.env.PEALDIS_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${picture}.png`), fullPage: true });
  expect([...(await accessibilityFaults(page)), ...faults], picture).toEqual([]);
}

async function key(name) {
  await Promise.all([page.waitForEvent('load'), page.keyboard.press(name)]);
}

async function download(name) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name }).click()]);
  return readFileSync(await file.path(), 'utf8');
}

async function publish() {
  await page.goto('/publish');
  await press('Publish now');
  await see(/Release \d+ is published/);
}

async function editMarc(id, line) {
  await editor.open(`/records/${id}`);
  await editor.typeMarc(`\n${line}`);
  await editor.save();
}

test('a librarian goes from an empty folder to a mended, published record', async () => {
  await see('Welcome to Pealdis');
  await choose('nimed.mrk', mrk(...RECORDS));
  await see('What the public sees');
  await page.getByLabel('Title').fill('Tartu names');
  await page.keyboard.press('Enter');
  await see('Release 1 is published');
  site = await startServer(dataset);
  expect(await published('xx/Haab')).not.toContain('Jüri Haab');

  await follow('Lists');
  await see('Choose a rule', 'quality');
  await follow('No 400 in direct order');
  await see('Start from the first', 'quality-rule');
  await follow('Haab, Jüri');
  await editor.settled();
  await page.keyboard.press('F9');
  await page.locator('.cm-line', { hasText: 'Jüri Haab' }).waitFor();
  await editor.settled();
  await page.keyboard.press('Control+Enter');
  await page.waitForURL(/records\/xx\/Jalakas/);

  await follow('Publish');
  await see('1 changed record', 'publish-one');
  expect(await shown()).toContain('Jüri Haab');
  await press('Publish now');
  await see('Release 2 is published');
  expect(await published('xx/Haab')).toContain('Jüri Haab');
  expect(await published('xx/Haab')).not.toContain('Helistada');
  await follow('Publish');
  await see('Everything is published', 'publish-nothing');
}, 240_000);

test('a mend is made in all its records after a preview, and undone as one', async () => {
  await page.goto('/quality');
  await follow('No 400 in direct order');
  await press(/automatically/);
  await see('Nothing is saved yet', 'mend-preview');
  expect(await shown()).toContain('Jüri Kadakas');
  expect(await shown()).not.toContain('Haab');
  await press(/^Change \d+ records/);
  await see('records are changed', 'mend-done');
  await follow('See the changes, or undo them');
  await see('Undo it in all', 'batch');
  await press(/Undo it in all/);
  await see('as they were before', 'undone');
  await editor.open('/records/xx/Kadakas');
  expect(await editor.fields(/400/)).toEqual([]);
}, 240_000);

test('outside links are decided with one key, and the last decision is taken back', async () => {
  await page.goto('/links');
  await see('No link awaits', 'links-none');
  await follow('Look for links');
  await see('Compare the file', 'links-find');
  await choose('wikidata.json', wikidataDump(ITEMS));
  await page.locator('[name=upload]:not([value=""])[value]').waitFor({ state: 'attached' });
  await press('Compare the file');
  await see('to review', 'links-found');
  await follow('Back to the list');
  await see('Start from the first', 'links');
  await follow('Start from the first');
  await see('Our other records', 'link-rival-record');
  await key('n');
  await see('You said no to wikidata Q13');
  await key('u');
  await see('The decision is taken back');

  await page.goto('/links/review?record=xx/Haab');
  await see('Rivals: only one', 'link-rivals');
  expect(await shown()).toMatch(/A yes also publishes:\s+viaf 1001/);
  const otherTab = await page.context().newPage();
  await otherTab.goto('/links/review?record=xx/Haab&link=http://www.wikidata.org/entity/Q12');
  await key('y');
  await see('You said yes to wikidata Q11');
  await otherTab.getByRole('button', { name: 'Yes, link them' }).click();
  expect(await otherTab.getByRole('alert').innerText()).toMatch(/Q12 is refused.*already has a yes to wikidata Q11/);
  expect(await accessibilityFaults(otherTab)).toEqual([]);
  await otherTab.close();
  await page.goto('/links/decided');
  await see('Accepted', 'links-decided');
}, 240_000);

test('a no to a duplicate is kept for good, and a yes leads to the merge', async () => {
  await page.goto('/duplicates');
  await see('No search has been made', 'duplicates-start');
  await press('Search for duplicates');
  await see('2 pairs', 'duplicates');
  await follow('Õunapuu');
  await see('Are these the same', 'duplicate');
  await key('n');
  await see('are not the same');
  const { stdout } = await pealdis(['duplicates', dataset]);
  expect(stdout).toContain('Kask');
  expect(stdout).not.toContain('Õunapuu');
  await page.goto('/duplicates/distinct');
  await see('Õunapuu', 'distinct');

  for (const isTakenBack of [true, false]) {
    await page.goto('/duplicates/review');
    await see('Kask, Maria');
    await key('y');
    await press(/^Merge/);
    await see('You merged');
    if (isTakenBack) await key('u');
  }
}, 240_000);

test('the upgrade is previewed and saved, and publishing says what becomes public and what is withdrawn', async () => {
  await page.goto('/upgrade');
  await see('Preview the upgrade', 'upgrade');
  await press('Preview the upgrade');
  await see('Kinds of change', 'upgrade-preview');
  await follow('have questions');
  await see('As they were when', 'upgrade-questions');
  await page.goBack();
  await press(/^Change \d+ records/);
  await see('records are changed');
  await editor.open('/records/xx/Kadakas');
  await page.locator('.cm-line', { hasText: '667' }).click();
  await page.keyboard.press('Home');
  for (const _ of '667') await page.keyboard.press('Delete');
  await page.keyboard.type('680');
  await editor.save();
  await page.goto('/records/xx/Lepp/hide');
  await press(/^Hide/);
  await editor.settled();

  await page.goto('/publish');
  await see('Becomes public', 'publish');
  const summary = await page.locator('.change-kinds').innerText();
  expect(summary).toMatch(
    /public\s+Text that was private, in 1 record\s+2 outside links\s+is withdrawn\s+1 hidden record\s+1 record merged/i,
  );
  await follow('Changes for the catalogue');
  await see('Changed headings', 'catalogue');
  expect(await download('MarcEdit text')).toContain('Helistada Haab');
  expect(await download('Download for a spreadsheet')).toContain('"Tarn, A.B., 1872-1931","Tarn, A. B., 1872-1931"');
  await publish();
  expect(await published('xx/Haab')).toContain('entity/Q11');
  expect(await published('xx/Lepp')).not.toContain('Jüri');
  await page.goto('/publish');
  await see('Everything is published');
}, 240_000);

test('conflicts with an import are settled either way, or by editing', async () => {
  const names = ['Haab', 'Jalakas', 'Kadakas'];
  for (const name of names) await editMarc(`xx/${name}`, '678 0# $a Meie lisatud elulugu.');
  await page.goto('/files');
  const changed = names.map((name) =>
    soundRecord(name, '-400', '046 ## $f1900$g1980', '+005 20990101120000.0', '+374 ## $akeemik'),
  );
  await choose('uued.mrk', mrk(...changed));
  await page.locator('[name=upload]:not([value=""])[value]').waitFor({ state: 'attached' });
  await page.locator('main form button').click();
  await see('Quality');
  await page.goto('/');
  await see('conflicts with imports', 'home');
  await page.goto('/conflicts');
  await see('3 records', 'conflicts');
  await follow('Start from the first');
  await see('What we changed', 'conflict');
  await key('1');
  await key('2');
  await key('3');
  await see('The combined record', 'conflict-combine');
  await press('Save and settle');
  await see('No record is in conflict', 'conflicts-none');
  const tags = [];
  for (const name of names) {
    await editor.open(`/records/xx/${name}`);
    tags.push((await editor.fields(/374|678/)).map((line) => line.slice(0, 3)));
  }
  expect(tags).toEqual([['678'], ['374'], ['374', '678']]);
}, 240_000);

test('a version is restored from the history', async () => {
  await page.goto('/records/xx/Jalakas/history');
  await see('Conflict settled', 'history');
  await page.locator('li', { hasText: 'Meie lisatud elulugu' }).last().getByRole('button').press('Enter');
  await see('The version is restored');
  await editor.open('/records/xx/Jalakas');
  expect(await editor.fields(/374|678/)).toEqual(['678 0# $a Meie lisatud elulugu.']);
  await page.goto('/history');
  await see('Restored', 'recent');
}, 240_000);

test('the screens are in Estonian too, and fit a narrow window', async () => {
  await page.setViewportSize({ width: 420, height: 800 });
  const screens = {
    quality: 'Vali reegel',
    'links/next': 'Jah, lingi',
    history: 'Taastatud',
    publish: 'Kirjete kaupa',
  };
  await page.goto('/?lang=et');
  for (const [path, text] of Object.entries(screens)) {
    await page.goto(`/${path}`);
    await see(text, `et-${path.replace('/', '-')}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(420);
  }
}, 240_000);
