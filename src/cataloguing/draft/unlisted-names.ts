// A search index of the records that the release's own does not list as they are now: hidden, deleted, rejected,
// skipped, joined and edited ones. It has the same tokens, so it answers the same queries. It is a temporary file.
import { headingLabel, isDataField } from '../../formats/marc/record.js';
import { accessPoint } from '../../model/names/heading.js';
import { openUnjournaled } from '../../platform/sqlite.js';
import type { SearchEntry } from '../../query/search/entry.js';
import { tokensOf } from '../../query/search/entry-tokens.js';
import type { ClassifiedRecord } from '../../records/lookup/classified-record.js';
import { numberOfPath } from '../../records/store/numbers.js';

const TABLES = `
  -- The paths of the release's entities.
  CREATE TABLE listed (path TEXT PRIMARY KEY) WITHOUT ROWID;
  CREATE TABLE entry (id INTEGER PRIMARY KEY, path TEXT UNIQUE, json TEXT);
  CREATE VIRTUAL TABLE token USING fts5(text, content = '', contentless_delete = 1, detail = none, tokenize = ascii)`;

const CACHE_MEGABYTES = 16;
const YEAR = /^-?\d{4}/;

export interface UnlistedNames {
  noteListed(path: string): void;
  isListed(path: string): boolean;
  /** Replaces the record's earlier entry. */
  put(record: ClassifiedRecord): void;
  /** `query` is one of a `SearchPlan`. */
  find(query: string, limit: number): SearchEntry[];
  close(): void;
}

export function openUnlistedNames(): UnlistedNames {
  const db = openUnjournaled('', CACHE_MEGABYTES);
  db.exec(`BEGIN; ${TABLES}`);
  const insertListed = db.prepare('INSERT INTO listed (path) VALUES (?)');
  const selectListed = db.prepare('SELECT 1 FROM listed WHERE path = ?');
  const deleteEntry = db.prepare<[string], number>('DELETE FROM entry WHERE path = ? RETURNING id').pluck();
  const deleteTokens = db.prepare('DELETE FROM token WHERE rowid = ?');
  const insertEntry = db.prepare('INSERT INTO entry (path, json) VALUES (?, ?)');
  const insertTokens = db.prepare('INSERT INTO token (rowid, text) VALUES (?, ?)');
  const select = db
    .prepare<[string, number], string>(
      'SELECT json FROM entry WHERE id IN (SELECT rowid FROM token WHERE token MATCH ? LIMIT +?)',
    )
    .pluck();
  return {
    noteListed(path) {
      insertListed.run(path);
    },
    isListed: (path) => selectListed.get(path) !== undefined,
    put(record) {
      const earlier = deleteEntry.get(record.path);
      if (earlier !== undefined) deleteTokens.run(BigInt(earlier));
      const entry = entryOfRecord(record);
      const { lastInsertRowid } = insertEntry.run(record.path, JSON.stringify(entry));
      insertTokens.run(BigInt(lastInsertRowid), tokensOf(entry, []));
    },
    find: (query, limit) => select.all(query, limit).map((json) => JSON.parse(json)),
    close: () => db.close(),
  };
}

/** It is made from the whole record, private fields included. */
function entryOfRecord({ path, record, facts, profile }: ClassifiedRecord): SearchEntry {
  const fields = record.fields.filter(isDataField);
  const heading = facts?.heading ?? headingLabel(record);
  const valuesOf = (tag: string, code: string): string[] =>
    fields
      .filter((field) => field.tag === tag)
      .flatMap(({ subfields }) => subfields.filter((each) => each.code === code).map(({ value }) => value));
  return {
    path,
    // An entry must have a kind. That of a hit is taken from the record again.
    kind: facts?.kind ?? 'person',
    heading,
    name: valuesOf('100', 'a')[0] ?? heading,
    variants: fields.filter(({ tag }) => tag.startsWith('4')).map((field) => accessPoint(field, profile.lexicon)),
    fullerNames: valuesOf('378', 'q'),
    numbers: [numberOfPath(path), ...(facts?.aliases ?? [])],
    birth: facts?.birth,
    death: facts?.death,
    activity: undefined,
    birthYear: yearOfDate(facts?.birth),
    deathYear: yearOfDate(facts?.death),
    professions: valuesOf('374', 'a'),
    sameAs: facts?.identifiers ?? [],
    closeMatch: [],
    pseudonym: facts?.pseudonym ?? false,
    identities: [],
  };
}

function yearOfDate(date: string | undefined): number | undefined {
  const year = YEAR.exec(date ?? '')?.[0];
  return year === undefined ? undefined : Number(year);
}
