// A record's versions, and the way back to one of them.
import { html } from 'hono/html';
import type { CurrentRecord, EditAuthor, HistoryEntry } from '../../../cataloguing/edits/types.js';
import { headingLabel } from '../../../formats/marc/record.js';
import { type Html, queryString } from '../../site/pages/view.js';
import { authorOf, catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { fieldLines } from '../editor/pages/parts.js';
import { requireRecord } from '../editor/record-address.js';
import { localTime, noticeBox, pageHeading } from '../frame/parts.js';
import { readPostedForm } from '../frame/requests.js';
import { pageOfArray } from '../lists/paging.js';
import { changedFieldsTable, hiddenInputs, sendListPage, stateBadges } from '../lists/parts.js';
import { HISTORY_WORDS } from './words.js';

const VERSIONS_IN_PAGE = 20;
const NOTICE_TONES = { restored: 'done', stillWithheld: 'warning', unchanged: 'note', stale: 'error' } as const;

export function authorLabel({ name, agency }: EditAuthor): string {
  return agency ? `${name} (${agency})` : name;
}

/** How the version at this place in a history differs from the one before it. */
export function versionChanges(c: WorkbenchContext, history: readonly HistoryEntry[], index: number): Html {
  const words = HISTORY_WORDS[c.var.language];
  const table = changedFieldsTable(history[index - 1]?.record, history[index]?.record, [
    words.before,
    words.thisVersion,
  ]);
  return table ?? html`<p class="quiet">${words.noFields}</p>`;
}

function versionEntry(
  c: WorkbenchContext,
  current: CurrentRecord,
  history: readonly HistoryEntry[],
  index: number,
): Html {
  const words = HISTORY_WORDS[c.var.language];
  const entry = history[index] as HistoryEntry;
  const { action, by, time, note, batch, version } = entry;
  // While an edit stands, an import that came after it is not the current version.
  const currentIndex = current.edited ? history.findLastIndex((each) => each.action !== 'import') : history.length - 1;
  const isCurrent = index === currentIndex;
  const origin = [by && authorLabel(by), time && localTime(c, time)].filter(Boolean).join(' · ');
  const restoring = html`<form method="post">${hiddenInputs({ version, basedOn: current.version })}<button class="secondary">${words.restore}</button></form>`;
  return html`<li>
    <header><h2>${words.actions[action]}</h2> <span>${origin}</span>
      ${isCurrent && html`<span class="badge done">${words.current}</span>`}
      ${!entry.published && html`<span class="badge warning">${words.unpublished}</span>`}${stateBadges(c, entry)}
      ${batch !== undefined && html`<a class="quiet" href="/history/${batch}">${words.allOfBatch}</a>`}
      ${!isCurrent && !entry.deleted && restoring}
    </header>
    ${note && html`<p><em>${note}</em></p>`}
    ${index > 0 && versionChanges(c, history, index)}
    <details ${index === 0 && 'open'}><summary>${words.whole}</summary>${fieldLines(entry.record.fields)}</details>
  </li>`;
}

/** The catalogue's version is logged again beneath each new edit, also when it is just like the version before. */
function isWorthShowing(entry: HistoryEntry, index: number, history: readonly HistoryEntry[]): boolean {
  const earlier = history[index - 1];
  if (entry.action !== 'import' || earlier?.hidden !== entry.hidden || earlier.deleted !== entry.deleted) return true;
  return entry.differences.some(({ before, after }) => (before ?? after)?.tag !== '005');
}

export function recordHistoryPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = HISTORY_WORDS[c.var.language];
  const current = requireRecord(c);
  const history = catalogueOf(c).edits.history(current.id).filter(isWorthShowing);
  const { items, pager } = pageOfArray(c, VERSIONS_IN_PAGE, [...history.keys()].reverse());
  const asked = c.req.queries('notice') ?? [];
  const notices = (Object.keys(NOTICE_TONES) as (keyof typeof NOTICE_TONES)[]).filter((name) => asked.includes(name));
  const conflict = html`<a href="/conflicts/review${queryString({ record: current.id })}">${words.inConflict}</a>`;
  const heading = headingLabel(current.record) || current.id;
  const body = html`${pageHeading(heading, `${words.ofRecord} ${current.id}`)}
    <p class="actions"><a class="button secondary" href="/records/${current.id}">${words.open}</a></p>
    ${notices.map((name) => noticeBox(NOTICE_TONES[name], words[name]))}
    ${current.inConflict && noticeBox('warning', conflict)}
    <ol class="plain entries">${items.map((index) => versionEntry(c, current, history, index))}</ol>${pager}`;
  return sendListPage(c, { title: `${heading} · ${words.menu}`, body, menuPath: '/history' });
}

export async function restoreChosenVersion(c: WorkbenchContext): Promise<Response> {
  const form = await readPostedForm(c);
  const { id } = requireRecord(c);
  const version = Number.parseInt(form.text('version'), 10);
  const result = catalogueOf(c).edits.restore(id, version, form.text('basedOn'), { by: authorOf(c), withheld: 'keep' });
  const notice: (keyof typeof NOTICE_TONES)[] = [];
  if (result.status !== 'saved') notice.push('stale');
  else if (result.batch !== undefined) notice.push('restored');
  if (result.status === 'saved' && result.stillWithheld.length > 0) notice.push('stillWithheld');
  return c.redirect(`/records/${id}/history${queryString({ notice: notice.length > 0 ? notice : 'unchanged' })}`, 303);
}
