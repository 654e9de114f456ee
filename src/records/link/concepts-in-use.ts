// The state file counts the links to each concept, so that an update knows which are in use without linking everything.
import type { Concept } from '../../model/concept.js';
import type { StateDatabase, StateFile } from '../store/schema.js';
import { conceptReader } from '../vocabularies/find.js';

/**
 * Adds the links that the work database's records have now, and with `takeBackLast` takes away those that they had.
 * Returns whether a concept has come into use or gone out of it.
 */
export function countConceptLinks(db: StateDatabase, stateFile: StateFile, takeBackLast: boolean): boolean {
  const linksIn = (table: string, weight: number): string => `
    SELECT value ->> '$[3].iri' AS iri, ${weight} AS weight FROM ${table}, json_each(notes)
    WHERE instr(notes, '"concept"') AND value ->> 0 = 'thing' AND value ->> '$[3].type' = 'concept'`;
  const changes = db.prepare<[], { iri: string; gain: number }>(`
    SELECT iri, sum(weight) AS gain FROM (${linksIn('link', 1)} UNION ALL ${linksIn('last_link', takeBackLast ? -1 : 0)})
    GROUP BY iri HAVING gain <> 0`);

  const add = stateFile.statement<[string, number], number>(`
    INSERT INTO used_concept (iri, links) VALUES (?, ?)
    ON CONFLICT DO UPDATE SET links = links + excluded.links RETURNING links`);

  let isUseChanged = false;
  for (const { iri, gain } of changes.iterate()) {
    const links = add.forWriting().pluck().get(iri, gain);
    if (links === 0 || links === gain) isUseChanged = true;
  }
  return isUseChanged;
}

/** The concepts that public records link to, and all that stand above them, in the order of their IRIs. */
export function* conceptsInUse(stateDb: StateDatabase): Generator<Concept> {
  const conceptAt = conceptReader(stateDb);
  // UNION visits each concept once, so a hierarchy that leads in a circle ends too.
  const iris = stateDb.prepare<[], string>(`
    WITH RECURSIVE used (iri) AS (
      SELECT iri FROM used_concept WHERE links > 0
      UNION
      SELECT broader FROM used JOIN concept_broader above USING (iri)
      WHERE EXISTS (SELECT 1 FROM concept_label WHERE iri = above.broader))
    SELECT iri FROM used ORDER BY iri`);
  for (const iri of iris.pluck().iterate()) yield conceptAt(iri);
}
