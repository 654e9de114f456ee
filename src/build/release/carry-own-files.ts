// Lets a dataset be moved or restored anywhere, though it was built with profiles and rule files of the user's own.
//
// A build reads such a file where the user keeps it, so that edits take effect, and stores a copy. Where the file is
// gone, the copy is written out under `private/own-files`, and that is the file from then on.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { layout, readSettingsIn } from '../../dataset/folder.js';
import {
  fileAtLocation,
  fileNameOf,
  locationOf,
  newProfileName,
  type OwnFile,
  type OwnFiles,
  readOwnFiles,
} from '../../dataset/own-files.js';
import { PROFILE_NAMES } from '../../mapping/profile/files.js';
import { UserError } from '../../platform/errors.js';
import { profilesInStateFile } from '../../records/store/profile-names.js';
import type { RunPlan } from '../options.js';
import { copyOfFiles, copyOfProfile, isInside, lacksFilesOfCopy, pathFrom, restoreCopy } from './file-copies.js';
import { sameProfile } from './same-profile.js';

export interface CarriedFiles {
  /** The plan with each own profile under its name in the dataset, and with files that exist. */
  readonly plan: RunPlan;
  /** Whether the plan's profile is one that the dataset has, and the run only says where its file is now. */
  readonly movesProfile: boolean;
  /** Whether a profile that the dataset has was edited since the last build. */
  readonly editsProfile: boolean;
  /** What the next release's sources must hold, once it is known which profiles its records use. */
  toKeep(profilesInUse: readonly string[]): OwnFiles;
}

/** `sourcesFolder` is the build's working copy, already migrated. `stateFile` holds its records. */
export function carryOwnFiles(dataset: string, sourcesFolder: string, stateFile: string, plan: RunPlan): CarriedFiles {
  const known = readOwnFiles(sourcesFolder);
  const profiles = new Map(Object.entries(known.profiles));

  /** The files that this run has named, with their names in the dataset. No two of them are one profile. */
  const namesByFile = new Map<string, string>();
  function nameOf(profile: string): string {
    if (profile === 'auto' || PROFILE_NAMES.includes(profile) || profiles.has(profile)) return profile;
    const file = resolve(profile);
    const earlierName = namesByFile.get(file);
    if (earlierName !== undefined) return earlierName;

    const given = ownProfileAt(dataset, profile);
    const unnamed = new Map([...profiles].filter(([name]) => ![...namesByFile.values()].includes(name)));
    const name = sameProfile(dataset, unnamed, given, plan) ?? newProfileName(file, [...profiles.keys()]);
    const before = profiles.get(name);
    if (before && before.location !== given.location) plan.say(`The profile ${name} is now read from ${file}.`);
    profiles.set(name, given);
    namesByFile.set(file, name);
    return name;
  }
  const askedProfile = nameOf(plan.settings.profile);
  const detectable = plan.settings.profiles.map(nameOf);
  const sources = plan.sources.map((source) => ({ ...source, profile: source.profile && nameOf(source.profile) }));

  const placeBefore = Object.hasOwn(known.profiles, askedProfile) ? known.profiles[askedProfile]?.location : undefined;
  const hasMoved = placeBefore !== undefined && placeBefore !== profiles.get(askedProfile)?.location;

  // A run that only says where a lost profile is now does not make that profile the one for later inputs.
  const wasLost = Object.hasOwn(known.profiles, askedProfile) && !known.profiles[askedProfile]?.copy;
  const onlyFindsProfile = wasLost && sources.length === 0 && !plan.pipeline;
  const profile = onlyFindsProfile ? readSettingsIn(sourcesFolder).profile : askedProfile;

  const profileFiles: Record<string, string> = {};
  const isInSettings = (name: string): boolean => name === profile || detectable.includes(name);
  const isNeeded = (name: string): boolean => isInSettings(name) || profilesInStateFile(stateFile).includes(name);
  for (const [name, ownFile] of profiles) {
    const file = findOrRestore(dataset, name, ownFile, plan);
    if (file !== undefined) {
      profileFiles[name] = file;
      // A restored copy still stands for the user's file, should that be named again.
      const fromDataset = isInside(layout.restoredFiles(dataset), file) ? { fromDataset: ownFile.fromDataset } : {};
      profiles.set(name, { ...ownProfileAt(dataset, file), ...fromDataset });
    } else if (isNeeded(name)) {
      throw lostProfiles(dataset, known.profiles);
    }
  }

  const shapes = plan.settings.shapes.map((location, index) => {
    const ownFile = known.shapes.find((each) => each.location === location) ?? { location };
    const file = findOrRestore(dataset, newShapesFolder(dataset, index), ownFile, plan);
    if (file === undefined) throw lostShapes(dataset, location);
    return file;
  });
  const shapeCopies = shapes.map((file) => ({ location: locationOf(dataset, file), copy: copyOfFiles(file) }));

  return {
    plan: { ...plan, sources, profileFiles, settings: { ...plan.settings, profile, profiles: detectable, shapes } },
    movesProfile: hasMoved,
    editsProfile: Object.entries(known.profiles).some(
      ([name, { copy }]) => copy !== undefined && !isDeepStrictEqual(copy, profiles.get(name)?.copy),
    ),
    toKeep: (profilesInUse) => ({
      profiles: Object.fromEntries(
        [...profiles].filter(([name]) => isInSettings(name) || profilesInUse.includes(name)),
      ),
      shapes: shapeCopies,
    }),
  };
}

