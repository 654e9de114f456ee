import { html } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import { iri, isIri, type Term, term, termValue } from '../../../formats/rdf/terms.js';
import { cardOf, type EntityCard, statementsOf } from '../../../model/card.js';
import { KIND_TERMS } from '../../../model/kinds.js';
import { dateInWords } from '../../../model/names/dates/words.js';
import { datatypeElement, objectElement, TERMS } from '../../../model/terms.js';
import { isRelationship } from '../../../model/vocabulary.js';
import { schemaOrgOf } from '../../../publish/dumps/schema-org.js';
import { DOWNLOADS, downloadLink, entityAside } from './entity-aside.js';
import { IDENTITY_PREDICATES, identitiesSection } from './identities.js';
import { copyButton, jsonLdScript, pageLayout, section } from './layout.js';
import { valuePairer } from './linked-values.js';
import { RUN_ON, statementList } from './lists.js';
import { marcSection } from './marc.js';
import { referenceNotes } from './reference-notes.js';
import { referrerSections, sameNameSection } from './referrers.js';
import { sourcesSection } from './sources.js';
import {
  capitalisedLabel,
  entityNamedBy,
  predicateLabel,
  readableValue,
  type Statements,
  valuesWithRemarks,
} from './statements.js';
import { summaryLine } from './summary.js';
import type { Html, View } from './view.js';

/** What the title, the diagram and the margin show, and the values for counting, which repeat other statements. */
const SHOWN_ELSEWHERE = [
  TERMS.type,
  TERMS.label,
  TERMS.describedBy,
  TERMS.birthYear,
  TERMS.deathYear,
  TERMS.activityStartYear,
  TERMS.activityEndYear,
  TERMS.genderTerm,
  TERMS.surname,
  TERMS.givenName,
  TERMS.sameAs,
  TERMS.closeMatch,
  term('foaf:page'),
  TERMS.outsideIdentifier,
  ...IDENTITY_PREDICATES,
];

/** These come first, in the order of a life. Whatever else a mapping says follows them. */
const SHOWN_FIRST = [
  TERMS.birth,
  TERMS.birthPlace,
  TERMS.death,
  TERMS.deathPlace,
  term('rdaad:P50037'), // date of establishment
  term('rdaad:P50038'), // date of termination
  ...Object.values(KIND_TERMS).flatMap(({ activity }) => activity ?? []),
  TERMS.profession,
  term('rdaad:P50100'), // field of activity
];

/** The page's content, without the site's frame. `last` follows the sections on the entity. */
export function entityArticle(view: View, entity: Entity, last?: Html): Html {
  const card = cardOf(entity);
  const statements = statementsOf(entity.graph, iri(entity.iri));
  const life = lifeOf(view, card);
  return html`<article class="entity">
    <header>
      <p class="kicker">${classLabels(view, entity, statements).join(' · ')}</p>
      <h1 id="nomen" dir="auto">${entity.heading}</h1>
      ${life && html`<p class="lede">${life}</p>`}
      ${copyButton(view, entity.heading, view.words.actions.copyHeading)}
    </header>
    <div class="with-aside">
      <div>${sections(view, entity, statements)}${referrerSections(view, entity)}${sameNameSection(view, entity)}
        ${sourcesSection(view, entity)}${last}</div>
      <aside>${entityAside(view, entity, statements)}</aside>
    </div>
  </article>`;
}

export function entityPage(view: View, entity: Entity): Html {
  const alternates = DOWNLOADS.map(
    (offer) => html`<link rel="alternate" type="${offer.mediaTypes[0]}" href="${downloadLink(view, entity, offer)}">`,
  );
  return pageLayout(view, {
    title: entity.heading,
    styleSheets: ['entity.css'],
    scripts: ['copy.js'],
    description: `${entity.heading} · ${summaryLine(view, cardOf(entity))}`,
    head: html`<link rel="canonical" href="${entity.iri}">${alternates}${jsonLdScript(schemaOrgOf(entity))}`,
    body: entityArticle(view, entity, marcSection(view, entity)),
  });
}

