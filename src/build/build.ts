// The command `build`: read, link, map, check, and publish a release.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ChecksumsByName } from '../dataset/checksums.js';
import { startReleaseWhenNeeded } from '../dataset/deferred-release.js';
import { layout, readSettingsIn, SETTINGS_FILE, writeSettingsIn } from '../dataset/folder.js';
import { DATASET_FORMAT } from '../dataset/format.js';
import { HARVEST_CURSORS_FILE } from '../dataset/harvest-cursors.js';
import { OWN_FILES_FILE, writeOwnFiles } from '../dataset/own-files.js';
import type { Manifest } from '../dataset/release.js';
import type { ReleaseDescription } from '../dataset/release-writer.js';
import type { Settings } from '../dataset/settings/pipeline.js';
import type { Pipeline } from '../dataset/settings/read-pipeline.js';
import { FINDINGS_CACHE, STATE_FILE } from '../dataset/source-files.js';
import { openWorkspace, type Workspace } from '../dataset/workspace.js';
import { fileToRead } from '../platform/copy-on-write.js';
import { formatCount } from '../platform/counts.js';
import { UserError } from '../platform/errors.js';
import { APPLIED_EDITS_FILE } from '../records/edits/applied-edits.js';
import { type EditsOutcome, openEditFiles } from '../records/edits/run-edits.js';
import type { Links } from '../records/link/link.js';
import { pipelineOf, planRun, type RunOptions } from './options.js';
import {
  enforceWithheld,
  rereadUnderProfile,
  sayLoosenings,
  sayNotDisclosed,
  sayWhatBecomesPublic,
} from './release/apply-withheld.js';
import { type CarriedFiles, carryOwnFiles } from './release/carry-own-files.js';
import { type DatasetReport, datasetReport, reportFile } from './release/dataset-report.js';
import { sayEditsOutcome } from './release/edit-messages.js';
import { catchUpWithRelease, type LastingRecord, openLastingRecord } from './release/lasting-record.js';
import { holdToProfileRules } from './release/later-profiles.js';
import { linkAndMap } from './release/link-and-map.js';
import { type CloseLater, withResources } from './release/open-resources.js';
import { type PartWriters, startPartWriters } from './release/parts.js';
import { refuseDatasetInsideInput, refuseMassDeletion, refuseMassRejection } from './release/safeguards.js';
import type { ReleaseDraft, UpdateOptions } from './release/update-entities.js';
import { copyAndMigrateSources } from './release/working-copy.js';
import { openAssessments } from './run/assessments.js';
import type { SeverityCounts } from './run/quality-report.js';
import { readSources, type SourcesRead } from './run/read-sources.js';
import { type Run, startRun } from './run/run.js';
import { refuseEmpty, type Summary, summarize } from './summary.js';

export interface BuildOptions extends RunOptions {
  /** The dataset folder, unless the pipeline file names it. */
  readonly out?: string | undefined;
  /** The inputs are the whole file: records that they lack are deleted. */
  readonly full?: boolean | undefined;
  /** Publish even if much would be deleted or rejected. */
  readonly force?: boolean | undefined;
  /** The numbers of records of which nothing is to be withheld any longer, beyond what they themselves state. */
  readonly disclose?: readonly string[] | undefined;
  /** Publish the workbench's edits: all that are saved by now, those up to this revision, or only those of hidden records. */
  readonly publishEdits?: boolean | number | 'hidden' | undefined;
  /** The report's language; by default that of the last build. */
  readonly language?: 'en' | 'et' | undefined;
}

export interface BuildResult extends Summary {
  readonly dataset: string;
  /** The live release. */
  readonly release: Manifest;
  /** Against the release before; absent when nothing was new, and so no release was made. */
  readonly changes: Readonly<Record<'added' | 'changed' | 'removed', number>> | undefined;
  /** How many records were deleted because a full input lacks them. */
  readonly absent: number;
  readonly findings: SeverityCounts;
  /** The quality report's page. */
  readonly report: string;
}

