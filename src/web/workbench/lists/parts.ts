// The parts that the lists, the history and publishing share. work-lists.css styles them.
import { html } from 'hono/html';
import { recordToText } from '../../../cataloguing/compose/text.js';
import type { ShownVersion } from '../../../cataloguing/edits/types.js';
import { headingLabel, type MarcRecord } from '../../../formats/marc/record.js';
import { fillPhrase, type Html, singularOrPlural } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { changedRows } from '../differences/rows.js';
import { differenceTable } from '../differences/table.js';
import { sendPage, type WorkbenchPage } from '../frame/page.js';
import { localNumber } from '../frame/parts.js';
import { WORK_LIST_WORDS } from './words.js';

export type WorkListPath = keyof typeof WORK_LIST_WORDS.en.tabs;

export function workListWords(c: WorkbenchContext): typeof WORK_LIST_WORDS.en {
  return WORK_LIST_WORDS[c.var.language];
}

/** With `tab`, the page is one of the lists, and has their menu at its top. */
export function sendListPage(
  c: WorkbenchContext,
  { tab, ...page }: WorkbenchPage & { tab?: WorkListPath },
): Response | Promise<Response> {
  const words = workListWords(c);
  const tabs = Object.entries(words.tabs).map(
    ([path, label]) => html`<a href="${path}" ${path === tab && html`aria-current="page"`}>${label}</a>`,
  );
  return sendPage(c, {
    ...page,
    ...(tab && { menuPath: '/quality' }),
    body: html`${tab && html`<nav class="list-tabs" aria-label="${words.menu}">${tabs}</nav>`}${page.body}`,
    styleSheets: ['differences.css', 'work-lists.css'],
    scripts: ['decision-keys.js', ...(page.scripts ?? [])],
  });
}

/** `phrases` are the singular and the plural, each with `{count}`. */
export function phraseWithCount(c: WorkbenchContext, phrases: readonly string[], count: number): string {
  return fillPhrase(singularOrPlural(phrases, count), { count: localNumber(c, count) });
}

export function recordCount(c: WorkbenchContext, count: number): string {
  return phraseWithCount(c, workListWords(c).records, count);
}

export function currentHeading(c: WorkbenchContext, id: string): string {
  const current = catalogueOf(c).edits.get(id);
  return (current && headingLabel(current.record)) || id;
}

export function recordLink(id: string, heading: string): Html {
  return html`<a href="/records/${id}"><bdi>${heading || id}</bdi></a>`;
}

/** Links to the first few records, and the number of the rest. */
export function someRecordLinks(c: WorkbenchContext, ids: readonly string[], most: number, total = ids.length): Html {
  const links = ids.slice(0, most).map((id) => html`<li>${recordLink(id, currentHeading(c, id))}</li>`);
  const rest = fillPhrase(workListWords(c).andMore, { count: localNumber(c, total - most) });
  return html`<ul class="plain">${links}${total > most && html`<li class="quiet">${rest}</li>`}</ul>`;
}

export function stateBadges(c: WorkbenchContext, { hidden, deleted }: ShownVersion): Html {
  const words = workListWords(c);
  return html`${hidden && html` <span class="badge error">${words.hidden}</span>`}
    ${deleted && html` <span class="badge error">${words.deleted}</span>`}`;
}

/** The fields that differ, or undefined if none does. What every save changes is left out: 005, and "new" in the leader. */
export function changedFieldsTable(
  before: MarcRecord | undefined,
  after: MarcRecord | undefined,
  titles: readonly [string, string],
): Html | undefined {
  const isComparison = before !== undefined && after !== undefined;
  const [first, second] = [before, after].map(
    (record) =>
      record && {
        leader: record.leader.replace(/^(.{5})[na]/, isComparison ? '$1c' : '$&'),
        fields: record.fields.filter(({ tag }) => tag !== '005'),
      },
  );
  const textOf = (record: MarcRecord | undefined): string => (record ? recordToText(record) : '');
  if (changedRows(textOf(first), textOf(second)).length === 0) return undefined;
  return differenceTable(first, second, { titles, onlyChanges: true });
}

export function hiddenInputs(values: Readonly<Record<string, string | number>>): Html[] {
  return Object.entries(values).map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}">`);
}
