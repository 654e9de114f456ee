import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { packageFile } from '../../platform/package-files.js';
import { parseYaml, readYaml, type YamlPath, yamlError } from '../../platform/yaml-file.js';
import { readLogoFile } from './logo.js';
import type { OaiSource } from './oai-source.js';
import { type FileSource, pipelineSchema, type Settings } from './pipeline.js';
import { NO_PLACE } from './privacy.js';
import { asVocabularyFile } from './vocabularies.js';

export type InputSource = FileSource | OaiSource;

/** A pipeline file as it was read. Its paths no longer depend on where the file lies. */
export interface Pipeline {
  readonly file: string;
  readonly settings: Settings;
  /** The keys that the file has, such as `base` and `privacy.withhold`. In `settings`, the others have their defaults. */
  readonly statedKeys: readonly string[];
  readonly sources: readonly InputSource[];
  readonly out: string | undefined;
  readonly full: boolean;
}

export function isYamlFile(name: string): boolean {
  return /\.ya?ml$/i.test(name);
}

/** A shipped profile's name in lower case, or the full path of a profile file. A name has no full stop and no slash. */
export function locateProfile(nameOrFile: string, folder = '.'): string {
  return /[./\\]/.test(nameOrFile) ? resolve(folder, nameOrFile) : nameOrFile.toLowerCase();
}

export function readPipeline(file: string): Pipeline {
  const { inputs, out, full, ...settings } = readYaml(file, pipelineSchema);
  const folder = dirname(file);
  const fromPipeline = (path: string): string => (path === '-' || isAbsolute(path) ? path : join(folder, path));
  const existingFiles = (key: 'shapes' | 'profiles'): string[] =>
    settings[key].map((path, index) => {
      if (!existsSync(fromPipeline(path))) throw yamlError(file, [key, index], `${fromPipeline(path)}: no such file`);
      return resolve(folder, path);
    });
  const shapes = existingFiles('shapes');
  const profiles = existingFiles('profiles');
  // A vocabulary's file need not be there, if the dataset has kept its concepts.
  const vocabularies = settings.vocabularies
    .map(asVocabularyFile)
    .map((each) => ({ ...each, path: resolve(folder, each.path) }));
  const checkedProfile = (nameOrFile: string, ...path: YamlPath): string => {
    const located = locateProfile(nameOrFile, folder);
    const profileFile = isAbsolute(located) ? located : packageFile(`mappings/${located}.yaml`);
    if (located === 'auto' || existsSync(profileFile)) return located;
    throw yamlError(file, path, `there is no profile "${nameOrFile}": name one that ships with Pealdis, or a file`);
  };
  const sources = inputs.map((input, index): InputSource => {
    const source: InputSource = typeof input === 'string' ? { path: input } : input;
    const profile = source.profile && checkedProfile(source.profile, 'inputs', index, 'profile');
    return 'path' in source ? { ...source, profile, path: fromPipeline(source.path) } : { ...source, profile };
  });
  const sierra = Object.fromEntries(Object.entries(settings.sierra).filter(([, place]) => place !== NO_PLACE));
  return {
    file,
    statedKeys: keysOf(parseYaml(file) ?? {}),
    settings: {
      ...settings,
      publication: withLogoRead(file, settings.publication),
      sierra,
      shapes,
      vocabularies,
      profiles,
      profile: checkedProfile(settings.profile, 'profile'),
    },
    sources,
    out: out && fromPipeline(out),
    full,
  };
}

function withLogoRead(file: string, publication: Settings['publication']): Settings['publication'] {
  if (publication.logo === undefined) return publication;
  const refuse = (problem: string): Error =>
    yamlError(file, ['publication', 'logo'], `${publication.logo}: ${problem}`);
  if (/^https?:/i.test(publication.logo))
    throw refuse('pages load nothing from another host. Save the picture, and name its file');
  const logo = readLogoFile(resolve(dirname(file), publication.logo));
  if ('problem' in logo) throw refuse(logo.problem);
  return { ...publication, logo: logo.address };
}

/** The keys of a map, and those of the maps directly in it. */
function keysOf(map: object): string[] {
  return Object.entries(map).flatMap(([key, value]) => {
    const innerKeys = value && typeof value === 'object' ? Object.keys(value) : [];
    return [key, ...innerKeys.map((innerKey) => `${key}.${innerKey}`)];
  });
}
