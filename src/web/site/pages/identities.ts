import { html, raw } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import { nomenIri } from '../../../formats/rdf/iris.js';
import { iri, isIri, type Term, term, termValue } from '../../../formats/rdf/terms.js';
import { statementsOf } from '../../../model/card.js';
import { TERMS } from '../../../model/terms.js';
import { section } from './layout.js';
import { foldedList } from './lists.js';
import { entityNamedBy } from './statements.js';
import { entityLink } from './summary.js';
import { type Html, singularOrPlural, type View } from './view.js';

// The diagrams of a person's real identity, pseudonyms and other identities.

// A relation can be stated as a link to an entity, as the bare name of one without a record, or as a link to a Nomen.
const REAL = [TERMS.pseudonymOf, term('rdaad:P50429'), TERMS.realIdentity];
const PSEUDONYM = [TERMS.hasPseudonym, term('rdaad:P50428'), TERMS.alternateIdentity];
const OTHER = [TERMS.otherIdentity, TERMS.otherIdentityName];

export const IDENTITY_PREDICATES = [...REAL, ...PSEUDONYM, ...OTHER];

/** A diagram with more in a column would be no easier to read than the list that follows it. */
const MOST_IN_COLUMN = 8;

/** A box in a diagram. `entity` is undefined for a name that has no record. */
interface Identity {
  readonly heading: string;
  readonly entity: Entity | undefined;
}

/** The identities that an entity is related to by any of these predicates. */
function related(view: View, entity: Entity | undefined, predicates: readonly Term[]): Identity[] {
  if (!entity) return [];
  const statements = statementsOf(entity.graph, iri(entity.iri));
  const own = iri(nomenIri(view.release.manifest.base, entity.path));
  const values = predicates.flatMap((predicate) => statements.get(predicate) ?? []).filter((value) => value !== own);
  return values.flatMap((value): Identity[] => {
    const other = entityNamedBy(view, value);
    if (other) return [{ heading: other.heading, entity: other }];
    // Another entity's Nomen is not in this graph, and only repeats the link to that entity.
    const names = isIri(value) ? (statementsOf(entity.graph, value).get(TERMS.nomenString) ?? []) : [value];
    return names.map((name) => ({ heading: termValue(name), entity: undefined }));
  });
}

/** The real identities that have records. */
export function realIdentities(view: View, entity: Entity): Entity[] {
  return related(view, entity, REAL).flatMap((node) => node.entity ?? []);
}

/** One small diagram for each kind of identity that the entity has. */
export function identitiesSection(view: View, entity: Entity): Html {
  const words = view.words.entity;
  const self = { heading: entity.heading, entity };
  const real = related(view, entity, REAL);
  const pseudonyms = related(view, entity, PSEUDONYM);
  const others = related(view, entity, OTHER);
  // A pseudonym is drawn with its bearer's other pseudonyms. With several bearers, theirs would be unrelated names.
  const siblings = real.length === 1 ? related(view, real[0]?.entity, PSEUDONYM) : [];
  const selfAndSiblings = [self, ...siblings.filter((node) => node.entity?.path !== entity.path)];
  const diagrams: Html[] = [];
  if (real.length > 0) {
    diagrams.push(diagram(view, self, columnOf(words.realIdentity, real), columnOf(words.pseudonyms, selfAndSiblings)));
  }
  if (pseudonyms.length > 0) {
    diagrams.push(diagram(view, self, columnOf(words.realIdentity, [self]), columnOf(words.pseudonyms, pseudonyms)));
  }
  if (others.length > 0) {
    diagrams.push(diagram(view, self, columnOf(words.thisIdentity, [self]), columnOf(words.otherIdentities, others)));
  }
  return section(words.identities, diagrams, 'identities');
}

/** One side of a diagram. */
interface Column {
  readonly title: string;
  readonly drawn: readonly Identity[];
  /** Those that do not fit, and are listed under the diagram. */
  readonly listed: readonly Identity[];
}

function columnOf(titles: readonly string[], nodes: readonly Identity[]): Column {
  return {
    title: singularOrPlural(titles, nodes.length),
    drawn: nodes.slice(0, MOST_IN_COLUMN),
    listed: nodes.slice(MOST_IN_COLUMN),
  };
}

/** The middle of each box, in per cent of the column's height. */
function boxMiddles({ drawn }: Column): string[] {
  return drawn.map((_, index) => (((index + 0.5) / drawn.length) * 100).toFixed(2));
}

/** The boxes are HTML, so that long names wrap. Their rows are equal, so the lines can be drawn without measuring. */
function diagram(view: View, self: Identity, left: Column, right: Column): Html {
  const name = (node: Identity): Html =>
    node.entity && node !== self ? entityLink(view, node.entity) : html`<bdi>${node.heading}</bdi>`;
  const box = (node: Identity): Html =>
    html`<li><span${node === self && raw(' aria-current="page"')}>${name(node)}</span></li>`;
  const boxes = ({ title, drawn }: Column): Html =>
    html`<ul class="plain" aria-label="${title}">${drawn.map(box)}</ul>`;
  const curve = (from: string, to: string): string => `M0 ${from}C50 ${from} 50 ${to} 100 ${to}`;
  const lines = boxMiddles(left).flatMap((from) => boxMiddles(right).map((to) => curve(from, to)));
  const rest = [...left.listed, ...right.listed].map(name);
  return html`<figure class="identities">
    <small>${left.title}</small><span></span><small>${right.title}</small>
    ${boxes(left)}
    <div><svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true"><path d="${lines.join('')}"/></svg></div>
    ${boxes(right)}
    ${rest.length > 0 && html`<figcaption>${foldedList(view, rest, 'hanging', 0)}</figcaption>`}
  </figure>`;
}
