// The pages that hide a record, make it public again, and delete it. Each says what will happen, and asks first.
import { html } from 'hono/html';
import type { CurrentRecord, SaveResult } from '../../../../cataloguing/edits/types.js';
import { headingLabel } from '../../../../formats/marc/record.js';
import { section } from '../../../site/pages/layout.js';
import { fillPhrase, type Html, singularOrPlural } from '../../../site/pages/view.js';
import { authorOf, catalogueOf } from '../../catalogue.js';
import type { WorkbenchContext, WorkbenchRoute } from '../../context.js';
import { labelledInput, noticeBox } from '../../frame/parts.js';
import { readPostedForm } from '../../frame/requests.js';
import { startWithdrawingHidden } from '../../publish/withdraw-hidden.js';
import { RECORD_ROUTE, requireRecord } from '../record-address.js';
import { actionHeading, backToRecord, fieldLines, hiddenInput, otherRecordChooser, sendRecordPage } from './parts.js';
import { recordPageWords } from './words.js';

type Withdrawal = 'hide' | 'show' | 'delete';

const REFERRERS_SHOWN = 20;

/** A redirect from a hidden record would tell the public who it was. */
function mayRedirect(c: WorkbenchContext, action: Withdrawal): boolean {
  return action === 'delete' && !requireRecord(c).hidden;
}

/** The record to which a deleted one is to redirect. */
function successorOf(c: WorkbenchContext, action: Withdrawal): CurrentRecord | undefined {
  const id = mayRedirect(c, action) ? c.req.query('into') : undefined;
  return id ? requireRecord(c, id) : undefined;
}

async function referrerList(c: WorkbenchContext, { id }: CurrentRecord, afterword?: string): Promise<Html> {
  const referrers = await catalogueOf(c).drafts.referrers(id);
  if (referrers.length === 0) return html``;
  const count = referrers.length;
  const items = referrers
    .slice(0, REFERRERS_SHOWN)
    .map((referrer) => html`<li><a href="/records/${referrer.id}">${referrer.heading}</a></li>`);
  return section(
    fillPhrase(singularOrPlural(recordPageWords(c).referrers, count), { count }),
    html`<ul class="plain">${items}${count > REFERRERS_SHOWN && html`<li>…</li>`}</ul>
      ${afterword && html`<p class="afterword quiet">${afterword}</p>`}`,
  );
}

async function confirmationPage(c: WorkbenchContext, action: Withdrawal, staleNote?: string): Promise<Response> {
  const words = recordPageWords(c);
  const current = requireRecord(c);
  if (current.deleted) return c.redirect(`/records/${current.id}`, 303);
  const { title, button } = words[action];
  const successor = successorOf(c, action);
  const about = successor
    ? fillPhrase(words.delete.aboutRedirect, { heading: headingLabel(successor.record) })
    : words[action].about;
  const offersRedirect = mayRedirect(c, action) && !successor;
  const atOnceButton =
    action === 'hide' && html`<button class="danger" name="atOnce" value="yes">${words.hide.atOnce}</button>`;
  const body = html`${actionHeading(title, current)}
    ${staleNote !== undefined && noticeBox('error', words.stale)}
    <div class="halves">
      <div>
        <form method="post">
          <p>${about} ${words.atPublishing}</p>
          ${offersRedirect && html`<p class="afterword"><a href="/records/${current.id}/redirect">${words.delete.redirect}</a></p>`}
          ${hiddenInput('version', current.version)}
          ${labelledInput({ name: 'note', label: words.reason, hint: words.reasonHint, value: staleNote })}
          <p class="actions"><button class="danger">${button}</button> ${atOnceButton} ${backToRecord(c, current)}</p>
          ${atOnceButton && html`<p class="afterword quiet">${words.hide.atOnceHint}</p>`}
        </form>
        ${await referrerList(c, current, offersRedirect ? words.delete.dangling : undefined)}
      </div>
      <div class="panel">${fieldLines(current.record.fields)}</div>
    </div>`;
  return sendRecordPage(c, { title, body, status: staleNote === undefined ? 200 : 409 });
}

async function withdraw(c: WorkbenchContext, action: Withdrawal): Promise<Response> {
  const form = await readPostedForm(c);
  const { id } = requireRecord(c);
  const options = { by: authorOf(c), note: form.text('note') || undefined, replacedBy: successorOf(c, action)?.id };
  const result: SaveResult = catalogueOf(c).edits[action](id, form.text('version'), options);
  if (result.status !== 'saved') return confirmationPage(c, action, form.text('note'));
  return form.has('atOnce') ? startWithdrawingHidden(c) : c.redirect(`/records/${id}`, 303);
}

async function successorChoicePage(c: WorkbenchContext): Promise<Response> {
  const { title, choose } = recordPageWords(c).delete;
  const current = requireRecord(c);
  const chooser = await otherRecordChooser(c, current, choose, `/records/${current.id}/delete`);
  return sendRecordPage(c, { title, body: html`${actionHeading(title, current)}${chooser}` });
}

export const WITHDRAWAL_ROUTES: readonly WorkbenchRoute[] = [
  ...(['hide', 'show', 'delete'] as const).flatMap((action): WorkbenchRoute[] => {
    const route = { path: `${RECORD_ROUTE}/${action}`, access: 'cataloguer' } as const;
    return [
      { ...route, method: 'GET', handle: (c) => confirmationPage(c, action) },
      { ...route, method: 'POST', handle: (c) => withdraw(c, action) },
    ];
  }),
  { method: 'GET', path: `${RECORD_ROUTE}/redirect`, access: 'cataloguer', handle: successorChoicePage },
];