/** What the steps of one build work on. */
interface Build extends ReleaseDraft {
  readonly dataset: string;
  readonly workspace: Workspace;
  readonly options: BuildOptions;
  /** By the option or by the pipeline file. */
  readonly full: boolean;
  /** The settings that the live release was made with. */
  readonly previousSettings: Settings | undefined;
  /** Those, and all that the lasting record withholds. */
  readonly remembered: Settings | undefined;
  readonly lasting: LastingRecord;
  readonly carried: CarriedFiles;
  readonly parts: PartWriters;
  /** The format that the live release's sources have, if it is an older one. */
  readonly oldFormat: number | undefined;
}

interface RecordsRead {
  readonly sourcesRead: SourcesRead;
  readonly absent: number;
  /** Whether kept records were given another profile. */
  readonly isReread: boolean;
  readonly mayPublishMore: boolean;
  readonly edits: EditsOutcome;
}

interface FinishedRelease extends Pick<BuildResult, 'release' | 'changes'> {
  /** Of the new release's large files. */
  readonly checksums: ChecksumsByName;
}

const LANGUAGE_MEMO = 'language';
const COLONS_AND_MILLISECONDS = /:|\.\d+/g;

/** Runs the whole pipeline into a dataset folder, or updates the one that is there. A repair gives `open`. */
export async function build(options: BuildOptions, open = openWorkspace): Promise<BuildResult> {
  const pipeline = pipelineOf(options);
  const dataset = options.out ?? pipeline?.out;
  if (dataset === undefined) {
    throw new UserError('Name the dataset folder with --out, or with "out" in the pipeline file.');
  }
  refuseDatasetInsideInput(planRun(options, pipeline), dataset);

  return withResources(async (closeLater) => {
    const thisBuild = startBuild(dataset, closeLater(open(dataset)), options, pipeline, closeLater);
    const { run, assessments } = thisBuild;
    // A repair reads no input, and must stay a way out of damage whatever the profiles are.
    const isRepair = open !== openWorkspace;
    if (!isRepair) checkProfiles(thisBuild);
    const recordsRead = await readRecords(thisBuild);
    const { sourcesRead, absent } = recordsRead;
    const update = updateOptions(thisBuild, recordsRead);
    const links = await linkAndMap(dataset, thisBuild, update);
    const summary = summarizeAndCheck(thisBuild, links, sourcesRead);
    const language = run.state.memos.read(LANGUAGE_MEMO) === 'et' ? 'et' : 'en';
    const report = datasetReport({ dataset, run, assessments, summary, language });
    const finished = await finishRelease(thisBuild, report, recordsRead.edits);
    const findings = report.countFindings();
    await publish(thisBuild, finished);
    sayEditsOutcome(run, recordsRead.edits);
    sayWhatBecomesPublic(run, update.disclosures);
    const { release, changes } = finished;
    return { ...summary, dataset, release, changes, absent, findings, report: reportFile(dataset, 'html') };
  });
}

/** Opens working copies of the dataset's state and its live release. */
function startBuild(
  dataset: string,
  workspace: Workspace,
  options: BuildOptions,
  pipeline: Pipeline | undefined,
  closeLater: CloseLater,
): Build {
  const { current } = workspace;
  const { state, findings, oldFormat } = copyAndMigrateSources(workspace, current);
  const previousSettings = current === undefined ? undefined : readSettingsIn(workspace.nextSources);
  const lasting = closeLater(openLastingRecord(dataset, workspace));
  const remembered = previousSettings && lasting.tighten(previousSettings);
  const planned = planRun(options, pipeline, remembered);
  const carried = carryOwnFiles(dataset, workspace.nextSources, fileToRead(state), planned);
  const { plan } = carried;
  const full = options.full || pipeline?.full === true;
  if (plan.sources.length === 0 && (full || current === undefined)) {
    throw new UserError('There is nothing to read: name a file, a folder or a pipeline file.');
  }

  // Once the code is looked for in another place, the kept records no longer show which of them were hidden.
  const movesCode = previousSettings?.sierra.visibility !== plan.settings.sierra.visibility;
  if (current !== undefined && movesCode) catchUpWithRelease(lasting.table, dataset, current);

  const previous = current === undefined ? undefined : closeLater(workspace.openKeptRelease(current));
  const parts = closeLater(startPartWriters(previous, plan));
  const rejectedFolder = options.rejected ?? newRejectedFolder(dataset);
  const edits = closeLater(openEditFiles(dataset, workspace.nextSources));
  const run = closeLater(startRun(state, plan, rejectedFolder, lasting.table, edits));
  if (options.language) run.state.memos.write(LANGUAGE_MEMO, options.language);
  const assessments = closeLater(openAssessments(findings));
  const writer = closeLater(startReleaseWhenNeeded(workspace.nextRelease, previous));

  if (previousSettings && !isDeepStrictEqual(remembered, previousSettings)) {
    plan.say('An earlier build had stricter privacy settings than the live release, and this one keeps to them.');
  }
  if (previous && previous.manifest.base !== plan.settings.base) {
    plan.say(`The base changes from ${previous.manifest.base} to ${plan.settings.base}, and with it every IRI.`);
  }
  return {
    dataset,
    workspace,
    options,
    full,
    previousSettings,
    remembered,
    lasting,
    carried,
    parts,
    oldFormat,
    previous,
    run,
    assessments,
    writer,
  };
}

