import { migrateSources } from '../../dataset/migrations.js';
import type { LargeSources, Workspace } from '../../dataset/workspace.js';
import { fileToRead, fileToWrite } from '../../platform/copy-on-write.js';
import { profilesInStateFile, renameProfilesInStateFile } from '../../records/store/profile-names.js';

export interface WorkingSources extends LargeSources {
  /** The format that the sources had, if it was an older one. */
  readonly oldFormat: number | undefined;
}

/** Starts the workspace's sources from a release's, in the present format. A first build has no release. */
export function copyAndMigrateSources(workspace: Workspace, releaseId: number | undefined): WorkingSources {
  const files = workspace.startSources(releaseId);
  if (releaseId === undefined) return { ...files, oldFormat: undefined };
  const oldFormat = migrateSources(workspace.nextSources, {
    profilesInUse: () => profilesInStateFile(fileToRead(files.state)),
    renameProfiles: (newNames) => renameProfilesInStateFile(fileToWrite(files.state), newNames),
  });
  return { ...files, oldFormat };
}
