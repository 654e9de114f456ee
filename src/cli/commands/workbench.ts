import type { Command } from 'commander';
import type { WorkbenchOptions } from '../../web/workbench/workbench.js';
import { hostName, wholeNumber } from '../option-values.js';
import { closeOnSignal } from '../signals.js';
import { say } from '../terminal.js';

const EXAMPLES = `
Examples:
  pealdis workbench names                                        (a new folder, or a dataset)
  pealdis workbench names --url https://workbench.example.org/   (behind a proxy, after "pealdis users")`;

export function define(command: Command): void {
  command
    .description('compose, mend and publish records in the browser')
    .argument('<dir>', 'the dataset folder, or a new one')
    .option('--port <number>', 'the port to listen on; 0 takes any free one', wholeNumber, 3001)
    .option('--host <address>', 'the address to listen on', hostName, '127.0.0.1')
    .option('--url <address>', 'the address that users type, if it is a name or a proxy’s')
    .option('--wikidata-query <url>', "the address of a mirror of Wikidata's query service")
    .option('--wikidata-api <url>', "the address of a mirror of Wikidata's api.php")
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(dataset: string, options: WorkbenchOptions): Promise<void> {
  const { workbench } = await import('../../web/workbench/workbench.js');
  const service = await workbench(dataset, { ...options, onMessage: say });
  closeOnSignal(service);
  console.log(`The workbench of ${dataset} is at ${service.url}`);
  if (service.loginUrl) console.log(`Open this link, which works once: ${service.loginUrl}`);
  say('Press Ctrl+C to stop.');
}
