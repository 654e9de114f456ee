import { html } from 'hono/html';
import { contactAddresses } from '../../../dataset/settings/contact.js';
import { ENTITY_KINDS } from '../../../model/kinds.js';
import { webIri } from '../../../model/names/identifiers.js';
import { schemaOrgDataset } from '../../../publish/dumps/schema-org-dataset.js';
import { aboutSection } from './about.js';
import { birthsChart, professionsChart } from './charts.js';
import { fileTable } from './dumps.js';
import { addressBox, jsonLdScript, pageLayout, section } from './layout.js';
import { languageField, searchBox } from './search-box.js';
import { type Html, singularOrPlural, type View } from './view.js';

/** The files that the home page lists. The others are on the page of the dumps. */
const MAIN_DUMP = /^dataset\.|\.csv$/;
const CREATIVE_COMMONS = /^https?:\/\/creativecommons\.org\/(?:licenses|publicdomain)\/(zero|by[a-z-]*)\/([\d.]+)\/?$/;

export function homePage(view: View): Html {
  const { home, dumps } = view.words;
  const { manifest } = view.release;
  const { description = home.description } = manifest.publication;
  const { birthDecades, professions } = view.search.facets;
  const main = view.listing.files.filter(({ name, items }) => MAIN_DUMP.test(name) && items > 0);
  const body = html`<div class="opening"><div>
    <h1>${view.title}</h1>
    <p class="lede">${description}</p>
    <form action="${view.file('search')}" role="search">${searchBox(view)}</form>
    <p class="afterword"><a href="${view.link('register')}">${home.browse}</a> ·
      <a href="${view.link('search')}">${view.words.browse.fromHome}</a> ·
      <a href="${view.link('changes')}">${view.words.changes.title}</a></p>
  </div>${holdings(view)}</div>
  ${aboutSection(view)}
  <div class="halves">${birthsChart(view, birthDecades)}${professionsChart(view, professions)}</div>
  ${section(home.use, uses(view))}
  <div class="halves">
    ${section(dumps.title, html`${fileTable(view, main)}<p class="afterword"><a href="${view.link('dumps/')}">${dumps.all}</a></p>`)}
    ${section(home.terms, termsOfUse(view))}
  </div>`;
  const head = html`<link rel="canonical" href="${manifest.base}">${jsonLdScript(schemaOrgDataset(manifest, view.listing))}`;
  return pageLayout(view, { description, styleSheets: ['home.css'], head, hasOwnSearchBox: true, body });
}

/** How many entities, outside links and triples the dataset has. */
function holdings(view: View): Html {
  const { home, kindCounted } = view.words;
  const { entities, triples } = view.release.manifest;
  const row = (amount: number, name: Html | string): Html =>
    amount > 0 ? html`<li><b>${view.number(amount)}</b> <span>${name}</span></li>` : html``;
  const kinds = ENTITY_KINDS.map((kind) => {
    const name = singularOrPlural(kindCounted[kind], entities[kind]);
    return row(entities[kind], html`<a href="${view.link('search', { kind })}">${name}</a>`);
  });
  const links = (['isni', 'viaf', 'wikidata'] as const).map((source) =>
    row(
      view.search.facets.links[source],
      html`<a href="${view.link('search', { link: source })}">${home.linked[source]}</a>`,
    ),
  );
  return html`<section class="card holdings"><h2>${home.holdings}</h2>
    <ul class="plain">${kinds}${links}${row(triples, singularOrPlural(home.triples, triples))}</ul></section>`;
}

/** The ways to use the data: SPARQL, reconciliation, harvesting and look-up. */
function uses(view: View): Html {
  const { home, editor, oai } = view.words;
  return html`<div class="uses">
    <div><h3><a href="${view.link('sparql')}">${editor.title}</a></h3>
      <p>${home.sparql}</p>${addressBox(`${view.root}sparql`)}</div>
    <div><h3><a href="${view.link('reconcile')}">${home.reconcileTitle}</a></h3>
      <p>${home.reconcile}</p>${addressBox(`${view.root}reconcile`)}</div>
    <div><h3><a href="${view.file('oai?verb=Identify')}">${oai.title}</a></h3>
      <p>${oai.text}</p>${addressBox(`${view.root}oai`)}</div>
    <form action="${view.file('lookup')}"><h3>${home.lookupTitle}</h3>
      <p><label for="identifier">${home.lookup}</label></p>
      <div class="search-box"><input id="identifier" name="id" required><button>${home.lookupButton}</button></div>
      ${languageField(view)}</form>
  </div>`;
}

function termsOfUse(view: View): Html {
  const { home } = view.words;
  const { licence, publisher, homepage, contact } = view.release.manifest.publication;
  const { email, web } = contactAddresses(contact);
  const row = (name: string, text: string | undefined, address: string | undefined): Html => {
    if (!text) return html``;
    const value = address ? html`<a href="${address}">${text}</a>` : text;
    return html`<dt>${name}</dt><dd>${value}</dd>`;
  };
  return html`<dl class="statements">
    ${row(home.licence, licence ? licenceName(licence) : home.noLicence, licence && webIri(licence))}
    ${row(home.publisher, publisher ?? homepage, homepage && webIri(homepage))}
    ${row(home.contact, contact, email ? `mailto:${email}` : web)}
  </dl>`;
}

/** A Creative Commons address spells out its licence's short name. */
function licenceName(address: string): string {
  const [, code, version] = CREATIVE_COMMONS.exec(address) ?? [];
  if (!code) return address;
  return code === 'zero' ? `CC0 ${version}` : `CC ${code.toUpperCase()} ${version}`;
}
