// The vocabularies' concepts, in the state file.
import { execSorting } from '../../platform/sqlite.js';
import type { StateDatabase, StateFile } from '../store/schema.js';

/** Truth, since the files that they were read from may be gone. A state that lacks these tables has no vocabularies. */
const TABLES = `
  -- One row for each file: where it was last seen, the SHA-256 of its bytes, and the pipeline file's "code" and "kind".
  CREATE TABLE IF NOT EXISTS vocabulary (id INTEGER PRIMARY KEY, location TEXT, hash TEXT, code TEXT, kind TEXT);

  -- Each heading of a concept, in the order of its file. "exact" is the form for comparing, and null where the heading
  -- is no longer in use. "language" and "kind" are empty where the file does not give them.
  CREATE TABLE IF NOT EXISTS concept_label (vocabulary INTEGER, iri TEXT, label TEXT, language TEXT, exact TEXT, kind TEXT);

  CREATE TABLE IF NOT EXISTS concept_broader (vocabulary INTEGER, iri TEXT, broader TEXT);

  -- The numbers of a concept's MARC record, in the form in which a $0 is compared.
  CREATE TABLE IF NOT EXISTS concept_number (vocabulary INTEGER, iri TEXT, alias TEXT)`;

/** The tables whose rows belong to one vocabulary. */
export const CONCEPT_TABLES = ['concept_label', 'concept_broader', 'concept_number'];

const INDEXES = {
  headings: {
    concept_label_iri: 'concept_label (iri)',
    concept_label_exact: 'concept_label (exact)',
    concept_number_alias: 'concept_number (alias)',
  },
  hierarchy: { concept_broader_iri: 'concept_broader (iri)' },
};

/** Temporary, while one file is read. */
export const WHILE_READING = {
  // The IRIs that turned out to be 'deprecated', or 'no-concept' at all.
  unused_concept: '(iri TEXT, reason TEXT)',
  // Each 'broader' and 'narrower' concept. MARC names them by number or by heading, perhaps before they are read.
  concept_relative: '(iri TEXT, relation TEXT, other TEXT, alias TEXT, exact TEXT)',
};

export function openVocabularyTables(stateFile: StateFile): void {
  const hasTables = stateFile.forReading().prepare("SELECT 1 FROM sqlite_schema WHERE name = 'vocabulary'").get();
  if (!hasTables) stateFile.forWriting().exec(TABLES);
}

/** Sorting the rows once is quicker than keeping the indexes in step while a file is read. */
export function dropConceptIndexes(db: StateDatabase): void {
  for (const name of Object.values(INDEXES).flatMap(Object.keys)) db.exec(`DROP INDEX IF EXISTS ${name}`);
}

export function createConceptIndexes(db: StateDatabase, group: keyof typeof INDEXES): void {
  for (const [name, columns] of Object.entries(INDEXES[group])) execSorting(db, `CREATE INDEX ${name} ON ${columns}`);
}
