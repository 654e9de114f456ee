// Merges the record of the address into the one of `?into=`: a choice, a preview, and one save.
import { html } from 'hono/html';
import type { CurrentRecord } from '../../../../cataloguing/edits/types.js';
import { type Field, headingField, headingLabel, type MarcRecord } from '../../../../formats/marc/record.js';
import { section } from '../../../site/pages/layout.js';
import { fillPhrase, type Html, queryString } from '../../../site/pages/view.js';
import { authorOf, catalogueOf } from '../../catalogue.js';
import type { WorkbenchContext, WorkbenchRoute } from '../../context.js';
import { differenceTable } from '../../differences/table.js';
import { noticeBox } from '../../frame/parts.js';
import { localPath, readPostedForm } from '../../frame/requests.js';
import { cataloguerOf, composerOfRecord } from '../open-record.js';
import { RECORD_ROUTE, requireRecord } from '../record-address.js';
import { disclosuresIn } from '../save.js';
import { actionHeading, backToRecord, fieldLines, hiddenInput, otherRecordChooser, sendRecordPage } from './parts.js';
import { recordPageWords } from './words.js';

interface MergePlan {
  readonly kept: CurrentRecord;
  readonly lost: CurrentRecord;
  readonly record: MarcRecord;
  readonly leftOut: readonly Field[];
  /** The records that referred to the lost one, and what becomes of them. */
  readonly referrers: readonly { current: CurrentRecord; record: MarcRecord }[];
}

/** Undefined unless the address names two different records that are not deleted. */
async function planMerge(c: WorkbenchContext): Promise<MergePlan | undefined> {
  const lost = requireRecord(c);
  const into = c.req.query('into');
  const kept = into ? requireRecord(c, into) : undefined;
  if (!kept || kept.deleted || lost.deleted || kept.id === lost.id) return undefined;
  const composer = composerOfRecord(c, kept.id);
  const { record, leftOut } = composer.merge(kept.record, lost.record, cataloguerOf(c));
  const referring = await catalogueOf(c).drafts.referrers(lost.id);
  const referrers = referring.flatMap(({ id, fields, doubtfulFields }) => {
    // A heading that several records have may mean another of them.
    if (id === kept.id || id === lost.id || fields.length === 0 || doubtfulFields.length > 0) return [];
    const current = requireRecord(c, id);
    const renamed = composer.renameIn(current.record, lost.record, record);
    return renamed ? [{ current, record: renamed }] : [];
  });
  return { kept, lost, record, leftOut, referrers };
}

async function mergePage(c: WorkbenchContext): Promise<Response> {
  const plan = await planMerge(c);
  if (plan) return previewPage(c, plan);
  const { title, choose } = recordPageWords(c).merge;
  const lost = requireRecord(c);
  if (lost.deleted) return c.redirect(`/records/${lost.id}`, 303);
  const chooser = await otherRecordChooser(c, lost, choose, `/records/${lost.id}/merge`);
  return sendRecordPage(c, { title, body: html`${actionHeading(title, lost)}${chooser}` });
}

function previewPage(
  c: WorkbenchContext,
  { kept, lost, record, leftOut, referrers }: MergePlan,
  obstacle?: 'stale' | { disclosures: string[] },
): Response | Promise<Response> {
  const { merge: words, atPublishing, stale } = recordPageWords(c);
  const nameOf = (current: CurrentRecord): string => `${headingLabel(current.record)} (${current.id})`;
  const swapped = `/records/${kept.id}/merge${queryString({ into: lost.id, next: localPath(c.req.query('next')) })}`;
  const disclosures =
    typeof obstacle === 'object' ? obstacle.disclosures.map((text) => html`<li>${text}</li>`) : undefined;
  const buttons = disclosures
    ? html`<button name="withheld" value="keep">${words.keepPrivate}</button>
        <button name="withheld" value="disclose" class="secondary">${words.disclose}</button>`
    : html`<button class="danger">${words.button}</button>`;
  const changesTo = (before: MarcRecord, after: MarcRecord): Html =>
    differenceTable(before, after, { titles: [words.before, words.after], onlyChanges: true });
  const titles = [
    fillPhrase(words.kept, { heading: nameOf(kept) }),
    fillPhrase(words.lost, { heading: nameOf(lost) }),
  ] as const;
  const body = html`${actionHeading(words.title, kept)}
    ${obstacle === 'stale' && noticeBox('error', stale)}
    ${headingField(kept.record)?.tag !== headingField(lost.record)?.tag && noticeBox('warning', words.otherKind)}
    ${disclosures && noticeBox('error', html`<p>${words.discloses}</p><ul>${disclosures}</ul>`)}
    <p>${fillPhrase(words.about, { lost: nameOf(lost), kept: nameOf(kept) })} ${atPublishing}</p>
    ${leftOut.length > 0 && noticeBox('warning', html`<p>${words.leftOut}</p>${fieldLines(leftOut)}`)}
    <form method="post" class="actions">
      ${hiddenInput('kept', kept.version)}${hiddenInput('lost', lost.version)}
      ${buttons} <a href="${swapped}">${words.swap}</a> ${backToRecord(c, lost)}
    </form>
    ${section(words.result, changesTo(kept.record, record))}
    ${section(words.compare, differenceTable(kept.record, lost.record, { titles }))}
    ${section(
      words.referrers,
      referrers.map(
        (each) => html`<h3>${headingLabel(each.current.record)}</h3>${changesTo(each.current.record, each.record)}`,
      ),
    )}`;
  return sendRecordPage(c, { title: words.title, body, status: obstacle ? 409 : 200 });
}

async function mergeRecords(c: WorkbenchContext): Promise<Response> {
  const form = await readPostedForm(c);
  const plan = await planMerge(c);
  if (!plan) return c.redirect(`/records/${requireRecord(c).id}/merge`, 303);
  const { kept, lost } = plan;
  const stamped = (current: CurrentRecord, record: MarcRecord): MarcRecord =>
    composerOfRecord(c, current.id).stamp(record, cataloguerOf(c), current.record);
  const result = catalogueOf(c).edits.merge(
    {
      kept: { id: kept.id, basedOn: form.text('kept'), record: stamped(kept, plan.record) },
      lost: { id: lost.id, basedOn: form.text('lost') },
      others: plan.referrers.map(({ current, record }) => ({
        id: current.id,
        basedOn: current.version,
        record: stamped(current, record),
      })),
    },
    { by: authorOf(c), withheld: (['keep', 'disclose'] as const).find((each) => each === form.text('withheld')) },
  );
  if (result.status === 'saved') return c.redirect(localPath(c.req.query('next')) ?? `/records/${kept.id}`, 303);
  return previewPage(c, plan, result.status === 'stale' ? 'stale' : { disclosures: disclosuresIn(c, result) });
}

export const MERGE_ROUTES: readonly WorkbenchRoute[] = [
  { method: 'GET', path: `${RECORD_ROUTE}/merge`, access: 'cataloguer', handle: mergePage },
  { method: 'POST', path: `${RECORD_ROUTE}/merge`, access: 'cataloguer', handle: mergeRecords },
];
