import { html } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import { iri, isIri, type Term, term, termValue } from '../../../formats/rdf/terms.js';
import { KIND_TERMS } from '../../../model/kinds.js';
import { dateInWords } from '../../../model/names/dates/words.js';
import { readIdentifier } from '../../../model/names/identifiers.js';
import { TERMS } from '../../../model/terms.js';
import { MARCXML, RDF_DOWNLOADS } from '../data-formats.js';
import type { Offer } from '../negotiate.js';
import { resolvePath } from '../resolve.js';
import { realIdentities } from './identities.js';
import { addressBox, copyButton, section } from './layout.js';
import { foldedList } from './lists.js';
import { catalogueLink, errorReportLink } from './publisher-links.js';
import { outsideLink, type Statements } from './statements.js';
import { fillPhrase, type Html, singularOrPlural, type View } from './view.js';

export const DOWNLOADS = [...RDF_DOWNLOADS, MARCXML];

const SCHEME_NAMES: Record<string, string> = { wikidata: 'Wikidata', idref: 'IdRef', 'lc-agent': 'LC' };
const PAGE = term('foaf:page');
const MODIFIED = term('dct:modified');
/** The groups are the scheme's code and the number, as in `(imdb)nm0324473`. */
const SCHEME_AND_NUMBER = /^\(([^)]+)\)\s*(.+)$/;

/** The address of an entity in a data format. It ends in a suffix, unless that would spell another record's number. */
export function downloadLink(view: View, { path }: Entity, { suffixes: [suffix] }: Offer): string {
  const isTaken = resolvePath(view.release, `${path}.${suffix}`) !== undefined;
  return view.file(isTaken ? `id/${path}?format=${suffix}` : `id/${path}.${suffix}`);
}

/** The margin of an entity's page: outside identifiers, the card catalogue, the records and the downloads. */
export function entityAside(view: View, entity: Entity, statements: Statements): Html {
  const words = view.words.entity;
  const ofRecords = (wanted: Term): Term[] =>
    entity.graph.flatMap(([subject, predicate, object]) =>
      predicate === wanted && subject !== iri(entity.iri) ? [object] : [],
    );
  const unlinked = statements.get(TERMS.outsideIdentifier) ?? [];
  const linked = [
    ...(statements.get(TERMS.sameAs) ?? []).map((value) => identifierItem(value)),
    ...(statements.get(TERMS.closeMatch) ?? []).map((value) => identifierItem(value, words.closeMatch)),
    ...[...new Set(ofRecords(TERMS.relatedRecord))].map((value) => identifierItem(value, words.otherRecord)),
    ...(statements.get(PAGE) ?? []).map((value) => identifierItem(value)),
  ];
  const toPublisher = [catalogueLink(view, entity), errorReportLink(view, entity)];
  const numbers = (statements.get(KIND_TERMS[entity.kind].identifier) ?? []).map(termValue);
  const modified = ofRecords(MODIFIED).map(termValue).sort().at(-1);
  const record = html`<ul class="plain stack">
    <li>${numbers.join(', ')}
      ${modified && html`<small>${fillPhrase(words.modified, { date: dateInWords(modified, view.language) })}</small>`}</li>
    <li><small>${words.address}</small>${addressBox(entity.iri)}${copyButton(view, entity.iri, view.words.actions.copyIri)}</li>
    <li><a href="${view.link('register', { from: entity.heading })}">${words.inRegister}</a></li>
    ${toPublisher.map((link) => link && html`<li>${link}</li>`)}
  </ul>`;
  const downloads = DOWNLOADS.map(
    (offer) => html`<li><a href="${downloadLink(view, entity, offer)}">${offer.title}</a></li>`,
  );
  return html`${section(words.elsewhere, identifierLists(view, linked, unlinked))}
    ${cardSection(view, entity)}
    ${section(singularOrPlural(words.records, numbers.length || 1), record)}
    ${section(words.downloads, html`<ul class="plain chips">${downloads}</ul>`)}`;
}

/** A number that leads nowhere is of use to few readers, so all such are folded away. */
function identifierLists(view: View, linked: readonly Html[], unlinked: readonly Term[]): Html[] {
  const lists = linked.length > 0 ? [foldedList(view, linked, 'identifiers')] : [];
  if (unlinked.length === 0) return lists;
  const title = fillPhrase(view.words.actions.otherIdentifiers, { count: view.number(unlinked.length) });
  const items = unlinked.map((value) => html`<li>${identifierItem(value)}</li>\n`);
  return [...lists, html`<details><summary>${title}</summary><ul class="plain identifiers">${items}</ul></details>`];
}

function identifierItem(value: Term, remark?: string): Html {
  const text = termValue(value);
  const after = remark && html` <small>(${remark})</small>`;
  if (!isIri(value)) {
    const [, code, number] = SCHEME_AND_NUMBER.exec(text) ?? [];
    return code ? html`<b>${code}</b> <span>${number}</span>` : html`${text}`;
  }
  const identifier = readIdentifier(text);
  if (!identifier || identifier.type === 'invalid' || identifier.scheme === 'uri') {
    return html`<span>${outsideLink(text)}${after}</span>`;
  }
  const { scheme, id } = identifier;
  const shown = scheme === 'isni' ? inGroupsOfFour(id) : id;
  return html`<b>${SCHEME_NAMES[scheme] ?? scheme.toUpperCase()}</b> <span>${outsideLink(text, shown)}${after}</span>`;
}

function inGroupsOfFour(digits: string): string {
  return digits.replace(/(.{4})(?!$)/g, '$1 ');
}

/**
 * Where to look in the card catalogue. A pseudonym's cards are under the real name, unless the pseudonym is better
 * known. No record says which is the case, so both are given.
 */
function cardSection(view: View, entity: Entity): Html {
  const words = view.words.entity;
  const own = view.search.cardWord(entity);
  if (!own) return html``;
  const real = realIdentities(view, entity).flatMap((each) => view.search.cardWord(each) ?? []);
  const link = (word: string, index = 0): Html =>
    html`${index > 0 && ', '}<a href="${view.link('register', { order: 'card', from: word })}">${word}</a>`;
  const card = html`<div class="card">
    <small>${words.cardWord}</small><p>${(real.length > 0 ? real : [own]).map(link)}</p>
    ${real.length > 0 && html`<small>${words.cardPseudonym}</small><p>${link(own)}</p>`}
  </div>`;
  return section(words.card, card, 'card');
}
