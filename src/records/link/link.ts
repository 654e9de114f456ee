// Linking works out everything that takes more than one record, from the facts in the work database alone.
import type { Profiles } from '../../mapping/profiles.js';
import type { Concept } from '../../model/concept.js';
import { writeFormerFacts } from '../store/facts.js';
import type { Fetcher } from '../store/fetcher.js';
import { openMemos } from '../store/memos.js';
import { markAltered } from '../store/saving.js';
import type { StateDatabase } from '../store/schema.js';
import { type ConceptFinder, conceptFinder } from '../vocabularies/find.js';
import { openVocabularyStore, type VocabularyStore } from '../vocabularies/store.js';
import { candidateFinder } from './candidates.js';
import { compareWithLastBuild, markRelinked, type TouchedRecords } from './changes.js';
import { conceptsInUse, countConceptLinks } from './concepts-in-use.js';
import { joinCopies } from './copies.js';
import { openDependencyIndex } from './dependency-index.js';
import { type AcceptedLinks, linkIdentifiers } from './identifiers.js';
import { linkIdentities } from './identities.js';
import { openKeptAcceptedLinks } from './kept-accepted.js';
import { fetchLastNotes, saveLinks } from './kept-links.js';
import { collectNotes, type NoteWriter } from './notes.js';
import { type ConvertedCounts, type OutcomeContext, settleOutcomes } from './outcomes.js';
import { type EntityQueue, IS_ENTITY, LINK_TARGETS, type QueueReader, queueEntities, queueReader } from './queue.js';
import { linkReferences } from './references.js';
import { openRejections, type Rejections } from './rejections.js';
import { recordResolver } from './resolve.js';
import { openLinkTables, resetLinkingTables } from './schema.js';
import { fetchRecordsToLink, largestNeighbourhood } from './scope.js';
import { type RetiredPaths, retiredPaths, retirePaths } from './successors.js';
import { linkThings } from './things.js';

export interface LinkInput {
  /** The dataset's base IRI. */
  readonly base: string;
  readonly accepted: AcceptedLinks;
  /** A text that stays the same only while the accepted links do. They need then not be read. */
  readonly acceptedStamp?: string | undefined;
  /** Where the vocabularies are not in this state, as for the few records around a draft. */
  readonly concepts?: ConceptFinder | undefined;
  /** Given this, only the neighbourhood of the changes is linked, if that is small. Without it, all records are. */
  readonly lastBuild?: LastBuild | undefined;
}

export interface LastBuild {
  /** Whether it rejected the entity whose own record this is. */
  wasRejected(id: number): boolean;
}

export interface Linker {
  readonly rejections: Rejections;
  /** The concepts that things are linked to, besides the records. */
  readonly vocabularies: VocabularyStore;
  readonly readQueue: QueueReader;
  /** False in a new state, and where the cache of links was lost. */
  readonly hasLastLinks: boolean;
  /** The result replaces that of an earlier call. */
  link(input: LinkInput): Links;
}

/**
 * The result of linking. Whatever needs linked records is asked of this, and so cannot be asked too early.
 * It tells only of the records that were linked. All others have the links that the last build gave them.
 */
export interface Links {
  queueAll(): EntityQueue;
  /** The entities that others link to. */
  queueTargets(): EntityQueue;
  queueAllButTargets(): EntityQueue;
  /** With `everything`, each record counts as touched. */
  compareWithLastBuild(options: { readonly everything: boolean }): TouchedRecords;
  readonly anyHidden: boolean;
  /** The concepts that the whole dataset links to, and those above them. Ask only the run's last linking for these. */
  conceptsInUse(): { readonly haveChanged: boolean; readonly concepts: Iterable<Concept> };
  readonly retired: RetiredPaths;
  /** Once mapping has found the rejections: enters the run's unconverted records in the ledger, and counts the rest. */
  settleOutcomes(): ConvertedCounts;
}

/** The linker as the state sees it. */
export interface SavingLinker extends Linker {
  /**
   * Works out what the last linking changes in the state file, if anything. Returns a function that writes it, for
   * which that file must be attached.
   */
  planSave(): (() => void) | undefined;
}

interface LinkerContext extends OutcomeContext {
  readonly profiles: Profiles;
  readonly fetcher: Fetcher;
  /** Whether the state file's caches were made by this program, with these profiles and settings. */
  readonly cachesHold: boolean;
}

const ACCEPTED_STAMP_MEMO = 'accepted links';

