// The quality report as a queue: its rules, the records of one rule, and the way from each record to the next.
import { setTimeout } from 'node:timers/promises';
import { html } from 'hono/html';
import type { QueueEntry, QueueRule } from '../../../cataloguing/draft/types.js';
import type { Severity } from '../../../model/finding.js';
import { REPORT_WORDS } from '../../../quality/report/words.js';
import { fillPhrase, type Html, queryString, singularOrPlural } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import { translated, type WaitingWork, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { localNumber, pageHeading, tableHead } from '../frame/parts.js';
import { stepNotice } from '../lists/decisions.js';
import { pagerLinks } from '../lists/paging.js';
import { hiddenInputs, phraseWithCount, recordCount, sendListPage, workListWords } from '../lists/parts.js';
import { WORK_LIST_WORDS } from '../lists/words.js';
import { QUALITY_QUEUE_WORDS } from './words.js';

const RECORDS_IN_PAGE = 50;
/** The start page does not wait longer for a large dataset to be indexed. */
const START_PAGE_PATIENCE_MS = 1500;
/** After a mass mend the queue may take minutes to catch up, which is longer than a browser or a proxy waits. */
const LIST_PATIENCE_MS = 20_000;
const BADGE_TONES: Readonly<Record<Severity, string>> = { violation: 'error', warning: 'warning', info: '' };

function severityBadge(c: WorkbenchContext, severity: Severity): Html {
  return html`<span class="badge ${BADGE_TONES[severity]}">${REPORT_WORDS[c.var.language].severities[severity]}</span>`;
}

function mendAllForm({ rule }: QueueRule, label: string): Html {
  return html`<form method="post" action="/mends">${hiddenInputs({ rule })}<button class="secondary">${label}</button></form>`;
}

function editorAddress(rule: string, id: string): string {
  return `/records/${id}${queryString({ rule, next: `/quality/next${queryString({ rule, after: id })}` })}`;
}

async function rulesPage(c: WorkbenchContext): Promise<Response> {
  const words = QUALITY_QUEUE_WORDS[c.var.language];
  const rows = (await catalogueOf(c).drafts.queueRules()).map(
    (each) => html`<tr>
      <td>${severityBadge(c, each.severity)}</td>
      <td><a href="/quality/records${queryString({ rule: each.rule })}">${each.title[c.var.language]}</a> <small>${each.rule}</small></td>
      <td>${localNumber(c, each.records)}</td>
      <td>${each.mendable > 0 && mendAllForm(each, fillPhrase(words.mendAll, { count: localNumber(c, each.mendable) }))}</td>
    </tr>`,
  );
  const body = html`${pageHeading(words.title, words.lede)}
    ${rows.length > 0 ? html`<table class="with-buttons">${tableHead(words.columns)}<tbody>${rows}</tbody></table>` : html`<p class="nothing-listed">${words.none}</p>`}
    <p class="actions"><a href="/report">${words.report}</a></p>`;
  return sendListPage(c, { title: words.title, body, tab: '/quality' });
}

function findingRows(c: WorkbenchContext, rule: string, { id, heading, findings }: QueueEntry): Html[] {
  const record = html`<td rowspan="${findings.length}"><a href="${editorAddress(rule, id)}"><bdi>${heading || id}</bdi></a> <small>${id}</small></td>`;
  return findings.map(
    ({ field, value, message }, index) => html`<tr>${index === 0 && record}
      <td>${field} <small><bdi>${value}</bdi></small></td><td>${message[c.var.language]}</td></tr>`,
  );
}

async function recordsPage(c: WorkbenchContext): Promise<Response> {
  const words = QUALITY_QUEUE_WORDS[c.var.language];
  const { drafts } = catalogueOf(c);
  const { rule = '', after } = c.req.query();
  const { entries, more } = await drafts.queuePage(rule, { after, limit: RECORDS_IN_PAGE });
  const found = (await drafts.queueRules()).find((each) => each.rule === rule);
  const allRules = html`<a href="/quality">${words.allRules}</a>`;
  if (!found) {
    const body = html`${pageHeading(words.title)}<p class="nothing-listed">${words.noneLeft}</p>
      <p class="actions"><a class="button" href="/publish">${workListWords(c).toPublish}</a> ${allRules}</p>`;
    return sendListPage(c, { title: words.title, body, tab: '/quality' });
  }
  // The queue is read from a record onwards, so the way back is the list of the pages that have been passed.
  const passed = c.req.queries('passed') ?? [];
  const previous = after && queryString({ rule, after: passed.at(-1), passed: passed.slice(0, -1) });
  const next = queryString({
    rule,
    after: entries.at(-1)?.id,
    passed: [...passed, after ?? ''].slice(-RECORDS_IN_PAGE),
  });
  const title = found.title[c.var.language];
  const body = html`${pageHeading(title, `${rule} · ${recordCount(c, found.records)}`)}${stepNotice(c)}
    <div class="actions">
      <a class="button" href="/quality/next${queryString({ rule })}">${workListWords(c).start}</a>
      ${found.mendable > 0 && mendAllForm(found, phraseWithCount(c, words.mendAllLong, found.mendable))}
      ${allRules}
    </div>
    <table>${tableHead(words.findingColumns)}<tbody>${entries.flatMap((entry) => findingRows(c, rule, entry))}</tbody></table>
    ${pagerLinks(c, previous, more ? next : undefined)}`;
  return sendListPage(c, { title, body, tab: '/quality' });
}

async function openNext(c: WorkbenchContext): Promise<Response> {
  const { rule = '', after } = c.req.query();
  const [entry] = (await catalogueOf(c).drafts.queuePage(rule, { after, limit: 1 })).entries;
  const list = `/quality/records${queryString({ rule, notice: 'ended' })}`;
  return c.redirect(entry ? editorAddress(rule, entry.id) : list, 303);
}

/** Shows the page once the queue has caught up, and until then one that says so and asks again. */
function onceChecked(page: (c: WorkbenchContext) => Promise<Response>): (c: WorkbenchContext) => Promise<Response> {
  return async (c) => {
    const rules = catalogueOf(c).drafts.queueRules();
    if (await Promise.race([rules, setTimeout(LIST_PATIENCE_MS, false, { ref: false })])) return page(c);
    const { title, checking } = QUALITY_QUEUE_WORDS[c.var.language];
    c.header('Refresh', '5');
    return sendListPage(c, { title, body: pageHeading(title, checking), tab: '/quality' });
  };
}

async function waiting(c: WorkbenchContext): Promise<WaitingWork[]> {
  const words = QUALITY_QUEUE_WORDS[c.var.language];
  const rules = await Promise.race([
    // The queue's own page shows the error, and the start page must open all the same.
    catalogueOf(c)
      .drafts.queueRules()
      .catch((): QueueRule[] => []),
    setTimeout<QueueRule[]>(START_PAGE_PATIENCE_MS, [], { ref: false }),
  ]);
  const count = rules.reduce((sum, { findings, hints }) => sum + findings - hints, 0);
  return [{ path: '/quality', count, label: singularOrPlural(words.waiting, count), hint: words.waitingHint }];
}

export const qualityScreen: WorkbenchScreen = {
  routes: [
    { method: 'GET', path: '/quality', access: 'cataloguer', handle: onceChecked(rulesPage) },
    { method: 'GET', path: '/quality/records', access: 'cataloguer', handle: onceChecked(recordsPage) },
    { method: 'GET', path: '/quality/next', access: 'cataloguer', handle: onceChecked(openNext) },
  ],
  menu: [{ path: '/quality', label: translated(WORK_LIST_WORDS, 'menu'), group: 'work' }],
  waiting,
};
