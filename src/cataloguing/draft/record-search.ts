// Search for the cataloguer: the release's index without the edited records, merged with the index of the unlisted.
import type { Entity } from '../../dataset/entity.js';
import type { EntityKind } from '../../model/kinds.js';
import { entryOf, type SearchEntry } from '../../query/search/entry.js';
import { planSearch, type SearchPlan } from '../../query/search/query.js';
import { fitOf } from '../../query/search/rank.js';
import { identifierToken } from '../../query/search/tokens.js';
import type { ClassifiedRecord } from '../../records/lookup/classified-record.js';
import { numberOfPath } from '../../records/store/numbers.js';
import { assessRecords, ownStatus } from './assess.js';
import type { DraftDataset } from './draft-dataset.js';
import type { RecordHit, RecordHits } from './types.js';

export interface RecordSearchPage {
  readonly offset?: number | undefined;
  readonly limit?: number | undefined;
  readonly kind?: EntityKind | undefined;
}

export interface NamesakeOptions {
  /** The ids of the records that are being edited. */
  readonly except?: readonly string[] | undefined;
  readonly kind?: EntityKind | undefined;
  readonly limit?: number | undefined;
}

interface RankedEntry {
  readonly entry: SearchEntry;
  readonly rank: number;
  readonly isListed: boolean;
}

interface NameQuery {
  readonly text: string;
  readonly kind: EntityKind | undefined;
  readonly plan: SearchPlan;
}

/** Every page is cut from this many hits, so that the pages agree on their order. */
const MOST_HITS = 300;
/** A word that starts with a digit: the dates after a name. */
const DATES = /(?<![\p{L}\d])\d\S*/gu;

export async function searchRecords(dataset: DraftDataset, text: string, page: RecordSearchPage): Promise<RecordHits> {
  const { offset = 0, limit = 20, kind } = page;
  const plan = planSearch(text, { kind }, { inNotes: false });
  if (!plan) return { hits: [], total: 0, more: false };
  const found = findEntries(dataset, { text, kind, plan }, MOST_HITS + 1);
  const hits = await describeHits(dataset, plan, found.slice(offset, Math.min(offset + limit, MOST_HITS)));
  return { hits, total: Math.min(found.length, MOST_HITS), more: found.length > MOST_HITS };
}

export async function findNamesakes(
  dataset: DraftDataset,
  name: string,
  { except = [], kind, limit = 10 }: NamesakeOptions,
): Promise<RecordHit[]> {
  // Dates are what tells namesakes apart, so they must not narrow the search.
  const text = name.replace(DATES, ' ').trim() || name.trim();
  const plan = text === '' ? undefined : planSearch(text, { kind }, { inNotes: false });
  if (!plan) return [];
  const found = findEntries(dataset, { text, kind, plan }, limit + except.length);
  return describeHits(dataset, plan, found.filter(({ entry }) => !except.includes(entry.path)).slice(0, limit));
}

/** The best hits of both indexes. Each list keeps its own order. */
function findEntries(dataset: DraftDataset, query: NameQuery, wanted: number): RankedEntry[] {
  const listed = listedEntries(dataset, query, wanted);
  const unlisted = unlistedEntries(dataset, query);
  const found: RankedEntry[] = [];
  while (found.length < wanted) {
    const isListedBetter = (listed[0]?.rank ?? -1) > (unlisted[0]?.rank ?? -1);
    const next = (isListedBetter ? listed : unlisted).shift();
    if (!next) break;
    found.push(next);
  }
  return found;
}

/** Without the edited records, whose entries in the release are outdated. */
function listedEntries({ live, editedVersions }: DraftDataset, query: NameQuery, wanted: number): RankedEntry[] {
  for (let most = Math.max(wanted, 1); ; most *= 2) {
    const hits = live.search.suggest(query.text, most, { kind: query.kind });
    const unedited = hits.filter(({ path }) => !editedVersions.has(path));
    if (unedited.length < wanted && hits.length === most) continue;
    return unedited.slice(0, wanted).map(({ path }) => {
      const entry = entryOf(live.release.entity(path) as Entity);
      return { entry, rank: rankOf(entry, query.plan), isListed: true };
    });
  }
}

function unlistedEntries({ unlisted }: DraftDataset, { plan }: NameQuery): RankedEntry[] {
  // The narrow queries come first, so that the best hits are not among those that the limit cuts off.
  const entries = new Map<string, SearchEntry>();
  for (const query of [...plan.tiers, plan.all]) {
    if (entries.size > MOST_HITS) break;
    for (const entry of unlisted.find(query, MOST_HITS + 1)) entries.set(entry.path, entry);
  }
  return [...entries.values()]
    .map((entry) => ({ entry, rank: rankOf(entry, plan), isListed: false }))
    .sort((a, b) => b.rank - a.rank || (a.entry.path < b.entry.path ? -1 : 1));
}

/** A match by number beats any by name. */
function rankOf(entry: SearchEntry, { identifier, words }: SearchPlan): number {
  const numbers = [entry.path, numberOfPath(entry.path), ...entry.numbers, ...entry.sameAs, ...entry.closeMatch];
  const isIdentified = identifier !== undefined && numbers.some((number) => identifierToken(number) === identifier);
  return isIdentified ? Number.MAX_VALUE : fitOf(entry, words).rank;
}

async function describeHits(
  dataset: DraftDataset,
  { words }: SearchPlan,
  found: readonly RankedEntry[],
): Promise<RecordHit[]> {
  const lookup = dataset.lookup();
  const unlisted = found.flatMap(({ entry, isListed }) => (isListed ? [] : (lookup.get(entry.path) ?? [])));
  // Only linking tells whether such a record is hidden with its creator, or rejected by the shapes.
  const inDoubt = unlisted.filter(({ status }) => status === 'public').map(({ path }) => path);
  const assessed = inDoubt.length > 0 ? await assessRecords(dataset.live, lookup, inDoubt) : undefined;

  return found.map(({ entry, isListed }) => {
    const { path, heading, birthYear, deathYear, professions, pseudonym } = entry;
    const record = isListed ? undefined : (lookup.get(path) as ClassifiedRecord);
    const { name, complete } = fitOf(entry, words);
    return {
      id: path,
      heading,
      kind: record ? record.facts?.kind : entry.kind,
      status: record ? (assessed?.get(path)?.status ?? ownStatus(record)) : 'public',
      edited: dataset.editedVersions.has(path) && dataset.edits.get(path)?.unpublished === true,
      variant: complete && name !== heading ? name : undefined,
      birthYear,
      deathYear,
      professions,
      pseudonym,
    };
  });
}
