// What a release's entities file tells of the past: when each path last changed, which kinds it has had, and when the
// earlier releases went live. A file of format 1 lacks these tables and indexes, and is read more slowly without them.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import type Database from 'better-sqlite3';
import type { EntityKind } from '../model/kinds.js';
import { hasTables, openCacheTables } from '../platform/cache-tables.js';
import { isoSecond } from '../platform/times.js';
import { layout } from './folder.js';

const HISTORY_TABLES = {
  /** The kinds under which a path was published, until it changed its kind or left. */
  former_kind: '(path TEXT, kind TEXT, PRIMARY KEY (path, kind)) WITHOUT ROWID',
  /** The rows of `LiveTime`, for the releases before this one. */
  live_time: '(created TEXT PRIMARY KEY, live TEXT) WITHOUT ROWID',
};

const PAGE_ROWS = 128;

/** A release is stamped when its build starts, and goes live when that ends. Both are ISO 8601, to the second. */
export interface LiveTime {
  readonly created: string;
  readonly live: string;
}

/** An entity at its last change, or a number at its retirement. `time` is that release's `created`. */
export interface TimelineEntry {
  readonly time: string;
  readonly path: string;
}

export interface TimelineQuery {
  readonly after: TimelineEntry;
  /** Only the entities of this kind, and the retired numbers that had it or never had any. */
  readonly kind?: EntityKind | undefined;
  /** With `kind`: also the entities that have had it earlier. */
  readonly withFormerKinds?: boolean;
}

export interface ReleaseHistory {
  /** Every entity and retired number once, by time and then by path. Other calls may be made meanwhile. */
  timeline(query: TimelineQuery): Generator<TimelineEntry>;
  /** The entities that precede a place in the timeline, the nearest first. Retired numbers are left out. */
  entitiesBefore(place: TimelineEntry, limit: number): TimelineEntry[];
  /** Likewise, those that follow it. */
  entitiesAfter(place: TimelineEntry, limit: number): TimelineEntry[];
  formerKinds(path: string): EntityKind[];
  /** Of the releases before this one, as far as they were noted. */
  earlierLiveTimes(): LiveTime[];
}

/** What the writer of a release notes for later ones. */
export interface HistoryWriter {
  noteFormerKind(path: string, kind: string): void;
  noteLiveTime(time: LiveTime): void;
}

export function readHistory(db: Database.Database): ReleaseHistory {
  const hasHistory = hasTables(db, HISTORY_TABLES);
  const formerKindTable = hasHistory ? 'former_kind' : '(SELECT NULL AS path, NULL AS kind WHERE 0)';
  const formerKindsOf = (path: string): string =>
    `SELECT former.kind FROM ${formerKindTable} AS former WHERE former.path = ${path}`;
  const formerKinds = db.prepare<[string], EntityKind>(formerKindsOf('?')).pluck();
  const page = db.prepare<Record<string, string | number | null>, TimelineEntry>(`
    SELECT modified AS time, path FROM entity
      WHERE (modified, path) > (@time, @path)
      AND (@kind IS NULL OR kind = @kind OR @withFormerKinds AND @kind IN (${formerKindsOf('entity.path')}))
    UNION ALL
    SELECT since, path FROM gone
      WHERE (since, path) > (@time, @path)
      AND (@kind IS NULL OR @kind IN (${formerKindsOf('gone.path')}) OR NOT EXISTS (${formerKindsOf('gone.path')}))
    ORDER BY time, path LIMIT ${PAGE_ROWS}`);
  const before = db.prepare<[string, string, number], TimelineEntry>(`
    SELECT modified AS time, path FROM entity WHERE (modified, path) < (?, ?) ORDER BY modified DESC, path DESC LIMIT ?`);
  const later = db.prepare<[string, string, number], TimelineEntry>(`
    SELECT modified AS time, path FROM entity WHERE (modified, path) > (?, ?) ORDER BY modified, path LIMIT ?`);

  return {
    entitiesBefore: ({ time, path }, limit) => before.all(time, path, limit),
    entitiesAfter: ({ time, path }, limit) => later.all(time, path, limit),
    *timeline({ after, kind, withFormerKinds = false }) {
      const filter = { kind: kind ?? null, withFormerKinds: Number(withFormerKinds) };
      let last: TimelineEntry | undefined = after;
      while (last) {
        const entries = page.all({ ...filter, time: last.time, path: last.path });
        yield* entries;
        last = entries.at(PAGE_ROWS - 1);
      }
    },
    formerKinds: (path) => formerKinds.all(path),
    earlierLiveTimes: () => (hasHistory ? db.prepare<[], LiveTime>('SELECT created, live FROM live_time').all() : []),
  };
}

export function openHistoryWriter(db: Database.Database): HistoryWriter {
  openCacheTables(db, HISTORY_TABLES);
  const insertKind = db.prepare('INSERT OR IGNORE INTO former_kind (path, kind) VALUES (?, ?)');
  const insertTime = db.prepare('REPLACE INTO live_time (created, live) VALUES (@created, @live)');
  return {
    noteFormerKind: (path, kind) => void insertKind.run(path, kind),
    noteLiveTime: (time) => void insertTime.run(time),
  };
}

/**
 * For the release that is live. It went live when the file `current` was put in place, which its change time tells. Unlike
 * the time of modification, no copying preserves that, so on a replica it is the time at which the release arrived.
 */
export function liveTimeOf(releaseFolder: string, created: string): LiveTime {
  const dataset = dirname(dirname(releaseFolder));
  const current = statSync(layout.current(dataset), { throwIfNoEntry: false });
  return { created, live: current ? isoSecond(current.ctimeMs) : created };
}
