import { html } from 'hono/html';
import type { MatchStatus } from '../../../matching/match/verdict.js';
import { ENTITY_KINDS } from '../../../model/kinds.js';
import { REPORT_WORDS } from '../../../quality/report/words.js';
import { section } from '../../site/pages/layout.js';
import { fillPhrase, type Html } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';
import { labelledSelect, tableHead } from '../frame/parts.js';
import { resultFigures } from '../jobs/figures.js';
import { resultAddress } from '../uploads/screen.js';
import type { UploadedFile } from '../uploads/store.js';
import type { TableTop } from './columns-task.js';
import { COLUMN_ROLES, guessColumn } from './guess-columns.js';
import type { MatchedUpload } from './match-task.js';
import { MATCH_PAGE_WORDS } from './words.js';

const STATUS_TONES: Readonly<Record<MatchStatus, string>> = {
  matched: 'done',
  likely: 'warning',
  ambiguous: 'error',
  none: '',
};

export function columnsForm(
  c: WorkbenchContext,
  upload: UploadedFile,
  { header, rows }: TableTop,
  jobId: string,
): Html {
  const words = MATCH_PAGE_WORDS[c.var.language];
  const named = header.filter((name) => name.trim() !== '').map((name) => ({ value: name, label: name }));
  const selects = COLUMN_ROLES.map((role) =>
    labelledSelect({
      name: role,
      label: words.roles[role],
      value: guessColumn(role, header),
      options: role === 'column' ? named : [{ value: '', label: words.noColumn }, ...named],
    }),
  );
  const kinds = ENTITY_KINDS.map((kind) => ({ value: kind, label: REPORT_WORDS[c.var.language].kinds[kind] }));
  const kindSelect = labelledSelect({
    name: 'kind',
    label: words.kind,
    options: [{ value: '', label: words.anyKind }, ...kinds],
  });
  const top = html`<div class="scrolling" tabindex="0" role="group" aria-label="${words.top}"><table>
    ${tableHead(header.map((name) => name.trim() || words.noColumn))}
    <tbody>${rows.map((cells) => html`<tr>${header.map((_, place) => html`<td>${cells[place]}</td>`)}</tr>`)}</tbody>
  </table></div>`;
  const form = html`<form method="post" action="/match/${upload.id}">
    <input type="hidden" name="job" value="${jobId}">
    <p>${words.questionHint}</p>
    <div class="field-pair">${selects}${kindSelect}</div>
    <div class="actions"><button>${words.match}</button></div>
  </form>`;
  return html`${section(words.top, top)}${section(words.question, form)}`;
}

export function matchResult(c: WorkbenchContext, upload: UploadedFile, result: MatchedUpload, back: string): Html {
  const words = MATCH_PAGE_WORDS[c.var.language];
  const statuses = Object.keys(STATUS_TONES) as MatchStatus[];
  const figures = statuses.map((status) => ({ count: result.counts[status], label: words.statuses[status] }));
  const rows = result.firstRows.map(
    ({ name, status, heading, reasons }) => html`<tr><td>${name}</td>
      <td><span class="badge ${STATUS_TONES[status]}">${words.statuses[status]}</span></td>
      <td>${heading} <small lang="en">${reasons}</small></td></tr>`,
  );
  return html`${resultFigures(c, figures)}
    <p>${words.advice}</p>
    <div class="actions">
      <a class="button" href="${resultAddress(upload, result.file)}">${fillPhrase(words.download, { name: result.file })}</a>
      <a href="${back}">${words.otherColumns}</a>
    </div>
    ${rows.length > 0 && section(words.firstRows, html`<table>${tableHead(Object.values(words.columns))}<tbody>${rows}</tbody></table>`)}`;
}
