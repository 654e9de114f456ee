// Why a build stopped, and the deliberate way on.
import { html } from 'hono/html';
import { tagText } from '../../../dataset/settings/privacy.js';
import { notCovered } from '../../../dataset/settings/withholding.js';
import { fillPhrase, type Html, SITE_WORDS } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';
import { labelledChoice, localNumber, noticeBox } from '../frame/parts.js';
import type { ComparedSettings, StopCause } from './order.js';
import { rejectedRecords } from './summary-page.js';
import { BUILD_WORDS } from './words.js';

export function stopExplanation(c: WorkbenchContext, cause: StopCause, jobId: string, back: string): Html {
  const words = BUILD_WORDS[c.var.language];
  const { text, advice, confirm, button } = words.stops[cause.kind];
  const figures = figuresOf(c, cause);
  const consequences = cause.kind === 'settings' ? consequencesOf(c, cause.before, cause.after) : [];
  const explanation = html`<p><strong>${fillPhrase(text, figures)}</strong></p>
    ${consequences.length > 0 && html`<ul>${consequences.map((each) => html`<li>${each}</li>`)}</ul>`}
    <p>${words.stopped} ${advice}</p>`;
  const decision = html`<form method="post" action="/builds/${jobId}/go-on">
    ${labelledChoice({ type: 'checkbox', name: 'confirmed', label: fillPhrase(confirm, figures), isRequired: true })}
    <div class="actions"><a class="button secondary" href="${back}">${words.goBack}</a><button class="danger">${button}</button></div>
  </form>`;
  return html`${noticeBox('warning', explanation)}
    ${c.var.user.role === 'administrator' ? decision : html`<p>${words.askAdministrator}</p>`}
    ${cause.kind === 'rejection' && html`<div class="after-form">${rejectedRecords(c, cause.summary)}</div>`}`;
}

function figuresOf(c: WorkbenchContext, cause: StopCause): Record<string, string> {
  const percent = (share: number): string =>
    share.toLocaleString(SITE_WORDS[c.var.language].locale, { style: 'percent', maximumFractionDigits: 1 });
  if (cause.kind === 'deletion') return { absent: localNumber(c, cause.absent), live: localNumber(c, cause.live) };
  if (cause.kind === 'rejection') return { share: percent(cause.share), limit: percent(cause.limit) };
  return {};
}

function consequencesOf(c: WorkbenchContext, before: ComparedSettings, after: ComparedSettings): string[] {
  const words = BUILD_WORDS[c.var.language].consequences;
  const opened = notCovered(before.privacy.withhold, after.privacy.withhold);
  const lines = opened.map((field) => fillPhrase(words.field, { field: tagText(field) }));
  const place = before.sierra.visibility;
  if (before.privacy.livingBirthYearOnly && !after.privacy.livingBirthYearOnly) lines.push(words.birthDates);
  if (after.privacy.realNamesFromHiddenNotes && !before.privacy.realNamesFromHiddenNotes) lines.push(words.realNames);
  if (place && place !== after.sierra.visibility) lines.push(fillPhrase(words.visibility, { place }));
  if (before.base !== after.base) lines.push(fillPhrase(words.base, { before: before.base, after: after.base }));
  return lines;
}
