// Mass mends: one job works out the changes, a page shows them, and a second job saves just those as one batch.
import { html } from 'hono/html';
import { HTTPException } from 'hono/http-exception';
import type { AppliedMendPlan } from '../../../cataloguing/mass/apply-plan.js';
import type { MendPlanSummary } from '../../../cataloguing/mass/plan.js';
import { readMendPlan } from '../../../cataloguing/mass/plan-file.js';
import { readRewrites } from '../../../cataloguing/upgrade/rewrite-file.js';
import { authorOf, catalogueOf } from '../catalogue.js';
import { type Translated, translated, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { pageHeading } from '../frame/parts.js';
import { sendRefusal } from '../frame/problem.js';
import { readPostedForm } from '../frame/requests.js';
import { startJob } from '../jobs/screen.js';
import { sendListPage } from '../lists/parts.js';
import type { MassMendOrder } from './apply-task.js';
import {
  listOfPreview,
  massMendReport,
  mendPreviewPage,
  questionAddress,
  type ReadyMendPreview,
  upgradeQuestionsPage,
} from './pages.js';
import type { MendPlanOrder } from './plan-task.js';
import { type MendPreview, openMendPreviews } from './previews.js';
import { MASS_MEND_WORDS } from './words.js';

function readyPreviews(c: WorkbenchContext): ReadyMendPreview[] {
  const isReady = (preview: MendPreview): preview is ReadyMendPreview => preview.summary !== undefined;
  return c.var.workbench.shared(openMendPreviews).all().filter(isReady);
}

function requirePreview(c: WorkbenchContext): ReadyMendPreview {
  const preview = readyPreviews(c).find(({ id }) => id === c.req.param('id'));
  if (!preview) throw new HTTPException(404, { message: MASS_MEND_WORDS[c.var.language].gone });
  return preview;
}

function hasRewrites(c: WorkbenchContext): boolean {
  const profiles = catalogueOf(c).edits.profiles();
  return Object.keys(c.var.live.release.manifest.profiles).some(
    (name) => readRewrites(profiles(name).lineage.at(-1) ?? name).length > 0,
  );
}

function upgradePage(c: WorkbenchContext): Response | Promise<Response> {
  const words = MASS_MEND_WORDS[c.var.language];
  const last = readyPreviews(c).findLast(({ rule }) => rule === undefined);
  const form = html`<form class="actions" method="post" action="/upgrade"><button>${words.upgradeButton}</button>
    ${last && html`<a href="/mends/${last.id}">${words.lastPreview}</a>`}</form>`;
  const body = hasRewrites(c)
    ? html`${pageHeading(words.upgrade, words.upgradeLede)}${form}`
    : pageHeading(words.upgrade, words.noRewrites);
  return sendListPage(c, { title: words.upgrade, body, tab: '/upgrade' });
}

function startPlanning(c: WorkbenchContext, title: Translated<string>, rule?: string): Response {
  const { workbench } = c.var;
  const preview = workbench.shared(openMendPreviews).add(title, rule);
  return startJob<MendPlanSummary>(c, {
    title: translated(MASS_MEND_WORDS, 'planning'),
    module: 'mends/plan-task.js',
    input: { dataset: workbench.dataset, file: preview.file, rule } satisfies MendPlanOrder,
    changesDataset: false,
    back: listOfPreview(preview),
    next: `/mends/${preview.id}`,
    report: () => html``,
    onEnd(outcome) {
      if ('result' in outcome) preview.summary = outcome.result;
    },
  });
}

async function planRule(c: WorkbenchContext): Promise<Response> {
  const rule = (await readPostedForm(c)).text('rule');
  const found = (await catalogueOf(c).drafts.queueRules()).find((each) => each.rule === rule);
  return found ? startPlanning(c, found.title, rule) : c.redirect('/quality', 303);
}

function applyPreview(c: WorkbenchContext): Response | Promise<Response> {
  const preview = requirePreview(c);
  if (preview.state !== 'open') return sendRefusal(c, 409, MASS_MEND_WORDS[c.var.language].gone);
  preview.state = 'saving';
  const { title, file, summary } = preview;
  const { mendNote } = MASS_MEND_WORDS[c.var.language];
  const note = preview.rule === undefined ? title[c.var.language] : `${mendNote} (${title[c.var.language]})`;
  return startJob<AppliedMendPlan>(c, {
    title,
    module: 'mends/apply-task.js',
    input: {
      dataset: c.var.workbench.dataset,
      file,
      total: summary.records,
      by: authorOf(c),
      note,
    } satisfies MassMendOrder,
    changesDataset: true,
    holdsEdits: true,
    back: `/mends/${preview.id}`,
    report: (viewer, applied) => massMendReport(viewer, preview, applied),
    onEnd(outcome) {
      preview.state = 'result' in outcome ? 'used' : 'open';
    },
  });
}

function openQuestion(c: WorkbenchContext): Response {
  const preview = requirePreview(c);
  const place = Number(c.req.param('place'));
  const [record] = readMendPlan(preview.file, (plan) => plan.questioned(place, 1));
  const list = `/mends/${preview.id}/questions?notice=ended`;
  return c.redirect(record ? questionAddress(preview, record.id, place) : list, 303);
}

const get = { method: 'GET', access: 'cataloguer' } as const;
const post = { method: 'POST', access: 'cataloguer' } as const;

export const massMendsScreen: WorkbenchScreen = {
  routes: [
    { ...get, path: '/upgrade', handle: upgradePage },
    { ...post, path: '/upgrade', handle: (c) => startPlanning(c, translated(MASS_MEND_WORDS, 'upgradeName')) },
    { ...post, path: '/mends', handle: planRule },
    { ...get, path: '/mends/:id', handle: (c) => mendPreviewPage(c, requirePreview(c)) },
    { ...post, path: '/mends/:id', handle: applyPreview },
    { ...get, path: '/mends/:id/questions', handle: (c) => upgradeQuestionsPage(c, requirePreview(c)) },
    { ...get, path: '/mends/:id/questions/:place{[0-9]+}', handle: openQuestion },
  ],
};
