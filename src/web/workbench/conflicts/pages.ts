import { html } from 'hono/html';
import { recordToText } from '../../../cataloguing/compose/text.js';
import type { EditConflict, ShownVersion } from '../../../cataloguing/edits/types.js';
import { section } from '../../site/pages/layout.js';
import { fillPhrase, type Html, queryString } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { differenceTable } from '../differences/table.js';
import { combineVersions } from '../editor/newer-versions.js';
import { labelledInput, noticeBox, pageHeading, tableHead } from '../frame/parts.js';
import { keyedButton, keyedLink, keysSwitch, stepNotice } from '../lists/decisions.js';
import { readListPage, sliceOfIterable } from '../lists/paging.js';
import {
  changedFieldsTable,
  currentHeading,
  hiddenInputs,
  recordCount,
  sendListPage,
  stateBadges,
  workListWords,
} from '../lists/parts.js';
import { CONFLICT_LIST_WORDS } from './words.js';

/** What a cataloguer sent that could not be saved. */
export interface RefusedCombination {
  readonly text: string;
  readonly error: string;
}

const ROWS_IN_PAGE = 50;
const FEWEST_TEXT_ROWS = 8;

function settledNotice(c: WorkbenchContext): Html {
  const words = CONFLICT_LIST_WORDS[c.var.language];
  const id = c.req.query('settled');
  const current = id === undefined ? undefined : catalogueOf(c).edits.get(id);
  if (!current || current.inConflict) return stepNotice(c);
  const text = fillPhrase(words.settled, { heading: currentHeading(c, current.id) });
  return html`<div class="last-decision"><p role="status">${text}</p><a href="/records/${current.id}/history">${words.history}</a></div>`;
}

export function conflictListPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = CONFLICT_LIST_WORDS[c.var.language];
  const { edits } = catalogueOf(c);
  const total = edits.counts().conflicts;
  const { items, pager } = readListPage(c, ROWS_IN_PAGE, total, (offset, limit) =>
    sliceOfIterable(edits.conflicts(), offset, limit),
  );
  const rows = items.map(({ id, heading, differences, theirs }) => {
    const tags = new Set(differences.map(({ before, after }) => (before ?? after)?.tag));
    tags.delete('005');
    return html`<tr><td><a href="/conflicts/review${queryString({ record: id })}"><bdi>${heading || id}</bdi></a> <small>${id}</small></td>
      <td>${[...tags].join(', ')}${stateBadges(c, theirs)}</td></tr>`;
  });
  const table = html`<div class="actions"><a class="button" href="/conflicts/next">${workListWords(c).start}</a> <span class="list-total">${recordCount(c, total)}</span></div>
    <table>${tableHead(words.columns)}<tbody>${rows}</tbody></table>${pager}`;
  const body = html`${settledNotice(c)}${pageHeading(words.title, words.lede)}
    ${total > 0 ? table : html`<p class="nothing-listed">${words.none}</p>`}`;
  return sendListPage(c, { title: words.title, body, tab: '/conflicts' });
}

function comparison(c: WorkbenchContext, { ours, theirs }: EditConflict): Html {
  const words = CONFLICT_LIST_WORDS[c.var.language];
  const titles = [html`${words.ours}${stateBadges(c, ours)}`, html`${words.theirs}${stateBadges(c, theirs)}`] as const;
  return html`<div class="equals">${differenceTable(ours.record, theirs.record, { titles })}</div>`;
}

export function conflictPage(
  c: WorkbenchContext,
  conflict: EditConflict,
  isStale = false,
): Response | Promise<Response> {
  const words = CONFLICT_LIST_WORDS[c.var.language];
  const { keys, skip } = workListWords(c);
  const { id, heading, version, base, ours, theirs } = conflict;
  function changesOf(title: string, side: ShownVersion, name: string): Html {
    const state = (side.hidden || side.deleted) && html`<p>${stateBadges(c, side)}</p>`;
    const table = changedFieldsTable(base?.record, side.record, [words.before, name]);
    return section(title, html`${state}${table ?? html`<p>${words.noFields}</p>`}`);
  }
  const body = html`${settledNotice(c)}${pageHeading(heading, words.question)}${isStale && noticeBox('error', words.stale)}
    <form class="actions decision-bar" method="post" action="/conflicts/review">
      ${hiddenInputs({ record: id, version })}
      ${keyedButton('1', words.keepOurs, 'ours')}${keyedButton('2', words.takeTheirs, 'theirs')}
      ${keyedLink('3', words.combine, `/conflicts/combine${queryString({ record: id })}`)}
      ${keyedLink(keys.skip, skip, `/conflicts/next${queryString({ after: id })}`)}${keysSwitch(c)}
    </form>
    <p class="quiet">${words.staysHidden}</p>
    <div class="below">
      ${base && [changesOf(words.ourChanges, ours, words.ours), changesOf(words.theirChanges, theirs, words.theirs)]}
      ${section(words.both, comparison(c, conflict))}
    </div>`;
  return sendListPage(c, { title: heading, body, tab: '/conflicts', status: isStale ? 409 : 200 });
}

export function combinationPage(
  c: WorkbenchContext,
  conflict: EditConflict,
  refused?: RefusedCombination,
): Response | Promise<Response> {
  const words = CONFLICT_LIST_WORDS[c.var.language];
  const { id, heading, version, base, ours, theirs } = conflict;
  const withoutTime = ({ record }: ShownVersion) => ({
    ...record,
    fields: record.fields.filter(({ tag }) => tag !== '005'),
  });
  const start = base ? withoutTime(base) : { ...ours.record, fields: [] };
  // A deletion may have no fields to combine with.
  const standing = [ours, theirs].filter(({ deleted }) => !deleted);
  const { record, clashingTags } =
    standing.length === 1
      ? { record: (standing[0] as ShownVersion).record, clashingTags: [] }
      : combineVersions(start, withoutTime(ours), theirs.record);
  const value = refused?.text ?? recordToText(record);
  const rows = Math.max(FEWEST_TEXT_ROWS, value.split('\n').length + 2);
  const body = html`${pageHeading(heading, standing.length === 1 ? undefined : words.combineLede)}
    ${clashingTags.length > 0 && noticeBox('warning', fillPhrase(words.clashing, { tags: clashingTags.join(', ') }))}
    <form method="post" action="/conflicts/review">
      ${hiddenInputs({ record: id, version, decision: 'combined' })}
      ${labelledInput({ name: 'marc', label: words.marc, value, rows, error: refused?.error })}
      <div class="actions"><button>${words.save}</button> <a href="/conflicts">${workListWords(c).toList}</a></div>
    </form>
    <div class="below">${comparison(c, conflict)}</div>`;
  return sendListPage(c, { title: heading, body, tab: '/conflicts', status: refused ? 400 : 200 });
}
