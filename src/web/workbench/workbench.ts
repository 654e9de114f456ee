// The command `workbench`: the cataloguers' web application.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { isReplicaFolder } from '../../build/verify/faults.js';
import { openAccounts } from '../../dataset/accounts.js';
import { claimFolder } from '../../dataset/workspace.js';
import { UserError } from '../../platform/errors.js';
import { KEEP_ALIVE_MS, listen, listenError, stopListening } from '../listen.js';
import { loginLink } from './access/login.js';
import { createOneTimeLink } from './access/one-time-link.js';
import { isLoopbackHost, ownOrigins, parseWorkbenchUrl } from './access/origins.js';
import { createSessions } from './access/sessions.js';
import { createWorkbenchApp } from './app.js';
import { prepareCatalogue } from './catalogue.js';
import type { RunningWorkbench, WikidataMirror } from './context.js';
import { createJobQueue } from './jobs/queue.js';
import { WORKBENCH_SCREENS } from './screens.js';
import { openUploads } from './uploads/store.js';

export interface WorkbenchOptions extends WikidataMirror {
  /** 0 takes any free port. */
  readonly port: number;
  /** By default 127.0.0.1, which only this machine can reach. */
  readonly host?: string | undefined;
  /** The address that users type, if it is a name or a proxy's, such as `https://workbench.example.org/`. */
  readonly url?: string | undefined;
  /** Told of each fault, and of each new link that the single user asks for. */
  readonly onMessage?: ((message: string) => void) | undefined;
}

export interface WorkbenchService {
  /** The address of the start page. */
  readonly url: string;
  /** The single user's link, which works once. Absent if the dataset has accounts. */
  readonly loginUrl: string | undefined;
  /** Stops listening, and ends a build that is running. */
  close(): Promise<void>;
}

/** Long enough for a large file on a slow line. */
const REQUEST_MS = 3_600_000;

/** Opens the workbench on a dataset folder, or on a new or empty one. */
export async function workbench(folder: string, options: WorkbenchOptions): Promise<WorkbenchService> {
  const { port, host = '127.0.0.1', wikidataQuery, wikidataApi, onMessage: say = () => {} } = options;
  const namedUrl = options.url === undefined ? undefined : parseWorkbenchUrl(options.url);
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: REQUEST_MS });
  const address = await listen(server, port, host).catch((error: unknown) => {
    throw listenError(error, port, host);
  });
  try {
    claimFolder(folder);
    if (isReplicaFolder(folder)) {
      throw new UserError(`${folder} is a replica, without the records. Open the dataset that it copies.`);
    }
    const firstOrigin = namedUrl ?? new URL(`http://${address}`);
    const origins = ownOrigins(host, (server.address() as AddressInfo).port, firstOrigin);
    const wikidataMirror = { wikidataQuery, wikidataApi };
    const { running, closeResources } = openResources({ dataset: resolve(folder), origins, wikidataMirror, say });
    const app = createWorkbenchApp(running);
    const listener = getRequestListener((request, bindings) => app.fetch(request, bindings as HttpBindings));
    server.on('request', listener);
    void prepareCatalogue(running);
    if (!isLoopbackHost(host) && firstOrigin.protocol !== 'https:') {
      say('Passwords and private notes will cross the network unencrypted. Put a proxy with HTTPS in front.');
    }
    return {
      url: firstOrigin.href,
      loginUrl: running.accounts.isEmpty() ? loginLink(running) : undefined,
      async close() {
        await stopListening(server);
        await closeResources();
      },
    };
  } catch (error) {
    await stopListening(server);
    throw error;
  }
}

function openResources(given: Pick<RunningWorkbench, 'dataset' | 'origins' | 'wikidataMirror' | 'say'>): {
  running: RunningWorkbench;
  closeResources(): Promise<void>;
} {
  const accounts = openAccounts(given.dataset);
  const opened = new Map<unknown, { close?(): unknown }>();
  const running: RunningWorkbench = {
    ...given,
    screens: WORKBENCH_SCREENS,
    accounts,
    sessions: createSessions(accounts),
    link: createOneTimeLink(),
    jobs: createJobQueue(),
    shared<Resource extends object>(open: (workbench: RunningWorkbench) => Resource): Resource {
      if (!opened.has(open)) opened.set(open, open(running));
      return opened.get(open) as Resource;
    },
  };
  // This also removes the uploads that a killed workbench has left.
  running.shared(openUploads);
  async function closeResources(): Promise<void> {
    await running.jobs.close();
    // One that was opened later may depend on an earlier one.
    for (const resource of [...opened.values()].reverse()) await resource.close?.();
    opened.clear();
    accounts.close();
  }
  return { running, closeResources };
}
