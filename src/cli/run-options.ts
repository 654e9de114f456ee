import { type Command, Option } from 'commander';
import type { EntityKind } from '../model/terms.js';
import { INPUT_FORMATS } from '../read/inputs.js';
import type { RunOptions } from '../release/options.js';
import { describeEntry, type Summary } from '../release/summary.js';
import { refuseOverwriting } from './output.js';
import { count, say, showProgress, wholeNumber } from './terminal.js';

// What `convert`, `validate` and `build` share on the command line.

export type RunFlags = Omit<RunOptions, 'inputs' | 'onMessage' | 'onProgress'> & { readonly timings?: boolean };

export function addRunOptions(command: Command): Command {
  return command
    .option('--profile <name>', 'auto (the default), marc21, elnet, lc, gnd, nkc, or a profile file')
    .option('--base <iri>', 'the start of every IRI (default: http://localhost:3000/)')
    .addOption(new Option('--input-format <name>', 'instead of telling it from the content').choices(INPUT_FORMATS))
    .option('--encoding <name>', 'instead of telling it from the content, such as marc-8 or windows-1257')
    .option('--summary <file>', 'write the counts, and each record that was not converted, as JSON')
    .option('--rejected <folder>', 'save rejected records there, to be mended and run again')
    .option('--threads <number>', 'how many threads map records (default: one for each core)', wholeNumber)
    .option('--timings', 'say at the end how long each step took');
}

export function languageOption(): Option {
  return new Option('--language <code>', "the report's language").choices(['en', 'et']).default('en');
}

export function runOptions<Flags extends RunFlags>(inputs: string[], flags: Flags): Flags & RunOptions {
  refuseOverwriting(flags.summary, inputs);
  // Exiting, unlike dying of the signal, removes the temporary files.
  process.once('SIGINT', () => process.exit(130)).once('SIGTERM', () => process.exit(143));
  return { ...flags, inputs, onMessage: say, onProgress: flags.timings ? timed(showProgress) : showProgress };
}

function timed(progress: typeof showProgress): typeof showProgress {
  const seconds = new Map<string, number>();
  let last = { step: 'Starting', since: 0 };
  const turnTo = (step: string): void => {
    const now = process.uptime();
    seconds.set(last.step, (seconds.get(last.step) ?? 0) + now - last.since);
    last = { step, since: now };
  };
  process.once('beforeExit', () => {
    turnTo('');
    say(`Seconds: ${[...seconds].map(([step, time]) => `${step.toLowerCase()} ${time.toFixed(2)}`).join('; ')}`);
  });
  return (step, done, total) => {
    if (step !== last.step) turnTo(step);
    progress(step, done, total);
  };
}

const KIND_NAMES: Record<EntityKind, [one: string, many: string]> = {
  person: ['person', 'persons'],
  family: ['family', 'families'],
  body: ['body or meeting', 'bodies and meetings'],
  work: ['work', 'works'],
};
const UNMAPPED_SHOWN = 25;

export function amount(number: number, one: string, many = `${one}s`): string {
  return `${count(number)} ${number === 1 ? one : many}`;
}

export function describeEntities(entities: Readonly<Record<EntityKind, number>>): string {
  const kinds = Object.entries(entities).filter(([, number]) => number > 0);
  return kinds.map(([kind, number]) => amount(number, ...KIND_NAMES[kind as EntityKind])).join(', ') || 'no entities';
}

/** Prints the summary, and sets the exit code if records were rejected. */
export function saySummary(summary: Summary): void {
  for (const entry of summary.firstRejected) say(`Rejected: ${describeEntry(entry)}`);
  const more = summary.rejected - summary.firstRejected.length;
  if (more > 0) say(`…and ${count(more)} more. --summary FILE lists them all.`);
  if (summary.rejected > 0) {
    const { rejectedFiles: files } = summary;
    say(
      files.length > 0
        ? `Rejected records are saved in ${files.join(', ')}`
        : '--rejected FOLDER saves rejected records, to be mended and run again.',
    );
    process.exitCode = 1;
  }
  const unmapped = Object.entries(summary.unmapped).map(([place, records]) => `${place} (${count(records)})`);
  if (unmapped.length > 0) {
    const rest = unmapped.length > UNMAPPED_SHOWN ? ` and ${unmapped.length - UNMAPPED_SHOWN} more` : '';
    say(`Not mapped: ${unmapped.slice(0, UNMAPPED_SHOWN).join(', ')}${rest}`);
  }
  const others = (['deleted', 'suppressed', 'superseded', 'merged', 'skipped'] as const).filter(
    (outcome) => summary[outcome] > 0,
  );
  const parts = [
    `${count(summary.converted)} converted${summary.converted > 0 ? ` (${describeEntities(summary.entities)})` : ''}`,
    ...[...others, 'rejected' as const].map((outcome) => `${count(summary[outcome])} ${outcome}`),
  ];
  say(`Read ${amount(summary.read, 'record')}: ${parts.join(', ')}.`);
}
