import { expect, onTestFinished, test, vi } from 'vitest';
import { workbench } from '../../../src/web/workbench/workbench.js';
import { person } from '../../support/pipeline.js';
import { addAccounts, datasetOf, logIn, TEAM } from '../../support/workbench.js';

const patience = vi.hoisted(() => ({ hasRunOut: false }));
vi.mock('node:timers/promises', async (original) => {
  const timers = await original();
  return { ...timers, setTimeout: async (...args) => (patience.hasRunOut ? args[1] : timers.setTimeout(...args)) };
});

test('a queue that has not caught up says so, and asks again', async () => {
  const dataset = await datasetOf([person('a', '$aIlves, Ene', '500 1# $aNobody')]);
  await addAccounts(dataset, TEAM);
  // From the source, since the mock does not reach dist/.
  const service = await workbench(dataset, { port: 0 });
  onTestFinished(() => service.close());
  const anu = await logIn(service);
  patience.hasRunOut = true;
  const waiting = await anu.get('/quality');
  expect(waiting.headers.get('Refresh')).toBe('5');
  expect(await waiting.text()).toContain('checked again');

  patience.hasRunOut = false;
  const pages = await Promise.all([anu.get('/quality'), anu.get('/quality')]);
  for (const page of pages) expect(await page.text()).toContain('Broken or one-way reference');
}, 240_000);
