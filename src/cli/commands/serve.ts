import type { Command } from 'commander';
import { externalStore } from '../../publish/push/external-store.js';
import { DEFAULT_LIMITS } from '../../web/site/sparql/limits.js';
import { allowServiceOption } from '../allow-service.js';
import { aboveZero, hostName, wholeNumber } from '../option-values.js';
import { closeOnSignal } from '../signals.js';
import { say } from '../terminal.js';

const EXAMPLES = `
Examples:
  pealdis serve names
  pealdis serve names --port 0                     (any free port)
  pealdis serve names --host 0.0.0.0 --port 8080   (for other machines too)
  pealdis serve names --allow-service https://query.wikidata.org/sparql
  pealdis serve names --sparql-store national      (after "pealdis push names --to national")`;

interface Options {
  port: number;
  host: string;
  querySeconds: number;
  queryMegabytes: number;
  queryProcesses: number;
  queryQueue: number;
  allowService?: string[];
  sparqlStore?: string;
  sparqlUrl?: string;
  sparqlGraph?: string;
}

export function define(command: Command): void {
  const { seconds, megabytes, processes, queue } = DEFAULT_LIMITS;
  command
    .description('publish a dataset: pages, linked data, /sparql, /reconcile and /dumps/')
    .argument('<dir>', 'the dataset folder')
    .option('--port <number>', 'the port to listen on; 0 takes any free one', wholeNumber, 3000)
    .option('--host <address>', 'the address to listen on', hostName, '127.0.0.1')
    .option('--query-seconds <number>', 'how long a SPARQL query may run', aboveZero, seconds)
    .option('--query-megabytes <number>', 'how much memory a query may take', aboveZero, megabytes)
    .option('--query-processes <number>', 'how many queries run at once', aboveZero, processes)
    .option('--query-queue <number>', 'how many more may wait', wholeNumber, queue)
    .addOption(allowServiceOption())
    .option('--sparql-store <name>', 'pass /sparql to a store in the pipeline file, or with --sparql-url to a preset')
    .option('--sparql-url <address>', 'that store’s address, as for "push --url"')
    .option('--sparql-graph <iri>', 'the graph in that store, as for "push --graph"')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(dataset: string, options: Options, command: Command): Promise<void> {
  const { port, host, sparqlStore, sparqlUrl: url, sparqlGraph: graph } = options;
  if ((url || graph) && !sparqlStore) command.error('error: --sparql-url and --sparql-graph need --sparql-store');
  const { serve } = await import('../../web/site/serve.js');
  const service = await serve(dataset, {
    port,
    host,
    onMessage: say,
    limits: {
      seconds: options.querySeconds,
      megabytes: options.queryMegabytes,
      processes: options.queryProcesses,
      queue: options.queryQueue,
    },
    allowServices: options.allowService,
    upstream: sparqlStore ? externalStore(dataset, sparqlStore, { url, graph }) : undefined,
  });
  closeOnSignal(service);
  console.log(`Serving ${dataset} at ${service.url}`);
  say('Press Ctrl+C to stop.');
}
