// Writes the pictures in docs/images, by following docs/tutorial.md. It needs Chromium and a built dist/.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { startServer } from '../bench/server.js';
import { launchBrowser } from '../test/interop/support/browser.js';
import { followTutorial } from './tutorial-steps.js';
import { mendInWorkbench } from './tutorial-workbench.js';

const WIDTH = 960;
/** Each picture of the site: its name, its route, and how much of the page's top it shows. */
const SITE_PICTURES = [
  { name: 'home', route: '', height: 500 },
  { name: 'person', route: 'id/town/t1', height: 740 },
];

async function savePicture(page, name) {
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: fileURLToPath(new URL(`../docs/images/${name}.png`, import.meta.url)) });
}

async function photograph(browser, name, address, height) {
  const page = await browser.newPage({ viewport: { width: WIDTH, height }, locale: 'en-GB', colorScheme: 'light' });
  await page.goto(address);
  await savePicture(page, name);
  await page.close();
}

async function photographSite(browser, dataset) {
  const server = await startServer(dataset);
  try {
    for (const { name, route, height } of SITE_PICTURES)
      await photograph(browser, name, new URL(route, server.url).href, height);
  } finally {
    await server.stop();
  }
}

const browser = await launchBrowser();
const folder = mkdtempSync(join(tmpdir(), 'pealdis-screenshots-'));
try {
  for (const { command } of followTutorial(folder)) {
    if (command.endsWith('-o report.html'))
      await photograph(browser, 'report', pathToFileURL(join(folder, 'report.html')).href, 615);
    if (command.startsWith('pealdis serve')) await photographSite(browser, join(folder, 'names'));
  }
  await mendInWorkbench(browser, join(folder, 'names'), (page) => savePicture(page, 'mending'));
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