function checkProfiles({ run, lasting, options, carried }: Build): void {
  const { settings, pipeline } = run.plan;
  const statedKeys = pipeline?.statedKeys ?? [];
  const request = {
    namesProfile: options.profile !== undefined || statedKeys.includes('profile'),
    changesProfiles: carried.editsProfile || statedKeys.includes('profiles'),
  };
  holdToProfileRules(lasting.table, { settings, profiles: run.profiles }, request);
}

/** Returns how many records a full input lacks. */
function deleteAbsentRecords({ run, previous, full, options }: Build): number {
  if (!full || !previous) return 0;
  const { absent, live } = run.state.keeper.deleteAbsent();
  if (!options.force) refuseMassDeletion(absent, live, run.plan.settings);
  return absent;
}

/** Applies what is withheld and what the options take back, and reads the inputs. */
async function readRecords(thisBuild: Build): Promise<RecordsRead> {
  const { dataset, run, options, remembered, carried, full } = thisBuild;
  const loosens = sayLoosenings(run, remembered);
  const restored = enforceWithheld(run, remembered);
  if (restored > 0) {
    run.plan.say(`What was withheld of ${formatCount(restored, 'record')} stays withheld, by an earlier build.`);
  }
  const toDisclose = options.disclose ?? [];
  run.state.withheld.disclose(toDisclose);
  const asksForProfile = options.profile !== undefined && run.plan.sources.length === 0 && !carried.movesProfile;
  const isReread = asksForProfile && rereadUnderProfile(run);

  const sourcesRead = await readSources(run, {
    spool: spoolFolder(dataset),
    sourcesFolder: thisBuild.workspace.nextSources,
    full,
  });
  const absent = deleteAbsentRecords(thisBuild);
  const edits = run.state.edits.finishReading({
    publish: options.publishEdits ?? false,
    hasDisclosed: toDisclose.length > 0,
  });
  sayNotDisclosed(run, run.state.withheld.finishReading());
  const mayPublishMore = loosens || isReread || carried.editsProfile || toDisclose.length > 0;
  return { sourcesRead, absent, isReread, mayPublishMore, edits };
}

function updateOptions(thisBuild: Build, { isReread, mayPublishMore }: RecordsRead): UpdateOptions {
  const { run, assessments, previousSettings, oldFormat } = thisBuild;
  const { privacy, sierra } = run.plan.settings;
  const settingsChanged =
    !isDeepStrictEqual(privacy, previousSettings?.privacy) || !isDeepStrictEqual(sierra, previousSettings?.sierra);
  return {
    everything: !run.state.lastBuildHolds || !assessments.hasLastBuild,
    privacyChanged: settingsChanged || isReread,
    recheckChangeSets: oldFormat !== undefined,
    disclosures: mayPublishMore ? { entities: 0, byTag: new Map() } : undefined,
  };
}

