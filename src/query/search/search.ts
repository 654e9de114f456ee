import type { Entity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import { entryOf } from './entry.js';
import { openFacetSource } from './facet-source.js';
import { countWholeDataset, type Facets } from './facets.js';
import { filingSort } from './filing-order.js';
import { hasFacetFilter, type SearchFilters } from './filters.js';
import type { SearchHit } from './hit.js';
import { hasBrowseTables, type NameIndex, nameIndex, openIndexFile } from './index-file.js';
import { referrerLookup } from './references.js';
import { openRegister, type Register } from './register.js';
import { headingCard } from './register-keys.js';
import { type IndexParts, listResults, type ResultList, type ResultOrder } from './result-list.js';
import { type Suggest, suggester } from './suggest.js';

export interface SearchResults {
  readonly hits: readonly SearchHit[];
  readonly total: number;
  /** Always false: `total` is exact. */
  readonly more: boolean;
}

/** A release's search index, open for reading. */
export interface Search {
  /** Without text and filters, the list has every entity. */
  list(text: string, filters?: SearchFilters, order?: ResultOrder): ResultList;
  /** One page of that list. Without text and filters, nothing is found. */
  search(
    text: string,
    filters?: SearchFilters,
    page?: { readonly offset?: number; readonly limit?: number },
  ): SearchResults;
  readonly suggest: Suggest;
  readonly register: Register;
  readonly facets: Facets;
  /** The relations by which other entities refer to the one at this path. */
  relationsTo(path: string): string[];
  /** Lets a server answer other requests while the facets of an older release are worked out. It may be left out. */
  prepareFacets(): Promise<void>;
  /** False for such an older release. */
  readonly hasStoredFacets: boolean;
  /** The word under which a card catalogue has the entity, if the profile has such a catalogue. */
  cardWord(entity: Entity): string | undefined;
  /** For the matcher. */
  readonly index: NameIndex;
  close(): void;
}

export function openSearch(release: Release): Search {
  const db = openIndexFile(release);
  const index = nameIndex(db);
  const parts: IndexParts = {
    release,
    index,
    facets: openFacetSource(db, release),
    sort: filingSort(db, release.lastId),
    referrers: referrerLookup(db, release),
  };
  let wholeDataset: Facets | undefined;

  return {
    index,
    list: (text, filters = {}, order = 'relevance') => listResults(parts, text, filters, order),
    search(text, filters = {}, { offset = 0, limit = 20 } = {}) {
      const isAsked = text.trim() !== '' || hasFacetFilter(filters) || filters.refersTo;
      if (!isAsked) return { hits: [], total: 0, more: false };
      const list = listResults(parts, text, filters, 'relevance');
      return { hits: list.hits(offset, limit), total: list.total, more: false };
    },
    suggest: suggester(release, index),
    register: openRegister(db, index, release),
    get facets() {
      wholeDataset ??= countWholeDataset(parts.facets.columns());
      return wholeDataset;
    },
    relationsTo: (path) => [...parts.referrers(path).keys()],
    prepareFacets: parts.facets.prepare,
    hasStoredFacets: hasBrowseTables(db),
    cardWord(entity) {
      const { cardCatalogue, alphabet } = release.conventions;
      if (!cardCatalogue) return undefined;
      return headingCard(entity, entryOf(entity), alphabet).word || undefined;
    },
    close() {
      parts.facets.close();
      db.close();
    },
  };
}
