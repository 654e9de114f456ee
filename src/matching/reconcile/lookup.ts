// Looks a dataset's entities up in an outside service, and stores the links that its answers suggest.
import { createHash } from 'node:crypto';
import type { Entity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import { UserError } from '../../platform/errors.js';
import { type SuggestedLink, suggestedLinks } from './evidence.js';
import type { Item } from './item.js';
import type { ServiceCache } from './links/service-cache.js';
import type { LinkStore } from './links/store.js';
import type { NameCandidates } from './name-candidates.js';
import { hasNameAndDates, type SoughtEntity, soughtEntityOf } from './sought-entity.js';

/** The search for one entity. */
export interface Inquiry {
  readonly sought: SoughtEntity;
  /** The identifiers that it has, from its records and from earlier reconciliation. */
  readonly links: readonly string[];
  /** Compares an item with the entity, and says whether it settles the matter, so that costlier evidence is not needed. */
  consider(item: Item): boolean;
  /** Whether it is to be searched for by name, where no identifier finds it. */
  readonly searchByName: boolean;
  /** Whether an item considered so far has its name and one of its years. A near miss does not end the search. */
  hasCandidate(): boolean;
}

export interface OutsideService {
  /** Its address, which is published as the source of its links. */
  readonly source: string;
  readonly cache: ServiceCache;
  readonly batchSize: number;
  inquire(inquiries: readonly Inquiry[]): Promise<void>;
}

/** How many entities a run asked about. */
export interface Lookups {
  readonly looked: number;
  /** Looked up lately, and unchanged since. */
  readonly recent: number;
  /** Whether the limit left some for a later run. */
  readonly more: boolean;
}

export interface LookupOptions {
  readonly entities: Iterable<Entity>;
  readonly limit: number;
  readonly byName: NameCandidates;
  readonly onProgress?: ((done: number) => void) | undefined;
}

/** The least score of a name with a year that agrees. */
const NAME_AND_YEAR = 85;
/** Added to the digest of a person without a year who was searched for by name. */
const BY_NAME_ALONE = ' by name';

/** Looks entities up a batch at a time. Each batch is saved whole, so an interrupted run goes on after the last. */
export async function lookUp(
  service: OutsideService,
  release: Release,
  store: LinkStore,
  options: LookupOptions,
): Promise<Lookups> {
  const { source, cache } = service;
  const batch: SoughtEntity[] = [];
  let looked = 0;
  let recent = 0;
  let more = false;

  /** Changes when a new look-up could give another result. */
  function digestOf({ path, card, numbers, recordLinks, cited }: SoughtEntity): string {
    const facts = [card.heading, card.variants, card.birth, card.death, numbers, recordLinks, cited];
    return createHash('sha256')
      .update(JSON.stringify([facts, store.confirmedLinks(path, source), store.rejected(path)]))
      .digest('base64');
  }

  function digestOfThisRun(sought: SoughtEntity): string {
    const byNameAlone = options.byName.covers(sought) && !hasNameAndDates(sought);
    return digestOf(sought) + (byNameAlone ? BY_NAME_ALONE : '');
  }

  async function finishBatch(): Promise<void> {
    const inquiries = batch.splice(0).map((sought) => startInquiry(sought, source, store, options.byName));
    await service.inquire(inquiries).catch((error: unknown) => {
      throw error instanceof UserError ? new UserError(`${error.message} The next run goes on from here.`) : error;
    });
    store.transaction(() => {
      for (const { sought, suggestions } of inquiries) {
        store.save(sought.path, source, suggestions);
        cache.set(`asked ${sought.path}`, digestOfThisRun(sought));
      }
    });
    looked += inquiries.length;
    options.onProgress?.(looked + recent);
  }

  for (const entity of options.entities) {
    const sought = soughtEntityOf(entity, release);
    // A look-up that included the name serves a run that would not.
    if (cache.get<string>(`asked ${sought.path}`)?.startsWith(digestOfThisRun(sought))) {
      recent++;
      continue;
    }
    more = looked + batch.length >= options.limit;
    if (more) break;
    batch.push(sought);
    if (batch.length === service.batchSize) await finishBatch();
  }
  await finishBatch();
  return { looked, recent, more };
}

function startInquiry(
  sought: SoughtEntity,
  source: string,
  store: LinkStore,
  byName: NameCandidates,
): Inquiry & { suggestions: SuggestedLink[] } {
  const { path, recordLinks } = sought;
  const suggestions: SuggestedLink[] = [];
  return {
    sought,
    suggestions,
    links: [...recordLinks, ...store.confirmedLinks(path, source)],
    searchByName: byName.covers(sought),
    hasCandidate: () => suggestions.some(({ score }) => score >= NAME_AND_YEAR),
    consider(item) {
      const { iri = '', formerly } = item;
      for (const old of formerly) store.transaction(() => store.addRedirect(old, iri));
      store.noteNumbers(item, sought.numberKeys);
      if (store.rejected(path).includes(iri)) return false;
      const confirmed = store.confirmedLinks(path, source);
      const suggested = suggestedLinks(sought, confirmed, item, byName.of(item).get(path));
      suggestions.push(...suggested);
      return (
        recordLinks.includes(iri) || confirmed.includes(iri) || suggested.some((each) => each.iri === iri && each.sure)
      );
    },
  };
}

const IN_BRACKETS = /\(.*?\)/g;
const WORD_WITH_APOSTROPHES = /[\p{L}\p{M}]+(?:['’][\p{L}\p{M}]+)*/gu;
/** In a script without capitals, such as Chinese, one letter may be a whole word. */
const CASELESS_LETTER = /\p{Lo}/u;
const MOST_SEARCH_WORDS = 8;

/** The words of a name for a search engine: no initials, and nothing that it could take for syntax. */
export function searchWords(name: string): string {
  const words = name.replace(IN_BRACKETS, '').toLowerCase().match(WORD_WITH_APOSTROPHES) ?? [];
  return words
    .filter((word) => word.length > 1 || CASELESS_LETTER.test(word))
    .slice(0, MOST_SEARCH_WORDS)
    .join(' ');
}
