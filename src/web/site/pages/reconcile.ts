import { html } from 'hono/html';
import { ENTITY_KINDS } from '../../../model/kinds.js';
import { PROPERTIES, type ServiceProperty } from '../reconcile/properties.js';
import { addressBox, copyButton, pageLayout, section } from './layout.js';
import type { Html, View } from './view.js';

/** What a person sees who opens the reconciliation service's address in a browser. */
export function reconcilePage(view: View): Html {
  const words = view.words.reconcile;
  const address = `${view.root}reconcile`;
  const steps = words.steps.map((step) => html`<li>${step}</li>`);
  const types = ENTITY_KINDS.map((kind) => html`<li>${view.words.kind[kind]} (<code>${kind}</code>)</li>`);
  const ids = (properties: readonly ServiceProperty[]): Html[] =>
    properties.map(({ id }, index) => html`${index > 0 && ', '}<code>${id}</code>`);
  const properties = html`<dl class="statements">
    <dt>${words.toMatch}</dt><dd>${ids(PROPERTIES.filter(({ clue }) => clue))}</dd>
    <dt>${words.toFetch}</dt><dd>${ids(PROPERTIES.filter(({ clue }) => !clue))}</dd>
  </dl>`;
  const queries = JSON.stringify({ q0: { query: view.release.entities().next().value?.heading ?? 'Tamm, Jaan' } });
  const forPrograms = html`<p>${words.protocol}</p>${addressBox(`${address}?queries=${queries}`)}
    <p class="afterword"><a href="${view.file(`reconcile?${new URLSearchParams({ queries })}`)}">${words.tryIt}</a> ·
      <a href="${view.file('reconcile?format=json')}">${words.manifest}</a></p>`;
  const body = html`<h1>${view.words.home.reconcileTitle}</h1><p class="lede">${words.intro}</p>
  <div class="with-aside">
    <div>
      ${section(words.address, html`${addressBox(address)}${copyButton(view, address, words.copy)}`)}
      ${section(words.inOpenRefine, html`<ol class="steps stack">${steps}</ol>`)}
      ${section(words.properties, properties)}
      ${section(words.forPrograms, forPrograms)}
    </div>
    <aside>${section(words.types, html`<ul class="plain stack">${types}</ul>`)}</aside>
  </div>`;
  return pageLayout(view, { title: view.words.home.reconcileTitle, scripts: ['copy.js'], body });
}
