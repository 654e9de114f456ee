import { readdirSync, statSync } from 'node:fs';
import type { Settings } from '../../dataset/settings/pipeline.js';
import type { Profile } from '../../mapping/load-profile.js';
import { hashInputs } from '../../platform/cache-stamp.js';
import { packageFile } from '../../platform/package-files.js';

/**
 * A hash of everything but the records that decides what an entity becomes: the program, the mappings, the shapes and
 * the settings. While it stays the same, an update maps only the records that changed and those that link to them.
 */
export function mappingDigest(profilesInUse: readonly Profile[], settings: Settings): string {
  const { base, privacy, sierra, rules, shapes } = settings;
  // Who may still be alive depends on the year.
  const year = privacy.livingBirthYearOnly && new Date().getUTCFullYear();
  const files = [...shapes, ...profilesInUse.flatMap((profile) => profile.files)];
  // What a vocabulary holds is left out, because a change in one has all records linked anew. Only having none changes a record's facts.
  const hasVocabularies = settings.vocabularies.length > 0;
  return hashInputs([programHash(), base, privacy, sierra, rules, year, hasVocabularies], files);
}

let knownProgramHash: string | undefined;

/** Worked out once, because a process goes on running the program that it started with. */
function programHash(): string {
  knownProgramHash ??= hashInputs('', [
    // The bundles, directly in dist/, hold the whole program.
    ...shippedFiles('dist', { recursive: false }),
    ...shippedFiles('mappings', { recursive: true }),
    ...shippedFiles('shapes', { recursive: true }),
  ]);
  return knownProgramHash;
}

function shippedFiles(folder: string, { recursive }: { readonly recursive: boolean }): string[] {
  return readdirSync(packageFile(folder), { recursive, encoding: 'utf8' })
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => packageFile(`${folder}/${name}`))
    .filter((file) => statSync(file).isFile());
}
