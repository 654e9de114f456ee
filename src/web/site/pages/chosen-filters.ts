import { html } from 'hono/html';
import { chosenValues } from '../../../query/search/filters.js';
import type { SearchRequest } from '../search/request.js';
import { facetLabel } from './facet-labels.js';
import { refinedLink } from './facets.js';
import { relationLabel } from './referrers.js';
import type { Html, View } from './view.js';

/** A filter in words, and the change that takes it away. */
interface ChosenFilter {
  readonly name: string;
  readonly value: string;
  readonly removal: Record<string, unknown>;
}

/** The filters in force, each a link to the search without it. */
export function chosenFilters(view: View, request: SearchRequest): Html {
  const { browse, search } = view.words;
  const chosen = [...targetFilter(view, request), ...facetFilters(view, request), ...yearFilters(view, request)];
  if (chosen.length === 0) return html``;
  const items = chosen.map(
    ({ name, value, removal }) => html`<li><a href="${refinedLink(view, request, removal)}">${name}:
      <b><bdi>${value}</bdi></b> <span role="img" aria-label="${browse.remove}">×</span></a></li>`,
  );
  const clear = html`<li class="clear"><a href="${view.link('search', { q: request.text })}">${search.clear}</a></li>`;
  return html`<ul class="plain chips chosen" aria-label="${browse.chosen}">${items}${chosen.length > 1 && clear}</ul>`;
}

function facetFilters(view: View, { filters }: SearchRequest): ChosenFilter[] {
  const values = chosenValues(filters);
  return values.map((value) => {
    const others = values.filter((other) => other.facet === value.facet && other !== value);
    const removal = { [value.facet]: others.map(({ text }) => text) };
    return { name: view.words.browse.facets[value.facet], value: facetLabel(view, value), removal };
  });
}

function yearFilters({ words }: View, { filters }: SearchRequest): ChosenFilter[] {
  return (['born', 'died'] as const).flatMap((event) => {
    const [from, to] = [filters[`${event}From`], filters[`${event}To`]];
    if ((from ?? to) === undefined) return [];
    const removal = { [`${event}From`]: undefined, [`${event}To`]: undefined };
    return [{ name: words.search[event], value: `${from ?? '…'} – ${to ?? '…'}`, removal }];
  });
}

function targetFilter(view: View, { filters: { refersTo, relation } }: SearchRequest): ChosenFilter[] {
  if (!refersTo) return [];
  const heading = view.release.entity(refersTo)?.heading ?? refersTo;
  const relations = [relation ?? []].flat().map((each) => relationLabel(view, each));
  const value = relations.length > 0 ? `${heading} (${relations.join(', ')})` : heading;
  return [{ name: view.words.browse.refersTo, value, removal: { refersTo: undefined, relation: undefined } }];
}
