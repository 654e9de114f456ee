// The dataset with the edits on top, which all screens for cataloguing share.
import { type Drafts, openDrafts } from '../../cataloguing/draft/drafts.js';
import { type Edits, openEdits } from '../../cataloguing/edits/edits.js';
import { currentReleaseId } from '../../dataset/folder.js';
import type { EditAuthor } from '../../records/edits/edit-log.js';
import type { RunningWorkbench, WorkbenchContext } from './context.js';

export interface EditedCatalogue {
  readonly edits: Edits;
  readonly drafts: Drafts;
  close(): void;
}

function openCatalogue({ dataset }: RunningWorkbench): EditedCatalogue {
  const edits = openEdits(dataset);
  const drafts = openDrafts(dataset, edits);
  return {
    edits,
    drafts,
    close() {
      drafts.close();
      edits.close();
    },
  };
}

/** Starts the indexing, which takes seconds in a large dataset, so that the first search need not wait for it. */
export async function prepareCatalogue(workbench: RunningWorkbench): Promise<void> {
  try {
    if (currentReleaseId(workbench.dataset) !== undefined) await workbench.shared(openCatalogue).drafts.ready();
  } catch {
    // The first request that needs the catalogue meets the same fault, and reports it.
  }
}

export function catalogueOf(c: WorkbenchContext): EditedCatalogue {
  return c.var.workbench.shared(openCatalogue);
}

export function authorOf(c: WorkbenchContext): EditAuthor {
  const { name, agency } = c.var.user;
  return { name, agency };
}
