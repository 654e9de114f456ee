import { type Command, Option } from 'commander';
import type { RunOptions } from '../build/options.js';
import { isYamlFile, readPipeline } from '../dataset/settings/read-pipeline.js';
import { INPUT_FORMATS } from '../input/read/inputs.js';
import { shippedProfileNames } from '../model/shipped-profiles.js';
import { tuneEngine } from './engine.js';
import { wholeNumber } from './option-values.js';
import { checkOutputs } from './output-checks.js';
import { say, showProgress } from './terminal.js';

// What `convert`, `validate` and `build` share on the command line.

export type RunFlags = Omit<RunOptions, 'inputs' | 'onMessage' | 'onProgress'> & { readonly timings?: boolean };

export function addRunOptions(command: Command): Command {
  return command
    .option('--profile <name>', `auto (the default), ${shippedProfileNames().join(', ')}, or a profile file`)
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

/** The inputs, and the files that a pipeline file among them names. */
export function filesReadFor(inputs: readonly string[]): string[] {
  const sources = inputs.filter(isYamlFile).flatMap((file) => readPipeline(file).sources);
  const named = sources.flatMap((source) => ('path' in source ? source.path : []));
  return [...inputs, ...named];
}

/** The library's options for these arguments. It also checks the output files, and prepares the process for a long run. */
export async function runOptions<Flags extends RunFlags & { output?: string }>(
  inputs: string[],
  flags: Flags,
): Promise<Flags & RunOptions> {
  await checkOutputs([flags.output, flags.summary], [...filesReadFor(inputs), flags.profile]);
  // The temporary files are removed when the process exits, but not when a signal kills it. These are the shell's codes.
  process.once('SIGINT', () => process.exit(130));
  process.once('SIGTERM', () => process.exit(143));
  tuneEngine();
  return { ...flags, inputs, onMessage: say, onProgress: flags.timings ? withTimings(showProgress) : showProgress };
}

/** Also adds up the time that each step takes, and says it when the command ends. */
function withTimings(progress: typeof showProgress): typeof showProgress {
  const seconds = new Map<string, number>();
  let last = { step: 'Starting', since: 0 };
  const startStep = (step: string): void => {
    const now = process.uptime();
    seconds.set(last.step, (seconds.get(last.step) ?? 0) + now - last.since);
    last = { step, since: now };
  };
  process.once('beforeExit', () => {
    startStep('');
    say(`Seconds: ${[...seconds].map(([step, time]) => `${step.toLowerCase()} ${time.toFixed(2)}`).join('; ')}`);
  });
  return (step, done, total) => {
    if (step !== last.step) startStep(step);
    progress(step, done, total);
  };
}
