import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type CopyOnWriteFile, fileToWrite } from '../platform/copy-on-write.js';
import { flushFolder, flushInBackground, moveFinishedFolder, replaceFile } from '../platform/durable-files.js';
import { UserError } from '../platform/errors.js';
import { type ChecksumsByName, checksumsOfFiles, readChecksums, saveChecksums, writeChecksums } from './checksums.js';
import { ENTITIES_FILE } from './entities-file.js';
import { areProvenSound, damageError, FILE_PROBLEMS, requireSoundFile } from './file-checks.js';
import { checkDataset, currentReleaseId, holdsReleases, layout, numberedFolders, releaseIds } from './folder.js';
import { markDatasetFormat, markSourcesFormat } from './format.js';
import { LASTING_FILES, lastingFileProblem, lastingFilesPresent } from './lasting-files.js';
import { currentProblem, readPublishingNote, writePublishingNote } from './live-number.js';
import { lockDataset } from './lock.js';
import { detachReleaseBefore, PARTIAL_OLDER_FILE } from './older-files.js';
import { openAnyRelease, shrinkOlderReleases } from './older-releases.js';
import { restoreState, shrinkOlderSources } from './older-sources.js';
import { type Release, readManifest } from './release.js';
import {
  CHAINED_STATE,
  copySmallSources,
  FINDINGS_CACHE,
  isStoredAsDifference,
  keepSpareCopies,
  STATE_FILE,
} from './source-files.js';
import { SPARE_FOLDER, writeSpareRelease } from './spare-release.js';

/** The two large files of `nextSources`. They are copied when something is written to them, or a release is published. */
export interface LargeSources {
  readonly state: CopyOnWriteFile;
  /** Without an original if that may be damaged. The build then makes this cache anew. */
  readonly findings: CopyOnWriteFile;
}

/**
 * The right to change a dataset. The next release and its sources are written into folders that no reader looks at,
 * and become live by one rename, so a process that dies at any moment leaves the last release whole. What is taken
 * from a published folder is checked first, so that damage never passes into a new release.
 */
export interface Workspace {
  /** The number of the live release, if there is one. */
  readonly current: number | undefined;
  /** The folder in which to write the next release. */
  readonly nextRelease: string;
  /** The folder in which to write that release's records and settings. */
  readonly nextSources: string;
  /** Whether a release must be made even if nothing has changed, as in a repair. */
  readonly mustPublish: boolean;
  /** Opens a kept release, to make the next one from it. */
  openKeptRelease(id: number): Release;
  /** Starts `nextSources` as a copy of a release's sources, or empty for a first release. */
  startSources(id: number | undefined): LargeSources;
  /**
   * Makes `nextRelease` the live release under this number, removes all but the newest `keep` releases, and shrinks the
   * older of those. `known` has the checksums of those of its files that need not be read for them.
   */
  publish(id: number, keep: number, known: ChecksumsByName): Promise<void>;
  /** For a build that changed nothing public: moves those of these files that `nextSources` has, in order, to the live release's. */
  updateSources(files: readonly string[]): void;
  /** Removes whatever was not published, and gives back the lock. */
  close(): void;
}

/** The name of a release's folder while it is written. */
const BEING_WRITTEN = 'next';
/** The name of a release's folder while it is deleted. */
const BEING_DELETED = 'old';
/** In the private folder: where older releases are put together to be read. */
const RESTORED_RELEASES = 'restored.part';

/** What may lie in a folder that counts as empty: a half-written marker, and what operating systems put there. */
const HARMLESS_FILE = /^(pealdis\.json.*|lost\+found|\.DS_Store)$/;

export function openWorkspace(dataset: string): Workspace {
  claimFolder(dataset);
  const unlock = lockDataset(dataset);
  try {
    refuseDamagedDataset(dataset);
    return startWorkspace(dataset, unlock);
  } catch (error) {
    unlock();
    throw error;
  }
}

