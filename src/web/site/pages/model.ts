import { html } from 'hono/html';
import { PREFIXES, shortenIri } from '../../../formats/rdf/prefixes.js';
import { readLiteral, term, termValue } from '../../../formats/rdf/terms.js';
import { statementsOf } from '../../../model/card.js';
import { ENTITY_KINDS, KIND_TERMS, type KindTerms } from '../../../model/kinds.js';
import { modelTerms, termLabel, vocabularyGraph } from '../../../model/vocabulary.js';
import { comparisonKey } from '../../../platform/folding.js';
import { RDF_DOWNLOADS } from '../data-formats.js';
import { pageLayout, section } from './layout.js';
import { languageField } from './search-box.js';
import { fillPhrase, type Html, SITE_LANGUAGES, singularOrPlural, type View } from './view.js';

/** The parts of the page, with the prefixes of their terms. */
const GROUPS = {
  classes: ['rdac'],
  agents: ['rdaad', 'rdaao'],
  works: ['rdawd', 'rdawo'],
  expressions: ['rdaed', 'rdaeo'],
  places: ['rdapd', 'rdapo'],
  nomens: ['rdand', 'rdano'],
  identities: ['frad'],
} as const;

const COMMENT = term('rdfs:comment');

/** A row of a table of terms, and the text by which the filter finds it. */
interface TermRow {
  readonly row: Html;
  readonly text: string;
}

function table(rows: readonly TermRow[]): Html {
  return html`<table class="terms"><tbody>${rows.map(({ row }) => row)}</tbody></table>`;
}

/** A reader may know a term by its label in either language. */
function labelsOf(address: string): string {
  return SITE_LANGUAGES.map((language) => termLabel(address, language) ?? '').join(' ');
}

/** The rows that hold every word of the filter, in whole or in part. A term's full IRI finds it too. */
function rowsMatching(rows: readonly TermRow[], filter: string): readonly TermRow[] {
  if (filter === '') return rows;
  const words = comparisonKey(shortenIri(filter) ?? filter).split(' ');
  return rows.filter(({ text }) => {
    const key = comparisonKey(text);
    return words.every((word) => key.includes(word));
  });
}

/** Read when the page is first asked for. */
let allModelTerms: string[] | undefined;

/** Describes the data model: the classes and properties that a SPARQL query can use. */
export function modelPage(view: View, filter: string): Html {
  const { model } = view.words;
  const prefixes = Object.entries(PREFIXES).map(([prefix, namespace]) => ({
    row: html`<tr><td><code>${prefix}:</code></td><td><code>${namespace}</code></td></tr>`,
    text: prefix,
  }));
  const parts = [
    ...Object.entries(GROUPS).map(([id, own]) => ({ id, rows: elementRows(view, own) })),
    { id: 'vocabulary', rows: vocabularyRows(view) },
    { id: 'prefixes', rows: prefixes },
  ]
    .map(({ id, rows }) => ({ id, rows: rowsMatching(rows, filter), title: model[id as keyof typeof model] as string }))
    .filter(({ rows }) => rows.length > 0);
  const sections = parts.map(({ id, title, rows }) =>
    section(title, html`${id === 'prefixes' && html`<p class="quiet">${model.prefixesIntro}</p>`}${table(rows)}`, id),
  );
  const contents = parts.map(({ id, title }) => html`<li><a href="#${id}">${title}</a></li>`);
  const body = html`<h1>${model.title}</h1><p class="lede">${model.intro}</p>
  ${filterForm(view, filter, parts.flatMap(({ rows }) => rows).length)}
  <div id="model-terms">
    ${filter === '' && section(model.overview, overview(view), 'overview')}
    <div class="with-aside">
      <div>${sections}</div>
      <aside${filter === '' && html` class="first"`}><div class="contents">
        ${parts.length > 0 && section(model.contents, html`<ul class="plain stack">${contents}</ul>`)}${vocabularyDownloads(view)}
      </div></aside>
    </div>
  </div>`;
  return pageLayout(view, { title: model.title, scripts: ['model-filter.js'], body });
}

