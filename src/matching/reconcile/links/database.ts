// The tables of a dataset's links.sqlite, and a typed function for each use of them. Released versions read and write
// this file, so its layout is part of the dataset format. That includes the JSON in `candidate` and `value`.
import { mkdirSync } from 'node:fs';
import { linksFile } from '../../../dataset/accepted-links.js';
import { layout } from '../../../dataset/folder.js';
import { openDatabase } from '../../../platform/sqlite.js';
import type { SuggestedLink } from '../evidence.js';
import type { Decision, Link, StoredSuggestion } from './settle.js';

/**
 * | Table    | A row is                                                                        |
 * |----------|---------------------------------------------------------------------------------|
 * | found    | A link that a source suggested for an entity, and the run that last did so      |
 * | decision | A reviewer's yes or no                                                          |
 * | link     | The outcome of those two. A build reads only this, in dataset/accepted-links.ts |
 * | moved    | An outside IRI that redirects to another                                        |
 * | listed   | One of our numbers that an outside item has, at whatever rank                   |
 * | memory   | Something cached about a service, such as an answer                             |
 */
const TABLES = `
  CREATE TABLE IF NOT EXISTS found (path TEXT, source TEXT, iri TEXT, via TEXT, date TEXT, run TEXT, candidate TEXT,
    PRIMARY KEY (path, source, iri, via));
  CREATE INDEX IF NOT EXISTS found_iri ON found (iri);
  CREATE TABLE IF NOT EXISTS decision (path TEXT, iri TEXT, verdict TEXT, source TEXT, date TEXT,
    PRIMARY KEY (path, iri)) WITHOUT ROWID;
  CREATE TABLE IF NOT EXISTS link (path TEXT, iri TEXT, status TEXT, source TEXT, date TEXT, candidate TEXT,
    PRIMARY KEY (path, iri));
  CREATE INDEX IF NOT EXISTS link_iri ON link (iri);
  CREATE TABLE IF NOT EXISTS listed (iri TEXT, number TEXT, deprecated INTEGER, PRIMARY KEY (iri, number)) WITHOUT ROWID;
  CREATE TABLE IF NOT EXISTS moved (iri TEXT PRIMARY KEY, target TEXT) WITHOUT ROWID;
  CREATE TABLE IF NOT EXISTS memory (source TEXT, key TEXT, time INTEGER, value TEXT, PRIMARY KEY (source, key))`;

/** How long to wait for another run that is writing. */
const BUSY_MILLISECONDS = 60_000;

/** One of our numbers in an outside item. */
export interface ListedNumber {
  /** As `numberKey` makes it. */
  readonly number: string;
  readonly deprecated: boolean;
}

/** `path` is always an entity's path, `source` a service's address or a file's name, and `time` in milliseconds. */
export interface LinksDatabase {
  suggestionsOf(path: string): StoredSuggestion[];
  /** The entities for which an outside IRI was suggested, whether or not it has become a link. */
  pathsSuggestedFor(iri: string): string[];
  /** A link that was suggested before keeps its first date. */
  saveSuggestion(path: string, source: string, suggestion: SuggestedLink, date: string, run: string): void;
  /** Deletes what other runs took from a source, except the suggestions that have been decided on. */
  deleteOlderSuggestions(path: string, source: string, run: string): void;
  /** The oldest first. */
  decisionsOf(path: string): Decision[];
  saveDecision(path: string, decision: Decision): void;
  deleteDecision(path: string, iri: string): void;
  /** Gives an entity's suggestions and decisions to another. Where both have the same one, the other's stays. */
  transfer(path: string, targetPath: string): void;
  linksOf(path: string): Link[];
  replaceLinks(path: string, links: readonly Link[]): void;
  /** Those with something to review first. */
  pathsWithLinks(): Iterable<string>;
  /** The entities with a link that awaits a decision, in the order of their paths. */
  pathsWithProposals(after: string, limit: number): string[];
  countPathsWithProposals(): number;
  /** The entities with a link that counts, or with a decision. */
  pathsWithOutcomes(): string[];
  /** The newest first. */
  decisionsPage(offset: number, limit: number): (Decision & { path: string })[];
  /** Changes whenever anyone has written to the file. */
  stamp(): string;
  linksTo(iri: string): { path: string; status: Link['status'] }[];
  listedNumbers(iri: string): ListedNumber[];
  saveListedNumber(iri: string, listed: ListedNumber): void;
  deleteListedNumber(iri: string, number: string): void;
  redirectOf(iri: string): string | undefined;
  /** Keeps every redirect one step long. */
  saveRedirect(iri: string, target: string): void;
  /** Undefined if there is none, or it was saved before `since`. */
  cachedValue(source: string, key: string, since: number): unknown;
  saveCachedValue(source: string, key: string, time: number, value: unknown): void;
  countCachedValues(source: string, keyStart: string, after: number): number;
  deleteCachedValues(before: number): void;
  /** Makes all the changes of `work` or none. */
  transaction<T>(work: () => T): T;
  close(): void;
}

