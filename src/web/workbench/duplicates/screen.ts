// The review of duplicates. A yes leads to the editor's merge, and a no is kept with the dataset.
import { html } from 'hono/html';
import { headingLabel } from '../../../formats/marc/record.js';
import {
  distinctPairs,
  distinctPairTest,
  forgetDistinct,
  type PathPair,
  rememberDistinct,
} from '../../../matching/duplicates/distinct-pairs.js';
import { fillPhrase, type Html, queryString, singularOrPlural } from '../../site/pages/view.js';
import { authorOf, catalogueOf } from '../catalogue.js';
import { translated, type WaitingWork, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { differenceTable } from '../differences/table.js';
import { requireRecord } from '../editor/record-address.js';
import { localTime, noticeBox, pageHeading, tableHead } from '../frame/parts.js';
import { sendRefusal } from '../frame/problem.js';
import { readPostedForm } from '../frame/requests.js';
import { startJob } from '../jobs/screen.js';
import {
  createDecisionTrail,
  keyedButton,
  keyedLink,
  keysSwitch,
  lastDecisionBar,
  noDecisionBar,
  stepNotice,
} from '../lists/decisions.js';
import { pageOfArray } from '../lists/paging.js';
import {
  currentHeading,
  hiddenInputs,
  phraseWithCount,
  recordLink,
  sendListPage,
  stateBadges,
  workListWords,
} from '../lists/parts.js';
import { reasonList } from '../lists/reasons.js';
import { keepDuplicateSearch, openDuplicateSearch, undecidedPairs } from './found-pairs.js';
import type { DuplicateSearch } from './search-task.js';
import { DUPLICATE_REVIEW_WORDS } from './words.js';

const ROWS_IN_PAGE = 50;
const trail = createDecisionTrail<{ ids: PathPair; place: string }>();

/** The batch that merged either record into the other, if that still stands. */
function mergeBatchOf(c: WorkbenchContext, ids: PathPair): number | undefined {
  const { edits } = catalogueOf(c);
  const lost = ids.find((id) => ids.includes(edits.get(id)?.replacedBy ?? ''));
  return lost === undefined ? undefined : edits.history(lost).findLast(({ action }) => action === 'merge')?.batch;
}

function lastDecision(c: WorkbenchContext): Html {
  const words = DUPLICATE_REVIEW_WORDS[c.var.language];
  const areDistinct = distinctPairTest(c.var.workbench.dataset, c.var.live.release);
  // A yes counts only once its merge has been confirmed.
  const last = trail.of(c).findLast(({ ids }) => mergeBatchOf(c, ids) !== undefined || areDistinct(ids));
  if (!last) return c.req.path.endsWith('/review') ? noDecisionBar(c) : html``;
  const [first, second] = last.ids;
  const phrase = mergeBatchOf(c, last.ids) === undefined ? words.lastNo : words.lastYes;
  const text = fillPhrase(phrase, { first: currentHeading(c, first), second: currentHeading(c, second) });
  return lastDecisionBar(c, text, '/duplicates/review', { first, second, place: last.place });
}

function sendDuplicatesPage(c: WorkbenchContext, title: string, body: Html): Response | Promise<Response> {
  return sendListPage(c, { title, body: html`${lastDecision(c)}${stepNotice(c)}${body}`, tab: '/duplicates' });
}

function listPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = DUPLICATE_REVIEW_WORDS[c.var.language];
  const { last } = c.var.workbench.shared(openDuplicateSearch);
  const pairs = undecidedPairs(c);
  const { items, pager } = pageOfArray(c, ROWS_IN_PAGE, pairs);
  const rows = items.map(
    ({ place, ids: [first, second], score }) => html`<tr>
      <td><a href="/duplicates/review?from=${place}"><bdi>${currentHeading(c, first)}</bdi></a> <small>${first}</small></td>
      <td><bdi>${currentHeading(c, second)}</bdi> <small>${second}</small></td><td>${score}</td></tr>`,
  );
  const table = html`<table>${tableHead(words.columns)}<tbody>${rows}</tbody></table>${pager}`;
  const body = html`${pageHeading(words.title, words.lede)}
    <form class="actions" method="post" action="/duplicates">
      ${pairs.length > 0 && html`<a class="button" href="/duplicates/review">${workListWords(c).start}</a>`}
      <button class="${last && 'secondary'}">${last ? words.searchAgain : words.search}</button>
      <a href="/duplicates/distinct">${words.distinct}</a>
      ${pairs.length > 0 && html`<span class="list-total">${phraseWithCount(c, words.pairs, pairs.length)}</span>`}
    </form>
    ${last && last.release !== c.var.live.release.manifest.id && noticeBox('note', words.outdated)}
    ${pairs.length > 0 ? table : html`<p class="nothing-listed">${last ? words.none : words.notSearched}</p>`}`;
  return sendDuplicatesPage(c, words.title, body);
}

function startSearch(c: WorkbenchContext): Response {
  const { workbench } = c.var;
  return startJob<DuplicateSearch>(c, {
    title: translated(DUPLICATE_REVIEW_WORDS, 'job'),
    module: 'duplicates/search-task.js',
    input: workbench.dataset,
    changesDataset: false,
    back: '/duplicates',
    next: '/duplicates',
    report: () => html``,
    onEnd(outcome) {
      if ('result' in outcome) keepDuplicateSearch(workbench, outcome.result);
    },
  });
}

