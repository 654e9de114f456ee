import type { Concept } from '../../model/concept.js';
import { openDatabase } from '../../platform/sqlite.js';
import { type ConceptFinder, conceptFinder, conceptReader } from '../vocabularies/find.js';

/** The vocabularies in a release's state, open for reading. */
export interface KeptConcepts {
  readonly finder: ConceptFinder;
  concept(iri: string): Concept | undefined;
  close(): void;
}

/** Undefined for a state of format 1, which has no vocabularies. */
export function openKeptConcepts(stateFile: string): KeptConcepts | undefined {
  const db = openDatabase(stateFile, { readonly: true, fileMustExist: true });
  if (!db.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'vocabulary'").get()) {
    db.close();
    return undefined;
  }
  const read = conceptReader(db);
  return {
    finder: conceptFinder(db),
    concept(iri) {
      const concept = read(iri);
      return concept.labels.length > 0 ? concept : undefined;
    },
    close: () => db.close(),
  };
}
