// Starting and stopping an HTTP server, for the public site and the workbench.
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { errorCode, UserError } from '../platform/errors.js';

const GRACE_MS = 5000;
/** Longer than a proxy's usual minute, so that the proxy is the one to close an idle connection. */
export const KEEP_ALIVE_MS = 75_000;

/** Starts listening, and gives the host and port as they are written in an address. */
export function listen(server: Server, port: number, host: string): Promise<string> {
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, host, () => {
      const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
      const isIpv6 = name.includes(':');
      const address = server.address() as AddressInfo;
      resolve(isIpv6 ? `[${name}]:${address.port}` : `${name}:${address.port}`);
    });
  });
}

export function listenError(error: unknown, port: number, host: string): unknown {
  const noSuchHost = `"${host}" is not an address of this machine. Choose another with --host, such as 127.0.0.1.`;
  const causes: Record<string, string> = {
    EADDRINUSE: `port ${port} on ${host} is already in use. Choose another with --port, or any free one with --port 0.`,
    EACCES: `this user may not listen on port ${port}. Choose one above 1023 with --port.`,
    ERR_SOCKET_BAD_PORT: `there is no port ${port}. Choose one up to 65535 with --port.`,
    EADDRNOTAVAIL: noSuchHost,
    ENOTFOUND: noSuchHost,
    EAI_AGAIN: noSuchHost,
  };
  const cause = causes[errorCode(error) ?? ''];
  return cause ? new UserError(cause) : error;
}

/** Gives the requests under way a few seconds to end. */
export async function stopListening(server: Server): Promise<void> {
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await new Promise((resolve) => server.close(resolve));
  clearTimeout(deadline);
}
