// Linking works out everything that takes more than one record, from the cached facts alone.
import type { Profiles } from '../../mapping/profiles.js';
import type { Concept } from '../../model/concept.js';
import type { StateDatabase } from '../store/schema.js';
import { type ConceptFinder, conceptFinder } from '../vocabularies/find.js';
import { openVocabularyStore, type VocabularyStore } from '../vocabularies/store.js';
import { candidateFinder } from './candidates.js';
import { compareWithLastBuild, type TouchedRecords } from './changes.js';
import { conceptsInUse } from './concepts-in-use.js';
import { joinCopies } from './copies.js';
import { type AcceptedLinks, linkIdentifiers } from './identifiers.js';
import { linkIdentities } from './identities.js';
import { collectNotes, type NoteWriter } from './notes.js';
import { type ConvertedCounts, type OutcomeContext, settleOutcomes } from './outcomes.js';
import { type EntityQueue, IS_ENTITY, LINK_TARGETS, type QueueReader, queueEntities, queueReader } from './queue.js';
import { linkReferences } from './references.js';
import { openRejections, type Rejections } from './rejections.js';
import { recordResolver } from './resolve.js';
import { openLinkTables, resetLinkingTables } from './schema.js';
import { type RetiredPaths, retiredPaths, retirePaths } from './successors.js';
import { linkThings } from './things.js';

export interface LinkInput {
  /** The dataset's base IRI. */
  readonly base: string;
  readonly accepted: AcceptedLinks;
  /** Where the vocabularies are not in this state, as for the few records around a draft. */
  readonly concepts?: ConceptFinder | undefined;
}

export interface Linker {
  readonly rejections: Rejections;
  /** The concepts that things are linked to, besides the records. */
  readonly vocabularies: VocabularyStore;
  readonly readQueue: QueueReader;
  /** False in a new state, and where the cache of links was lost. */
  readonly hasLastLinks: boolean;
  /** Links all kept records. The result replaces that of an earlier call. */
  link(input: LinkInput): Links;
}

/** The result of linking. Whatever needs linked records is asked of this, and so cannot be asked too early. */
export interface Links {
  queueAll(): EntityQueue;
  /** The entities that others link to. */
  queueTargets(): EntityQueue;
  queueAllButTargets(): EntityQueue;
  /** With `everything`, each record counts as touched. */
  compareWithLastBuild(options: { readonly everything: boolean }): TouchedRecords;
  /** The vocabularies' concepts that entities link to, and those above them. */
  conceptsInUse(): Iterable<Concept>;
  readonly retired: RetiredPaths;
  /** Once mapping has found the rejections: enters the run's unconverted records in the ledger, and counts the rest. */
  settleOutcomes(): ConvertedCounts;
}

interface LinkerContext extends OutcomeContext {
  readonly profiles: Profiles;
}

export function openLinker(context: LinkerContext): Linker {
  const { db, runId, profiles } = context;
  const { hasLastLinks } = openLinkTables(db);
  const vocabularies = openVocabularyStore(db);
  const rejections = openRejections(db);

  function link(input: LinkInput): Links {
    resetLinkingTables(db);
    collectNotes(db, (notes) => {
      // First it is settled which records are entities, and then what leads to each.
      joinCopies(db, notes, profiles);
      excludeRejected(db, notes, rejections);
      const entityAt = retirePaths(db, notes);
      const anyHidden = db.prepare('SELECT 1 FROM facts WHERE hidden').get() !== undefined;
      const candidates = candidateFinder(db, input.base, anyHidden);
      const records = recordResolver(db, candidates, entityAt);
      const references = linkReferences(db, notes, { candidates, records, anyHidden });
      linkThings(db, notes, { candidates, records, concepts: input.concepts ?? conceptFinder(db) });
      const clusterOf = linkIdentities(db, notes, references);
      linkIdentifiers(db, notes, { ...input, entityAt, clusterOf });
    });
    const entities = `SELECT id FROM linkable WHERE ${IS_ENTITY}`;
    return {
      queueAll: () => queueEntities(db, entities),
      queueTargets: () => queueEntities(db, LINK_TARGETS),
      queueAllButTargets: () => queueEntities(db, `${entities} AND id NOT IN (${LINK_TARGETS})`),
      compareWithLastBuild: ({ everything }) => compareWithLastBuild(db, { runId, hasLastLinks, everything }),
      conceptsInUse: () => conceptsInUse(db),
      retired: retiredPaths(db),
      settleOutcomes: () => settleOutcomes(context),
    };
  }

  return { rejections, vocabularies, readQueue: queueReader(db), hasLastLinks, link };
}

function excludeRejected(db: StateDatabase, notes: NoteWriter, rejections: Rejections): void {
  const exclude = db.prepare("INSERT INTO excluded (id, status) VALUES (?, 'rejected')");
  for (const { id, findings } of rejections.all()) {
    exclude.run(id);
    notes.add(id, ['rejected', findings]);
  }
}
