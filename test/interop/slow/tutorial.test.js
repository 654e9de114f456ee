import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { followTutorial } from '../../../scripts/tutorial-steps.js';
import { mendInWorkbench } from '../../../scripts/tutorial-workbench.js';
import { pealdis, scratch } from '../../support/run.js';
import { startServer } from '../../support/serve.js';
import { launchBrowser } from '../support/browser.js';

/** Matches a command's whole output: exactly these lines, with any lines where the tutorial has `…`. */
function patternOf(lines) {
  const literal = (line) => line.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`^${lines.map((line) => (line === '…' ? '(.*\\n)*' : `${literal(line)}\\n`)).join('')}$`);
}

test('the tutorial’s steps give what it shows', async () => {
  const folder = scratch();
  const exitCodes = [];
  let server;
  const found = async (words) => (await (await server.get(`search.json?q=${words}`)).json()).total;

  for (const { command, shown, printed, status } of followTutorial(folder)) {
    if (command.startsWith('pealdis serve')) {
      server = await startServer(join(folder, command.split(' ').at(-1)));
      expect(await (await server.get('id/town/t1')).text()).toContain('Grey, Martin');
      expect(await found('Marlowe')).toBeGreaterThan(0);
      expect(await found('Penhale')).toBe(0);
    } else {
      expect(printed, command).toMatch(patternOf(shown));
      exitCodes.push(status);
    }
  }

  // Only the two checks before the mending find violations.
  expect(exitCodes).toEqual([1, 1, 0, 0, 0, 0, 0]);
  const replaced = await server.get('id/town/t5', {}, { redirect: 'follow' });
  expect(replaced.url).toMatch(/\/id\/town\/t9$/);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  await mendInWorkbench(browser, join(folder, 'names'));
  const exported = await pealdis(['export', join(folder, 'names'), '--format', 'mrk']);
  expect(exported.stdout).toContain('$iEmployer:$aHarbour Press (Whitby, England)\n');
}, 300_000);
