// Which records have findings of which rule. It is a temporary file, filled from the last build and then kept in step.
import type { Finding, Severity } from '../../model/finding.js';
import { openUnjournaled } from '../../platform/sqlite.js';
import type { QueueRule } from './types.js';

const TABLES = `
  -- "severity" is an index into GRAVEST_FIRST. "example" is the JSON of a message, for a rule that has no title.
  CREATE TABLE entry (path TEXT, rule TEXT, severity INTEGER, findings INTEGER, hints INTEGER, mendable INTEGER,
    PRIMARY KEY (path, rule)) WITHOUT ROWID;
  CREATE INDEX entry_rule ON entry (rule, path, severity, findings, hints, mendable);
  CREATE TABLE rule (name TEXT PRIMARY KEY, example TEXT) WITHOUT ROWID;

  -- The records whose entries may be out of date.
  CREATE TABLE outdated (path TEXT PRIMARY KEY) WITHOUT ROWID`;

const GRAVEST_FIRST: readonly Severity[] = ['violation', 'warning', 'info'];
const CACHE_MEGABYTES = 16;

export interface QueueTable {
  /** These are all of the record's findings, and it is no longer outdated. */
  put(path: string, findings: readonly Finding[]): void;
  markOutdated(path: string): void;
  outdated(limit: number): string[];
  /** The title of each is one of its messages. */
  rules(): QueueRule[];
  paths(rule: string, after: string, limit: number): string[];
  close(): void;
}

type RuleRow = Omit<QueueRule, 'severity' | 'title'> & { readonly severity: number; readonly example: string };

export function openQueueTable(): QueueTable {
  const db = openUnjournaled('', CACHE_MEGABYTES);
  db.exec(`BEGIN; ${TABLES}`);
  const deleteEntries = db.prepare('DELETE FROM entry WHERE path = ?');
  const addFinding = db.prepare(`
    INSERT INTO entry (path, rule, severity, findings, hints, mendable) VALUES (?, ?, ?, 1, ?, ?)
    ON CONFLICT DO UPDATE SET severity = min(severity, excluded.severity), findings = findings + 1,
      hints = hints + excluded.hints, mendable = max(mendable, excluded.mendable)`);
  const addRule = db.prepare('INSERT OR IGNORE INTO rule (name, example) VALUES (?, ?)');
  const insertOutdated = db.prepare('INSERT OR IGNORE INTO outdated (path) VALUES (?)');
  const deleteOutdated = db.prepare('DELETE FROM outdated WHERE path = ?');
  const selectOutdated = db.prepare<[number], string>('SELECT path FROM outdated LIMIT +?').pluck();
  const selectRules = db.prepare<[], RuleRow>(`
    SELECT rule, (SELECT example FROM rule WHERE name = entry.rule) AS example, min(severity) AS severity,
      sum(findings) AS findings, sum(hints) AS hints, count(*) AS records, sum(mendable) AS mendable
    FROM entry GROUP BY rule ORDER BY min(severity), sum(findings) DESC, rule`);
  const selectPaths = db
    .prepare<[string, string, number], string>(
      'SELECT path FROM entry WHERE rule = ? AND path > ? ORDER BY path LIMIT +?',
    )
    .pluck();
  return {
    put(path, findings) {
      deleteEntries.run(path);
      deleteOutdated.run(path);
      for (const { rule, severity, mend, message } of findings) {
        addFinding.run(path, rule, GRAVEST_FIRST.indexOf(severity), severity === 'info' ? 1 : 0, mend ? 1 : 0);
        addRule.run(rule, JSON.stringify(message));
      }
    },
    markOutdated(path) {
      insertOutdated.run(path);
    },
    outdated: (limit) => selectOutdated.all(limit),
    rules: () =>
      selectRules.all().map(({ severity, example, ...row }) => ({
        ...row,
        severity: GRAVEST_FIRST[severity] as Severity,
        title: JSON.parse(example),
      })),
    paths: (rule, after, limit) => selectPaths.all(rule, after, limit),
    close: () => db.close(),
  };
}
