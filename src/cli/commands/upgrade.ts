import { type Command, Option } from 'commander';
import { describeEntry } from '../../build/summary.js';
import type { UpgradedRecordLabel, UpgradeLogEntry, UpgradeReviewEntry } from '../../cataloguing/upgrade/lists.js';
import { type UpgradeCounts, upgradeRecords } from '../../cataloguing/upgrade/upgrade.js';
import { marcDocument } from '../../formats/marc/writers/document.js';
import { MARC_FORMATS, type MarcFormatName } from '../../formats/marc/writers/index.js';
import { INPUT_FORMATS } from '../../input/read/inputs.js';
import { formatCount, formatNumber } from '../../platform/counts.js';
import { rejectedFiles } from '../../records/store/rejected.js';
import { formatOfFile, writeOutput } from '../output.js';
import { checkOutputs } from '../output-checks.js';
import { filesReadFor } from '../run-options.js';
import { showFirstEntries } from '../shown-entries.js';
import { besideOutput, writeTable } from '../side-files.js';
import { say, showProgress } from '../terminal.js';

type Flags = { format?: MarcFormatName; language: 'en' | 'et' } & Partial<
  Record<'output' | 'profile' | 'log' | 'review' | 'rejected' | 'inputFormat' | 'encoding', string>
>;

const EXAMPLES = `
Only the mechanical changes are made. What a cataloguer must confirm is listed.
With -o new.mrc, the log and that list go to new.log.csv and new.review.csv.
All three hold hidden notes and hidden records: they are for the catalogue, not for the public.

Examples:
  pealdis upgrade names.mrc -o new.mrc
  pealdis upgrade pipeline.yaml names.xml --format mrk -o new.mrk --review confirm.xlsx --language et`;

/** How many rejected records are named as they are met. */
const SHOWN_REJECTIONS = 50;

export function define(command: Command): void {
  command
    .description("rewrite old records to the profile's current rules, as MARC")
    .argument('<input...>', 'files, folders, a pipeline file, or - for standard input')
    .option('--profile <name>', 'auto (the default), elnet, or a profile file with rewrites')
    .addOption(
      new Option('--format <name>', "the MARC format (default: by the output's name, else marcxml)").choices(
        Object.keys(MARC_FORMATS),
      ),
    )
    .option('-o, --output <file>', 'write to a file, gzipped if it ends in .gz')
    .option('--log <file>', 'write each change as a table: .csv, .tsv or .xlsx')
    .option('--review <file>', 'write what a cataloguer must confirm as a table')
    .addOption(new Option('--language <code>', 'the language of the two tables').choices(['en', 'et']).default('en'))
    .option('--rejected <folder>', 'save rejected records there, to be mended and run again')
    .addOption(new Option('--input-format <name>', 'instead of telling it from the content').choices(INPUT_FORMATS))
    .option('--encoding <name>', 'instead of telling it from the content, such as marc-8 or windows-1257')
    .addHelpText('after', EXAMPLES)
    .action(upgrade);
}

async function upgrade(inputs: string[], flags: Flags): Promise<void> {
  const { output, log = besideOutput(output, 'log.csv'), review = besideOutput(output, 'review.csv') } = flags;
  await checkOutputs([output ?? '-', log, review], [...filesReadFor(inputs), flags.profile]);
  const rejected = rejectedFiles(flags.rejected ?? besideOutput(output, 'rejected'));
  let rejections = 0;
  const upgraded = await upgradeRecords(inputs, {
    ...flags,
    onMessage: say,
    onProgress: showProgress,
    onRejected(event) {
      rejected.save(event);
      const entry = { ...event.origin, record: event.number ?? '', heading: '', reason: event.reason };
      rejections++;
      if (rejections <= SHOWN_REJECTIONS) say(`Rejected: ${describeEntry({ ...entry, outcome: 'rejected' })}`);
    },
  });
  try {
    const format = MARC_FORMATS[flags.format ?? formatOfFile(output, MARC_FORMATS) ?? 'marcxml'];
    await writeOutput(marcDocument(format, upgraded.records()), output);
    if (log) await writeTable(upgraded.log.rows(), log);
    else showFirstEntries(upgraded.log, logLine, '--log');
    if (review) await writeTable(upgraded.review.rows(), review);
    else showFirstEntries(upgraded.review, reviewLine, '--review');
    sayLosses(upgraded.counts, rejected.files);
    sayCounts(upgraded.counts, log, review);
  } finally {
    upgraded.close();
  }
}

function nameOf({ record, heading, file, position }: UpgradedRecordLabel): string {
  return `${record} ${heading}`.trim() || `${file}, record ${position}`;
}

function logLine(entry: UpgradeLogEntry): string {
  const { action, rewrite, before, after, message } = entry;
  if (action !== 'changed') return `${nameOf(entry)}: ${action}: ${message}`;
  const change = before && after ? `${before} → ${after}` : before || after;
  return `${nameOf(entry)}: ${rewrite}: ${change.replaceAll('\n', '; ')}`;
}

function reviewLine(entry: UpgradeReviewEntry): string {
  return `To confirm: ${nameOf(entry)}: ${entry.question}`;
}

/** What was read and is not in the output. */
function sayLosses({ rejected, skipped }: UpgradeCounts, saved: readonly string[]): void {
  if (rejected > 0) {
    say(
      saved.length > 0
        ? `Rejected records are saved in ${saved.join(', ')}`
        : '--rejected FOLDER saves rejected records.',
    );
  }
  if (skipped > 0) {
    say(`The output lacks ${formatCount(skipped, 'notice')} of deletion. Delete those records wherever you load it.`);
  }
  if (rejected + skipped > 0) process.exitCode = 1;
}

function sayCounts(counts: UpgradeCounts, log: string | undefined, review: string | undefined): void {
  const outcomes = (['changed', 'unchanged', 'skipped', 'rejected'] as const).map(
    (name) => `${formatNumber(counts[name])} ${name}`,
  );
  const where = (file: string | undefined): string => (file ? ` (see ${file})` : '');
  say(`Read ${formatCount(counts.read, 'record')}: ${outcomes.join(', ')}.`);
  say(`Made ${formatCount(counts.changes, 'change')}${where(log)}.`);
  const waiting =
    counts.heldBack > 0 ? ` ${formatCount(counts.heldBack, 'record')} cannot be finished without an answer.` : '';
  say(`Left ${formatCount(counts.review, 'question')} for a cataloguer${where(review)}.${waiting}`);
}
