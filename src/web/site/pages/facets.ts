// The margin of the search page: each facet's commonest values as links, and fields for the rest.
import { html, raw } from 'hono/html';
import type { FacetCount, FacetCounts } from '../../../query/search/facet-columns.js';
import { FACET_NAMES, type FacetName, type FacetValue, facetKey } from '../../../query/search/facet-values.js';
import { chosenValues, type SearchFilters } from '../../../query/search/filters.js';
import { parametersOf, type SearchRequest } from '../search/request.js';
import { facetLabel } from './facet-labels.js';
import type { Html, View } from './view.js';

/** The most values of one facet that a page or its JSON lists. */
export const FACET_VALUES_LISTED = 30;
const VALUES_UNFOLDED = 6;
/** A hit has one kind and one century, so another value replaces the chosen one. */
const SINGLE_CHOICE: readonly FacetName[] = ['kind', 'century'];
/** These are offered under a chosen place. */
const PLACE_ROLES = { birthPlace: 'bornThere', deathPlace: 'diedThere' } as const;
const TYPED_FACETS = ['profession', 'place', 'country', 'affiliation'] as const;

/** The address of the search with other filters, from its first page. */
export function refinedLink(view: View, request: SearchRequest, changes: Partial<Record<string, unknown>>): string {
  const filters = { ...request.filters, ...changes } as SearchFilters;
  return view.link('search', parametersOf({ ...request, filters }));
}

export function facetLists(view: View, request: SearchRequest, counts: FacetCounts): Html[] {
  const chosen = chosenValues(request.filters);
  const isChosen = (value: FacetValue): boolean =>
    chosen.some((each) => each.facet === value.facet && facetKey(each) === facetKey(value));

  function item(value: FacetValue<FacetName>, count: number, label = facetLabel(view, value)): Html {
    const amount = html`<small>${view.number(count)}</small>`;
    if (isChosen(value)) return html`<li><b><bdi>${label}</bdi></b> ${amount}</li>`;
    const kept = SINGLE_CHOICE.includes(value.facet) ? [] : chosen.filter(({ facet }) => facet === value.facet);
    const link = refinedLink(view, request, { [value.facet]: [...kept, value].map(({ text }) => text) });
    return html`<li><a href="${link}" rel="nofollow"><bdi>${label}</bdi></a> ${amount}</li>`;
  }
  function placeRoles(text: string): Html {
    const items = Object.entries(PLACE_ROLES).flatMap(([facet, word]) => {
      const value = { facet: facet as FacetName, text };
      return counts.of(value) > 0 ? [item(value, counts.of(value), view.words.browse[word])] : [];
    });
    return items.length > 0 ? html`<li class="roles"><ul class="plain">${items}</ul></li>` : html``;
  }
  function itemWithRoles(facet: FacetName, { value: text, count }: FacetCount): Html {
    const value = { facet, text };
    return html`${item(value, count)}${facet === 'place' && isChosen(value) && placeRoles(text)}`;
  }

  return FACET_NAMES.filter((facet) => !(facet in PLACE_ROLES)).flatMap((facet) => {
    const values = counts.commonest(facet, FACET_VALUES_LISTED);
    if (facet === 'century') values.sort((a, b) => Number(b.value) - Number(a.value));
    const items = values.map((value) => itemWithRoles(facet, value));
    return items.length > 0 ? [facetList(view, facet, items)] : [];
  });
}

function facetList(view: View, facet: FacetName, items: readonly Html[]): Html {
  const { facets, moreValues } = view.words.browse;
  const folded = items.slice(VALUES_UNFOLDED);
  return html`<div class="facet" id="facet-${facet}"><h3>${facets[facet]}</h3>
    <ul class="plain">${items.slice(0, VALUES_UNFOLDED)}</ul>
    ${folded.length > 0 && html`<details><summary>${moreValues}</summary><ul class="plain">${folded}</ul></details>`}
  </div>`;
}

/** The years, and fields for values that are too rare to be listed. Hidden fields keep what has been chosen. */
export function filterFields(view: View, request: SearchRequest): Html {
  const { search, browse } = view.words;
  const { q, bornFrom, bornTo, diedFrom, diedTo, ...kept } = parametersOf(request);
  const hidden = Object.entries(kept).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => html`<input type="hidden" name="${name}" value="${value}">`),
  );
  const year = (name: `${'born' | 'died'}${'From' | 'To'}`, label: string): Html =>
    html`<input type="number" name="${name}" min="-9999" max="9999" value="${request.filters[name]}"
      placeholder="${label}" aria-label="${label}">`;
  const years = (event: 'born' | 'died'): Html =>
    html`<fieldset><legend>${search[event]}</legend>
      <div class="row">${year(`${event}From`, search.from)}${year(`${event}To`, search.to)}</div></fieldset>`;
  const typed = TYPED_FACETS.map((facet) => {
    const suggestions = facet === 'profession' && raw(' list="professions"');
    return html`<label>${browse.facets[facet]}<input name="${facet}"${suggestions}></label>`;
  });
  const professions = view.search.facets.professions.map(({ name }) => html`<option value="${name}"></option>`);
  const hasYears = (bornFrom ?? bornTo ?? diedFrom ?? diedTo) !== undefined;
  return html`${hidden}<details class="typed"${hasYears && raw(' open')}><summary>${browse.typed}</summary>
    <div class="filters">
      ${years('born')}${years('died')}${typed}
      <datalist id="professions">${professions}</datalist>
      <div class="row"><button>${search.apply}</button></div>
    </div></details>`;
}
