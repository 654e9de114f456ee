// Opens and publishes the lasting record of what is withheld, which every build and every rollback applies.
//
// A run changes a copy, which replaces the file just before the release goes live. If the process is killed between the
// two steps, the file withholds more than the live release, and the next run catches up.
import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileProblem } from '../../dataset/file-checks.js';
import { layout, readSettingsIn, releaseIds, SETTINGS_FILE } from '../../dataset/folder.js';
import { canRestoreState, restoreState } from '../../dataset/older-sources.js';
import { fileAtLocation, newProfileName, OWN_FILES_FILE, readOwnFiles } from '../../dataset/own-files.js';
import type { Settings } from '../../dataset/settings/pipeline.js';
import type { WithholdingSettings } from '../../dataset/settings/privacy.js';
import { strictest } from '../../dataset/settings/withholding.js';
import { isStoredAsDifference, STATE_FILE } from '../../dataset/source-files.js';
import type { Workspace } from '../../dataset/workspace.js';
import { PROFILE_NAMES } from '../../mapping/profile/files.js';
import { type Profiles, profilesFor } from '../../mapping/profiles.js';
import { moveFinishedFile } from '../../platform/durable-files.js';
import { UserError } from '../../platform/errors.js';
import { type KeptState, noteHistory, noteUnlisted } from '../../records/store/withheld-history.js';
import {
  checkWithheldFile,
  openWithheldTable,
  WITHHELD_FILE,
  type WithheldTable,
  withheldFile,
} from '../../records/store/withheld-table.js';

export interface LastingRecord {
  readonly table: WithheldTable;
  /** The settings, made to withhold all that the lasting record does. */
  tighten(settings: Settings): Settings;
  /** Replaces the dataset's file, if anything has changed. */
  publish(settings: WithholdingSettings): void;
  close(): void;
}

export function openLastingRecord(dataset: string, workspace: Workspace): LastingRecord {
  const file = withheldFile(dataset);
  const copy = join(workspace.nextSources, WITHHELD_FILE);
  const exists = existsSync(file);
  if (exists) checkWithheldFile(file);
  const table = openWithheldTable({ original: exists ? file : undefined, copy });
  try {
    if (!exists) fillFromKeptReleases(table, dataset, workspace.nextSources);
  } catch (error) {
    table.close();
    throw error;
  }
  return {
    table,
    tighten: (settings) => ({ ...settings, ...strictest(settings, table.settings() ?? settings) }),
    publish(settings) {
      table.setSettings(settings);
      table.save();
      if (existsSync(copy)) moveFinishedFile(copy, file);
    },
    close: table.close,
  };
}

/** The file may have been replaced by an older one from a backup, and then lacks some of what the live release withholds. */
export function catchUpWithRelease(table: WithheldTable, dataset: string, id: number): void {
  const folder = layout.sources(dataset, id);
  if (!isSound(dataset, id)) return;
  const own = readSettingsIn(folder);
  const settings = { ...own, ...strictest(own, table.settings() ?? own) };
  table.setSettings(settings);
  noteUnlisted(table, keptState(dataset, folder, settings));
}

function isSound(dataset: string, id: number): boolean {
  const sourcesFolder = layout.sources(dataset, id);
  const ownFiles = existsSync(join(sourcesFolder, OWN_FILES_FILE)) ? [OWN_FILES_FILE] : [];
  const hasSoundSettings = [...ownFiles, SETTINGS_FILE].every((name) => !fileProblem(sourcesFolder, name, 'full'));
  return hasSoundSettings && canRestoreState(dataset, id);
}

/** A rollback or a pipeline file may have made format 1 forget something, so the older releases count too. */
function fillFromKeptReleases(table: WithheldTable, dataset: string, scratchFolder: string): void {
  const ids = releaseIds(dataset).filter((id) => isSound(dataset, id));
  const restoredFile = (id: number): string => join(scratchFolder, `state-${id}.part`);
  let settings: WithholdingSettings | undefined;
  const states = ids.map((id) => {
    const folder = layout.sources(dataset, id);
    const own = readSettingsIn(folder);
    const { privacy, sierra } = strictest(settings ?? own, own);
    // This one is off unless a pipeline file states it, so its latest value was meant.
    settings = { privacy: { ...privacy, realNamesFromHiddenNotes: own.privacy.realNamesFromHiddenNotes }, sierra };
    const state = keptState(dataset, folder, { ...own, ...settings });
    if (!isStoredAsDifference(folder)) return state;
    restoreState(dataset, id, restoredFile(id));
    return { ...state, file: restoredFile(id) };
  });
  noteHistory(table, states);
  for (const id of ids) rmSync(restoredFile(id), { force: true });
  if (settings) table.setSettings(settings);
}

/** The records in a sources folder of any format. A profile that is lost is stood in for, until a build finds it. */
export function keptState(dataset: string, sourcesFolder: string, settings: Settings): KeptState {
  const ownProfiles = Object.entries(readOwnFiles(sourcesFolder).profiles);
  const files = new Map(ownProfiles.map(([name, { location }]) => [name, fileAtLocation(dataset, location)]));
  const load = profilesFor(settings);
  const loaded = new Map<string, ReturnType<Profiles>>();
  function loadOrStandIn(name: string): ReturnType<Profiles> {
    try {
      return load(files.get(name) ?? name);
    } catch (error) {
      if (error instanceof UserError) return load('marc21');
      throw error;
    }
  }
  return {
    file: join(sourcesFolder, STATE_FILE),
    profiles(name) {
      const profile = loaded.get(name) ?? loadOrStandIn(name);
      loaded.set(name, profile);
      return profile;
    },
    profileName(nameOrPath) {
      if (PROFILE_NAMES.includes(nameOrPath) || dirname(nameOrPath) === '.') return nameOrPath;
      const name = newProfileName(nameOrPath, []);
      files.set(name, nameOrPath);
      return name;
    },
  };
}
