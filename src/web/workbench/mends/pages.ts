import { html } from 'hono/html';
import type { AppliedMendPlan } from '../../../cataloguing/mass/apply-plan.js';
import type { MendPlanSummary } from '../../../cataloguing/mass/plan.js';
import { readMendPlan } from '../../../cataloguing/mass/plan-file.js';
import { section } from '../../site/pages/layout.js';
import { type Html, queryString } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';
import { localNumber, noticeBox, pageHeading, tableHead } from '../frame/parts.js';
import { stepNotice } from '../lists/decisions.js';
import { readListPage } from '../lists/paging.js';
import {
  changedFieldsTable,
  phraseWithCount,
  recordLink,
  sendListPage,
  someRecordLinks,
  type WorkListPath,
  workListWords,
} from '../lists/parts.js';
import type { MendPreview } from './previews.js';
import { MASS_MEND_WORDS } from './words.js';

export type ReadyMendPreview = MendPreview & { readonly summary: MendPlanSummary };

const CHANGES_IN_PAGE = 25;
const QUESTIONS_IN_PAGE = 50;
const LEFT_OUT_SHOWN = 20;

export function listOfPreview({ rule }: MendPreview): WorkListPath {
  return rule === undefined ? '/upgrade' : '/quality';
}

function questionsNotice(c: WorkbenchContext, { id, summary }: ReadyMendPreview): Html {
  if (summary.questioned === 0) return html``;
  const text = phraseWithCount(c, MASS_MEND_WORDS[c.var.language].questioned, summary.questioned);
  return noticeBox('note', html`<a href="/mends/${id}/questions">${text}</a>`);
}

function rewriteTable(c: WorkbenchContext, { rewrites }: MendPlanSummary): Html {
  if (rewrites.length === 0) return html``;
  const words = MASS_MEND_WORDS[c.var.language];
  const rows = rewrites.map(
    (
      each,
    ) => html`<tr><td><a href="${queryString({ rewrite: each.rewrite })}#changes">${each.message[c.var.language]}</a></td>
      <td>${each.section}</td><td>${localNumber(c, each.records)}</td></tr>`,
  );
  return section(words.rewrites, html`<table>${tableHead(words.rewriteColumns)}<tbody>${rows}</tbody></table>`);
}

function changeList(c: WorkbenchContext, { id: previewId, file, summary }: ReadyMendPreview): Html {
  const words = MASS_MEND_WORDS[c.var.language];
  const titles = [workListWords(c).now, workListWords(c).after] as const;
  const chosen = summary.rewrites.find(({ rewrite }) => rewrite === c.req.query('rewrite'));
  const { items, pager } = readListPage(c, CHANGES_IN_PAGE, (chosen ?? summary).records, (offset, limit) =>
    readMendPlan(file, (plan) => plan.page(offset, limit, chosen?.rewrite)),
  );
  const entries = items.map(
    ({
      id,
      heading,
      before,
      after,
    }) => html`<li><header><h3>${recordLink(id, heading)}</h3> <small>${id}</small></header>
      ${changedFieldsTable(before, after, titles)}</li>`,
  );
  const filter =
    chosen &&
    noticeBox('note', html`${chosen.message[c.var.language]} <a href="/mends/${previewId}">${words.showAll}</a>`);
  return section(words.changes, html`${filter}<ul class="plain entries">${entries}</ul>${pager}`, 'changes');
}

export function mendPreviewPage(c: WorkbenchContext, preview: ReadyMendPreview): Response | Promise<Response> {
  const words = MASS_MEND_WORDS[c.var.language];
  const { id, summary, state } = preview;
  const title = preview.title[c.var.language];
  const tab = listOfPreview(preview);
  const back = html`<a href="${tab}">${workListWords(c).toList}</a>`;
  if (state !== 'open' || summary.records === 0) {
    const body = html`${pageHeading(title, state === 'open' ? words.nothing : words.gone)}${questionsNotice(c, preview)}${back}`;
    return sendListPage(c, { title, body, tab });
  }
  const body = html`${pageHeading(title, phraseWithCount(c, words.preview, summary.records))}
    <form class="actions" method="post" action="/mends/${id}"><button>${phraseWithCount(c, words.apply, summary.records)}</button> ${back}</form>
    <p class="afterword quiet">${words.applyHint}</p>
    ${questionsNotice(c, preview)}
    <div class="below">${rewriteTable(c, summary)}${changeList(c, preview)}</div>`;
  return sendListPage(c, { title, body, tab });
}

export function questionAddress(preview: MendPreview, id: string, place: number): string {
  return `/records/${id}${queryString({ next: `/mends/${preview.id}/questions/${place + 1}` })}`;
}

export function upgradeQuestionsPage(c: WorkbenchContext, preview: ReadyMendPreview): Response | Promise<Response> {
  const words = MASS_MEND_WORDS[c.var.language];
  const page = readListPage(c, QUESTIONS_IN_PAGE, preview.summary.questioned, (offset, limit) =>
    readMendPlan(preview.file, (plan) => plan.questioned(offset, limit)),
  );
  const rows = page.items.map(
    ({ id, heading, questions }, index) => html`<tr>
      <td><a href="${questionAddress(preview, id, page.offset + index)}"><bdi>${heading}</bdi></a> <small>${id}</small></td>
      <td>${questions.map((question) => html`<p>${question[c.var.language]}</p>`)}</td></tr>`,
  );
  const body = html`${pageHeading(words.questions, words.questionsLede)}${stepNotice(c)}
    <table>${tableHead(words.questionColumns)}<tbody>${rows}</tbody></table>${page.pager}`;
  return sendListPage(c, { title: words.questions, body, tab: '/upgrade' });
}

export function massMendReport(c: WorkbenchContext, preview: ReadyMendPreview, applied: AppliedMendPlan): Html {
  const words = MASS_MEND_WORDS[c.var.language];
  const { batch, changed, leftOut } = applied;
  return html`<div class="narrow">
    ${batch !== undefined && noticeBox('done', phraseWithCount(c, words.saved, changed))}
    ${leftOut.length > 0 && noticeBox('warning', html`<p>${words.leftOut}</p>${someRecordLinks(c, leftOut, LEFT_OUT_SHOWN)}`)}
    ${questionsNotice(c, preview)}
    <div class="actions">
      <a class="button" href="${listOfPreview(preview)}">${workListWords(c).toList}</a>
      ${batch !== undefined && html`<a class="button secondary" href="/history/${batch}">${words.seeBatch}</a>`}
      <a href="/publish">${workListWords(c).toPublish}</a>
    </div>
  </div>`;
}
