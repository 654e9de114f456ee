import type { Manifest } from '../../dataset/release.js';
import type { EntityKind } from '../../model/kinds.js';
import { countryValue } from './countries.js';
import type { FacetColumns } from './facet-columns.js';
import { FACET_NAMES, type FacetName, type FacetValue } from './facet-values.js';
import type { EntityIds } from './index-file.js';

/** An entity must have every value that is given. */
type Wanted = string | readonly string[] | undefined;

/** Years are astronomical, and both ends of a range count. */
export interface SearchFilters {
  readonly kind?: EntityKind | undefined;
  readonly bornFrom?: number | undefined;
  readonly bornTo?: number | undefined;
  readonly diedFrom?: number | undefined;
  readonly diedTo?: number | undefined;
  readonly profession?: Wanted;
  /** Any place that the entity is connected with. */
  readonly place?: Wanted;
  readonly birthPlace?: Wanted;
  readonly deathPlace?: Wanted;
  /** An ISO 3166 code or a name. */
  readonly country?: Wanted;
  /** Of birth: 19 is 1801 to 1900, and -1 is the last before the common era. */
  readonly century?: number | undefined;
  /** `female`, `male` or `non-binary`. */
  readonly gender?: Wanted;
  readonly affiliation?: Wanted;
  /** `wikidata`, `viaf`, `isni` or `no-wikidata`. */
  readonly link?: Wanted;
  /** The path of an entity, such as `errr/a1`, to which the hits refer. */
  readonly refersTo?: string | undefined;
  /** With `refersTo`: the elements by any of which they do, such as `rdaao:P50119`. */
  readonly relation?: string | readonly string[] | undefined;
}

/** The values of facets that the filters ask for. */
export function chosenValues(filters: SearchFilters): FacetValue<FacetName>[] {
  return FACET_NAMES.flatMap((facet) => {
    const texts = [filters[facet] ?? []].flat().map(String);
    return texts.filter((text) => text !== '').map((text) => ({ facet, text }));
  });
}

export function hasFacetFilter(filters: SearchFilters): boolean {
  const { bornFrom, bornTo, diedFrom, diedTo } = filters;
  return (bornFrom ?? bornTo ?? diedFrom ?? diedTo) !== undefined || chosenValues(filters).length > 0;
}

/** Applies all filters but `refersTo`. */
export function narrowByFacets(
  ids: EntityIds,
  filters: SearchFilters,
  columns: FacetColumns,
  manifest: Manifest,
): EntityIds {
  const { bornFrom, bornTo, diedFrom, diedTo } = filters;
  let kept = ids;
  // The kind comes last, because it leaves the most for the next pass.
  for (const { facet, text } of chosenValues(filters).reverse()) {
    // An index that was written with other names of countries may hold as text what would now become a code.
    const needsCode = facet === 'country' && !columns.has({ facet, text });
    kept = columns.having(kept, { facet, text: needsCode ? countryValue(text, manifest) : text });
  }
  if ((bornFrom ?? bornTo) !== undefined) kept = columns.inYears(kept, 'birthYear', bornFrom, bornTo);
  if ((diedFrom ?? diedTo) !== undefined) kept = columns.inYears(kept, 'deathYear', diedFrom, diedTo);
  return kept;
}
