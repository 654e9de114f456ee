import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PASSWORD } from '../../support/workbench.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** A page that is logged in to a workbench. `faults` collects script errors and breaches of the content policy. */
export async function openWorkbenchPage(browser, { url, loginUrl }, { name = 'anu', ...contextOptions } = {}) {
  const context = await browser.newContext({ baseURL: url, viewport: { width: 1360, height: 900 }, ...contextOptions });
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) faults.push(message.text());
  });
  await page.goto(loginUrl ?? '/login');
  if (!loginUrl) {
    await page.fill('[name=name]', name);
    await page.fill('[name=password]', PASSWORD);
    await page.keyboard.press('Enter');
    await page.waitForURL((address) => address.pathname !== '/login');
  }
  return { page, faults };
}

/** What axe-core finds on the page as it now is, a line for each element. */
export async function accessibilityFaults(page) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
