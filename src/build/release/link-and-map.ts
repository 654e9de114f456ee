import { acceptedLinks, acceptedLinksStamp } from '../../dataset/accepted-links.js';
import type { LinkInput, Links } from '../../records/link/link.js';
import type { EntityQueue } from '../../records/link/queue.js';
import { linkAndCheck } from '../run/link-and-check.js';
import { type ReleaseDraft, type UpdateOptions, updateEntities } from './update-entities.js';

/** Links the records that the run's changes can touch, and maps those entities into the draft that may differ from the previous release's. */
export async function linkAndMap(dataset: string, draft: ReleaseDraft, options: UpdateOptions): Promise<Links> {
  const { run, writer, assessments } = draft;
  const { everything } = options;
  function queueTargets(links: Links): EntityQueue {
    if (everything) return links.queueTargets();
    return links.compareWithLastBuild({ everything }).queueUncheckedTargets(writer.has);
  }
  const input = (): Omit<LinkInput, 'base'> => ({
    acceptedStamp: acceptedLinksStamp(dataset),
    accepted: acceptedLinks(dataset),
    lastBuild: everything || !assessments.hasLastBuild ? undefined : { wasRejected: assessments.wasRejected },
  });
  const { links } = await linkAndCheck(run, { input, queueTargets });
  await updateEntities(draft, links, options);
  // The threads' memory is freed before the parts of the release are written.
  await run.pool.close();
  run.plan.progress('Indexing');
  return links;
}
