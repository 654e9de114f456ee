// Every build and rollback of the workbench starts here.
import { html } from 'hono/html';
import type { Html } from '../../site/pages/view.js';
import type { RunningWorkbench, Translated, WorkbenchContext, WorkbenchScreen } from '../context.js';
import { sendRefusal } from '../frame/problem.js';
import { readPostedForm } from '../frame/requests.js';
import { programWords, startJob } from '../jobs/screen.js';
import { openUploads } from '../uploads/store.js';
import type { BuildEnding, BuildOrder, BuildStop } from './order.js';
import { stopExplanation } from './stop-page.js';
import { buildSummary, rollbackSummary } from './summary-page.js';
import { BUILD_WORDS } from './words.js';

export interface BuildJobRequest extends Omit<BuildOrder, 'dataset'> {
  readonly title: Translated<string>;
  /** The page that the request came from. */
  readonly back?: string;
}

/** Every build says which profile it chose. Any other message may tell of mended damage, or of what became public. */
function isWorthReading(message: string): boolean {
  return !message.includes('chosen from 003 and 040');
}

/** The builds that wait for a decision, by the id of their job. */
function openStoppedBuilds(_: RunningWorkbench): Map<string, { request: BuildJobRequest; stop: BuildStop }> {
  return new Map();
}

export function startBuildJob(c: WorkbenchContext, request: BuildJobRequest): Response {
  const { workbench } = c.var;
  const { title, back = '/', ...order } = request;
  function endingPage(viewer: WorkbenchContext, ending: BuildEnding, jobId: string): Html {
    if ('built' in ending) return buildSummary(viewer, ending.built);
    if ('rolledBack' in ending) return rollbackSummary(viewer, ending.rolledBack);
    return stopExplanation(viewer, ending.stop.cause, jobId, back);
  }
  return startJob<BuildEnding>(c, {
    title,
    back,
    module: 'builds/build-task.js',
    input: { ...order, dataset: workbench.dataset } satisfies BuildOrder,
    changesDataset: true,
    report: (viewer, ending, { id, messages }) =>
      html`<div class="narrow">${endingPage(viewer, ending, id)}${programWords(viewer, messages, 'built' in ending && messages.some(isWorthReading))}</div>`,
    onEnd(outcome, jobId) {
      if (!('result' in outcome)) return;
      if ('stop' in outcome.result)
        workbench.shared(openStoppedBuilds).set(jobId, { request, stop: outcome.result.stop });
      else if (order.upload) workbench.shared(openUploads).remove(order.upload.id);
    },
  });
}

/** A decision can be used once. */
async function goOn(c: WorkbenchContext): Promise<Response> {
  if (!(await readPostedForm(c)).has('confirmed')) return sendRefusal(c, 400);
  const stoppedBuilds = c.var.workbench.shared(openStoppedBuilds);
  const id = c.req.param('id') ?? '';
  const stopped = stoppedBuilds.get(id);
  if (!stopped) return sendRefusal(c, 409, BUILD_WORDS[c.var.language].alreadyDecided);
  stoppedBuilds.delete(id);
  const { request, stop } = stopped;
  return startBuildJob(c, { ...request, accepted: [...(request.accepted ?? []), stop] });
}

export const buildsScreen: WorkbenchScreen = {
  routes: [
    { method: 'POST', path: '/builds/:id/go-on', access: 'administrator', beforeFirstBuild: true, handle: goOn },
  ],
};
