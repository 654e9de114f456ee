// The dataset with the edits on top, which all screens for cataloguing share.
import { type Drafts, openDrafts } from '../../cataloguing/draft/drafts.js';
import { type Edits, openEdits } from '../../cataloguing/edits/edits.js';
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

export function catalogueOf(c: WorkbenchContext): EditedCatalogue {
  return c.var.workbench.shared(openCatalogue);
}

export function authorOf(c: WorkbenchContext): EditAuthor {
  const { name, agency } = c.var.user;
  return { name, agency };
}