/** Gives each record its outcome, and stops the build if nothing was usable or too much was rejected. */
function summarizeAndCheck(thisBuild: Build, links: Links, sourcesRead: SourcesRead): Summary {
  const { run, writer, assessments, previous, options } = thisBuild;
  const { rejections } = run.state.linker;
  // These include the entities that an earlier build rejected, and that this one had no need to map.
  rejections.add(assessments.rejections());
  const summary = summarize(run, { links, sourcesRead, unmapped: assessments.unmapped() }, options.summary);

  // An update may well have no input, or one that only removes entities.
  const mayGiveNothing = previous && (summary.read === 0 || writer.counts.removed > 0);
  if (!mayGiveNothing) refuseEmpty(run, summary);
  if (previous && !options.force) {
    refuseMassRejection(summary, { rejected: rejections.count(), total: assessments.count() }, run.plan.settings);
  }
  return summary;
}

/** Writes the rest of the release, unless it would equal the live one, and in either case the quality report. */
async function finishRelease(thisBuild: Build, report: DatasetReport, edits: EditsOutcome): Promise<FinishedRelease> {
  const { run, writer, previous, workspace } = thisBuild;
  const description = describeRelease(run);
  const { added, changed, removed, gone, otherProfile, concepts } = writer.counts;
  // A migration, and an edit of private fields too, goes live with a release: that is the one step that a kill cannot cut in half.
  const nothingNew =
    added + changed + removed + gone + otherProfile + concepts + edits.published === 0 &&
    thisBuild.oldFormat === undefined;
  if (previous && nothingNew && !workspace.mustPublish && hasDescription(previous.manifest, description)) {
    await report.save(previous.manifest);
    return { release: previous.manifest, changes: undefined, checksums: {} };
  }
  const release = writer.finish(description);
  const checksums = await thisBuild.parts.write(workspace.nextRelease, release, async () => {
    await report.save(release);
    run.state.prepareToSave();
  });
  return { release, changes: { added, changed, removed }, checksums };
}

/** Makes the new release live. Without one, the live release takes over the updated records. */
async function publish(thisBuild: Build, { release, changes, checksums }: FinishedRelease): Promise<void> {
  const { dataset, workspace, run, assessments, carried, oldFormat, lasting } = thisBuild;
  const { settings } = run.plan;
  run.plan.progress('Publishing');
  const ownFiles = carried.toKeep(run.state.profilesInUse());
  run.state.save(release.created);
  run.state.edits.save();
  await run.close();
  assessments.close();
  writeOwnFiles(workspace.nextSources, ownFiles);
  writeSettingsIn(workspace.nextSources, { ...settings, shapes: ownFiles.shapes.map(({ location }) => location) });
  lasting.publish(settings);
  if (changes) {
    await workspace.publish(release.id, settings.keepReleases, checksums);
  } else {
    // Should the process die before the state is moved, the next build does the same work again.
    const beforeState = [APPLIED_EDITS_FILE, FINDINGS_CACHE, OWN_FILES_FILE, SETTINGS_FILE];
    workspace.updateSources([...beforeState, STATE_FILE, HARVEST_CURSORS_FILE]);
  }
  rmSync(spoolFolder(dataset), { recursive: true, force: true });
  if (oldFormat !== undefined) {
    run.plan.say(
      `${dataset} was migrated from format ${oldFormat} to ${DATASET_FORMAT}. Older versions of Pealdis no longer open it.`,
    );
  }
}

function describeRelease({ state, profiles, plan: { settings } }: Run): ReleaseDescription {
  const namesInUse = state.profilesInUse();
  const described = (namesInUse.length > 0 ? namesInUse : ['marc21']).map(profiles);
  return {
    base: settings.base,
    publication: settings.publication,
    profiles: Object.fromEntries(described.map(({ name, conventions }) => [name, conventions])),
  };
}

function hasDescription({ base, publication, profiles }: Manifest, description: ReleaseDescription): boolean {
  // The manifest was read from JSON, which leaves out members that are undefined.
  return isDeepStrictEqual(JSON.parse(JSON.stringify(description)), { base, publication, profiles });
}

function spoolFolder(dataset: string): string {
  return join(layout.private(dataset), 'harvest');
}

function newRejectedFolder(dataset: string): string {
  const now = new Date().toISOString().replace(COLONS_AND_MILLISECONDS, '');
  return join(layout.private(dataset), 'rejected', now);
}
