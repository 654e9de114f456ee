// The workbench's own pages in Chromium. With PEALDIS_SCREENSHOTS naming a folder, each page is also saved there.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { mrk, record } from '../support/records.js';
import { scratch } from '../support/run.js';
import { PASSWORD, startWorkbench } from '../support/workbench.js';
import { launchBrowser } from './support/browser.js';
import { accessibilityFaults, openWorkbenchPage } from './support/workbench-page.js';

const person = (number, heading, ...more) =>
  record(`001 a${number}`, '003 ErRR', '040 ## $aErTUR$best', `100 1# $a${heading}`, ...more);
const PEOPLE = [
  person(1, 'Kask, Mari,$d1901-1980', '500 1# $aPuudub, Peeter'),
  person(2, 'Lepik, Jaan,$d1950-'),
  person(3, 'Lepik, Jaan,$d1872-1931'),
  person(4, 'Õunapuu, Liis,$d1964-'),
  person(5, 'Saar, Toomas'),
  record('001 a6', '670 ## $aA record without a heading'),
];

let browser;
let page;
let faults;
beforeAll(async () => {
  browser = await launchBrowser();
  const bench = await startWorkbench(join(scratch(), 'names'), { accounts: [] });
  ({ page, faults } = await openWorkbenchPage(browser, bench));
  page.setDefaultTimeout(90_000);
});
afterAll(() => browser.close());

const choose = (name, text) =>
  page.setInputFiles('[type=file]', { name, mimeType: 'text/plain', buffer: Buffer.from(text) });
const press = (name) => page.getByRole('button', { name }).press('Enter');
const follow = (name) => page.getByRole('link', { name }).first().press('Enter');

/** Waits for the text, and then checks the page. */
async function see(text, picture) {
  await page.locator('main').getByText(text).first().waitFor();
  await page.waitForLoadState();
  const folder = process.env.PEALDIS_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${picture}.png`), fullPage: true });
  expect([...(await accessibilityFaults(page)), ...faults], picture).toEqual([]);
}

async function download(name) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name }).click()]);
  return readFileSync(await file.path(), 'utf8');
}

test('a librarian goes from an empty folder to a release', async () => {
  await see('Welcome to Pealdis', 'welcome');
  await choose('nimed.mrk', mrk(...PEOPLE));
  await see('What the public sees', 'questions');
  expect(await page.getByLabel('agency code').inputValue()).toBe('ErTUR');
  await page.getByLabel('Title').fill('Tartu names');
  // The state is held back, so that the progress bar can be looked at.
  await page.route('**/state', (route) => route.abort());
  await page.keyboard.press('Enter');
  await see('You can leave this page', 'progress');
  await page.unroute('**/state');
  await see('Release 1 is published', 'built');
  expect(await download('Download rejected')).toContain('A record without a heading');
  await follow('Open the quality report');
  await page.getByRole('heading', { name: 'Work list' }).waitFor();
  await page.goto('/');
  await see('Waiting for you', 'home');
});

test('a pasted record and a dropped file are checked', async () => {
  await follow('Check a file');
  await see('Paste the record', 'check');
  await page.getByLabel('Paste the record').fill('100 1# $a Tamm, Jaan, $d 1990-1950');
  await press('Check the record');
  await see('Tamm, Jaan', 'checked');
  expect(await download('Download for a spreadsheet')).toContain('Tamm, Jaan');

  await follow('Check another');
  await see('Paste the record', 'check');
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([text], 'dropped.mrk'));
      return dropped;
    },
    mrk(...PEOPLE),
  );
  await page.dispatchEvent('.file-drop', 'drop', { dataTransfer });
  await see('Puudub, Peeter', 'checked-file');
});

test('a spreadsheet is matched and given back', async () => {
  await follow('Match names');
  await see('Drop a spreadsheet', 'match');
  await choose('autorid.csv', 'Nimi;Sünniaasta\nMari Kask;1901\nJaan Lepik;\nKeegi Teine;1999\n');
  await see('What do the columns hold?', 'columns');
  await press('Match the names');
  await see('The first rows', 'matched');
  const table = await download('Download autorid-pealdis.csv');
  expect(table).toMatch(/^Mari Kask;1901;http:\S+\/a1;.*;matched;/m);
  expect(table).toMatch(/^Jaan Lepik;;;;.*ambiguous/m);
});

test('a later file, the settings and a rollback each ask before they do harm', async () => {
  await follow('Load a file');
  await see('What does the file hold?', 'files');
  await choose('osa.mrk', mrk(PEOPLE[0]));
  await page.getByLabel('The whole catalogue').check();
  await press('Load and publish');
  await see('lacks 4 of the 5 records', 'stopped');
  await page.getByLabel('I have checked').check();
  await press('Delete them and publish');
  await see('Release 2 is published', 'updated');

  await follow('Settings');
  await see('What the public sees', 'settings');
  await page.getByLabel('Keep addresses private').uncheck();
  await press('Save and publish');
  await see('Field 371 becomes public', 'loosening');

  await follow('Releases');
  await see('Public now', 'releases');
  await follow('Go back to 1');
  await see('Go back to release 1?', 'rollback');
  await press('Go back to 1');
  await see('published again, as release 3', 'rolled-back');
});

test('the single user makes an account, and logs in again in Estonian on a dark, narrow screen', async () => {
  await follow('Accounts');
  await see('You work alone', 'accounts');
  await page.getByLabel('User name').fill('anu');
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  await page.getByLabel('The same password again').fill(PASSWORD);
  await press('Add an account');
  await see('Saved.', 'team');
  await follow('Eesti');
  await see('Lisa konto', 'team-et');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 380, height: 800 });
  await press('Logi välja');
  await see('Kasutajanimi', 'login');
  await page.getByLabel('Kasutajanimi').fill('anu');
  await page.getByLabel('Parool').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await see('Sind ootab', 'home-dark');
  for (const [path, text] of [
    ['/account', 'Sinu konto'],
    ['/accounts/anu', 'Uus parool'],
    ['/settings', 'Privaatsus'],
    ['/releases', 'Praegu avalik'],
  ]) {
    await page.goto(path);
    await see(text, `dark${path.replaceAll('/', '-')}`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(380);
  }
});
