import type Database from 'better-sqlite3';
import type { Graph, Term } from '../rdf/terms.js';
import { bulkInsert } from './bulk-insert.js';
import { openDictionary } from './dictionary.js';
import { BY_PREDICATE, FREQUENT, type PredicateFacts, STORE_TABLES } from './file.js';
import { kindOf } from './term-codes.js';

const WAITING_CELLS = 3 * 4096;

/** Makes a store of the graphs in an empty database. */
export function createStore(db: Database.Database, graphs: Iterable<Graph>): void {
  db.exec(STORE_TABLES);
  addGraphs(db, graphs);
  db.exec(`CREATE INDEX ${BY_PREDICATE} ON triple (p, o, s)`);
  countObjects(db);
}

/** Adds triples, and notes what each predicate links. */
export function addGraphs(db: Database.Database, graphs: Iterable<Graph>): void {
  const dictionary = openDictionary(db);
  const triples = bulkInsert(db, 'triple', 3);
  const predicates = new Map<Term, PredicateFacts & { lastSubject: number }>();
  let [lastSubject, s, subjectKind] = ['', 0, 0];
  for (const graph of graphs) {
    for (const [subject, predicate, object] of graph) {
      if (subject !== lastSubject) [lastSubject, s, subjectKind] = [subject, dictionary.idOf(subject), kindOf(subject)];
      let facts = predicates.get(predicate);
      if (!facts) {
        const id = dictionary.idOf(predicate);
        facts = { id, triples: 0, subjects: 0, objects: 1, subjectKinds: 0, objectKinds: 0, lastSubject: 0 };
        predicates.set(predicate, facts);
      }
      facts.triples++;
      if (facts.lastSubject !== s) facts.subjects++;
      facts.lastSubject = s;
      facts.subjectKinds |= subjectKind;
      facts.objectKinds |= kindOf(object);
      if (triples.cells.push(s, facts.id, dictionary.idOf(object)) === WAITING_CELLS) triples.flush();
    }
  }
  triples.flush();
  dictionary.flush();
  const note = db.prepare(`
    INSERT INTO predicate VALUES (@id, @triples, @subjects, @objects, @subjectKinds, @objectKinds)
    ON CONFLICT DO UPDATE SET triples = triples + @triples, subjects = subjects + @subjects,
      objects = objects + objects * @triples / max(triples, 1),
      subjectKinds = subjectKinds | @subjectKinds, objectKinds = objectKinds | @objectKinds`);
  for (const facts of predicates.values()) note.run(facts);
}

/** One pass over the index gives each predicate's number of objects, and the commonest of them. */
function countObjects(db: Database.Database): void {
  const count = db.prepare<[number], { objects: number; frequent: string }>(`
    SELECT count(*) AS objects, json_group_array(json_array(o, n)) FILTER (WHERE n >= ${FREQUENT}) AS frequent
    FROM (SELECT o, count(*) AS n FROM triple WHERE p = ? GROUP BY o)`);
  const noteObjects = db.prepare('UPDATE predicate SET objects = ? WHERE id = ?');
  const noteFrequent = db.prepare('INSERT INTO frequent SELECT ?, value ->> 0, value ->> 1 FROM json_each(?)');
  for (const id of db.prepare<[], number>('SELECT id FROM predicate').pluck().all()) {
    for (const { objects, frequent } of count.all(id)) {
      noteObjects.run(objects, id);
      noteFrequent.run(id, frequent);
    }
  }
}