/** Creates the file if need be. No program can make a reviewer's decisions again, so it has a journal. */
export function openLinksDatabase(dataset: string): LinksDatabase {
  mkdirSync(layout.private(dataset), { recursive: true });
  const db = openDatabase(linksFile(dataset), { timeout: BUSY_MILLISECONDS });
  db.pragma('journal_mode = WAL');
  db.pragma('synchronous = NORMAL');
  db.exec(TABLES);

  const selectSuggestions = db.prepare<[string], { source: string; date: string; candidate: string }>(
    'SELECT source, date, candidate FROM found WHERE path = ?',
  );
  const upsertSuggestion = db.prepare(`
    INSERT INTO found (path, source, iri, via, date, run, candidate) VALUES (?, ?, ?, ?, ?, ?, ?)
    ON CONFLICT DO UPDATE SET run = excluded.run, candidate = excluded.candidate`);
  const deleteOlder = db.prepare(`
    DELETE FROM found WHERE path = @path AND source = @source AND run <> @run
    AND iri NOT IN (SELECT iri FROM decision WHERE path = @path)`);
  const selectDecisions = db.prepare<[string], Decision>(
    'SELECT iri, verdict, source, date FROM decision WHERE path = ? ORDER BY date',
  );
  const replaceDecision = db.prepare('REPLACE INTO decision (path, iri, verdict, source, date) VALUES (?, ?, ?, ?, ?)');
  const deleteDecision = db.prepare('DELETE FROM decision WHERE path = ? AND iri = ?');
  const selectLinks = db.prepare<[string], Omit<Link, 'suggestion'> & { candidate: string | null }>(
    'SELECT iri, status, source, date, candidate FROM link WHERE path = ? ORDER BY iri',
  );
  const insertLink = db.prepare(
    'INSERT OR IGNORE INTO link (path, iri, status, source, date, candidate) VALUES (?, ?, ?, ?, ?, ?)',
  );
  const selectSuggested = db.prepare<[string], { path: string }>('SELECT DISTINCT path FROM found WHERE iri = ?');
  const deleteLinks = db.prepare('DELETE FROM link WHERE path = ?');
  const selectLinksTo = db.prepare<[string], { path: string; status: Link['status'] }>(
    'SELECT path, status FROM link WHERE iri = ? ORDER BY path',
  );
  const selectListed = db.prepare<[string], { number: string; deprecated: number }>(
    'SELECT number, deprecated FROM listed WHERE iri = ?',
  );
  const replaceListed = db.prepare('REPLACE INTO listed (iri, number, deprecated) VALUES (?, ?, ?)');
  const deleteListed = db.prepare('DELETE FROM listed WHERE iri = ? AND number = ?');
  const selectRedirect = db.prepare<[string], { target: string }>('SELECT target FROM moved WHERE iri = ?');
  const selectCached = db.prepare<[string, string, number], { value: string }>(
    'SELECT value FROM memory WHERE source = ? AND key = ? AND time >= ?',
  );
  const replaceCached = db.prepare('REPLACE INTO memory (source, key, time, value) VALUES (?, ?, ?, ?)');
  const countCached = db.prepare<[string, string, number], { total: number }>(
    'SELECT count(*) AS total FROM memory WHERE source = ? AND key GLOB ? AND time > ?',
  );

  return {
    suggestionsOf: (path) =>
      selectSuggestions.all(path).map(({ source, date, candidate }) => ({ ...JSON.parse(candidate), source, date })),
    pathsSuggestedFor: (iri) => selectSuggested.all(iri).map(({ path }) => path),
    saveSuggestion(path, source, suggestion, date, run) {
      upsertSuggestion.run(path, source, suggestion.iri, suggestion.via ?? '', date, run, JSON.stringify(suggestion));
    },
    deleteOlderSuggestions(path, source, run) {
      deleteOlder.run({ path, source, run });
    },

    decisionsOf: (path) => selectDecisions.all(path),
    saveDecision(path, { iri, verdict, source, date }) {
      replaceDecision.run(path, iri, verdict, source, date);
    },
    deleteDecision(path, iri) {
      deleteDecision.run(path, iri);
    },
    transfer(path, targetPath) {
      for (const table of ['found', 'decision']) {
        db.prepare(`UPDATE OR IGNORE ${table} SET path = ? WHERE path = ?`).run(targetPath, path);
        db.prepare(`DELETE FROM ${table} WHERE path = ?`).run(path);
      }
    },

    linksOf: (path) =>
      selectLinks
        .all(path)
        .map(({ candidate, ...link }) => ({ ...link, suggestion: candidate ? JSON.parse(candidate) : undefined })),
    replaceLinks(path, links) {
      deleteLinks.run(path);
      for (const { iri, status, source, date, suggestion } of links) {
        insertLink.run(path, iri, status, source, date, suggestion ? JSON.stringify(suggestion) : null);
      }
    },
    *pathsWithLinks() {
      const select = db.prepare<[], { path: string }>(
        "SELECT path FROM link GROUP BY path ORDER BY max(status = 'proposed') DESC, path",
      );
      for (const { path } of select.iterate()) yield path;
    },
    pathsWithProposals: (after, limit) =>
      db
        .prepare<[string, number], string>(
          "SELECT DISTINCT path FROM link WHERE path > ? AND status = 'proposed' ORDER BY path LIMIT ?",
        )
        .pluck()
        .all(after, limit),
    countPathsWithProposals: () =>
      db.prepare<[], number>("SELECT count(DISTINCT path) FROM link WHERE status = 'proposed'").pluck().get() ?? 0,
    pathsWithOutcomes: () =>
      db
        .prepare<[], string>("SELECT path FROM link WHERE status <> 'proposed' UNION SELECT path FROM decision")
        .pluck()
        .all(),
    decisionsPage: (offset, limit) =>
      db
        .prepare<[number, number], Decision & { path: string }>(
          'SELECT path, iri, verdict, source, date FROM decision ORDER BY date DESC, path, iri LIMIT ? OFFSET ?',
        )
        .all(limit, offset),
    stamp: () => `${db.pragma('data_version', { simple: true })} ${db.prepare('SELECT total_changes()').pluck().get()}`,
    linksTo: (iri) => selectLinksTo.all(iri),

    listedNumbers: (iri) =>
      selectListed.all(iri).map(({ number, deprecated }) => ({ number, deprecated: deprecated === 1 })),
    saveListedNumber(iri, { number, deprecated }) {
      replaceListed.run(iri, number, Number(deprecated));
    },
    deleteListedNumber(iri, number) {
      deleteListed.run(iri, number);
    },

    redirectOf: (iri) => selectRedirect.get(iri)?.target,
    saveRedirect(iri, target) {
      db.prepare('DELETE FROM moved WHERE iri = ?').run(target);
      db.prepare('UPDATE moved SET target = ? WHERE target = ?').run(target, iri);
      db.prepare('REPLACE INTO moved (iri, target) VALUES (?, ?)').run(iri, target);
    },

    cachedValue(source, key, since) {
      const row = selectCached.get(source, key, since);
      return row && JSON.parse(row.value);
    },
    saveCachedValue(source, key, time, value) {
      replaceCached.run(source, key, time, JSON.stringify(value));
    },
    countCachedValues: (source, keyStart, after) => countCached.get(source, `${keyStart}*`, after)?.total ?? 0,
    deleteCachedValues(before) {
      db.prepare('DELETE FROM memory WHERE time < ?').run(before);
    },

    transaction: (work) => db.transaction(work).immediate(),
    close() {
      db.close();
    },
  };
}