/** For a caller that holds the lock, and has checked the dataset. */
export function startWorkspace(dataset: string, unlock: () => void): Workspace {
  const nextRelease = join(layout.releases(dataset), BEING_WRITTEN);
  const nextSources = join(layout.allSources(dataset), BEING_WRITTEN);
  const current = currentReleaseId(dataset);
  removeUnpublished(dataset);
  mkdirSync(nextSources);
  let largeSources: LargeSources | undefined;
  /** The paths of published files that have been read in full under this lock, and found sound. */
  const provenFiles = new Set<string>();

  return {
    current,
    nextRelease,
    nextSources,
    mustPublish: false,
    openKeptRelease(id) {
      const release = openAnyRelease(dataset, id, join(layout.private(dataset), RESTORED_RELEASES, String(id)));
      if (readChecksums(release.folder)) provenFiles.add(join(release.folder, ENTITIES_FILE));
      return release;
    },
    startSources(id) {
      largeSources = startSourcesIn(nextSources, dataset, id);
      const { original } = largeSources.state;
      if (original && readChecksums(dirname(original))) provenFiles.add(original);
      return largeSources;
    },
    async publish(id, keep, known) {
      for (const file of Object.values(largeSources ?? {})) fileToWrite(file);
      markSourcesFormat(nextSources);
      writeSpareRelease(join(nextSources, SPARE_FOLDER), readManifest(nextRelease), join(nextRelease, ENTITIES_FILE));
      keepSpareCopies(nextSources);
      await whileDoing(flushInBackground([join(nextSources, STATE_FILE)]), () => {
        writeChecksums(nextSources, { lastingFiles: lastingFilesPresent(dataset) });
        writeChecksums(nextRelease, { known });
      });
      writePublishingNote(dataset, { live: current, next: id });
      moveFinishedFolder(nextSources, layout.sources(dataset, id));
      moveFinishedFolder(nextRelease, layout.release(dataset, id));
      // Before the release goes live, so that an older Pealdis never takes it for one of its own.
      markDatasetFormat(dataset);
      replaceFile(layout.current(dataset), `${id}\n`);
      writePublishingNote(dataset, { live: id });
      const oldestKept = releaseIds(dataset).slice(-keep)[0] ?? id;
      removeReleases(dataset, (each) => each < oldestKept);
      provenFiles.add(join(layout.release(dataset, id), ENTITIES_FILE));
      await whileDoing(shrinkOlderReleases(dataset, provenFiles), () => shrinkOlderSources(dataset, provenFiles));
    },
    updateSources(files) {
      if (current === undefined) throw new Error('There is no live release whose sources could be updated.');
      const sources = layout.sources(dataset, current);
      mkdirSync(join(sources, SPARE_FOLDER), { recursive: true });
      const written = files.filter((name) => existsSync(join(nextSources, name)));
      if (written.includes(STATE_FILE)) detachReleaseBefore(CHAINED_STATE, dataset, current);
      replaceSourceFiles(dataset, nextSources, sources, [...keepSpareCopies(nextSources), ...written]);
    },
    close() {
      try {
        removeUnpublished(dataset);
      } finally {
        unlock();
      }
    },
  };
}

/** Does `work` while the system is busy with `background`, and waits for that even if the work fails. */
async function whileDoing(background: Promise<void>, work: () => void): Promise<void> {
  try {
    work();
  } finally {
    await background;
  }
}

function startSourcesIn(folder: string, dataset: string, id: number | undefined): LargeSources {
  const state = { copy: join(folder, STATE_FILE) };
  const findings = { copy: join(folder, FINDINGS_CACHE) };
  if (id === undefined) return { state, findings };
  const sources = layout.sources(dataset, id);
  if (!existsSync(sources)) {
    throw new UserError(`${dataset} cannot be changed: its source records, in ${sources}, are missing.`);
  }
  copySmallSources(sources, folder);
  if (isStoredAsDifference(sources)) {
    restoreState(dataset, id, state.copy);
    return { state, findings };
  }
  requireSoundFile(sources, STATE_FILE, 'full');
  const hasFindings = areProvenSound(sources, [FINDINGS_CACHE]);
  return {
    state: { ...state, original: join(sources, STATE_FILE) },
    findings: { ...findings, original: hasFindings ? join(sources, FINDINGS_CACHE) : undefined },
  };
}

