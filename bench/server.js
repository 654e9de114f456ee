// Starting servers, for the benchmarks and the tests alike.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { CLI } from './measure.js';

/** Starts `pealdis serve` on a free port of 127.0.0.1. `stop` gives its exit code. */
export async function startServer(dataset, args = []) {
  const child = spawn(process.execPath, [CLI, 'serve', dataset, '--port', '0', ...args]);
  const closed = once(child, 'close');
  const stop = async () => {
    child.kill();
    return (await closed)[0];
  };
  return { ...(await listening(child)), pid: child.pid, stop };
}

/** Waits for a process to say where it serves. `output` gives all that it has written. */
function listening(child) {
  let output = '';
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const [, url] = /(http:\/\/127\.0\.0\.1:\d+\/\S*)\s/.exec(output) ?? [];
        if (url) resolve({ url, output: () => output });
      });
    }
    child.once('close', () => reject(new Error(`The server ended: ${output}`)));
  });
}

/** For programs that cannot take port 0. */
export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}
