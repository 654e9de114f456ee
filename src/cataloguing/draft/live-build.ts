// The live release and what it was made from, open for reading. The files stay readable when a build removes them.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { restoreCopy } from '../../build/release/file-copies.js';
import { type CompiledProfiles, compileProfiles } from '../../build/run/map-batch.js';
import { requireSoundFile } from '../../dataset/file-checks.js';
import { currentReleaseId, layout, readSettingsIn, SETTINGS_FILE } from '../../dataset/folder.js';
import { fileAtLocation, type OwnFile, readOwnFiles } from '../../dataset/own-files.js';
import { openCurrentRelease, type Release } from '../../dataset/release.js';
import type { Settings } from '../../dataset/settings/pipeline.js';
import { strictest } from '../../dataset/settings/withholding.js';
import { FINDINGS_CACHE, STATE_FILE } from '../../dataset/source-files.js';
import { type Profiles, profilesFor } from '../../mapping/profiles.js';
import { UserError } from '../../platform/errors.js';
import { openSearch, type Search } from '../../query/search/search.js';
import { type KeptConcepts, openKeptConcepts } from '../../records/lookup/kept-concepts.js';
import { type KeptRecords, openKeptRecords } from '../../records/store/kept-records.js';
import { checkWithheldFile, readWithheldRecords, withheldFile } from '../../records/store/withheld-table.js';

/** The rules by which the next build will read the records. */
export interface DatasetRules {
  /** Tightened by the lasting record of what is withheld. */
  readonly settings: Settings;
  readonly profiles: Profiles;
  /** The profile of a new record. */
  readonly mainProfile: string;
}

export interface LiveBuild extends DatasetRules {
  readonly dataset: string;
  readonly compiledProfiles: CompiledProfiles;
  /** While this stays the same, so do the facts of an unchanged record. */
  readonly factsStamp: string;
  readonly release: Release;
  readonly search: Search;
  readonly kept: KeptRecords;
  readonly concepts: KeptConcepts | undefined;
  /** The last build's findings. It is a cache, and may be lost. */
  readonly findingsFile: string;
  close(): void;
}

/** Changes with each build, also one that makes no release. */
export function liveBuildStamp(dataset: string): string {
  const folder = layout.sources(dataset, currentReleaseId(dataset) ?? 0);
  const files = [STATE_FILE, SETTINGS_FILE, FINDINGS_CACHE].map((name) => join(folder, name));
  const stats = [...files, withheldFile(dataset)].map((file) => statSync(file, { throwIfNoEntry: false }));
  return JSON.stringify([folder, stats.map((each) => [each?.ino, each?.mtimeMs])]);
}

export function openLiveBuild(dataset: string): LiveBuild {
  const opened: { close(): void }[] = [];
  function closeLater<Part extends { close(): void } | undefined>(part: Part): Part {
    if (part) opened.push(part);
    return part;
  }
  function close(): void {
    for (const part of opened.splice(0).reverse()) part.close();
  }
  try {
    const release = closeLater(openCurrentRelease(dataset));
    const folder = layout.sources(dataset, release.manifest.id);
    if (!existsSync(folder)) {
      throw new UserError(`${dataset} does not hold its source records: its private folder is missing.`);
    }
    requireSoundFile(folder, STATE_FILE, 'quick');
    return {
      ...readRules(dataset, folder, release),
      dataset,
      release,
      search: closeLater(openSearch(release)),
      kept: closeLater(openKeptRecords(join(folder, STATE_FILE))),
      concepts: closeLater(openKeptConcepts(join(folder, STATE_FILE))),
      findingsFile: join(folder, FINDINGS_CACHE),
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}

function readRules(
  dataset: string,
  folder: string,
  { manifest }: Release,
): DatasetRules & Pick<LiveBuild, 'compiledProfiles' | 'factsStamp'> {
  const saved = tightened(dataset, readSettingsIn(folder));
  const ownFiles = readOwnFiles(folder);
  const shapes = saved.shapes.map((location, index) => {
    const ownFile = ownFiles.shapes.find((each) => each.location === location) ?? { location };
    return fileOrCopy(dataset, `workbench-shapes-${index + 1}`, ownFile);
  });
  const settings = { ...saved, shapes };
  const locations = Object.entries(ownFiles.profiles).map(([name, file]) => [name, fileOrCopy(dataset, name, file)]);
  const profiles = profilesFor(settings, Object.fromEntries(locations));
  const { base, privacy, sierra, vocabularies } = settings;
  return {
    settings,
    profiles,
    mainProfile: settings.profile === 'auto' ? manifest.mainProfile : settings.profile,
    compiledProfiles: compileProfiles(settings, profiles),
    factsStamp: JSON.stringify([base, privacy, sierra, vocabularies.length > 0, ownFiles.profiles]),
  };
}

function tightened(dataset: string, settings: Settings): Settings {
  const file = withheldFile(dataset);
  if (!existsSync(file)) return settings;
  checkWithheldFile(file);
  const withheld = readWithheldRecords(file);
  try {
    return { ...settings, ...strictest(settings, withheld.settings() ?? settings) };
  } finally {
    withheld.close();
  }
}

/** Where the user's file is gone, the dataset's copy is used, as in a build. */
function fileOrCopy(dataset: string, name: string, { location, copy }: OwnFile): string {
  const file = fileAtLocation(dataset, location);
  return existsSync(file) || !copy ? file : restoreCopy(dataset, name, copy);
}