function filterForm(view: View, filter: string, found: number): Html {
  const words = view.words.modelFilter;
  const count = fillPhrase(singularOrPlural(words.found, found), { count: view.number(found) });
  return html`<form id="model-filter" action="${view.file('model')}">
    <label for="model-words">${words.label}</label>
    <div class="search-box">
      <input id="model-words" type="search" name="q" value="${filter}" autocomplete="off" spellcheck="false">
      <button>${words.button}</button>
    </div>${languageField(view)}
    <p id="model-count" class="quiet" role="status">${filter && html`${count} <a href="${view.link('model')}">${words.all}</a>`}</p>
  </form>`;
}

/** The terms that every kind of entity has, each kind under its own code. */
function overview({ words }: View): Html {
  const rows = Object.entries(words.model.common).map(([role, name]) => {
    const terms = ENTITY_KINDS.map((kind) => KIND_TERMS[kind][role as keyof KindTerms]);
    return html`<tr><th scope="row">${name}</th>
      ${terms.map((each) => html`<td><code>${each && shortenIri(termValue(each))}</code></td>`)}</tr>`;
  });
  return html`<p class="quiet">${words.model.twins}</p><div class="scrolling afterword"><table>
    <thead><tr><td></td>${ENTITY_KINDS.map((kind) => html`<th scope="col">${words.kind[kind]}</th>`)}</tr></thead>
    <tbody>${rows}</tbody></table></div>`;
}

/** An element's datatype and object forms share a code and a label, and so a row. */
function elementRows(view: View, prefixes: readonly string[]): TermRow[] {
  const elements = new Map<string, { label: string; labels: string; names: string[] }>();
  allModelTerms ??= modelTerms();
  for (const address of allModelTerms) {
    const name = shortenIri(address) ?? '';
    const [prefix = '', code = ''] = name.split(':');
    if (!prefixes.includes(prefix)) continue;
    const label = termLabel(address, view.language) ?? '';
    elements.set(code, { label, labels: labelsOf(address), names: [...(elements.get(code)?.names ?? []), name] });
  }
  return [...elements]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([code, { label, labels, names }]) => ({
      row: html`<tr id="${code}"><td><code>${names.join(' ')}</code></td><td>${label}</td></tr>`,
      text: `${names.join(' ')} ${labels}`,
    }));
}

/** The terms that Pealdis defines itself, under `pd:`. */
export function vocabularyPage(view: View): Html {
  const { model } = view.words;
  const body = html`<h1>${model.vocabulary}</h1><p class="lede">${model.vocabularyIntro}</p>
  <div class="with-aside">
    <div>${section(model.terms, table(vocabularyRows(view)))}</div>
    <aside>${vocabularyDownloads(view)}</aside>
  </div>`;
  return pageLayout(view, { title: model.vocabulary, body });
}

function vocabularyRows({ language }: View): TermRow[] {
  const graph = vocabularyGraph();
  return [...new Set(graph.map(([subject]) => subject))].flatMap((subject) => {
    const address = termValue(subject);
    const name = address.startsWith(PREFIXES.pd) && address.slice(PREFIXES.pd.length);
    if (!name) return [];
    const comments = statementsOf(graph, subject).get(COMMENT)?.map(readLiteral) ?? [];
    const comment = comments.find((each) => each.language === language) ?? comments[0];
    const row = html`<tr id="${name}"><td><code>pd:${name}</code></td>
      <td>${termLabel(address, language)}${comment && html`<small lang="${comment.language}">${comment.value}</small>`}</td></tr>`;
    return { row, text: `pd:${name} ${labelsOf(address)} ${comment?.value ?? ''}` };
  });
}

function vocabularyDownloads(view: View): Html {
  const links = RDF_DOWNLOADS.map(
    ({ title, suffixes }) => html`<li><a href="${view.file(`vocab.${suffixes[0]}`)}">${title}</a></li>`,
  );
  return section(view.words.model.downloadVocabulary, html`<ul class="plain chips">${links}</ul>`);
}