function ownProfileAt(dataset: string, file: string): OwnFile {
  return { location: locationOf(dataset, file), fromDataset: pathFrom(dataset, file), copy: copyOfProfile(file) };
}

/** Undefined if the file is gone and the dataset has no copy. */
function findOrRestore(dataset: string, folderName: string, ownFile: OwnFile, plan: RunPlan): string | undefined {
  const file = fileAtLocation(dataset, ownFile.location);
  const isIncomplete = ownFile.copy !== undefined && lacksFilesOfCopy(file, ownFile.copy);
  if (existsSync(file) && !isIncomplete) return file;
  if (!ownFile.copy) {
    const suppliedByHand = resolve(layout.restoredFiles(dataset), folderName, fileNameOf(ownFile.location));
    return existsSync(suppliedByHand) ? suppliedByHand : undefined;
  }
  const restored = resolve(restoreCopy(dataset, folderName, ownFile.copy));
  const missing = existsSync(file) ? `A file that ${file} needs` : file;
  plan.say(`${missing} is not there, so the dataset's own copy is used from now on: ${restored}`);
  return restored;
}

/** Two rule files may have one name, so each is restored into a folder of its own. */
function newShapesFolder(dataset: string, index: number): string {
  let number = index + 1;
  while (existsSync(join(layout.restoredFiles(dataset), `shapes-${number}`))) number++;
  return `shapes-${number}`;
}

function lostProfiles(dataset: string, profiles: OwnFiles['profiles']): UserError {
  const lost = Object.entries(profiles).filter(
    ([, { location, copy }]) => !copy && !existsSync(fileAtLocation(dataset, location)),
  );
  const lines = [
    `${dataset} was built with profiles that are no longer there, and the Pealdis that built it kept no copies.`,
    'Copy each, with the files that it includes, into the folder shown, and build again. If one is lost, write it anew.',
    ...lost.map(([name, { location }]) => `  ${location} -> ${join(layout.restoredFiles(dataset), name)}`),
  ];
  // With several, a build that is told of only one would stop again.
  if (lost.length === 1) lines.push(`Or say where it is now: pealdis build --out ${dataset} --profile FILE`);
  return new UserError(lines.join('\n'));
}

function lostShapes(dataset: string, location: string): UserError {
  return new UserError(
    `${dataset} was built with the rules in ${location}, which is not there. The Pealdis that built it kept no copy. ` +
      'Build with a pipeline file whose "shapes" says where the file is now, or has "shapes: []" to do without it.',
  );
}
