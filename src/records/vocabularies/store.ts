// Keeps the concepts of the vocabularies' files.
import type { VocabularyFile } from '../../dataset/settings/vocabularies.js';
import type { ConceptStatement } from '../../model/concept.js';
import { comparableTerm } from '../../model/names/named-things.js';
import { recreateTables } from '../../platform/cache-tables.js';
import type { StateDatabase, StateFile } from '../store/schema.js';
import {
  CONCEPT_TABLES,
  createConceptIndexes,
  dropConceptIndexes,
  openVocabularyTables,
  WHILE_READING,
} from './schema.js';

export interface KeptVocabulary {
  readonly id: number;
  readonly location: string;
  readonly hash: string;
}

/** Reads a file, and calls `add` for all that it says. */
export type ReadConcepts = (add: (statement: ConceptStatement) => void) => Promise<void>;

export interface VocabularyStore {
  all(): KeptVocabulary[];
  /** Keeps a new file's concepts, and counts them. */
  add(hash: string, read: ReadConcepts): Promise<{ readonly id: number; readonly concepts: number }>;
  /** Notes where a kept vocabulary's file now is, and what the settings say of it. */
  describe(id: number, file: VocabularyFile): void;
  remove(id: number): void;
  /** Whether this run has changed anything that a link to a concept depends on. */
  haveChanged(): boolean;
}

export function openVocabularyStore(stateFile: StateFile): VocabularyStore {
  openVocabularyTables(stateFile);
  let haveChanged = false;
  return {
    haveChanged: () => haveChanged,
    all: () =>
      stateFile.forReading().prepare<[], KeptVocabulary>('SELECT id, location, hash FROM vocabulary ORDER BY id').all(),
    async add(hash, read) {
      const db = stateFile.forWriting();
      haveChanged = true;
      const id = Number(db.prepare('INSERT INTO vocabulary (hash) VALUES (?)').run(hash).lastInsertRowid);
      dropConceptIndexes(db);
      recreateTables(db, 'temp', WHILE_READING);
      await read(statementWriter(db, id));
      createConceptIndexes(db, 'headings');
      dropUnusedConcepts(db, id);
      resolveRelatives(db, id);
      createConceptIndexes(db, 'hierarchy');
      const count = db.prepare<[number], number>('SELECT count(DISTINCT iri) FROM concept_label WHERE vocabulary = ?');
      return { id, concepts: count.pluck().get(id) ?? 0 };
    },
    describe(id, { path, code, kind }) {
      const described = { id, path, code: code?.toLowerCase() ?? null, kind: kind ?? null };
      const locationIfAlike = stateFile
        .forReading()
        .prepare<typeof described, string>(
          'SELECT location FROM vocabulary WHERE id = @id AND code IS @code AND kind IS @kind',
        )
        .pluck()
        .get(described);
      if (locationIfAlike === path) return;
      if (locationIfAlike === undefined) haveChanged = true;
      const update = 'UPDATE vocabulary SET location = @path, code = @code, kind = @kind WHERE id = @id';
      stateFile.forWriting().prepare(update).run(described);
    },
    remove(id) {
      const db = stateFile.forWriting();
      haveChanged = true;
      for (const table of CONCEPT_TABLES) db.prepare(`DELETE FROM ${table} WHERE vocabulary = ?`).run(id);
      db.prepare('DELETE FROM vocabulary WHERE id = ?').run(id);
    },
  };
}

function statementWriter(db: StateDatabase, vocabulary: number): (statement: ConceptStatement) => void {
  const insertLabel = db.prepare(
    'INSERT INTO concept_label (vocabulary, iri, label, language, exact, kind) VALUES (?, ?, ?, ?, ?, ?)',
  );
  const insertNumber = db.prepare('INSERT INTO concept_number (vocabulary, iri, alias) VALUES (?, ?, ?)');
  const insertRelative = db.prepare(
    'INSERT INTO concept_relative (iri, relation, other, alias, exact) VALUES (?, ?, ?, ?, ?)',
  );
  const insertUnused = db.prepare('INSERT INTO unused_concept (iri, reason) VALUES (?, ?)');
  return (statement) => {
    const { iri } = statement;
    switch (statement.type) {
      case 'label': {
        const label = statement.label.trim().normalize('NFC');
        const { language = '', kind = '' } = statement;
        if (label !== '') insertLabel.run(vocabulary, iri, label, language, comparableTerm(label), kind);
        break;
      }
      case 'number':
        insertNumber.run(vocabulary, iri, statement.alias);
        break;
      case 'broader':
      case 'narrower': {
        const { other = null, alias = null, heading } = statement;
        insertRelative.run(iri, statement.type, other, alias, heading ? comparableTerm(heading) : null);
        break;
      }
      default:
        insertUnused.run(iri, statement.type);
    }
  };
}

/** A deprecated concept keeps its labels for the records that cite its IRI, but no heading leads to it. */
function dropUnusedConcepts(db: StateDatabase, vocabulary: number): void {
  const isUnused = 'vocabulary = ? AND iri IN (SELECT iri FROM unused_concept WHERE reason = ?)';
  db.prepare(`UPDATE concept_label SET exact = NULL WHERE ${isUnused}`).run(vocabulary, 'deprecated');
  db.prepare(`DELETE FROM concept_label WHERE ${isUnused}`).run(vocabulary, 'no-concept');
}

/** A number or a heading counts only if it belongs to just one concept of the same file. */
function resolveRelatives(db: StateDatabase, vocabulary: number): void {
  const theOnlyIri = 'CASE WHEN min(iri) = max(iri) THEN min(iri) END';
  // A 5XX is in the language of its record's heading, which is the concept's first label.
  const ownLanguage = 'SELECT language FROM concept_label own WHERE own.iri = relative.iri ORDER BY rowid';
  db.prepare(`
    UPDATE concept_relative AS relative SET other = coalesce(
      (SELECT ${theOnlyIri} FROM concept_number WHERE alias = relative.alias AND vocabulary = @vocabulary),
      (SELECT ${theOnlyIri} FROM concept_label
        WHERE exact = relative.exact AND vocabulary = @vocabulary AND language = (${ownLanguage})))
    WHERE other IS NULL`).run({ vocabulary });
  db.prepare(`
    INSERT INTO concept_broader (vocabulary, iri, broader)
    SELECT ?, iif(relation = 'broader', iri, other), iif(relation = 'broader', other, iri)
    FROM concept_relative WHERE other IS NOT NULL`).run(vocabulary);
}
