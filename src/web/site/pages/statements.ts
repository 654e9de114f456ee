import { html } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import { entityPath } from '../../../formats/rdf/iris.js';
import { PREFIXES, shortenIri } from '../../../formats/rdf/prefixes.js';
import { type Graph, iri, isIri, readLiteral, type Term, term, termValue } from '../../../formats/rdf/terms.js';
import { statementsOf } from '../../../model/card.js';
import { dateInWords } from '../../../model/names/dates/words.js';
import { webIri } from '../../../model/names/identifiers.js';
import { datatypeElement, TERMS } from '../../../model/terms.js';
import { termLabel } from '../../../model/vocabulary.js';
import { facetOfStatement } from '../../../query/search/facet-values.js';
import { nameOfCode } from './code-names.js';
import { facetLabel } from './facet-labels.js';
import type { LinkedValue } from './linked-values.js';
import { entityLink } from './summary.js';
import { fillPhrase, type Html, type View } from './view.js';

// How an entity's statements are put into words: the labels of the predicates, and the values.

/** The objects of one subject's statements, by predicate. */
export type Statements = Map<Term, Term[]>;

const DATE_DATATYPE = /#(date|gYear|gYearMonth)$|\/EDTF$/;
const SUBJECT = term('rdf:subject');
const PREDICATE = term('rdf:predicate');
const OBJECT = term('rdf:object');
/** What the graph can say about a statement. */
const REMARKS = [term('pd:designation'), term('pd:period'), term('pd:foundIn')];
/** The parts of an address that a link's text leaves out. */
const SCHEME_OR_LAST_SLASH = /^https?:\/\/(www\.)?|\/$/g;

/** A term's label with a capital, or its prefixed name if it has none. */
export function capitalisedLabel(view: View, value: Term): string {
  const address = termValue(value);
  const label = termLabel(address, view.language);
  return label ? label.charAt(0).toUpperCase() + label.slice(1) : (shortenIri(address) ?? address);
}

/** The label of one of an entity's own statements: "Language" will do for "language of person". */
export function predicateLabel(view: View, { kind }: Entity, predicate: Term): string {
  const label = capitalisedLabel(view, predicate);
  const endings = view.words.entity.ownEndings.map(
    (each) => ` ${fillPhrase(each, { kind: view.words.kind[kind].toLowerCase() })}`,
  );
  const ending = endings.find((each) => label.endsWith(each));
  return ending ? label.slice(0, -ending.length) : label;
}

/** The entity that a term names, if it is one of this release's. */
export function entityNamedBy(view: View, value: Term): Entity | undefined {
  const path = isIri(value) ? entityPath(view.release.manifest.base, termValue(value)) : undefined;
  return path === undefined ? undefined : view.release.entity(path);
}

function withoutScheme(address: string): string {
  return address.replace(SCHEME_OR_LAST_SLASH, '');
}

function taggedText(value: Term): Html {
  const { language } = readLiteral(value);
  return html`<bdi${language && html` lang="${language}"`}>${termValue(value)}</bdi>`;
}

/** Only an http or https address becomes a link. */
export function outsideLink(address: string, text: Html | string = withoutScheme(address)): Html {
  return webIri(address) ? html`<a href="${address}" rel="external">${text}</a>` : html`${text}`;
}

/** A value as a reader would have it: dates and codes in words, entities and addresses as links. */
export function readableValue(view: View, predicate: Term, value: Term): Html {
  const text = termValue(value);
  if (isIri(value)) {
    const entity = entityNamedBy(view, value);
    if (entity) return entityLink(view, entity);
    if (text.startsWith(PREFIXES.lang))
      return html`${nameOfCode(view.language, 'language', text.slice(PREFIXES.lang.length))}`;
    const label = termLabel(text, view.language);
    if (label) return html`${label}`;
    return outsideLink(text, conceptLabel(view, text) ?? view.release.concept(text)?.labels[0]?.value);
  }
  const { datatype = '' } = readLiteral(value);
  if (DATE_DATATYPE.test(datatype)) return html`${dateInWords(text, view.language)}`;
  const facet = facetOfStatement(predicate, text);
  if (!facet) return taggedText(value);
  const shown = facet === 'country' ? facetLabel(view, { facet, text }) : taggedText(value);
  return html`<a href="${view.link('search', { [facet]: text })}">${shown}</a>`;
}

