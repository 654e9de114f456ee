// Reading a whole dataset without its lock, so that a running build neither waits nor fails.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { layout, numberedFolders, readCurrentFile } from '../dataset/folder.js';
import { UserError } from '../platform/errors.js';
import { listFilesUnder } from '../platform/file-tree.js';

const MOST_ATTEMPTS = 20;

/** Does the work again for as long as a build publishes something meanwhile. So its result is of one moment. */
export function whileUnchanged<Result>(dataset: string, work: () => Result): Result {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const before = publishedState(dataset);
    try {
      const result = work();
      if (publishedState(dataset) === before) return result;
    } catch (error) {
      if (publishedState(dataset) === before) throw error;
    }
  }
  throw new UserError(`Builds kept changing ${dataset} while it was read. Try again when they have ended.`);
}

/** A text that differs once a release has come, gone or been shrunk, or a build has changed the files of its sources. */
function publishedState(dataset: string): string {
  const folders = [layout.releases(dataset), layout.allSources(dataset)].flatMap((parent) =>
    numberedFolders(parent).map((id) => join(parent, String(id))),
  );
  const files = folders.map((folder) =>
    listFilesUnder(folder).map((name) => {
      const stats = statSync(join(folder, name), { throwIfNoEntry: false });
      return [name, stats?.ino, stats?.mtimeMs];
    }),
  );
  return JSON.stringify([readCurrentFile(dataset), folders, files]);
}
