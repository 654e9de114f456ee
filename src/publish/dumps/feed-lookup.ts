// Tells from the change feed whether a release added an entity or changed it. The feed has covered every release since
// format 1, and is in the order of time and then of path, so an activity is found by halving.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Release } from '../../dataset/release.js';
import type { TimelineEntry } from '../../dataset/release-history.js';
import { entityIri } from '../../formats/rdf/iris.js';
import type { FeedActivity } from './feed.js';
import { dumpsFolder, type Listing } from './listing.js';

/** `unknown` where the feed is lost, or was started afresh at that time or later. */
export type Novelty = 'new' | 'changed' | 'unknown';

/** The function keeps the pages that it has read, so make one for each list of entities. */
export function noveltyLookup(release: Release, { feed }: Listing): (entry: TimelineEntry) => Novelty {
  const pages = new Map<number, readonly FeedActivity[]>();
  function page(index: number): readonly FeedActivity[] {
    const activities = pages.get(index) ?? readActivities(release, feed.pages[index]?.name);
    pages.set(index, activities);
    return activities;
  }

  function findActivity(time: string, id: string): FeedActivity | undefined {
    let low = 0;
    let high = feed.pages.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      const [first] = page(middle);
      if (!first) return undefined;
      const startsLater = first.published === time ? first.object.id > id : first.published > time;
      if (startsLater) high = middle - 1;
      else low = middle;
    }
    return page(low).find(({ published, object }) => published === time && object.id === id);
  }

  // A feed that starts afresh calls every entity created. That shows in entities or a release from before its start.
  const feedStart = page(0)[0]?.published ?? '';
  const { previous, created } = release.manifest;
  const hasOlderEntities = release.entitiesBefore({ time: feedStart, path: '' }, 1).length > 0;
  const startedAfresh = hasOlderEntities || (previous !== null && feedStart === created);

  return ({ time, path }) => {
    if (startedAfresh && time <= feedStart) return 'unknown';
    const type = findActivity(time, entityIri(release.manifest.base, path))?.type;
    if (type === 'Create') return 'new';
    return type === 'Update' ? 'changed' : 'unknown';
  };
}

function readActivities(release: Release, name: string | undefined): readonly FeedActivity[] {
  if (name === undefined) return [];
  try {
    return JSON.parse(readFileSync(join(dumpsFolder(release), name), 'utf8')).orderedItems ?? [];
  } catch {
    // A page that is lost or damaged only leaves its entities unknown. `verify` reports it.
    return [];
  }
}
