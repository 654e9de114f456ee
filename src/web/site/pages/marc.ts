import { html } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import { type Field, isDataField, type MarcRecord } from '../../../formats/marc/record.js';
import { section } from './layout.js';
import { type Html, singularOrPlural, type View } from './view.js';

/** The public form of each of the entity's records, as a cataloguer reads it. It is folded away at first. */
export function marcSection(view: View, { records }: Entity): Html {
  if (records.length === 0) return html``;
  const words = view.words.marc;
  const content = html`<details><summary>${singularOrPlural(words.show, records.length)}</summary>
    ${records.map((record) => recordTable(view, record))}<p class="quiet afterword">${words.note}</p></details>`;
  return section(words.title, content, 'marc');
}

function recordTable(view: View, { leader, fields }: MarcRecord): Html {
  const heads = view.words.marc.columns.map((name) => html`<th scope="col">${name}</th>`);
  const rows = [{ tag: 'LDR', value: leader }, ...fields].map(fieldRow);
  return html`<table class="marc"><thead><tr>${heads}</tr></thead><tbody>${rows}</tbody></table>`;
}

function fieldRow(field: Field): Html {
  const tag = html`<th scope="row">${field.tag}</th>`;
  if (!isDataField(field)) return html`<tr>${tag} <td></td> <td class="fixed">${field.value}</td></tr>\n`;
  const indicators = (field.ind1 + field.ind2).replaceAll(' ', '#');
  const subfields = field.subfields.map(({ code, value }) => html`<b>$${code}</b> <bdi>${value}</bdi> `);
  return html`<tr>${tag} <td class="fixed">${indicators}</td> <td>${subfields}</td></tr>\n`;
}
