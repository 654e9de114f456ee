// The command `rollback`: publishes an earlier release again.
import { existsSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { packEntity } from '../dataset/entity.js';
import { fileProblem } from '../dataset/file-checks.js';
import { checkDataset, layout, readSettingsIn, releaseIds, SETTINGS_FILE, writeSettingsIn } from '../dataset/folder.js';
import { SOURCES_FORMAT_FILE } from '../dataset/format.js';
import { OWN_FILES_FILE, readOwnFiles } from '../dataset/own-files.js';
import { type Manifest, openRelease, type Release } from '../dataset/release.js';
import { type ReleaseWriter, startRelease } from '../dataset/release-writer.js';
import { type LargeSources, openWorkspace } from '../dataset/workspace.js';
import { fileToWrite } from '../platform/copy-on-write.js';
import { UserError } from '../platform/errors.js';
import { isUpToDate, noteUnlisted } from '../records/store/withheld-history.js';
import { writeCorrectedRelease } from './release/corrected-release.js';
import { findCorrection, findHiddenRecord, findWithdrawal } from './release/disclosure.js';
import { catchUpWithRelease, keptState, type LastingRecord, openLastingRecord } from './release/lasting-record.js';
import { withStricterProfiles } from './release/later-profiles.js';
import { withResources } from './release/open-resources.js';
import { startPartWriters } from './release/parts.js';
import { type ProfileNamer, restoreOwnFiles } from './release/restore-own-files.js';
import { SafeguardRefusal } from './release/safeguards.js';
import { copyAndMigrateSources } from './release/working-copy.js';

export interface RollbackOptions {
  /** The release to go back to; by default the one before the live one. */
  readonly to?: number | undefined;
  /** Go back even if the release has to be published without what has been withheld since. */
  readonly force?: boolean | undefined;
}

export interface RollbackResult {
  /** The number of the release whose content is live again. */
  readonly restored: number;
  /** The new release that has that content. */
  readonly release: Manifest;
  /** Whether something of that content was left out, because it has been withheld since. */
  readonly corrected: boolean;
}

interface Restoring {
  readonly dataset: string;
  /** The working copy of the old release's sources. */
  readonly sourcesFolder: string;
  readonly largeSources: LargeSources;
  readonly old: Release;
  readonly lasting: LastingRecord;
}

/** In the working copy of the sources, while the rollback runs. */
const CORRECTED_FOLDER = 'corrected';

/**
 * Goes back to a kept release, its source records and its settings. The old content is published as a new release, so
 * that those who follow the changes are told, and the IRIs minted meanwhile say that they were deleted.
 * What has been withheld since stays withheld.
 */
export async function rollback(dataset: string, options: RollbackOptions = {}): Promise<RollbackResult> {
  checkDataset(dataset);
  return withResources(async (closeLater) => {
    const workspace = closeLater(openWorkspace(dataset));
    const { restored, current } = chooseReleases(dataset, options.to);
    const old = closeLater(workspace.openKeptRelease(restored));
    const live = closeLater(workspace.openKeptRelease(current));
    const largeSources = copyAndMigrateSources(workspace, restored);
    // The steps below read the old records from the working copy.
    fileToWrite(largeSources.state);
    const lasting = closeLater(openLastingRecord(dataset, workspace));
    catchUpWithRelease(lasting.table, dataset, current);
    const restoring = { dataset, sourcesFolder: workspace.nextSources, largeSources, old, lasting };
    const liveSources = sourcesWithOwnFiles(dataset, current);
    const hasOtherProfiles = !liveSources || !haveSameProfiles(workspace.nextSources, liveSources);
    const profileName = restoreOwnFiles(workspace.nextSources, liveSources ?? workspace.nextSources);
    if (liveSources) keepStricterProfiles(restoring, liveSources);
    const correctedFolder = join(workspace.nextSources, CORRECTED_FOLDER);
    const withdrawal = findHiddenRecord(old, lasting.table) ?? findWithdrawal(dataset, workspace, old, live);
    if (withdrawal && !options.force) throw refusal(restored, withdrawal);

    // A profile that has been changed since may be what withdrew something, and only mapping it all again can tell.
    const isCorrected = await correctIfNeeded(correctedFolder, restoring, withdrawal !== undefined && hasOtherProfiles);
    const content = isCorrected ? closeLater(openRelease(correctedFolder)) : old;
    const correction = isCorrected ? findCorrection(old, content) : undefined;
    if (correction && !options.force) throw refusal(restored, correction);

    const release = restoreEntities(closeLater(startRelease(workspace.nextRelease, live)), content, live, profileName);
    if (isCorrected) content.close();
    rmSync(correctedFolder, { recursive: true, force: true });
    const parts = closeLater(startPartWriters(live, { threads: availableParallelism(), progress: () => {} }));
    const checksums = await parts.write(workspace.nextRelease, release);
    const settings = readSettingsIn(workspace.nextSources);
    lasting.publish(settings);
    await workspace.publish(release.id, settings.keepReleases, checksums);
    return { restored, release, corrected: correction !== undefined };
  });
}

function refusal(restored: number, why: string): UserError {
  const message = `Release ${restored} ${why}. Add --force to go back to all the rest of it.`;
  return new SafeguardRefusal(message, { kind: 'withheld' });
}

/** Undefined if their list of the user's own files is damaged, which a rollback must be a way out of. */
function sourcesWithOwnFiles(dataset: string, id: number): string | undefined {
  const folder = layout.sources(dataset, id);
  const isFormat1 = !existsSync(join(folder, SOURCES_FORMAT_FILE)) && !existsSync(join(folder, OWN_FILES_FILE));
  return isFormat1 || !fileProblem(folder, OWN_FILES_FILE, 'full') ? folder : undefined;
}

function keepStricterProfiles({ dataset, sourcesFolder, lasting }: Restoring, liveSources: string): void {
  if (fileProblem(liveSources, SETTINGS_FILE, 'full')) return;
  const choiceIn = (folder: string) => {
    const settings = readSettingsIn(folder);
    return { settings, profiles: keptState(dataset, folder, settings).profiles };
  };
  writeSettingsIn(sourcesFolder, withStricterProfiles(lasting.table, choiceIn(sourcesFolder), choiceIn(liveSources)));
}

function haveSameProfiles(oneSources: string, otherSources: string): boolean {
  const copiesIn = (folder: string) => Object.values(readOwnFiles(folder).profiles).map(({ copy }) => copy);
  return isDeepStrictEqual(copiesIn(oneSources), copiesIn(otherSources));
}

/** Writes a corrected form of the old release into the folder, unless it withholds all that the lasting record does. */
async function correctIfNeeded(folder: string, restoring: Restoring, mapEverything: boolean): Promise<boolean> {
  const { dataset, sourcesFolder, lasting } = restoring;
  const oldSettings = readSettingsIn(sourcesFolder);
  const settings = lasting.tighten(oldSettings);
  const state = keptState(dataset, sourcesFolder, oldSettings);
  noteUnlisted(lasting.table, state);
  const everything = mapEverything || !isDeepStrictEqual(settings, oldSettings);
  if (!everything && isUpToDate(lasting.table, state)) return false;
  await writeCorrectedRelease(folder, { ...restoring, settings, withheld: lasting.table, everything });
  return true;
}

/** The numbers of the release to go back to, and of the live one. */
function chooseReleases(dataset: string, wanted: number | undefined): { restored: number; current: number } {
  const kept = releaseIds(dataset);
  const current = kept.at(-1);
  const earlier = kept.slice(0, -1);
  const restored = wanted ?? earlier.at(-1);
  if (current === undefined || restored === undefined) {
    throw new UserError(`${dataset} has no earlier release to go back to.`);
  }
  if (!earlier.includes(restored)) {
    throw new UserError(
      `Release ${restored} is not one of the earlier releases that ${dataset} keeps: ${earlier.join(', ') || 'none'}.`,
    );
  }
  return { restored, current };
}

/** Turns the writer's copy of the live release into one with the old release's entities and redirects. */
function restoreEntities(writer: ReleaseWriter, old: Release, live: Release, profileName: ProfileNamer): Manifest {
  const { base, publication } = old.manifest;
  const profiles = Object.fromEntries(
    Object.entries(old.manifest.profiles).map(([name, conventions]) => [profileName(name), conventions]),
  );
  // What went out by mistake may be the very reason for going back, so the published changes do not repeat it.
  const confidential = true;
  for (const entity of old.entities()) {
    writer.put({ ...packEntity(base, entity), profile: profileName(entity.profile) }, confidential);
  }
  for (const { path } of live.entities()) {
    if (!old.entity(path)) writer.remove(path, confidential);
  }
  // A redirect to an entity that is no longer there becomes a tombstone.
  for (const gone of live.allGone()) {
    if (gone.status === 'redirect' && !writer.has(gone.target) && !writer.has(gone.path)) writer.setGone(gone.path);
  }
  for (const gone of old.allGone()) writer.setGone(gone.path, gone.status === 'redirect' ? gone.target : undefined);
  writer.setConcepts(old.concepts());
  return writer.finish({ base, publication, profiles });
}
