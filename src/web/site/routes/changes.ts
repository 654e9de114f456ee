import { Hono } from 'hono';
import type { Entity } from '../../../dataset/entity.js';
import type { Release } from '../../../dataset/release.js';
import type { TimelineEntry } from '../../../dataset/release-history.js';
import { noveltyLookup } from '../../../publish/dumps/feed-lookup.js';
import type { ServerEnv } from '../env.js';
import { changesPage } from '../pages/changes.js';
import { viewOf } from '../pages/view.js';
import { refuseParameter } from './search.js';

const ENTITIES_PER_PAGE = 50;
/** A place in the list is an entry's time and path. Unlike a page's number, it keeps its meaning in the next release. */
const PLACE = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ)\/(.*)$/;
const LATEST: TimelineEntry = { time: '9999', path: '' };
const EARLIEST: TimelineEntry = { time: '', path: '' };

/** The entities by their last change, newest first. Only the live release is read, so nothing withdrawn is named. */
export const changeRoutes = new Hono<ServerEnv>().get('/changes', (c) => {
  const { release, listing } = c.var.live;
  const name = c.req.query('after') ? 'after' : 'before';
  const value = c.req.query(name);
  const [, time, path = ''] = PLACE.exec(value ?? '') ?? [];
  if (value && !time) return refuseParameter(c, { name, value });

  const entries = entriesOfPage(release, name, time ? { time, path } : LATEST);
  const novelty = noveltyLookup(release, listing);
  const items = entries.map((entry) => ({ entity: release.entity(entry.path) as Entity, novelty: novelty(entry) }));
  const [first] = entries;
  const last = entries.at(-1);
  const newer = first && release.entitiesAfter(first, 1).length > 0 ? placeOf(first) : undefined;
  const older = last && release.entitiesBefore(last, 1).length > 0 ? placeOf(last) : undefined;
  return c.html(changesPage(viewOf(c), { items, newer, older }));
});

/** Newest first. A place beyond either end gives the page at that end. */
function entriesOfPage(release: Release, side: 'before' | 'after', place: TimelineEntry): TimelineEntry[] {
  if (side === 'after') {
    const entries = release.entitiesAfter(place, ENTITIES_PER_PAGE).reverse();
    return entries.length === ENTITIES_PER_PAGE ? entries : release.entitiesBefore(LATEST, ENTITIES_PER_PAGE);
  }
  const entries = release.entitiesBefore(place, ENTITIES_PER_PAGE);
  return entries.length > 0 ? entries : release.entitiesAfter(EARLIEST, ENTITIES_PER_PAGE).reverse();
}

function placeOf({ time, path }: TimelineEntry): string {
  return `${time}/${path}`;
}
