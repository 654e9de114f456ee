import { html } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import type { Term } from '../../../formats/rdf/terms.js';
import { TERMS } from '../../../model/terms.js';
import { section } from './layout.js';
import { foldedList } from './lists.js';
import { readableValue } from './statements.js';
import type { Html, View } from './view.js';

/** What the cataloguers consulted, from all of the entity's records. */
export function sourcesSection(view: View, { graph }: Entity): Html {
  const items = [TERMS.source, TERMS.sourceAddress].flatMap((wanted) => {
    const values = new Set<Term>(graph.flatMap(([, predicate, object]) => (predicate === wanted ? [object] : [])));
    return [...values].map((value) => readableValue(view, wanted, value));
  });
  return items.length > 0
    ? section(view.words.entity.sources, foldedList(view, items, 'hanging sources'), 'sources')
    : html``;
}