/** The entity's kind, and then each of its classes that says more than the others do. */
function classLabels(view: View, { kind }: Entity, statements: Statements): string[] {
  const types = statements.get(TERMS.type) ?? [];
  const implied = [KIND_TERMS[kind].type];
  if (types.includes(TERMS.SharedPseudonym)) implied.push(TERMS.Pseudonym);
  const others = types.filter((type) => !implied.includes(type));
  return [view.words.kind[kind], ...others.map((type) => capitalisedLabel(view, type))];
}

/** The dates of birth and death in words, unless the heading already gives just these. */
function lifeOf({ language, words }: View, { birth, death, heading }: EntityCard): string | undefined {
  const born = birth && dateInWords(birth, language);
  const died = death && dateInWords(death, language);
  if (born && died) return heading.includes(`${born}-${died}`) ? undefined : `${born} – ${died}`;
  if (born) return `${words.entity.born} ${born}`;
  if (died) return `${words.entity.died} ${died}`;
  return undefined;
}

/** The objects of both forms of an element, without the links to Nomens, whose names other statements give as text. */
function shownObjects(view: View, statements: Statements, element: Term): Term[] {
  const forms = [...new Set([objectElement(element), element])];
  return forms.flatMap((form) => statements.get(form) ?? []).filter((value) => !isNomen(view, value));
}

/**
 * Sorts the predicates into the sections of the page. Any that has no place of its own is a relation or a fact. An RDA
 * element's two forms count as one, which is named by the datatype form.
 */
function predicatesBySection(
  view: View,
  entity: Entity,
  statements: Statements,
): Record<'notes' | 'facts' | 'names' | 'relations', Term[]> {
  const { accessPoint, identifier, preferredName, variant, history } = KIND_TERMS[entity.kind];
  const names = [preferredName, TERMS.fullerName, variant];
  const notes = [history, TERMS.note];
  // The title gives one date of birth or death. Where the records give two, they are listed among the facts.
  const datesInTitle = [TERMS.birth, TERMS.death].filter((each) => statements.get(each)?.length === 1);
  const placed = new Set([...SHOWN_ELSEWHERE, ...datesInTitle, accessPoint, identifier, ...names, ...notes]);
  const unplaced = [...SHOWN_FIRST, ...statements.keys()].filter((predicate) => !placed.has(predicate));
  const rest = [...new Set(unplaced.map(datatypeElement))].filter((element) => !placed.has(element));
  // A place of birth describes a person, whether or not the place has a record.
  const isRelated = (value: Term): boolean => (entityNamedBy(view, value)?.kind ?? 'place') !== 'place';
  const links = rest.filter((each) => shownObjects(view, statements, each).some(isRelated));
  // Links come before the names that have no record, so that a long list does not fold them away.
  const relations = [...new Set([...links, ...rest.filter((each) => isRelationship(termValue(each)))])];
  const facts = rest.filter((each) => !relations.includes(each));
  return { notes, facts, names, relations };
}

function sections(view: View, entity: Entity, statements: Statements): Html {
  const words = view.words.entity;
  const { notes, facts, names, relations } = predicatesBySection(view, entity, statements);
  const { preferredName, variant } = KIND_TERMS[entity.kind];
  const objects = (predicate: Term): Term[] => shownObjects(view, statements, predicate);
  const labels = new Map([
    [preferredName, words.preferredName],
    [variant, words.variants],
  ]);
  const show = valuesWithRemarks(view, entity);
  const pair = valuePairer(view.release, entity);
  const rows = (predicates: readonly Term[], className?: string): Html | [] =>
    statementList(
      view,
      predicates.map((each) => ({
        label: labels.get(each) ?? predicateLabel(view, entity, each),
        values: pair(each, objects(each)).map((value) => show(each, value)),
      })),
      className,
    );
  const withNames = referenceNotes(view, entity);
  const paragraphs = notes.flatMap((each) =>
    objects(each).map((value) => html`<p class="prose">${withNames(value) ?? readableValue(view, each, value)}</p>`),
  );
  return html`${section(words.notes, paragraphs)}
    ${section(words.facts, rows(facts, RUN_ON), 'description')}
    ${identitiesSection(view, entity)}
    ${section(words.names, rows(names), 'names')}
    ${section(words.relations, rows(relations), 'relations')}`;
}

/** A Nomen's IRI is its entity's with a fragment. */
function isNomen(view: View, value: Term): boolean {
  return isIri(value) && termValue(value).startsWith(view.release.manifest.base) && value.includes('#');
}
