import { createServer } from 'node:http';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { UserError } from '../../platform/errors.js';
import { allowedEndpoints } from '../../query/sparql/outside/allowed.js';
import { KEEP_ALIVE_MS, listen, listenError, stopListening } from '../listen.js';
import { addressOf } from './address.js';
import { createApp } from './app.js';
import { followReleases } from './live.js';
import { type SparqlOptions, sparqlService } from './sparql/routes.js';

export interface ServeOptions extends Pick<SparqlOptions, 'limits' | 'upstream' | 'allowServices'> {
  /** 0 takes any free port. */
  readonly port: number;
  readonly host: string;
  /** Told of each new release and of each fault. */
  readonly onMessage?: (message: string) => void;
}

export interface Service {
  /** The address of the home page on this machine. */
  readonly url: string;
  /** Stops listening, and gives the requests under way a few seconds to end. */
  close(): Promise<void>;
}

/** Room for a long SPARQL query in an address. */
const HEADER_BYTES = 64 * 1024;

/** Publishes a dataset folder over HTTP, and follows its releases. */
export async function serve(dataset: string, options: ServeOptions): Promise<Service> {
  const { port, host, onMessage = () => {}, ...sparqlOptions } = options;
  const features = { allowedServices: allowedEndpoints(options.allowServices), hasOwnStore: !options.upstream };
  if (!features.hasOwnStore && features.allowedServices.length > 0) {
    throw new UserError(
      'SERVICE cannot be allowed while an external store answers the queries. Leave out one of the two.',
    );
  }
  const releases = followReleases(dataset, onMessage);
  const base = (): string => releases.current().release.manifest.base;
  const sparql = sparqlService({ releaseFolder: () => releases.current().release.folder, base, ...sparqlOptions });
  const { app, isRoute } = createApp(sparql.routes, onMessage, features);

  const answer = async (request: Request, bindings: HttpBindings): Promise<Response> => {
    const { live, done } = releases.hold();
    const sent = new Promise((resolve) => bindings.outgoing.once('close', resolve));
    try {
      const address = addressOf(request, live.release.manifest.base, isRoute);
      const response = await app.fetch(request, { ...bindings, live, address });
      // The rest of a body that is too large is not read, so no further request can follow it on this connection.
      if (response.status === 413) bindings.outgoing.setHeader('Connection', 'close');
      return response;
    } finally {
      // A streamed body still reads from the release after this function has returned.
      sent.then(done);
    }
  };
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS, maxHeaderSize: HEADER_BYTES },
    getRequestListener((request, bindings) => answer(request, bindings as HttpBindings), {
      hostname: 'localhost',
    }),
  );

  async function close(): Promise<void> {
    await stopListening(server);
    await sparql.close();
    releases.close();
  }

  try {
    const origin = `http://${await listen(server, port, host)}`;
    return { url: origin + new URL(base()).pathname, close };
  } catch (error) {
    await close();
    throw listenError(error, port, host);
  }
}
