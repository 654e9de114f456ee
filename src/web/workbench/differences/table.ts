import { html } from 'hono/html';
import { recordToText } from '../../../cataloguing/compose/text.js';
import type { MarcRecord } from '../../../formats/marc/record.js';
import type { Html } from '../../site/pages/view.js';
import { changedRows, type DifferencePart, differenceRows } from './rows.js';

export interface DifferenceTableOptions {
  /** The titles of the two columns. */
  readonly titles: readonly [before: string | Html, after: string | Html];
  /** Leaves out the fields that are the same in both. */
  readonly onlyChanges?: boolean;
}

/** Two versions of a record side by side, with what differs marked. Either may be absent. */
export function differenceTable(
  before: MarcRecord | undefined,
  after: MarcRecord | undefined,
  { titles, onlyChanges }: DifferenceTableOptions,
): Html {
  const compare = onlyChanges ? changedRows : differenceRows;
  const rows = compare(before ? recordToText(before) : '', after ? recordToText(after) : '').map(
    (row) => html`<tr class="${row.change}">
      <td>${row.before.map((part) => marked(part, row.change === 'removed', 'del'))}</td>
      <td>${row.after.map((part) => marked(part, row.change === 'added', 'ins'))}</td>
    </tr>`,
  );
  return html`<table class="differences">
    <thead><tr>${titles.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}

function marked({ text, differs }: DifferencePart, isWholeLine: boolean, element: 'del' | 'ins'): Html {
  return differs || isWholeLine ? html`<${element}>${text}</${element}>` : html`${text}`;
}
