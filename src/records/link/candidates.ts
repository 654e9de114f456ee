// Looks up the records that have a number or a heading, for references and things alike.
import { entityPath } from '../../formats/rdf/iris.js';
import type { StateDatabase } from '../store/schema.js';
import { type LinkableRecord, linkablesListedIn, linkablesWhere } from './linkable.js';
import { createLinkIndex } from './schema.js';
import { identifiersDisagree } from './schemes.js';

/** With more records than this under one name or number, a reference is ambiguous, and the rest are not read. */
export const MOST_CANDIDATES = 50;

/** The tables that have headings, in a column `exact`: the first 1XX, further ones, and former ones. */
export const HEADING_TABLES = ['facts', 'further_heading', 'former_facts'];

/** What a field gives besides the name: record numbers, as `recordAlias` writes them, and IRIs. */
export interface StatedIdentifiers {
  readonly numbers?: readonly string[] | undefined;
  readonly iris?: readonly string[] | undefined;
}

export interface CandidateFinder {
  /** The records whose own or cancelled number is stated, or whose entity's IRI is. */
  byNumber(stated: StatedIdentifiers): LinkableRecord[];
  /** The records that themselves cite one of the numbers for their entity, as in the `$0` of their heading. */
  byCitedNumber(stated: StatedIdentifiers): LinkableRecord[];
  /** In the order in which to try them: by the heading, by a further 1XX, and by a former heading. */
  readonly byHeadings: readonly ((exact: string) => LinkableRecord[])[];
  isFurtherHeading(record: LinkableRecord, exact: string): boolean;
  /** The first records, by path, with this comparison key, which only references have. */
  byKey(key: string): LinkableRecord[];
  /** Whether the numbers show that a namesake of this record is meant. */
  isOnlyNamesake(record: LinkableRecord, stated: StatedIdentifiers): boolean;
  isOwnIri(iri: string): boolean;
}

/** The names that are only mentioned need looking up only if some record is hidden. */
export function candidateFinder(db: StateDatabase, base: string, withMentions: boolean): CandidateFinder {
  indexWantedRecords(db, withMentions ? ['refs', 'mentions'] : ['refs']);
  const listedIn = (table: string, column: string) => linkablesListedIn(db, table, column, MOST_CANDIDATES + 1);
  const byAlias = listedIn('alias', 'alias');
  const byCited = listedIn('cited', 'alias');
  const byPath = listedIn('record', 'path');
  const furtherHeading = db.prepare<[string, number]>('SELECT 1 FROM further_heading WHERE exact = ? AND id = ?');
  const numbersOf = db.prepare<[number], Record<'aliases' | 'cited', string | null>>(
    'SELECT aliases, cited FROM facts WHERE id = ?',
  );

  return {
    byNumber({ numbers = [], iris = [] }) {
      if (numbers.length === 0 && iris.length === 0) return [];
      const paths = iris.flatMap((iri) => entityPath(base, iri) ?? []);
      return [...numbers.flatMap(byAlias), ...paths.flatMap(byPath)];
    },
    byCitedNumber: ({ numbers = [] }) => numbers.flatMap(byCited),
    byHeadings: HEADING_TABLES.map((table) => listedIn(table, 'exact')),
    isFurtherHeading: ({ id }, exact) => furtherHeading.get(exact, id) !== undefined,
    byKey: linkablesWhere(
      db,
      `id IN (SELECT id FROM keyed WHERE key = ? ORDER BY path LIMIT ${MOST_CANDIDATES}) ORDER BY path`,
    ),
    isOnlyNamesake({ id }, { numbers = [] }) {
      if (numbers.length === 0) return false;
      const own = numbersOf.get(id);
      return identifiersDisagree(numbers, [...JSON.parse(own?.aliases ?? '[]'), ...JSON.parse(own?.cited ?? '[]')]);
    },
    isOwnIri: (iri) => entityPath(base, iri) !== undefined,
  };
}

/** Indexes only the keys and numbers that some field asks for, which are few beside those of all records. */
function indexWantedRecords(db: StateDatabase, columns: readonly ('refs' | 'mentions')[]): void {
  for (const column of columns) {
    db.exec(`
      INSERT INTO wanted (key, numbers)
      SELECT value ->> 'key', value -> 'numbers' FROM facts, json_each(${column}) WHERE ${column} IS NOT NULL`);
  }
  db.exec(`
    INSERT INTO keyed (key, path, id) SELECT key, path, id FROM facts WHERE key IN (SELECT key FROM wanted);
    -- The search for a word spares SQLite from parsing the many lists without numbers.
    INSERT INTO wanted (numbers)
      SELECT value -> 'numbers' FROM facts, json_each(things)
      WHERE instr(things, '"numbers"') AND value -> 'numbers' IS NOT NULL;
    INSERT OR IGNORE INTO further_heading (exact, id)
      SELECT value, facts.id FROM facts, json_each(further) WHERE further IS NOT NULL`);
  createLinkIndex(db, 'keyed_key');

  if (!db.prepare("SELECT 1 FROM wanted WHERE numbers <> '[]'").get()) return;
  const wantedNumbers = 'SELECT value FROM wanted, json_each(numbers)';
  // The path "xx/12" is the alias "(xx)12", and "local/12", of a record without a 003, is "()12".
  const pathAsAlias = "replace('(' || replace(lower(value), '/', ')'), '(local)', '()')";
  db.exec(`
    INSERT OR IGNORE INTO alias (alias, id)
      SELECT value, facts.id FROM facts, json_each(aliases) WHERE value IN (${wantedNumbers});
    -- A cancelled number counts only where no record has it as its own.
    INSERT OR IGNORE INTO alias (alias, id)
      SELECT cancelled, id
      FROM (SELECT ${pathAsAlias} AS cancelled, facts.id FROM facts, json_each(cancels) WHERE cancels IS NOT NULL)
      WHERE cancelled IN (${wantedNumbers}) AND cancelled NOT IN (SELECT alias FROM alias);
    INSERT OR IGNORE INTO cited (alias, id)
      SELECT value, facts.id FROM facts, json_each(facts.cited) WHERE facts.cited IS NOT NULL AND value IN (${wantedNumbers})`);
}
