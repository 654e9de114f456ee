import { createServer } from 'node:http';
import { afterEach } from 'vitest';

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/**
 * A server on a free local port, for the length of one test. `answer` gets `{path, query, headers}`, with a form's
 * fields in `query`, and gives a body, or `{status, headers, body}`, or `{drop: true}` to break the connection.
 */
export async function localServer(answer) {
  const requests = [];
  const server = createServer(async (incoming, outgoing) => {
    const url = new URL(incoming.url, 'http://127.0.0.1');
    const form = Buffer.concat(await incoming.toArray()).toString();
    const query = Object.fromEntries([...url.searchParams, ...new URLSearchParams(form)]);
    const request = { path: url.pathname, query, headers: incoming.headers };
    requests.push(request);
    const reply = await answer(request, requests.length);
    const { status = 200, headers, body = '', drop } = typeof reply === 'string' ? { body: reply } : reply;
    if (drop) incoming.socket.destroy();
    else outgoing.writeHead(status, headers).end(body);
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

/** A clock that only sleeping moves. `waits` holds each sleep in seconds. */
export function fakeClock(start = Date.UTC(2026, 0, 15)) {
  let time = start;
  const waits = [];
  const sleep = async (milliseconds) => {
    waits.push(milliseconds / 1000);
    time += milliseconds;
  };
  return { now: () => time, sleep, waits };
}
