// Every table of the linker. None is truth: all can be worked out anew from the records.
// An entity is known by the id of its own record.
import { hasTables, openCacheTables, recreateTables } from '../../platform/cache-tables.js';
import { PACKED_TEXTS_TABLE } from '../../platform/packed-texts.js';
import { indexHeadings, type StateDatabase, type StateFile } from '../store/schema.js';

/** Cache in the state file: `link` as the last build left it, for all records. It outlasts a change of the mappings. */
const KEPT_NOTES = { link_notes: PACKED_TEXTS_TABLE };

/** Caches in the state file, which let an update link only some records. */
const KEPT = {
  // dependency-index.ts: who has, seeks or is tied to each key.
  dependency: '(key INTEGER, role INTEGER, id INTEGER, PRIMARY KEY (key, role, id)) WITHOUT ROWID',
  // kept-links.ts: each record's status in `facts`, and the kind of its entity, if it is an entity's own record.
  outcome: '(id INTEGER PRIMARY KEY, status TEXT, kind TEXT)',
  // kept-accepted.ts: the accepted outside links, with their two keys.
  accepted: '(id INTEGER PRIMARY KEY, path_key INTEGER, iri_key INTEGER, json TEXT)',
  // concepts-in-use.ts: how many links lead to each concept.
  used_concept: '(iri TEXT PRIMARY KEY, links INTEGER) WITHOUT ROWID',
};
const KEPT_INDEXES = `
  CREATE INDEX accepted_path ON accepted (path_key);
  CREATE INDEX accepted_iri ON accepted (iri_key)`;

// All that follow are in the work database. Those that are not temporary can be read by other threads.

/** The result of linking. Threads map entities from it. */
const RESULT = {
  // All notes on one record, as a JSON list. A record without notes has no row.
  link: '(id INTEGER PRIMARY KEY, notes TEXT)',
};

/** The entities to map next. */
const QUEUE = { queue: '(place INTEGER PRIMARY KEY, entity INTEGER)' };

/** Each linking starts these empty. */
const ENTITIES = {
  // A copy of a record in another register, and the entity that it was joined to.
  joined: '(id INTEGER PRIMARY KEY, entity INTEGER)',
  // Public records that give no entity after all: 'rejected' by the shapes, or 'suppressed' with their creator.
  excluded: '(id INTEGER PRIMARY KEY, status TEXT)',
};

/** Temporary, for one run, which may link twice. */
const FOR_ONE_RUN = {
  // `link` as the last build left it.
  last_link: RESULT.link,
  // The entities that break the model's shapes, with their findings as JSON.
  rejection: '(id INTEGER PRIMARY KEY, findings TEXT)',
  // kept-accepted.ts: the accepted links that have come or gone.
  accepted_change: '(json TEXT PRIMARY KEY, id INTEGER) WITHOUT ROWID',
};

/** Temporary, for one linking. */
const FOR_ONE_LINKING = {
  // notes.ts: one row for each note, until they are gathered into `link`.
  note: '(id INTEGER, json TEXT, PRIMARY KEY (id, json)) WITHOUT ROWID',
  // successors.ts: a path, and the path of a record that is said to replace it.
  replacement: '(path TEXT, successor TEXT, PRIMARY KEY (path, successor)) WITHOUT ROWID',
  // successors.ts: the entity that a path without a live record leads to. It is NULL where there are several.
  destination: '(path TEXT PRIMARY KEY, entity INTEGER) WITHOUT ROWID',
  // successors.ts: deleted records whose successor must be found by its heading. `agencies` is a JSON list.
  replaced_by_heading: '(heading TEXT, path TEXT, profile TEXT, agencies TEXT)',
  // successors.ts: each path that is not an entity's own, and the path of the entity that it leads to, if any.
  retired: '(path TEXT PRIMARY KEY, target TEXT) WITHOUT ROWID',
  // candidates.ts: the comparison key of each reference, and its $0 numbers as a JSON list.
  wanted: '(key TEXT, numbers TEXT)',
  // candidates.ts: the records that have a wanted key, those that have a wanted number, and those that cite one.
  keyed: '(key TEXT, path TEXT, id INTEGER)',
  alias: '(alias TEXT, id INTEGER, PRIMARY KEY (alias, id)) WITHOUT ROWID',
  cited: '(alias TEXT, id INTEGER, PRIMARY KEY (alias, id)) WITHOUT ROWID',
  // candidates.ts: each 1XX after a record's first.
  further_heading: '(exact TEXT, id INTEGER, PRIMARY KEY (exact, id)) WITHOUT ROWID',
  // hidden-names.ts: the headings of hidden records.
  hidden_name: '(key TEXT, exact TEXT, PRIMARY KEY (key, exact)) WITHOUT ROWID',
  // things.ts: the entities that things lead to.
  linked_thing: '(id INTEGER PRIMARY KEY)',
  // reference-graph.ts: the references between entities. `Edge` explains the columns.
  edge: `(source INTEGER, target INTEGER, relation TEXT, marked INTEGER, mutual INTEGER,
    record INTEGER, tag TEXT, heading TEXT)`,
  // identities.ts: each pair of identities, both ways, with what the target is to the source.
  identity: '(source INTEGER, target INTEGER, role TEXT, PRIMARY KEY (source, target)) WITHOUT ROWID',
  // identities.ts: the entities that are pseudonyms.
  pseudonym: '(id INTEGER PRIMARY KEY)',
  // identifiers.ts: an entity, and the id that stands for all identities that are linked to it.
  in_cluster: '(id INTEGER PRIMARY KEY, cluster INTEGER)',
  // identifiers.ts: each outside identifier, and an entity that claims it.
  claimed: '(iri TEXT, entity INTEGER)',
  // identifiers.ts: the links from reconciliation that are published. `rests_on` is a JSON list.
  reconciled: '(entity INTEGER, iri TEXT, rests_on TEXT)',
};

