import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { openDatabase } from '../platform/sqlite.js';
import { layout } from './folder.js';

/** An outside identifier that reconciliation found. */
export interface AcceptedLink {
  readonly iri: string;
  /** Where it was found: a service's address or a file's name. */
  readonly source: string;
  /** `YYYY-MM-DD`. */
  readonly date: string;
}

/** An accepted link as the linker gets it. */
export interface EntityLink extends AcceptedLink {
  /** The entity's path when the link was found. It may have become a redirect since. */
  readonly path: string;
  /** The link through which this one was found, and then the IRIs that redirect to that. Empty if it stands alone. */
  readonly restsOn: readonly string[];
}

/** Holds what `pealdis reconcile` found and what people decided. It outlasts every release. */
export function linksFile(dataset: string): string {
  return join(layout.private(dataset), 'links.sqlite');
}

/** A file's time may not show a second write that comes this soon after the first. */
const COARSEST_FILE_TIME_MS = 2000;

/** A text that changes whenever the file is written to. Undefined while that cannot be relied on. */
export function acceptedLinksStamp(dataset: string): string | undefined {
  const files = ['', '-wal', '-journal'].map((ending) =>
    statSync(linksFile(dataset) + ending, { throwIfNoEntry: false }),
  );
  if (files.some((stats) => stats && stats.mtimeMs > Date.now() - COARSEST_FILE_TIME_MS)) return undefined;
  return JSON.stringify(files.map((stats) => stats && [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs]));
}

/** The links of the records at `paths`, and all links to `iris`. */
export interface LinkSelection {
  readonly paths: readonly string[];
  readonly iris: readonly string[];
}

const IS_SELECTED = `(path IN (SELECT value FROM json_each(@paths)) OR iri IN (SELECT value FROM json_each(@iris)))`;

/** The outside links that belong in the next release, ordered by path and IRI. */
export function* acceptedLinks(dataset: string, only?: LinkSelection): Generator<EntityLink> {
  if (!existsSync(linksFile(dataset))) return;
  // Not read-only: opening must be able to roll back a run that was killed.
  const db = openDatabase(linksFile(dataset), { fileMustExist: true });
  try {
    if (!db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'link'").get()) return;
    const rows = db.prepare<[object], Omit<EntityLink, 'restsOn'> & { via: string | null; formerly: string | null }>(`
      WITH redirected AS MATERIALIZED (SELECT target, json_group_array(iri) AS formerly FROM moved GROUP BY target)
      SELECT path, iri, source, date, candidate ->> '$.via' AS via, formerly
      FROM link LEFT JOIN redirected ON target = candidate ->> '$.via'
      WHERE status IN ('linked', 'accepted') ${only ? `AND ${IS_SELECTED}` : ''} ORDER BY path, iri`);
    const selection = { paths: JSON.stringify(only?.paths), iris: JSON.stringify(only?.iris) };
    for (const { via, formerly, ...link } of rows.iterate(selection)) {
      yield { ...link, restsOn: via ? [via, ...JSON.parse(formerly ?? '[]')] : [] };
    }
  } finally {
    db.close();
  }
}
