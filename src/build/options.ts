// Turns a command's options, its pipeline file and the defaults into the plan of a run.
import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, resolve } from 'node:path';
import { baseSchema, type Settings, settingsSchema } from '../dataset/settings/pipeline.js';
import {
  type InputSource,
  isYamlFile,
  locateProfile,
  type Pipeline,
  readPipeline,
} from '../dataset/settings/read-pipeline.js';
import { resetKeys, withRememberedKeys } from '../dataset/settings/withholding.js';
import type { Bytes } from '../input/read/sources/bytes.js';
import type { ProfileLocations } from '../mapping/profiles.js';
import { UserError } from '../platform/errors.js';
import { yamlError } from '../platform/yaml-file.js';
import { ruleNames } from '../quality/validate/rulebook.js';

/** What `convert`, `validate` and `build` have in common. */
export interface RunOptions {
  /** Files, folders or `-`. One may be a pipeline file; other inputs beside it replace its own. */
  readonly inputs: readonly string[];
  readonly profile?: string | undefined;
  readonly base?: string | undefined;
  readonly inputFormat?: string | undefined;
  readonly encoding?: string | undefined;
  /** A file for the counts and the list of records that were not converted, as JSON. */
  readonly summary?: string | undefined;
  /** A folder in which to save rejected records. */
  readonly rejected?: string | undefined;
  readonly threads?: number | undefined;
  /** Warnings, and what was assumed. */
  readonly onMessage?: ((message: string) => void) | undefined;
  readonly onProgress?: ((step: string, done?: number, total?: number) => void) | undefined;
}

/** An input that is no file. Like an input named beside a pipeline file, it replaces that file's own. */
export interface InMemoryInput {
  readonly inMemory?: Bytes | undefined;
}

/** How the workbench gives settings, having no pipeline file. */
export interface SettingsChange {
  /** `remembered` is absent in a first build, and in the checks that any build makes before it opens the dataset. */
  readonly changeSettings?: ((remembered: Settings | undefined) => Settings) | undefined;
}

type PlanOptions = RunOptions & InMemoryInput & SettingsChange & { readonly out?: string | undefined };

/** The options, the pipeline file and the defaults, combined. */
export interface RunPlan {
  readonly pipeline: Pipeline | undefined;
  readonly settings: Settings;
  readonly profileFiles: ProfileLocations;
  readonly sources: readonly (InputSource & InMemoryInput)[];
  readonly threads: number;
  readonly say: (message: string) => void;
  readonly progress: (step: string, done?: number, total?: number) => void;
}

/** With more, the one thread that collects their results cannot keep up. */
const MOST_DEFAULT_THREADS = 6;

/** Reads the pipeline file, if one is among the inputs. */
export function pipelineOf({ inputs }: RunOptions): Pipeline | undefined {
  const [file, second] = inputs.filter(isYamlFile);
  if (second) throw new UserError(`Name one pipeline file, not both ${file} and ${second}.`);
  return file ? checkRules(readPipeline(file)) : undefined;
}

function checkRules(pipeline: Pipeline): Pipeline {
  const names = ruleNames(pipeline.settings);
  const unknown = Object.keys(pipeline.settings.rules).find((rule) => !names.includes(rule));
  if (unknown === undefined) return pipeline;
  throw yamlError(
    pipeline.file,
    ['rules', unknown],
    `there is no rule "${unknown}". The rules are: ${names.join(', ')}`,
  );
}

/** Options override the pipeline file, which overrides the remembered settings. */
export function planRun(options: PlanOptions, pipeline: Pipeline | undefined, remembered?: Settings): RunPlan {
  const settings = settingsOf(options, pipeline, remembered);
  const sources = sourcesOf(options, pipeline);
  checkOutputs({ ...options, out: options.out ?? pipeline?.out }, sources);
  return {
    pipeline,
    settings: {
      ...settings,
      profile: options.profile ? locateProfile(options.profile) : settings.profile,
      base: checkedBase(options.base ?? settings.base),
    },
    profileFiles: {},
    sources: sources.map((source) => ({
      ...source,
      ...(options.profile && { profile: undefined }),
      ...(options.inputFormat && { format: options.inputFormat }),
      ...(options.encoding && { encoding: options.encoding }),
    })),
    threads: Math.max(1, options.threads ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS)),
    say: options.onMessage ?? (() => {}),
    progress: options.onProgress ?? (() => {}),
  };
}

function settingsOf(options: PlanOptions, pipeline: Pipeline | undefined, remembered: Settings | undefined): Settings {
  if (options.changeSettings) return options.changeSettings(remembered);
  if (!pipeline || !remembered) return pipeline?.settings ?? remembered ?? settingsSchema.parse({});
  const optionKeys = (['base', 'profile'] as const).filter((key) => options[key] !== undefined);
  const statedKeys = [...pipeline.statedKeys, ...optionKeys];
  const { settings, kept } = withRememberedKeys({ ...pipeline, statedKeys }, remembered);
  if (kept.length > 0) {
    options.onMessage?.(
      `${pipeline.file} leaves out settings that the dataset has, so it keeps them: ${kept.join('; ')}`,
    );
  }
  const reset = resetKeys(pipeline, remembered);
  if (reset.length > 0) {
    options.onMessage?.(`${pipeline.file} does not state these settings, so they are reset: ${reset.join('; ')}`);
  }
  return settings;
}

function sourcesOf({ inputs, inMemory }: PlanOptions, pipeline: Pipeline | undefined): RunPlan['sources'] {
  // Messages call the input by its path.
  if (inMemory) return [{ path: 'the records in memory', inMemory }];
  const paths = inputs.filter((input) => !isYamlFile(input));
  return paths.length > 0 ? paths.map((path) => ({ path })) : (pipeline?.sources ?? []);
}

/** The summary and the rejected records are written late, so a slip in their names must show before the long work. */
function checkOutputs({ summary, rejected, out }: PlanOptions, sources: readonly InputSource[]): void {
  if (rejected !== undefined && existsSync(rejected) && !isFolder(rejected)) {
    throw new UserError(`--rejected ${rejected}: this is a file. Name a folder.`);
  }
  if (summary === undefined) return;
  if (summary === '-' || summary === '' || isFolder(summary)) {
    throw new UserError(`--summary ${summary}: name a file to write, such as summary.json.`);
  }
  if (sources.some((source) => 'path' in source && resolve(source.path) === resolve(summary))) {
    throw new UserError(`${summary} is also an input: write to another file.`);
  }
  // The dataset folder need not exist yet: a first build makes it.
  const isInDataset = out !== undefined && resolve(dirname(summary)) === resolve(out);
  if (!isInDataset && !isFolder(dirname(summary))) {
    throw new UserError(`--summary ${summary}: its folder does not exist.`);
  }
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** The base IRI in its normal form, ending in a slash. */
function checkedBase(base: string): string {
  const issue = baseSchema.safeParse(base).error?.issues[0];
  if (issue || !URL.canParse(base)) {
    throw new UserError(`The base IRI "${base}" ${issue?.message ?? 'is not an address'}.`);
  }
  const url = new URL(base.endsWith('/') ? base : `${base}/`);
  if (url.username || url.password) throw new UserError('The base IRI is published, so it must not hold a login.');
  return url.href;
}
