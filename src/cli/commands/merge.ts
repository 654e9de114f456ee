import { type Command, Option } from 'commander';
import { describeWarning } from '../../build/run/read-sources.js';
import { describeEntry } from '../../build/summary.js';
import type { MergeLogEntry, ReviewEntry } from '../../cataloguing/merge/lists.js';
import { type Merged, mergeCatalogues } from '../../cataloguing/merge/merge.js';
import { marcDocument } from '../../formats/marc/writers/document.js';
import { MARC_FORMATS, type MarcFormatName } from '../../formats/marc/writers/index.js';
import { INPUT_FORMATS } from '../../input/read/inputs.js';
import { formatCount, formatNumber } from '../../platform/counts.js';
import { rejectedFiles } from '../../records/store/rejected.js';
import { formatOfFile, writeOutput } from '../output.js';
import { checkOutputs } from '../output-checks.js';
import { showFirstEntries } from '../shown-entries.js';
import { besideOutput } from '../side-files.js';
import { say, showProgress } from '../terminal.js';

type Flags = { format?: MarcFormatName } & Partial<
  Record<'output' | 'log' | 'review' | 'agency' | 'rule' | 'rejected' | 'inputFormat' | 'encoding', string>
>;

const EXAMPLES = `
The first catalogue's record stays, and gains what it lacks from its duplicates. Near duplicates are only listed.
With -o union.mrc, the log and the list for review go to union.log.csv and union.review.csv.

Examples:
  pealdis merge tallinn.mrc tartu.mrc -o union.mrc
  pealdis merge ours.xml theirs.mrc third.mrk --agency XxUNION --format mrk --log log.csv --review review.csv`;

/** How many rejected records are named as they are met. */
const SHOWN = 50;

export function define(command: Command): void {
  command
    .description("merge catalogues' duplicate records, as MARC")
    .argument('<first>', 'the catalogue whose records stay: a file, a folder, or - for standard input')
    .argument('<second...>', 'the catalogues that are loaded onto it, in order')
    .addOption(
      new Option('--format <name>', "the MARC format (default: by the output's name, else marcxml)").choices(
        Object.keys(MARC_FORMATS),
      ),
    )
    .option('-o, --output <file>', 'write to a file, gzipped if it ends in .gz')
    .option('--log <file>', 'write what each record gained, and what was left, as CSV')
    .option('--review <file>', 'write the near duplicates as CSV')
    .option('--agency <code>', 'the merging agency, for 040 $d (default: ErELNET for Estonian records, else none)')
    .option('--rule <file>', 'a YAML file that changes the rule in mappings/merge.yaml')
    .option('--rejected <folder>', 'save rejected records there, to be mended and run again')
    .addOption(new Option('--input-format <name>', 'instead of telling it from the content').choices(INPUT_FORMATS))
    .option('--encoding <name>', 'instead of telling it from the content, such as marc-8 or windows-1257')
    .addHelpText('after', EXAMPLES)
    .action((first: string, others: string[], flags: Flags) => merge([first, ...others], flags));
}

async function merge(inputs: string[], flags: Flags): Promise<void> {
  const { output, log = besideOutput(output, 'log.csv'), review = besideOutput(output, 'review.csv') } = flags;
  await checkOutputs([output ?? '-', log, review], inputs);
  const rejected = rejectedFiles(flags.rejected ?? besideOutput(output, 'rejected'));
  let rejections = 0;
  const merged = await mergeCatalogues(inputs, {
    ...flags,
    format: flags.inputFormat,
    onProgress: showProgress,
    onWarning: (warning) => say(describeWarning(warning)),
    onRejected(event) {
      rejected.save(event);
      const entry = { ...event.origin, record: event.number ?? '', heading: '', reason: event.reason };
      rejections++;
      if (rejections <= SHOWN) say(`Rejected: ${describeEntry({ ...entry, outcome: 'rejected' })}`);
    },
  });
  try {
    const format = MARC_FORMATS[flags.format ?? formatOfFile(output, MARC_FORMATS) ?? 'marcxml'];
    await writeOutput(marcDocument(format, merged.records()), output);
    if (log) await writeOutput(merged.log.csv(), log);
    else showFirstEntries(merged.log, logLine, '--log');
    if (review) await writeOutput(merged.review.csv(), review);
    else showFirstEntries(merged.review, reviewLine, '--review');
    sayCounts(merged, log, review, rejected.files);
  } finally {
    merged.close();
  }
}

function logLine({ heading, action, field, value, kept, from_file, from_position }: MergeLogEntry): string {
  const source = `${from_file}, record ${from_position}`;
  if (action === 'merged') return `${heading}: merged with ${source}`;
  if (field === '') return `${source}: ${action}: ${value}`;
  return `  ${action} ${field} ${value}${kept ? ` (kept: ${kept})` : ''}`;
}

function reviewLine(entry: ReviewEntry): string {
  const first = `${entry.heading} (${entry.file}, record ${entry.position})`;
  return `For review: ${first} and ${entry.other_heading} (${entry.other_file}, record ${entry.other_position}): ${entry.reason}`;
}

function sayCounts(
  { counts }: Merged,
  log: string | undefined,
  review: string | undefined,
  saved: readonly string[],
): void {
  if (counts.rejected > 0) {
    say(
      saved.length > 0
        ? `Rejected records are saved in ${saved.join(', ')}`
        : '--rejected FOLDER saves rejected records.',
    );
    process.exitCode = 1;
  }
  const outcomes = (['written', 'merged', 'skipped', 'rejected'] as const).map(
    (name) => `${formatNumber(counts[name])} ${name}`,
  );
  const where = (file: string | undefined): string => (file ? ` (see ${file})` : '');
  say(`Read ${formatCount(counts.read, 'record')}: ${outcomes.join(', ')}.`);
  say(
    `Left ${formatCount(counts.conflicts, 'conflict')}${where(log)} and ${formatCount(counts.review, 'pair')} for review${where(review)}.`,
  );
}
