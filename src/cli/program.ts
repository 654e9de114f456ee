import { Command } from 'commander';
import { packageVersion } from '../platform/package-files.js';
import { acceptOutputFlags } from './output-flags.js';

/** Each is a file in `commands/` that exports `define`. */
const COMMANDS = [
  'convert',
  'validate',
  'build',
  'query',
  'export',
  'serve',
  'workbench',
  'users',
  'push',
  'merge',
  'upgrade',
  'match',
  'duplicates',
  'link-headings',
  'reconcile',
  'releases',
  'rollback',
  'verify',
  'backup',
  'profile',
];

const EXAMPLES = `
Examples:
  pealdis validate names.mrc --format html -o report.html
  pealdis build names.mrc --out names
  pealdis query names "SELECT ?name WHERE { ?person a pd:Pseudonym ; rdfs:label ?name }"
  pealdis serve names

"pealdis COMMAND --help" shows a command's options and examples.`;

/** Loads only the command that was asked for, so that each starts quickly. */
export async function createProgram(asked: string | undefined): Promise<Command> {
  const program = new Command('pealdis')
    .description('Turns MARC 21 name authorities into RDA/FRAD linked data, checks it and publishes it.')
    .version(packageVersion())
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  for (const name of asked && COMMANDS.includes(asked) ? [asked] : COMMANDS) {
    const { define } = (await import(`./commands/${name}.js`)) as { define: (command: Command) => void };
    define(program.command(name));
  }
  acceptOutputFlags(program);
  return program;
}
