// The addresses under which the workbench answers. Any other Host header may be a foreign site that has pointed its
// own name at this machine, and any other Origin is a foreign page acting through a cataloguer's browser.
import { networkInterfaces } from 'node:os';
import { UserError } from '../../../platform/errors.js';

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];
const EVERY_ADDRESS = ['0.0.0.0', '::'];

export function isLoopbackHost(host: string): boolean {
  return host === 'localhost' || host === '::1' || /^127\.[\d.]+$/.test(host);
}

/** The address that users type, as given with --url. */
export function parseWorkbenchUrl(text: string): URL {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/`) {
    throw new UserError(`--url ${text}: give an address without a path, such as https://workbench.example.org/`);
  }
  return url;
}

/** The named address comes first. */
export function ownOrigins(host: string, port: number, named: URL | undefined): URL[] {
  const interfaces = EVERY_ADDRESS.includes(host) ? Object.values(networkInterfaces()).flat() : [];
  const addresses = EVERY_ADDRESS.includes(host) ? interfaces.flatMap((each) => each?.address ?? []) : [host];
  const names = [...addresses.map((address) => (address.includes(':') ? `[${address}]` : address)), ...LOOPBACK_NAMES];
  const direct = names.flatMap((name) => URL.parse(`http://${name}:${port}`) ?? []);
  return named ? [named, ...direct] : direct;
}

export function isOwnHost(origins: readonly URL[], header: string | undefined): boolean {
  return origins.some(({ protocol, host }) => header && URL.parse(`${protocol}//${header}`)?.host === host);
}

/** Browsers name the origin of every request that can change something, so such a request must have one. */
export function isOwnOrigin(origins: readonly URL[], method: string, header: string | undefined): boolean {
  if (header === undefined) return method === 'GET' || method === 'HEAD';
  return origins.some(({ origin }) => origin === header);
}
