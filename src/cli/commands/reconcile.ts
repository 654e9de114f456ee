import { type Command, Option } from 'commander';
import { MARC_FORMATS } from '../../formats/marc/writers/index.js';
import { LINK_FORMATS, type LinkFormat, reviewWorkbook, writeLinks } from '../../matching/reconcile/outputs/formats.js';
import {
  type ReconcileOptions,
  type ReconcileSummary,
  reconcile,
  refuseLosingDecisions,
} from '../../matching/reconcile/reconcile.js';
import { formatNumber } from '../../platform/counts.js';
import { UserError } from '../../platform/errors.js';
import { seconds, wholeNumber } from '../option-values.js';
import { extensionOf, formatOfFile, writeOutput } from '../output.js';
import { checkOutputs } from '../output-checks.js';
import { say, showProgress } from '../terminal.js';

interface Flags extends ReconcileOptions {
  readonly format?: LinkFormat;
  readonly output?: string;
  readonly includePrivate?: boolean;
}

const EXAMPLES = `
Examples:
  pealdis reconcile names --against wikidata --contact me@example.org -o review.csv
  pealdis reconcile names --against viaf --contact me@example.org --only a11141669
  pealdis reconcile names --against id-links.tsv.gz -o review.csv
  pealdis reconcile names --decisions review.csv
  pealdis reconcile names --format quickstatements -o for-wikidata.tsv
  pealdis reconcile names --format iso2709 --include-private -o for-catalogue.mrc

Links by identifier, and those that you accept, enter the release that the next "pealdis build" makes.`;

export function define(command: Command): void {
  command
    .description("find outside identifiers for the dataset's entities")
    .argument('<dir>', 'the dataset folder')
    .option(
      '--against <source>',
      'wikidata, viaf, or a file: a Wikidata JSON dump, a VIAF links dump or a table of ids',
    )
    .option('--undated', 'also propose persons by name alone, where one side has no year')
    .option('--decisions <file>', 'read back a review table with yes or no in its decision column')
    .addOption(new Option('--format <format>', 'what to write; the review table by default').choices(LINK_FORMATS))
    .option('-o, --output <file>', 'write to a file instead of standard output')
    .option('--include-private', 'keep 667, 9XX and withheld fields in MARC records')
    .optionsGroup('For files:')
    .option('--column <name>', "the table's column of record numbers")
    .option('--encoding <name>', "the table's encoding, such as windows-1257")
    .optionsGroup('For services:')
    .option('--contact <address>', 'an e-mail or web address at which the service can reach you')
    .option('--only <numbers...>', 'ask only about these record numbers')
    .option('--limit <count>', 'ask about this many entities, and leave the rest for later (VIAF: 10)', wholeNumber)
    .option('--refresh', 'ask again, even what was answered in the last 30 days')
    .option('--pause <seconds>', 'the wait between requests; only a mirror may get less than usual', seconds)
    .option('--wikidata-query <url>', "the address of a mirror of Wikidata's query service")
    .option('--wikidata-api <url>', "the address of a mirror of Wikidata's api.php")
    .option('--viaf <url>', 'the address of a mirror of https://viaf.org/viaf/')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(dataset: string, flags: Flags): Promise<void> {
  const { against, decisions, output, includePrivate } = flags;
  const format = flags.format ?? formatOfFile(output, MARC_FORMATS);
  const isService = against === 'wikidata' || against === 'viaf';
  if (!isService && (flags.only || flags.limit !== undefined)) {
    throw new UserError('--only and --limit go with --against wikidata or viaf.');
  }
  const isReview = (format ?? 'review') === 'review';
  await checkOutputs([output], [against, decisions], { workbook: isReview });
  if (output) await refuseLosingDecisions(dataset, output);

  const onProgress = (done: number): void => showProgress(`Comparing with ${against}`, done);
  const summary = await reconcile(dataset, { ...flags, onWarning: say, onProgress });
  // With --decisions alone, nothing is written: the user only wants them read back.
  if (against || !decisions || format || output) {
    const workbook = isReview && extensionOf(output) === 'xlsx';
    await writeOutput(
      workbook ? reviewWorkbook(dataset) : writeLinks(dataset, format ?? 'review', { includePrivate, onWarning: say }),
      output,
    );
  }
  for (const line of describe(summary)) say(line);
  if (format && format in MARC_FORMATS && !includePrivate) {
    say('These records lack their private fields. To load them over those in a catalogue, add --include-private.');
  }
  if (summary.faults > 0) process.exitCode = 1;
}

function* describe({ decisions, lookups, file, faults, links }: ReconcileSummary): Generator<string> {
  const list = (counts: Readonly<Record<string, number>>): string =>
    Object.entries(counts)
      .map(([what, amount]) => `${formatNumber(amount)} ${what}`)
      .join(', ');
  if (decisions) yield `Decisions: ${list(decisions)}.`;
  if (lookups) {
    yield `Entities: ${list({ 'looked up': lookups.looked, 'left as they were looked up lately': lookups.recent })}.`;
  }
  if (lookups?.more) yield 'More are left: run the command again.';
  if (file) yield `Entries in the file: ${list({ read: file.read, 'concerning the dataset': file.concerning })}.`;
  if (faults > 0) yield `Could not be used: ${formatNumber(faults)}.`;
  const { linked, accepted, proposed, contradicts } = links;
  yield `Links: ${list({ 'by identifier': linked, accepted, 'to review': proposed, 'against the record': contradicts })}.`;
}