export function openLinker(context: LinkerContext): SavingLinker {
  const { db, stateFile, runId, profiles, fetcher, cachesHold } = context;
  const lastNotes = openLinkTables(db, stateFile, cachesHold);
  const hasLastLinks = lastNotes !== 'none';
  const memos = openMemos(stateFile);
  const vocabularies = openVocabularyStore(stateFile);
  const rejections = openRejections(db);
  const accepted = openKeptAcceptedLinks(db, stateFile);
  let lastInput: LinkInput | undefined;
  let isConceptUseChanged: boolean | undefined;

  /** Returns the accepted links that concern the fetched records. */
  function fetchRecords({ base, lastBuild, ...input }: LinkInput): AcceptedLinks {
    if (!lastBuild || vocabularies.haveChanged()) fetcher.fetchAll();
    const isSameStamp = cachesHold && input.acceptedStamp && input.acceptedStamp === memos.read(ACCEPTED_STAMP_MEMO);
    const changedLinks = isSameStamp ? [] : accepted.update(input.accepted);
    if (!lastBuild) return accepted.all();
    const sources = {
      fetcher,
      accepted,
      index: openDependencyIndex(context, base),
      wasRejected: lastBuild.wasRejected,
    };
    return fetchRecordsToLink(context, sources, changedLinks);
  }

  function link(input: LinkInput): Links {
    lastInput = input;
    const { base } = input;
    const acceptedLinks = fetchRecords(input);
    fetchLastNotes(db, stateFile, lastNotes, fetcher.lastKeptId);
    writeFormerFacts(db, profiles);
    resetLinkingTables(db);
    const anyHidden = db.prepare('SELECT 1 FROM facts WHERE hidden').get() !== undefined;
    collectNotes(db, (notes) => {
      // First it is settled which records are entities, and then what leads to each.
      joinCopies(db, notes, profiles);
      excludeRejected(db, notes, rejections);
      const entityAt = retirePaths(db, notes);
      const candidates = candidateFinder(db, base, anyHidden);
      const records = recordResolver(db, candidates, entityAt);
      const references = linkReferences(db, notes, { candidates, records, anyHidden });
      const concepts = input.concepts ?? conceptFinder(stateFile.forReading());
      linkThings(db, notes, { records, concepts });
      const clusterOf = linkIdentities(db, notes, references);
      linkIdentifiers(db, notes, { base, accepted: acceptedLinks, entityAt, clusterOf });
    });
    const entities = `SELECT id FROM linkable WHERE ${IS_ENTITY}`;
    return {
      queueAll: () => queueEntities(db, entities),
      queueTargets: () => queueEntities(db, LINK_TARGETS),
      queueAllButTargets: () => queueEntities(db, `${entities} AND id NOT IN (${LINK_TARGETS})`),
      compareWithLastBuild: ({ everything }) => compareWithLastBuild(db, { runId, hasLastLinks, everything }),
      anyHidden,
      conceptsInUse: () => ({
        haveChanged: countConceptsOnce() || !cachesHold || vocabularies.haveChanged(),
        concepts: conceptsInUse(stateFile.forReading()),
      }),
      retired: retiredPaths(db, fetcher.hasAll()),
      settleOutcomes: () => settleOutcomes(context),
    };
  }

  function countConceptsOnce(): boolean {
    isConceptUseChanged ??= countConceptLinks(db, stateFile, cachesHold);
    return isConceptUseChanged;
  }

  function planSave(): (() => void) | undefined {
    if (!lastInput) throw new Error('The records must be linked before they are saved.');
    countConceptsOnce();
    const altered = markAltered(db, runId);
    const relinked = markRelinked(db);
    if (altered + relinked === 0 && !stateFile.isCopied()) return undefined;
    memos.write(ACCEPTED_STAMP_MEMO, lastInput.acceptedStamp ?? '');
    const savesAll = !cachesHold || altered > largestNeighbourhood(fetcher);
    const saveKeys = openDependencyIndex(context, lastInput.base).planSave(savesAll ? 'all' : 'altered');
    return () => {
      saveKeys();
      saveLinks(db, savesAll ? 'all' : 'touched');
    };
  }

  return { rejections, vocabularies, readQueue: queueReader(db), hasLastLinks, link, planSave };
}

function excludeRejected(db: StateDatabase, notes: NoteWriter, rejections: Rejections): void {
  const exclude = db.prepare("INSERT INTO excluded (id, status) VALUES (?, 'rejected')");
  for (const { id, findings } of rejections.all()) {
    exclude.run(id);
    notes.add(id, ['rejected', findings]);
  }
}
