import { realpathSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { type Command, Option } from 'commander';
import { checkDataset, layout } from '../../dataset/folder.js';
import { SOURCE_NAMES } from '../../dumps/outside-links.js';
import { UserError } from '../../errors.js';
import { EXPORT_FORMATS, type ExportOptions, exportDataset } from '../../export/export.js';
import { MARC_FORMATS } from '../../marc/writers/index.js';
import { writeOutput } from '../output.js';
import { clearProgress, say, showProgress } from '../terminal.js';

const EXAMPLES = `
Examples:
  pealdis export names --format turtle -o names.ttl.gz
  pealdis export names --format csv -o persons.csv
  pealdis export names --format beacon --source wikidata
  pealdis export names --format iso2709 --since 2026-01-01 --include-private -o changes.mrc`;

export function define(command: Command): void {
  command
    .description('write the current release as RDF, MARC, a table of persons or BEACON')
    .argument('<dir>', 'the dataset folder')
    .addOption(new Option('-f, --format <format>', 'what to write').choices(EXPORT_FORMATS).default('ntriples'))
    .option('-o, --output <file>', 'write to a file, gzipped if its name ends in .gz')
    .option('--since <date>', 'only what builds have changed from this date or time on; MARC also gives the deletions')
    .option('--include-private', 'MARC as it was received: with 667, 9XX, withheld fields and hidden records')
    .addOption(new Option('--source <name>', 'for BEACON: the links to one source only').choices(SOURCE_NAMES))
    .addHelpText('after', EXAMPLES)
    .action(async (dataset: string, { output, ...options }: ExportOptions & { output?: string }) => {
      checkDataset(dataset);
      if (output !== undefined) refuseInsideRelease(dataset, output);
      const onOmitted = (message: string): void => {
        say(`Left out: ${message}`);
        process.exitCode = 1;
      };
      const onProgress = (done: number): void => showProgress('Exporting', done);
      await writeOutput(exportDataset(dataset, { ...options, onOmitted, onProgress }), output);
      clearProgress();
      if (options.since !== undefined && !Object.hasOwn(MARC_FORMATS, options.format)) {
        say('This format cannot show deletions. They are in the MARC formats, and in the dumps’ changes and feed.');
      }
    });
}

/** A release never changes, and what lies in its dumps is served to anyone. */
function refuseInsideRelease(dataset: string, output: string): void {
  let folder: string;
  try {
    folder = realpathSync(dirname(resolve(output)));
  } catch {
    return;
  }
  if ((folder + sep).startsWith(realpathSync(layout.releases(dataset)) + sep)) {
    throw new UserError(`${output} is inside a release: write to another folder.`);
  }
}
