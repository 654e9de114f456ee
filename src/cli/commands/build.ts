import type { Command } from 'commander';
import { type BuildOptions, type BuildResult, build } from '../../build/build.js';
import { formatCount, formatNumber } from '../../platform/counts.js';
import { addRunOptions, languageOption, runOptions } from '../run-options.js';
import { describeEntities, saySummary, sayVisibilityWarning } from '../summary.js';
import { say } from '../terminal.js';

const EXAMPLES = `
Examples:
  pealdis build names.mrc --out names --base https://data.example.org/
  pealdis build this-week.mrc --out names           apply changes and deletions
  pealdis build whole-file.mrc --out names --full   also delete what the file lacks
  pealdis build --out names                         after changing a mapping, or accepting links
  pealdis build --out names --profile elnet         read the kept records again under that profile
  pealdis build --out names --publish-edits         publish what was saved in the workbench
  pealdis build pipeline.yaml --out names`;

export function define(command: Command): void {
  command
    .description('make a dataset folder, or update it: store, search index, dumps and report')
    .argument('[input...]', 'files, folders, a pipeline file, or - for standard input')
    .option('--out <folder>', 'the dataset folder')
    .option('--full', 'the inputs are the whole file: delete the records that they lack')
    .option('--force', 'publish even if much would be deleted or rejected')
    .option('--disclose <number>', 'stop withholding what a record no longer hides or wishes; may be repeated', collect)
    .option('--publish-edits', "also publish the workbench's unpublished edits")
    .addOption(languageOption().default(undefined));
  addRunOptions(command)
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: Omit<BuildOptions, 'inputs'>) => {
      sayResult(await build(await runOptions(inputs, flags)));
    });
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function sayResult(result: BuildResult): void {
  const { absent, findings } = result;
  saySummary(result);
  if (absent > 0) say(`Deleted ${formatCount(absent, 'record')} that the full input lacks.`);
  const bySeverity = [
    formatCount(findings.violation, 'violation'),
    formatCount(findings.warning, 'warning'),
    formatCount(findings.info, 'hint'),
  ];
  say(`Findings: ${bySeverity.join(', ')}. See ${result.report}`);
  say(describeRelease(result));
  sayVisibilityWarning(result);
}

function describeRelease({ dataset, release, changes }: BuildResult): string {
  if (!changes) return `Nothing new: ${dataset} stays at release ${release.id}.`;
  let entities = describeEntities(release.entities);
  if (release.previous !== null) {
    const { added, changed, removed } = changes;
    entities += ` (${formatNumber(added)} added, ${formatNumber(changed)} changed, ${formatNumber(removed)} removed)`;
  }
  return `Release ${release.id} of ${dataset}: ${entities}, ${formatCount(release.triples, 'triple')}.`;
}
