// The workspace in which a repair builds. If the live release's entities are damaged, a release without entities
// stands in for it, so that every entity is made again from the records.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ENTITIES_FILE } from '../../dataset/entities-file.js';
import { fileProblem } from '../../dataset/file-checks.js';
import { layout, releaseIds } from '../../dataset/folder.js';
import { MANIFEST_FILE, type Manifest, openRelease, readManifest } from '../../dataset/release.js';
import { SPARE_FOLDER, writeSpareRelease } from '../../dataset/spare-release.js';
import { startWorkspace, type Workspace } from '../../dataset/workspace.js';
import { UserError } from '../../platform/errors.js';
import type { ReleaseFault } from './faults.js';
import { preventsRollback } from './ways-out.js';

/** The caller holds the lock. `faults` are those of the live release. */
export function repairWorkspace(
  dataset: string,
  faults: readonly ReleaseFault[],
  say: (message: string) => void,
): Workspace {
  const workspace = startWorkspace(dataset, () => {});
  const entitiesAreLost = faults.some(preventsRollback);
  const standIn = join(layout.private(dataset), 'stand-in.part');
  return {
    ...workspace,
    mustPublish: true,
    startSources(id) {
      const { state, findings } = workspace.startSources(id);
      // Without this cache a build maps every entity, not only those whose records have changed.
      return { state, findings: { copy: findings.copy } };
    },
    openKeptRelease(id) {
      if (!entitiesAreLost || id !== workspace.current) return workspace.openKeptRelease(id);
      writeStandIn(dataset, id, standIn, say);
      say('Every entity is made again, and counts as changed now. The change sets and the feed start anew.');
      return openRelease(standIn);
    },
    close() {
      rmSync(standIn, { recursive: true, force: true });
      workspace.close();
    },
  };
}

/** Takes the manifest and the retired numbers from the newest sound files that hold them. */
function writeStandIn(dataset: string, live: number, standIn: string, say: (message: string) => void): void {
  const ids = new Set([live, ...releaseIds(dataset).toReversed()]);
  function newestSound(name: string): { id: number; folder: string } | undefined {
    for (const id of ids) {
      const [release, sources] = [layout.release(dataset, id), layout.sources(dataset, id)];
      if (!fileProblem(release, name, 'full')) return { id, folder: release };
      if (!fileProblem(sources, `${SPARE_FOLDER}/${name}`, 'full')) return { id, folder: join(sources, SPARE_FOLDER) };
    }
    return undefined;
  }

  const described = newestSound(MANIFEST_FILE);
  if (!described) {
    throw new UserError(
      `No kept release of ${dataset} has a sound ${MANIFEST_FILE}. Restore the dataset from a backup.`,
    );
  }
  const manifest: Manifest = { ...readManifest(described.folder), id: live };
  const retired = newestSound(ENTITIES_FILE);
  if (retired?.id !== live) {
    say(
      `Release ${live} has no spare list of its retired numbers. Those that the records do not tell of${retired ? `, and that release ${retired.id} did not have,` : ''} will answer "not found" instead of "deleted".`,
    );
  }
  writeSpareRelease(standIn, manifest, retired && join(retired.folder, ENTITIES_FILE));
}
