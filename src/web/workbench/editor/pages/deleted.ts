import { html } from 'hono/html';
import type { CurrentRecord } from '../../../../cataloguing/edits/types.js';
import { headingLabel } from '../../../../formats/marc/record.js';
import { catalogueOf } from '../../catalogue.js';
import type { WorkbenchContext } from '../../context.js';
import { noticeBox } from '../../frame/parts.js';
import { actionHeading, fieldLines, sendRecordPage } from './parts.js';
import { recordPageWords } from './words.js';

/** Stands in the editor's place: a deleted record is restored before it is changed. */
export function deletedRecordPage(c: WorkbenchContext, current: CurrentRecord): Response | Promise<Response> {
  const { deleted: words, status, atPublishing } = recordPageWords(c);
  const successor = current.replacedBy === undefined ? undefined : catalogueOf(c).edits.get(current.replacedBy);
  const state = successor
    ? html`${words.replaced} <a href="/records/${successor.id}">${headingLabel(successor.record)}</a>.`
    : words.gone;
  const body = html`${actionHeading(status.deleted, current)}
    ${noticeBox('note', html`${state} ${current.unpublished && atPublishing}`)}
    <div class="panel">${fieldLines(current.record.fields)}</div>
    <p class="actions"><a href="/records/${current.id}/history">${words.restore}</a></p>`;
  return sendRecordPage(c, { title: headingLabel(current.record), body });
}
