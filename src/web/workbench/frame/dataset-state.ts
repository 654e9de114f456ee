import { currentReleaseId, layout } from '../../../dataset/folder.js';
import { readManifest } from '../../../dataset/release.js';
import { SITE_WORDS, type SiteLanguage } from '../../site/pages/view.js';
import type { WorkbenchUser } from '../access/sessions.js';
import type { RunningWorkbench } from '../context.js';

/** Whether the first start is over: there is a release, and the user has an agency code for new records. */
export function isSetUp({ dataset }: RunningWorkbench, user: WorkbenchUser): boolean {
  return user.agency !== '' && currentReleaseId(dataset) !== undefined;
}

/** Empty if there is no release to take it from. */
export function datasetTitle({ dataset }: RunningWorkbench, language: SiteLanguage): string {
  try {
    const id = currentReleaseId(dataset);
    const title = id === undefined ? '' : readManifest(layout.release(dataset, id)).publication.title;
    return title === SITE_WORDS.en.title ? SITE_WORDS[language].title : title;
  } catch {
    // The page that reports a damaged release needs a header too.
    return '';
  }
}
