// For a rollback: takes out of an old release what has been withheld since, by the same steps as a build.
import { writeSettingsIn } from '../../dataset/folder.js';
import { writeOwnFiles } from '../../dataset/own-files.js';
import type { Release } from '../../dataset/release.js';
import { startRelease } from '../../dataset/release-writer.js';
import type { Settings } from '../../dataset/settings/pipeline.js';
import type { LargeSources } from '../../dataset/workspace.js';
import { fileToRead } from '../../platform/copy-on-write.js';
import { openEditFiles } from '../../records/edits/run-edits.js';
import type { WithheldTable } from '../../records/store/withheld-table.js';
import { planRun } from '../options.js';
import { openAssessments } from '../run/assessments.js';
import { startRun } from '../run/run.js';
import { enforceWithheld } from './apply-withheld.js';
import { carryOwnFiles } from './carry-own-files.js';
import { linkAndMap } from './link-and-map.js';
import { withResources } from './open-resources.js';

interface Correction {
  readonly dataset: string;
  readonly old: Release;
  /** A working copy of the old release's sources, which is corrected too. */
  readonly sourcesFolder: string;
  readonly largeSources: LargeSources;
  readonly settings: Settings;
  readonly withheld: WithheldTable;
  /** Map every entity again. Otherwise those that nothing withheld concerns stay as the old release has them. */
  readonly everything: boolean;
}

/** Writes the entities file and the manifest of the corrected release into `folder`. It is not for publishing as it is. */
export function writeCorrectedRelease(folder: string, correction: Correction): Promise<void> {
  const { dataset, old, sourcesFolder, settings, withheld, everything } = correction;
  const { state, findings } = correction.largeSources;
  return withResources(async (closeLater) => {
    const planned = planRun({ inputs: [] }, undefined, settings);
    const { plan, toKeep } = carryOwnFiles(dataset, sourcesFolder, fileToRead(state), planned);
    const edits = closeLater(openEditFiles(dataset, sourcesFolder));
    const run = closeLater(startRun(state, plan, undefined, withheld, edits));
    const assessments = closeLater(openAssessments(findings));
    const writer = closeLater(startRelease(folder, old));
    enforceWithheld(run, settings);
    run.state.withheld.finishReading();
    await linkAndMap(dataset, { run, writer, assessments, previous: old }, { everything });

    const names = run.state.profilesInUse();
    const conventions = Object.fromEntries(names.map((name) => [name, run.profiles(name).conventions]));
    const { base, publication, profiles } = old.manifest;
    writer.finish({ base, publication, profiles: { ...conventions, ...profiles } });
    run.state.save();
    run.state.edits.save();
    const isAllUpToDate = everything || (run.state.lastBuildHolds && assessments.hasLastBuild);
    if (!isAllUpToDate) run.state.distrustCaches();
    const ownFiles = toKeep(names);
    writeOwnFiles(sourcesFolder, ownFiles);
    writeSettingsIn(sourcesFolder, { ...plan.settings, shapes: ownFiles.shapes.map(({ location }) => location) });
  });
}
