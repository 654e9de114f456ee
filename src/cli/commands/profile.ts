import type { Command } from 'commander';
import { composeExamples } from '../../cataloguing/compose/examples.js';
import { runRewriteExample } from '../../cataloguing/upgrade/examples.js';
import { readRewrites } from '../../cataloguing/upgrade/rewrite-file.js';
import { createUpgrader } from '../../cataloguing/upgrade/upgrader.js';
import { settingsSchema } from '../../dataset/settings/pipeline.js';
import { type ExampleResult, runExample } from '../../mapping/graph/examples.js';
import { loadProfile } from '../../mapping/load-profile.js';
import { shippedProfileNames } from '../../model/shipped-profiles.js';

export function define(command: Command): void {
  command
    .description("check a profile's files and run the examples of its rules, rewrites and templates")
    .argument('<profile>', `${shippedProfileNames().join(', ')}, or a profile file`)
    .addHelpText('after', '\nExample:\n  pealdis profile our-library.yaml')
    .action(async (name: string) => {
      const settings = settingsSchema.parse({});
      const profile = loadProfile(name, settings);
      let examples = 0;
      let failures = 0;

      function report(owner: string, { missing, given }: ExampleResult): void {
        examples++;
        if (missing.length === 0) return;
        failures++;
        console.log([`The example of "${owner}" does not give`, ...missing].join('\n  '));
        console.log(['It gives', ...given].join('\n  '));
      }

      for (const rule of profile.rules) {
        if (rule.example !== undefined) report(rule.name, await runExample(profile, rule.example));
      }
      const upgrader = createUpgrader(profile, settings);
      for (const rewrite of readRewrites(name)) {
        if (!upgrader || rewrite.example === undefined) continue;
        report(rewrite.name, await runRewriteExample(upgrader, rewrite.name, rewrite.example));
      }
      for (const example of composeExamples(profile)) report(example.name, example);
      console.error(`${name}: ${profile.rules.length} rules; ${examples - failures} of ${examples} examples hold.`);
      if (failures > 0) process.exitCode = 1;
    });
}
