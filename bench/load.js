// node bench/load.js [--clients 50] [--seconds 60] [--records 20000]: clients ask a real server without pause, with
// runaway queries and a new release among them, and every answer is checked. Prints JSON; exits with 1 on any fault.

import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs, promisify } from 'node:util';
import { changes, person, REQUESTS, RUNAWAY } from './load-requests.js';
import { CLI } from './measure.js';
import { startServer } from './server.js';

const DEFAULTS = { clients: 50, seconds: 60, records: 20_000, 'query-seconds': 15 };
const options = Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }]));
const settings = { ...DEFAULTS, ...parseArgs({ options }).values };
const [clients, seconds, records, querySeconds] = Object.keys(DEFAULTS).map((name) => Number(settings[name]));

const folder = mkdtempSync(join(tmpdir(), 'pealdis-load-'));
const dataset = join(folder, 'dataset');
const kinds = Object.keys(REQUESTS);
const times = Object.fromEntries(kinds.map((kind) => [kind, []]));
const result = { clients, records, answers: 0, afterSwitch: 0, refusedAsBusy: 0, runaways: [], faults: [] };
/** The releases that may answer now: both, only while the build runs. */
let releases = [1];
let running = true;

async function build(release) {
  const numbers = Array.from({ length: records }, (_, number) => number).filter((at) => release === 1 || changes(at));
  const input = join(folder, `${release}.mrk`);
  writeFileSync(input, numbers.map((number) => person(number, release)).join(''));
  await promisify(execFile)(process.execPath, [CLI, 'build', input, '--out', dataset, '--profile', 'marc21']);
}

async function ask(url, kind, number) {
  const before = releases;
  const start = performance.now();
  const response = await fetch(url + REQUESTS[kind].route(number));
  const text = await response.text();
  if (response.status === 503 && response.headers.has('retry-after')) {
    result.refusedAsBusy++;
    return;
  }
  times[kind].push(performance.now() - start);
  const right = (release) => REQUESTS[kind].right(text, number, release, records);
  if (!response.ok || ![...before, ...releases].some(right))
    throw new Error(`${response.status} ${text.slice(0, 200)}`);
  result.answers++;
  if (!before.includes(1)) result.afterSwitch++;
}

async function client(url, index) {
  for (let turn = index; running; turn++) {
    const kind = kinds[turn % kinds.length];
    // A prime stride visits all the numbers.
    const number = (turn * 7919 + index) % records;
    await ask(url, kind, number).catch((error) => result.faults.push(`${kind} ${number}: ${error.message}`));
  }
}

async function runaways(url) {
  while (running) {
    const response = await fetch(url + RUNAWAY);
    const message = `${response.status} ${(await response.text()).trim()}`;
    (response.ok ? result.faults : result.runaways).push(message);
  }
}

async function newRelease() {
  const start = Date.now();
  await sleep(seconds * 250);
  releases = [1, 2];
  await build(2);
  releases = [2];
  await sleep(Math.max(start + seconds * 1000 - Date.now(), seconds * 250));
  running = false;
  result.seconds = Math.round((Date.now() - start) / 1000);
}

let server;
try {
  await build(1);
  server = await startServer(dataset, ['--query-seconds', querySeconds]);
  const { url } = server;
  await Promise.all([
    newRelease(),
    runaways(url),
    ...Array.from({ length: clients }, (_, index) => client(url, index)),
  ]);
} finally {
  running = false;
  await server?.stop();
  if (server) process.stderr.write(server.output());
  rmSync(folder, { recursive: true, force: true });
}

const milliseconds = Object.fromEntries(
  Object.entries(times).map(([kind, all]) => {
    const at = (share) => Math.round(all.sort((a, b) => a - b)[Math.floor(all.length * share)]);
    return [kind, { answers: all.length, median: at(0.5), p95: at(0.95) }];
  }),
);
console.log(JSON.stringify({ ...result, faults: result.faults.slice(0, 20), milliseconds }, null, 2));
process.exitCode = result.faults.length > 0 ? 1 : 0;