/** Shows the first undecided pair at or after the place `?from=`. */
function reviewPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = DUPLICATE_REVIEW_WORDS[c.var.language];
  const { keys, skip, score } = workListWords(c);
  const from = Number(c.req.query('from')) || 0;
  const pair = undecidedPairs(c).find(({ place }) => place >= from);
  if (!pair) return c.redirect('/duplicates?notice=ended', 303);
  const first = requireRecord(c, pair.ids[0]);
  const second = requireRecord(c, pair.ids[1]);
  const titleOf = (current: typeof first): Html =>
    html`${recordLink(current.id, headingLabel(current.record))}${stateBadges(c, current)} <small>${current.id}</small>`;
  const body = html`${pageHeading(words.question)}
    <form class="actions decision-bar" method="post" action="/duplicates/review">
      ${hiddenInputs({ first: first.id, second: second.id, place: pair.place })}
      ${keyedButton(keys.yes, words.yes, 'same')}${keyedButton(keys.no, words.no, 'distinct')}
      ${keyedLink(keys.skip, skip, `/duplicates/review?from=${pair.place + 1}`)}${keysSwitch(c)}
    </form>
    <div class="evidence"><strong>${fillPhrase(score, { score: pair.score })}</strong>${reasonList(c, pair.reasons)}</div>
    <div class="equals">${differenceTable(first.record, second.record, { titles: [titleOf(first), titleOf(second)] })}</div>
    <p class="afterword quiet">${words.noHint}</p>`;
  return sendDuplicatesPage(c, headingLabel(first.record), body);
}

function takeBack(c: WorkbenchContext, ids: PathPair, place: string): Response {
  const batch = mergeBatchOf(c, ids);
  if (batch === undefined) forgetDistinct(c.var.workbench.dataset, ids);
  else if (catalogueOf(c).edits.undo(batch, { by: authorOf(c) }).status !== 'saved')
    return c.redirect(`/history/${batch}`, 303);
  const notice = 'taken-back';
  return c.redirect(
    place ? `/duplicates/review${queryString({ from: place, notice })}` : `/duplicates/distinct?notice=${notice}`,
    303,
  );
}

async function decide(c: WorkbenchContext): Promise<Response> {
  const form = await readPostedForm(c);
  const ids = [requireRecord(c, form.text('first')).id, requireRecord(c, form.text('second')).id] as const;
  const [decision, place] = [form.text('decision'), form.text('place')];
  if (decision === 'take-back') return takeBack(c, ids, place);
  if (ids[0] === ids[1] || !['same', 'distinct'].includes(decision)) return sendRefusal(c, 400);
  trail.add(c, { ids, place });
  const next = `/duplicates/review${queryString({ from: place })}`;
  if (decision === 'same') return c.redirect(`/records/${ids[1]}/merge${queryString({ into: ids[0], next })}`, 303);
  rememberDistinct(c.var.workbench.dataset, ids, c.var.user.name);
  return c.redirect(next, 303);
}

function distinctPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = DUPLICATE_REVIEW_WORDS[c.var.language];
  const { items, pager } = pageOfArray(c, ROWS_IN_PAGE, distinctPairs(c.var.workbench.dataset));
  const rows = items.map(
    ({ first, second, name, time }) => html`<tr>
      ${[first, second].map((id) => html`<td>${recordLink(id, currentHeading(c, id))} <small>${id}</small></td>`)}
      <td>${name} <small>${localTime(c, time)}</small></td>
      <td><form method="post" action="/duplicates/review">${hiddenInputs({ first, second })}
        <button class="secondary" name="decision" value="take-back">${workListWords(c).takeBack}</button></form></td></tr>`,
  );
  const table = html`<table class="with-buttons">${tableHead(words.distinctColumns)}<tbody>${rows}</tbody></table>${pager}`;
  const body = html`${pageHeading(words.distinct, words.distinctLede)}${stepNotice(c)}
    ${rows.length > 0 ? table : html`<p class="nothing-listed">${words.noDecisions}</p>`}`;
  return sendListPage(c, { title: words.distinct, body, tab: '/duplicates' });
}

function waiting(c: WorkbenchContext): WaitingWork[] {
  const words = DUPLICATE_REVIEW_WORDS[c.var.language];
  const count = undecidedPairs(c).length;
  return [{ path: '/duplicates', count, label: singularOrPlural(words.waiting, count), hint: words.waitingHint }];
}

export const duplicatesScreen: WorkbenchScreen = {
  routes: [
    { method: 'GET', path: '/duplicates', access: 'cataloguer', handle: listPage },
    { method: 'POST', path: '/duplicates', access: 'cataloguer', handle: startSearch },
    { method: 'GET', path: '/duplicates/review', access: 'cataloguer', handle: reviewPage },
    { method: 'POST', path: '/duplicates/review', access: 'cataloguer', handle: decide },
    { method: 'GET', path: '/duplicates/distinct', access: 'cataloguer', handle: distinctPage },
  ],
  waiting,
};
