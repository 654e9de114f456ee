// Chooses the items of one page of ListIdentifiers or ListRecords.
import type { Release } from '../../../dataset/release.js';
import type { TimelineEntry } from '../../../dataset/release-history.js';
import { ENTITY_KINDS } from '../../../model/kinds.js';
import type { Datestamps } from './datestamps.js';
import { itemsListedAt, type OaiItem } from './items.js';
import { OaiProtocolError } from './protocol-error.js';
import type { ListPlace } from './token.js';

/** A page may have a few more, since an entity's records stay together. */
const ITEMS_PER_PAGE = 200;

export interface ItemPage {
  readonly items: readonly OaiItem[];
  /** Undefined on the last page. */
  readonly next: ListPlace | undefined;
}

export function listPage(release: Release, datestamps: Datestamps, place: ListPlace): ItemPage {
  const items: OaiItem[] = [];
  let after = place.after;
  for (const entry of entriesOf(release, datestamps, place)) {
    const listed = itemsListedAt(release, entry.path);
    // A page ends only where another item follows, since the protocol allows no empty page.
    if (listed.length > 0 && items.length >= ITEMS_PER_PAGE) {
      return { items, next: { ...place, after, cursor: place.cursor + items.length } };
    }
    items.push(...listed);
    after = entry;
  }
  if (items.length === 0) throw new OaiProtocolError('noRecordsMatch', 'No record has that set and those dates.');
  return { items, next: undefined };
}

function* entriesOf(release: Release, datestamps: Datestamps, place: ListPlace): Generator<TimelineEntry> {
  const kind = ENTITY_KINDS.find((each) => each === place.set);
  if (place.set !== undefined && !kind) {
    throw new OaiProtocolError('noRecordsMatch', `The sets are ${ENTITY_KINDS.join(', ')}.`);
  }
  const from = place.from && withTime(place.from, '00:00:00');
  const until = place.until && withTime(place.until, '23:59:59');
  const after = place.after ?? { time: from ? datestamps.firstCreated(from) : '', path: '' };
  // Whoever follows a set must learn that a record has left it for another, or would keep the old version for good.
  const withFormerKinds = from !== undefined;
  for (const entry of release.timeline({ after, kind, withFormerKinds })) {
    if (until && datestamps.of(entry.time) > until) return;
    yield entry;
  }
}

function withTime(dayOrTime: string, time: string): string {
  return dayOrTime.includes('T') ? dayOrTime : `${dayOrTime}T${time}Z`;
}
