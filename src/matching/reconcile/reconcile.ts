import { statSync } from 'node:fs';
import type { Entity } from '../../dataset/entity.js';
import { entityAt, type Release } from '../../dataset/release.js';
import { pathSegment } from '../../formats/rdf/iris.js';
import { UserError } from '../../platform/errors.js';
import { type Clock, SYSTEM_CLOCK } from '../../platform/http/client.js';
import { applyDecisions, type DecisionCounts, readDecisions } from './decisions.js';
import { compareFile, type OutsideFileCounts, type OutsideFileOptions } from './files/compare-file.js';
import { openLinks } from './links/open.js';
import type { LinkStore } from './links/store.js';
import { type Lookups, lookUp } from './lookup.js';
import { type NameCandidates, openNameCandidates } from './name-candidates.js';
import { currentLinksOf, entitiesWithLinks, type LinkStatus } from './outputs/current-links.js';
import { openService, SERVICES, type ServiceOptions } from './services.js';

export interface ReconcileOptions extends ServiceOptions, OutsideFileOptions {
  /** `wikidata`, `viaf`, or a file: a Wikidata JSON dump, a VIAF links dump or a table of identifiers. */
  readonly against?: string | undefined;
  /** A review table with decisions, which are applied first. */
  readonly decisions?: string | undefined;
  /** The record numbers of the entities to ask a service about; by default all. */
  readonly only?: readonly string[] | undefined;
  /** How many entities to ask a service about in this run. */
  readonly limit?: number | undefined;
  /** Also proposes a person by name where the record or the item has no year, as `match` does. */
  readonly undated?: boolean | undefined;
  readonly clock?: Clock | undefined;
}

export interface ReconcileSummary {
  readonly decisions?: DecisionCounts;
  readonly lookups?: Lookups;
  readonly file?: OutsideFileCounts;
  /** How many rows or items of the files could not be used. The first few are warnings. */
  readonly faults: number;
  /** All the dataset's links, from this run and earlier ones. */
  readonly links: Readonly<Record<LinkStatus, number>>;
}

const FAULTS_SHOWN = 20;

/** Finds outside identifiers for a dataset's entities, and keeps them for its next build. */
export async function reconcile(dataset: string, options: ReconcileOptions): Promise<ReconcileSummary> {
  const { against, decisions, only, clock = SYSTEM_CLOCK } = options;
  const { release, db, store, close } = openLinks(dataset, clock.now());
  let byName: NameCandidates | undefined;
  let faults = 0;
  const fault = (problem: string): void => {
    faults++;
    if (faults <= FAULTS_SHOWN) options.onWarning?.(problem);
  };
  try {
    const done: { decisions?: DecisionCounts; lookups?: Lookups; file?: OutsideFileCounts } = {};
    if (decisions !== undefined) {
      const rows = await readDecisions(decisions, release, fault, options);
      done.decisions = applyDecisions(rows, decisions, store, fault);
    }
    if (against === 'wikidata' || against === 'viaf') {
      const entities = only?.flatMap((number) => entitiesNumbered(number, release)) ?? release.entities();
      const limit = options.limit ?? (only ? Number.POSITIVE_INFINITY : SERVICES[against].limit);
      const service = openService(against, release, db, clock, options);
      byName = openNameCandidates(release, options.undated);
      done.lookups = await lookUp(service, release, store, { entities, limit, byName, onProgress: options.onProgress });
    } else if (against !== undefined) {
      byName = openNameCandidates(release, options.undated);
      done.file = await compareFile(against, { release, store, byName }, fault, options);
    }
    return { ...done, faults, links: countLinks(release, store) };
  } finally {
    byName?.close();
    close();
  }
}

/** Refuses to write over a review table whose decisions have not been read back: they may be days of work. */
export async function refuseLosingDecisions(dataset: string, file: string): Promise<void> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  const { release, store, close } = openLinks(dataset);
  try {
    // A row that is not understood counts as a decision. A file that is no review table holds none.
    let unread = 0;
    const rows = await readDecisions(file, release, () => unread++, {}).catch((error: unknown) => {
      if (error instanceof UserError) return [];
      throw error;
    });
    unread += rows.filter(({ path, iri, verdict }) => store.verdictOn(path, iri) !== verdict).length;
    if (unread > 0) {
      throw new UserError(
        `${file} holds decisions that the dataset lacks. Read them with --decisions, or write to another file.`,
      );
    }
  } finally {
    close();
  }
}

function entitiesNumbered(number: string, release: Release): Entity[] {
  const withoutAgency = number.replace(/^\([^)]*\)/, '');
  const entities = release.pathsOfNumber(pathSegment(withoutAgency)).flatMap((path) => entityAt(path, release) ?? []);
  if (entities.length === 0) throw new UserError(`The dataset has no entity with the number ${number}.`);
  return entities;
}

function countLinks(release: Release, store: LinkStore): ReconcileSummary['links'] {
  const counts = { linked: 0, accepted: 0, proposed: 0, contradicts: 0 };
  for (const sought of entitiesWithLinks(release, store)) {
    for (const { status } of currentLinksOf(sought, store)) counts[status]++;
  }
  return counts;
}