/** Checks the files that say which release is live, and those that outlast the releases. */
export function refuseDamagedDataset(dataset: string): void {
  const problem = currentProblem(dataset);
  if (problem) throw damageError(dataset, layout.current(dataset), problem);
  const current = currentReleaseId(dataset);
  if (current === undefined) return;
  for (const lasting of LASTING_FILES) {
    const lastingProblem = lastingFileProblem(dataset, current, lasting);
    const isFilledAgain = lastingProblem === FILE_PROBLEMS.missing && lasting.lostWithIt === undefined;
    if (lastingProblem && !isFilledAgain)
      throw damageError(dataset, join(layout.private(dataset), lasting.name), lastingProblem);
  }
}

/** The checksums accept both contents while the files are moved, so that a kill in between leaves no false damage. */
function replaceSourceFiles(dataset: string, from: string, to: string, names: readonly string[]): void {
  const before = readChecksums(to);
  const replacements = checksumsOfFiles(from, names);
  flushFolder(from);
  if (before) {
    // After an earlier kill, only the file itself tells which of its two contents it has.
    const undecided = Object.keys(before.replacements ?? {}).filter((name) => existsSync(join(to, name)));
    saveChecksums(to, { ...before, files: { ...before.files, ...checksumsOfFiles(to, undecided) }, replacements });
  }
  for (const name of names) renameSync(join(from, name), join(to, name));
  const lastingFiles = lastingFilesPresent(dataset);
  if (before) saveChecksums(to, { files: { ...before.files, ...replacements }, lastingFiles });
  else writeChecksums(to, { lastingFiles });
}

/** Makes a new or empty folder a dataset, and refuses any other folder that is not one. */
export function claimFolder(dataset: string): void {
  const found = statSync(dataset, { throwIfNoEntry: false });
  if (found && !found.isDirectory()) {
    throw new UserError(`${dataset} is a file. A dataset needs a new or empty folder.`);
  }
  mkdirSync(dataset, { recursive: true });
  // The folder is listed before the marker is looked for, because another first build may be filling it right now.
  const isEmpty = readdirSync(dataset).every((name) => HARMLESS_FILE.test(name));
  if (!existsSync(layout.marker(dataset)) && !holdsReleases(dataset)) {
    if (!isEmpty) {
      throw new UserError(
        `${dataset} is not a Pealdis dataset and is not empty, so it was left alone. Name a new or empty folder.`,
      );
    }
    markDatasetFormat(dataset);
  }
  checkDataset(dataset);
  mkdirSync(layout.private(dataset), { recursive: true, mode: 0o700 });
}

/** Removes what a build that failed or died left behind. A release that may ever have been live is not touched. */
function removeUnpublished(dataset: string): void {
  for (const folder of [layout.releases(dataset), layout.allSources(dataset)]) {
    mkdirSync(folder, { recursive: true });
    rmSync(join(folder, BEING_DELETED), { recursive: true, force: true });
    rmSync(join(folder, BEING_WRITTEN), { recursive: true, force: true });
    rmSync(join(folder, PARTIAL_OLDER_FILE), { force: true });
  }
  rmSync(join(layout.private(dataset), RESTORED_RELEASES), { recursive: true, force: true });
  if (currentProblem(dataset)) return;
  const live = currentReleaseId(dataset);
  removeReleases(dataset, (id) => id > (live ?? 0));
  if (readPublishingNote(dataset)?.next !== undefined) writePublishingNote(dataset, { live });
}

/** Removes releases with their sources. */
function removeReleases(dataset: string, isUnwanted: (id: number) => boolean): void {
  for (const folder of [layout.releases(dataset), layout.allSources(dataset)]) {
    for (const id of numberedFolders(folder).filter(isUnwanted)) {
      // It is renamed first, so that half a release is never taken for a whole one.
      renameSync(join(folder, String(id)), join(folder, BEING_DELETED));
      rmSync(join(folder, BEING_DELETED), { recursive: true, force: true });
    }
  }
}
