// All recent changes. A change is one save, of one record or of thousands, and is undone as one.

import { html } from 'hono/html';
import { HTTPException } from 'hono/http-exception';
import type { ListedBatch, UndoResult } from '../../../cataloguing/edits/types.js';
import { isActionOfBuild } from '../../../records/edits/edit-log.js';
import { fillPhrase, type Html } from '../../site/pages/view.js';
import { authorOf, catalogueOf } from '../catalogue.js';
import { translated, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { RECORD_ROUTE } from '../editor/record-address.js';
import { localTime, noticeBox, pageHeading, tableHead } from '../frame/parts.js';
import { readPostedForm } from '../frame/requests.js';
import { startJob } from '../jobs/screen.js';
import { pagerLinks, readListPage } from '../lists/paging.js';
import {
  currentHeading,
  phraseWithCount,
  recordCount,
  recordLink,
  sendListPage,
  someRecordLinks,
  stateBadges,
  workListWords,
} from '../lists/parts.js';
import type { UndoOrder } from './undo-task.js';
import { authorLabel, recordHistoryPage, restoreChosenVersion, versionChanges } from './versions.js';
import { HISTORY_WORDS } from './words.js';

const BATCHES_IN_PAGE = 50;
const RECORDS_IN_PAGE = 25;
const RECORDS_IN_ROW = 2;
const RECORDS_IN_NOTICE = 20;

function undoLinks(c: WorkbenchContext, { undoes, undoneBy }: ListedBatch): Html {
  const words = HISTORY_WORDS[c.var.language];
  const link = (phrase: string, id: number | undefined): Html =>
    html`${id !== undefined && html` <small><a href="/history/${id}">${fillPhrase(phrase, { id })}</a></small>`}`;
  return html`${link(words.undoes, undoes)}${link(words.undoneBy, undoneBy)}`;
}

function recentChangesPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = HISTORY_WORDS[c.var.language];
  const { edits } = catalogueOf(c);
  const before = Number.parseInt(c.req.query('before') ?? '', 10) || undefined;
  const found = edits.batches({ before, limit: BATCHES_IN_PAGE + 1 });
  const batches = found.slice(0, BATCHES_IN_PAGE);
  const rows = batches.map(
    (batch) => html`<tr><td class="time">${localTime(c, batch.time)}</td><td>${authorLabel(batch.by)}</td>
      <td><a href="/history/${batch.id}">${words.actions[batch.action]}</a> ${batch.note && html`<small>${batch.note}</small>`}${undoLinks(c, batch)}</td>
      <td>${someRecordLinks(c, edits.recordsOfBatch(batch.id, { limit: RECORDS_IN_ROW }), RECORDS_IN_ROW, batch.size)}</td></tr>`,
  );
  // Batches are numbered without gaps.
  const hasNewer = before !== undefined && edits.batch(before) !== undefined;
  const newer = hasNewer ? `?before=${before + BATCHES_IN_PAGE}` : undefined;
  const older = found.length > BATCHES_IN_PAGE ? `?before=${batches.at(-1)?.id}` : undefined;
  const table = html`<table>${tableHead(words.columns)}<tbody>${rows}</tbody></table>`;
  const body = html`${pageHeading(words.title, words.lede)}
    ${rows.length > 0 ? table : html`<p class="nothing-listed">${words.none}</p>`}${pagerLinks(c, newer, older)}`;
  return sendListPage(c, { title: words.title, body });
}

function requireBatch(c: WorkbenchContext): ListedBatch {
  const batch = catalogueOf(c).edits.batch(Number(c.req.param('batch')));
  if (!batch) throw new HTTPException(404);
  return batch;
}

function batchPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = HISTORY_WORDS[c.var.language];
  const { edits } = catalogueOf(c);
  const batch = requireBatch(c);
  const { items, pager } = readListPage(c, RECORDS_IN_PAGE, batch.size, (offset, limit) =>
    edits.recordsOfBatch(batch.id, { offset, limit }),
  );
  const entries = items.map((id) => {
    const history = edits.history(id);
    const index = history.findIndex((entry) => entry.batch === batch.id);
    const entry = history[index];
    return html`<li><header><h2>${recordLink(id, currentHeading(c, id))}</h2> <small>${id}</small>${entry && stateBadges(c, entry)}
      <a class="aside-link" href="/records/${id}/history">${words.ofRecord}</a></header>${versionChanges(c, history, index)}</li>`;
  });
  const title = `${fillPhrase(words.batch, { id: batch.id })}: ${batch.note ?? words.actions[batch.action].toLowerCase()}`;
  const undoing = html`<form class="actions" method="post" action="/history/${batch.id}/undo">
    <button class="secondary">${phraseWithCount(c, words.undo, batch.size)}</button> <small>${words.undoHint}</small></form>`;
  const body = html`${pageHeading(title, [authorLabel(batch.by), localTime(c, batch.time), recordCount(c, batch.size)].join(' · '))}
    ${undoLinks(c, batch)}${!isActionOfBuild(batch.action) && batch.undoneBy === undefined && undoing}
    <ul class="plain entries">${entries}</ul>${pager}`;
  return sendListPage(c, { title, body });
}

function undoReport(c: WorkbenchContext, batch: ListedBatch, result: UndoResult): Html {
  const words = HISTORY_WORDS[c.var.language];
  const back = html`<a class="button secondary" href="/history">${words.title}</a>`;
  const listed = (text: string, ids: readonly string[]): Html =>
    html`${ids.length > 0 && noticeBox('warning', html`<p>${text}</p>${someRecordLinks(c, ids, RECORDS_IN_NOTICE)}`)}`;
  if (result.status === 'changed-since') {
    return html`${listed(words.changedSince, result.changed)}<form class="actions" method="post" action="/history/${batch.id}/undo">
      ${result.changed.length < batch.size && html`<button name="rest" value="yes">${words.undoRest}</button>`}${back}</form>`;
  }
  const restored = result.ids.length - result.stillWithheld.length;
  return html`${restored > 0 && noticeBox('done', phraseWithCount(c, words.undone, restored))}
    ${listed(words.stillWithheld, result.stillWithheld)}${listed(words.skipped, result.skipped)}
    <div class="actions">${back} <a href="/publish">${workListWords(c).toPublish}</a></div>`;
}

async function startUndo(c: WorkbenchContext): Promise<Response> {
  const batch = requireBatch(c);
  if (isActionOfBuild(batch.action)) throw new HTTPException(400);
  const skipChanged = (await readPostedForm(c)).has('rest');
  return startJob<UndoResult>(c, {
    title: translated(HISTORY_WORDS, 'undoing', { id: batch.id }),
    module: 'history/undo-task.js',
    input: { dataset: c.var.workbench.dataset, batch: batch.id, by: authorOf(c), skipChanged } satisfies UndoOrder,
    changesDataset: true,
    holdsEdits: true,
    back: `/history/${batch.id}`,
    report: (viewer, result) => html`<div class="narrow">${undoReport(viewer, batch, result)}</div>`,
  });
}

export const historyScreen: WorkbenchScreen = {
  routes: [
    { method: 'GET', path: '/history', access: 'cataloguer', handle: recentChangesPage },
    { method: 'GET', path: '/history/:batch', access: 'cataloguer', handle: batchPage },
    { method: 'POST', path: '/history/:batch/undo', access: 'cataloguer', handle: startUndo },
    { method: 'GET', path: `${RECORD_ROUTE}/history`, access: 'cataloguer', handle: recordHistoryPage },
    { method: 'POST', path: `${RECORD_ROUTE}/history`, access: 'cataloguer', handle: restoreChosenVersion },
  ],
  menu: [{ path: '/history', label: translated(HISTORY_WORDS, 'menu'), group: 'work' }],
};
