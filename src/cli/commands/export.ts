import { type Command, Option } from 'commander';
import { MARC_FORMATS } from '../../formats/marc/writers/index.js';
import { RDF_FORMATS } from '../../formats/rdf/writers/index.js';
import { OUTSIDE_SOURCE_NAMES } from '../../publish/dumps/outside-links.js';
import { ENTITY_TABLE_NAMES } from '../../publish/dumps/tables.js';
import { EXPORT_FORMATS, type ExportOptions, exportDataset } from '../../publish/export/export.js';
import { formatOfFileOr, writeOutput } from '../output.js';
import { checkOutputs } from '../output-checks.js';
import { clearProgress, say, showProgress } from '../terminal.js';

const EXAMPLES = `
Examples:
  pealdis export names --format turtle -o names.ttl.gz
  pealdis export names --format csv -o persons.csv
  pealdis export names --table bodies -o bodies.csv
  pealdis export names --format skos -o names-skos.ttl
  pealdis export names --format beacon --source wikidata
  pealdis export names --format iso2709 --since 2026-01-01 --include-private -o changes.mrc`;

const FILE_FORMATS = { ...RDF_FORMATS, ...MARC_FORMATS, csv: { extension: 'csv' } };

export function define(command: Command): void {
  command
    .description('write the current release as RDF, SKOS, MARC, a table or BEACON')
    .argument('<dir>', 'the dataset folder')
    .addOption(
      new Option('-f, --format <format>', "what to write (default: by the output's name, else ntriples)").choices(
        EXPORT_FORMATS,
      ),
    )
    .option('-o, --output <file>', 'write to a file, gzipped if its name ends in .gz')
    .option('--since <date>', 'only what builds have changed from this date or time on; MARC also gives the deletions')
    .option('--include-private', 'MARC as it was received: with 667, 9XX, withheld fields and hidden records')
    .addOption(new Option('--source <name>', 'for BEACON: the links to one source only').choices(OUTSIDE_SOURCE_NAMES))
    .addOption(
      new Option('--table <name>', 'for CSV: the table to write (default: persons)').choices(ENTITY_TABLE_NAMES),
    )
    .addHelpText('after', EXAMPLES)
    .action(async (dataset: string, { output, ...options }: Partial<ExportOptions> & { output?: string }) => {
      await checkOutputs([output], []);
      const format = options.format ?? formatOfFileOr(options.table ? 'csv' : 'ntriples', output, FILE_FORMATS);
      const onOmitted = (message: string): void => {
        say(`Left out: ${message}`);
        process.exitCode = 1;
      };
      const onProgress = (done: number): void => showProgress('Exporting', done);
      await writeOutput(exportDataset(dataset, { ...options, format, onOmitted, onProgress }), output);
      clearProgress();
      if (options.since !== undefined && !Object.hasOwn(MARC_FORMATS, format)) {
        say('This format cannot show deletions. They are in the MARC formats, and in the dumps’ changes and feed.');
      }
    });
}
