import { html } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import { expandCurie } from '../../../formats/rdf/prefixes.js';
import { iri } from '../../../formats/rdf/terms.js';
import { termLabel } from '../../../model/vocabulary.js';
import { section } from './layout.js';
import { foldedList } from './lists.js';
import { entityLink } from './summary.js';
import { fillPhrase, type Html, type View } from './view.js';

/** Keeps the page of a much-cited entity as quick as any other. A link leads to the whole list. */
const MOST_SHOWN = 100;
/** A work's expressions are what its page is visited for. */
const MOST_EXPRESSIONS_SHOWN = 1000;
/** A shorter list needs no link to be narrowed or downloaded. */
const FEWEST_TO_BROWSE = 6;

/** The relations that have a section of their own. */
const SECTIONS = {
  expressions: ['rdaeo:P20231'],
  born: ['rdaao:P50119'],
  died: ['rdaao:P50118'],
  // Residence; related place.
  lived: ['rdaao:P50109', 'rdaao:P50346'],
  // Member of; employer; officer of; related corporate body.
  affiliated: ['rdaao:P50095', 'rdaao:P50096', 'rdaao:P50234', 'rdaao:P50318'],
};
const IN_OWN_SECTION = new Set(Object.values(SECTIONS).flat());

const FACET_OF_KIND: Partial<Record<Entity['kind'], 'place' | 'affiliation'>> = { place: 'place', body: 'affiliation' };

/** `relation` is an element's prefixed name or its IRI. */
export function relationLabel(view: View, relation: string): string {
  return termLabel(expandCurie(relation) ?? relation, view.language) ?? relation;
}

/** A work's expressions, the people of a place or a body, and all other entities that link here. */
export function referrerSections(view: View, entity: Entity): Html {
  const relations = view.search.relationsTo(entity.path);
  if (relations.length === 0) return html``;
  const titles = { ...view.words.browse.referrers, expressions: view.words.entity.expressions };
  const ownSections = Object.entries(SECTIONS).map(([id, ofSection]) => {
    const used = ofSection.filter((relation) => relations.includes(relation));
    const most = id === 'expressions' ? MOST_EXPRESSIONS_SHOWN : MOST_SHOWN;
    const list = used.length > 0 && referrerList(view, entity, used, most);
    return list && section(titles[id as keyof typeof SECTIONS], list, id);
  });
  // An entity is listed once, and not at all if the page has it among its own relations.
  const onPage = new Set(entity.graph.map(([, , object]) => object));
  const rows = relations
    .filter((relation) => !IN_OWN_SECTION.has(relation))
    .flatMap((relation) => {
      const list = referrerList(view, entity, [relation], MOST_SHOWN, onPage);
      const label = fillPhrase(titles.as, { relation: relationLabel(view, relation) });
      return list ? [html`<dt>${label}</dt><dd>${list}</dd>`] : [];
    });
  const others = rows.length > 0 ? html`<dl class="statements">${rows}</dl>` : [];
  return html`${ownSections}${section(view.words.entity.referrers, others, 'referrers')}`;
}

/** A record may name a place or a body without a link to it, as when it writes the name with other punctuation. */
export function sameNameSection(view: View, { kind, heading, path }: Entity): Html {
  const facet = FACET_OF_KIND[kind];
  // Working out an older release's facets would hold up the page for seconds.
  if (!facet || !view.search.hasStoredFacets) return html``;
  const filters = { [facet]: heading };
  const { total } = view.search.list('', filters);
  if (total === 0 || total === view.search.list('', { ...filters, refersTo: path }).total) return html``;
  const words = view.words.browse.referrers;
  const all = fillPhrase(words.all, { count: view.number(total) });
  const content = html`<p><a href="${view.link('search', filters)}" rel="nofollow">${all}</a></p>
    <p class="quiet">${words.byNameNote}</p>`;
  return section(words.byName, content, 'same-name');
}

/** In the register's order. Those in `onPage` are left out, and the others are added to it. */
function referrerList(
  view: View,
  { path }: Entity,
  relation: readonly string[],
  most: number,
  onPage: Set<string> = new Set(),
): Html | undefined {
  const filters = { refersTo: path, relation };
  const list = view.search.list('', filters);
  const shown = list.hits(0, most).filter((hit) => !onPage.has(iri(hit.iri)));
  for (const hit of shown) onPage.add(iri(hit.iri));
  if (shown.length === 0 && list.total <= most) return undefined;
  const all = fillPhrase(view.words.browse.referrers.all, { count: view.number(list.total) });
  const browse = html`<p><a href="${view.link('search', filters)}" rel="nofollow">${all}</a></p>`;
  const links = shown.map((hit) => entityLink(view, hit));
  return html`${foldedList(view, links)}${list.total >= FEWEST_TO_BROWSE && browse}`;
}