/** A concept's label in the reader's language. */
function conceptLabel({ release, language }: View, address: string): string | undefined {
  return release.concept(address)?.labels.find((label) => label.language === language)?.value;
}

/** A text with its links: the first link is shown by its label, or else by the text. */
function linkedText(view: View, element: Term, text: Term, link: Term): Html {
  const address = termValue(link);
  if (entityNamedBy(view, link) || address.startsWith(PREFIXES.lang)) return readableValue(view, element, link);
  const label = conceptLabel(view, address);
  return outsideLink(address, label ? html`<bdi>${label}</bdi>` : taggedText(text));
}

/** What follows a linked text: its other links by their hosts, and, without an entity, the way to others with that value. */
function furtherLinks(view: View, element: Term, text: Term, links: readonly Term[]): Html[] {
  const outside = links.slice(1).map((link) => {
    const address = termValue(link);
    const entity = entityNamedBy(view, link);
    return entity ? entityLink(view, entity) : outsideLink(address, withoutScheme(address).split('/')[0]);
  });
  const facet = facetOfStatement(element, termValue(text));
  if (!facet || entityNamedBy(view, links[0] as Term)) return outside;
  const search = view.link('search', { [facet]: termValue(text) });
  return [...outside, html`<a href="${search}">${view.words.entity.sameValue}</a>`];
}

/** Shows one value of an element, which is given in its datatype form. */
export type ShowValue = (element: Term, value: LinkedValue) => Html;

/** Shows values with what the graph says about them: a statement's period or source, a name's role. */
export function valuesWithRemarks(view: View, entity: Entity): ShowValue {
  // A statement's remarks are kept under its element and object, and a name's under its text.
  const remarks = new Map<string, Html[]>();
  const addRemarks = (key: string, node: Statements, predicates: readonly Term[]): void => {
    const shown = predicates.flatMap((each) => node.get(each)?.map((value) => readableValue(view, each, value)) ?? []);
    remarks.set(key, [...(remarks.get(key) ?? []), ...shown]);
  };
  for (const node of statementsBySubject(entity.graph)) {
    const describesOwnStatement = node.get(SUBJECT)?.[0] === iri(entity.iri);
    const element = datatypeElement(node.get(PREDICATE)?.[0] ?? '');
    if (describesOwnStatement) addRemarks(`${element} ${node.get(OBJECT)}`, node, REMARKS);
    for (const name of node.get(TERMS.nomenString) ?? []) addRemarks(termValue(name), node, [TERMS.nomenCategory]);
  }
  return (element, { text, links }) => {
    const objects = text ? [text, ...links] : links;
    const [first = ''] = objects;
    const [link] = links;
    const main = text && link ? linkedText(view, element, text, link) : readableValue(view, element, first);
    // A text and its links repeat one another's periods.
    const onStatements = objects.flatMap((object) => remarks.get(`${element} ${object}`) ?? []);
    const distinct = new Map(onStatements.map((remark) => [String(remark), remark]));
    const onName = remarks.get(termValue(first)) ?? [];
    const further = text && link ? furtherLinks(view, element, text, links) : [];
    const after = [...distinct.values(), ...onName, ...further].map((each, index) => html`${index > 0 && ', '}${each}`);
    return html`${main}${after.length > 0 && html` <small>(${after})</small>`}`;
  };
}

function statementsBySubject(graph: Graph): Statements[] {
  const bySubject = new Map<Term, Graph[number][]>();
  for (const triple of graph) {
    const [subject] = triple;
    const triples = bySubject.get(subject) ?? [];
    triples.push(triple);
    bySubject.set(subject, triples);
  }
  return [...bySubject].map(([subject, triples]) => statementsOf(triples, subject));
}