/** Temporary, for one comparison with the last build. */
const FOR_ONE_COMPARISON = {
  // The records whose notes differ from the last build's, and their entities.
  relinked: '(id INTEGER PRIMARY KEY)',
  // The records that have changed or were relinked, and their entities.
  touched: '(id INTEGER PRIMARY KEY)',
};

/** Temporary, while the state is saved: the rows that `dependency` loses and gains. */
const FOR_SAVING = {
  removed_key: '(key INTEGER, role INTEGER, id INTEGER)',
  added_key: '(key INTEGER, role INTEGER, id INTEGER)',
};

/** The facts as linking sees them: with each record's entity, and with the status that `excluded` gives that entity. */
const LINKABLE_VIEW = `
  CREATE TEMP VIEW IF NOT EXISTS linkable AS
    SELECT facts.id, path, profile, coalesce(excluded.status, facts.status) AS status,
      hidden OR excluded.status IS 'suppressed' AS hidden, kind, heading, exact, key, pseudonym, register, birth, death,
      coalesce(entity, facts.id) AS entity, reason, aliases, identifiers, refs, mentions, things, cancels, successor
    FROM facts LEFT JOIN joined ON joined.id = facts.id LEFT JOIN excluded ON excluded.id = coalesce(entity, facts.id)`;

/** The step that fills a table indexes it afterwards, which is quicker than keeping an index in step. */
const INDEXES = {
  joined_entity: 'joined (entity)',
  replacement_successor: 'replacement (successor)',
  replaced_heading: 'replaced_by_heading (heading)',
  keyed_key: 'keyed (key, path, id)',
  edge_source: 'edge (source, target)',
  edge_target: 'edge (target)',
  claimed_iri: 'claimed (iri, entity)',
};

/** How the state file holds the last build's notes. Earlier versions of the program kept the plain table `link`. */
export type LastNotes = 'packed' | 'plain' | 'none';

/** Whether the state file's caches have the shape that this version of the program gives them. */
export function hasLinkCaches(stateFile: StateFile): boolean {
  return hasTables(stateFile.forReading(), { ...KEPT_NOTES, ...KEPT });
}

/** Starts a run. Caches that do not hold are emptied. */
export function openLinkTables(db: StateDatabase, stateFile: StateFile, cachesHold: boolean): LastNotes {
  recreateTables(db, 'temp', FOR_ONE_RUN);
  if (cachesHold) return 'packed';
  const copy = stateFile.forWriting();
  recreateTables(copy, 'main', KEPT);
  copy.exec(KEPT_INDEXES);
  if (openCacheTables(copy, KEPT_NOTES) === 'kept') return 'packed';
  return hasTables(copy, RESULT) ? 'plain' : 'none';
}

export function resetLinkingTables(db: StateDatabase): void {
  indexHeadings(db);
  recreateTables(db, 'main', { ...RESULT, ...ENTITIES });
  recreateTables(db, 'temp', FOR_ONE_LINKING);
  db.exec(LINKABLE_VIEW);
}

export function resetComparisonTables(db: StateDatabase): void {
  recreateTables(db, 'temp', FOR_ONE_COMPARISON);
}

export function resetSavingTables(db: StateDatabase): void {
  recreateTables(db, 'temp', FOR_SAVING);
}

export function resetQueueTable(db: StateDatabase): void {
  recreateTables(db, 'main', QUEUE);
}

export function createLinkIndex(db: StateDatabase, name: keyof typeof INDEXES): void {
  db.exec(`CREATE INDEX ${name} ON ${INDEXES[name]}`);
}
