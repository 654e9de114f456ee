import { expect, test } from 'vitest';
import { run } from '../support/run.js';

test('50 clients get right answers beside a runaway query and across a new release', async () => {
  const args = ['bench/load.js', '--seconds', '8', '--records', '500'];
  const { status, stdout, stderr } = await run(process.execPath, args);
  expect(status, stdout + stderr).toBe(0);
  const { faults, runaways, answers, afterSwitch, milliseconds } = JSON.parse(stdout);
  expect(faults).toEqual([]);
  expect(runaways[0]).toMatch(/^[45]\d\d .*15 s/);
  expect(afterSwitch).toBeGreaterThan(0);
  expect(answers).toBeGreaterThan(afterSwitch);
  for (const [kind, measured] of Object.entries(milliseconds)) expect(measured.answers, kind).toBeGreaterThan(0);
});
