import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { startServer as launch } from '../../bench/server.js';
import { mrk } from './records.js';
import { pealdis, scratch } from './run.js';

const stops = [];
afterAll(() => Promise.all(stops.splice(0).map((stop) => stop())));

/** Builds records into a dataset folder, a new one unless it is given, and returns the folder. */
export async function buildRecords(records, args = [], dataset = join(scratch(), 'dataset')) {
  const input = join(scratch(), 'records.mrk');
  writeFileSync(input, mrk(...records));
  const { status, stderr } = await pealdis(['build', input, '--out', dataset, ...args]);
  expect(status, stderr).toBe(0);
  return dataset;
}

/** Runs `pealdis serve` on a free port until the test file ends. `get` follows no redirect. */
export async function startServer(dataset, args = []) {
  const server = await launch(dataset, args);
  stops.push(server.stop);
  const get = (route, headers = {}, options = {}) =>
    fetch(new URL(route, server.url), { headers, redirect: 'manual', ...options });
  return { ...server, get };
}

/** A reverse proxy in front of `target()` that passes on what is under `prefix`, with or without the prefix. */
export async function startProxy(target, prefix, { strip, keepHost = true }) {
  const proxy = createServer((incoming, outgoing) => {
    if (!incoming.url.startsWith(prefix)) return outgoing.writeHead(502).end();
    const { host, hostname, port } = new URL(target());
    const path = strip ? `/${incoming.url.slice(prefix.length)}` : incoming.url;
    const headers = { ...incoming.headers, ...(!keepHost && { host }) };
    return incoming.pipe(
      request({ hostname, port, path, method: incoming.method, headers }, (response) => {
        response.pipe(outgoing.writeHead(response.statusCode, response.headers));
      }),
    );
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  stops.push(() => proxy.close().closeAllConnections());
  return `http://127.0.0.1:${proxy.address().port}${prefix}`;
}

/** The addresses that a page links to, loads or sends forms to, on its own host. */
export function linksOf(page, address) {
  const links = [...page.matchAll(/ (?:href|src|action|data-suggest)="([^"#][^"]*)"/g)].map(([, link]) => {
    const url = new URL(link.replaceAll('&amp;', '&').replaceAll('&#39;', "'"), address);
    url.hash = '';
    return url;
  });
  return [...new Set(links.filter(({ origin }) => origin === new URL(address).origin).map(String))];
}
