import type { FacetColumns } from './facet-columns.js';
import type { LINK_HOSTS } from './facet-values.js';

/** What the whole dataset holds. */
export interface Facets {
  /** The commonest professions, in falling order. */
  readonly professions: readonly { readonly name: string; readonly count: number }[];
  /** In the order of time. A decade is its first year. */
  readonly birthDecades: readonly { readonly decade: number; readonly count: number }[];
  /** How many entities have a link to each outside source. */
  readonly links: Readonly<Record<keyof typeof LINK_HOSTS, number>>;
}

const PROFESSIONS_LISTED = 200;

export function countWholeDataset(columns: FacetColumns): Facets {
  const counts = columns.count(columns.allIds);
  const byDecade = new Map<number, number>();
  for (const { value, count } of counts.commonest('birthYear', Infinity)) {
    const decade = Math.floor(Number(value) / 10) * 10;
    byDecade.set(decade, (byDecade.get(decade) ?? 0) + count);
  }
  const linkedTo = (source: string): number => counts.of({ facet: 'link', text: source });
  return {
    professions: counts.commonest('profession', PROFESSIONS_LISTED).map(({ value, count }) => ({ name: value, count })),
    birthDecades: [...byDecade].map(([decade, count]) => ({ decade, count })).sort((a, b) => a.decade - b.decade),
    links: { isni: linkedTo('isni'), viaf: linkedTo('viaf'), wikidata: linkedTo('wikidata') },
  };
}
