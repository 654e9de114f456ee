// A release writer that copies the previous release's entities only when something is to differ from them.
import type { Release } from './release.js';
import { type ReleaseWriter, startRelease } from './release-writer.js';

const NO_CHANGES = { added: 0, changed: 0, removed: 0, gone: 0, otherProfile: 0, concepts: 0 };

export function startReleaseWhenNeeded(folder: string, previous: Release | undefined): ReleaseWriter {
  if (!previous) return startRelease(folder);
  let writer: ReleaseWriter | undefined;
  function started(): ReleaseWriter {
    writer ??= startRelease(folder, previous);
    return writer;
  }
  const has = (path: string): boolean => (writer ? writer.has(path) : previous.entity(path) !== undefined);

  return {
    id: previous.manifest.id + 1,
    get counts() {
      return writer?.counts ?? NO_CHANGES;
    },
    has,
    put: (entity, confidential) => started().put(entity, confidential),
    remove(path, confidential) {
      if (has(path)) started().remove(path, confidential);
    },
    retract: (path) => started().retract(path),
    setGone(path, target) {
      const gone = writer ? undefined : previous.gone(path);
      const isSame = gone !== undefined && (gone.status === 'redirect' ? gone.target : undefined) === target;
      if (!isSame) started().setGone(path, target);
    },
    setConcepts: (concepts) => started().setConcepts(concepts),
    finish: (description) => started().finish(description),
    close: () => writer?.close(),
  };
}
