// Starting a job, and the page that shows its progress and then its result.
import { html } from 'hono/html';
import { fillPhrase, type Html } from '../../site/pages/view.js';
import type { JobDetails, Translated, WorkbenchContext, WorkbenchScreen } from '../context.js';
import { sendPage } from '../frame/page.js';
import { localNumber, noticeBox, pageHeading } from '../frame/parts.js';
import { sendRefusal } from '../frame/problem.js';
import { FRAME_WORDS } from '../frame/words.js';
import type { JobFailure, JobState } from './messages.js';
import type { JobOutcome, JobRequest, QueuedJob } from './queue.js';
import { JOB_WORDS } from './words.js';

export type WorkbenchJob = QueuedJob<JobDetails>;

export interface JobToStart<Result> extends Omit<JobRequest<JobDetails>, 'details' | 'onEnd'> {
  readonly title: Translated<string>;
  /** What the page shows under its title once the work is done. */
  report(c: WorkbenchContext, result: Result, job: WorkbenchJob): Html;
  onEnd?(outcome: JobOutcome<Result>, jobId: string): void;
  /** The page that the request came from, offered after a failure. */
  readonly back?: string;
  /** The page to go on to after a success, in place of the report. */
  readonly next?: string;
}

type Step = keyof typeof JOB_WORDS.en.steps;

/** Where each step starts and ends on the bar, in per cent. These are rough shares of a build's time. */
const STEP_SPANS: Readonly<Record<Step, readonly [number, number]>> = {
  Starting: [2, 5],
  Rereading: [5, 25],
  Reading: [10, 25],
  Linking: [25, 30],
  Mapping: [30, 70],
  Checking: [30, 95],
  Indexing: [70, 75],
  Writing: [78, 95],
  Publishing: [96, 100],
  Matching: [5, 100],
  Saving: [5, 100],
  Restoring: [30, 100],
};

/** Queues the job, and sends the browser to its page. */
export function startJob<Result>(
  c: WorkbenchContext,
  { title, report, onEnd, back = '/', next, ...order }: JobToStart<Result>,
): Response {
  const details: JobDetails = {
    owner: c.var.user.name,
    title,
    next,
    report(viewer, job) {
      const outcome = job.outcome as JobOutcome<Result>;
      return 'result' in outcome ? report(viewer, outcome.result, job) : failureReport(viewer, outcome.failure, back);
    },
  };
  const job: WorkbenchJob = c.var.workbench.jobs.add({
    ...order,
    details,
    onEnd: (outcome) => onEnd?.(outcome as JobOutcome<Result>, job.id),
  });
  return c.redirect(`/jobs/${job.id}`, 303);
}

/** A check or a match is seen only by the one who started it. What changes the dataset concerns everyone. */
export function visibleJobs(c: WorkbenchContext): WorkbenchJob[] {
  return c.var.workbench.jobs.all().filter((job) => job.changesDataset || job.details.owner === c.var.user.name);
}

/** Messages of the command line, which are in English only. */
export function programWords(c: WorkbenchContext, lines: readonly string[], isOpen = false): Html {
  if (lines.length === 0) return html``;
  return html`<details class="program-words" ${isOpen && 'open'}>
    <summary>${FRAME_WORDS[c.var.language].details}</summary><pre lang="en">${lines.join('\n')}</pre>
  </details>`;
}

function failureReport(c: WorkbenchContext, { cause, message }: JobFailure, back: string): Html {
  const words = JOB_WORDS[c.var.language];
  return html`<div class="narrow">${noticeBox('error', words.failures[cause])}
    ${programWords(c, [message], cause !== 'locked')}
    <div class="actions"><a class="button secondary" href="${back}">${words.back}</a></div>
  </div>`;
}

export function jobState(c: WorkbenchContext, { progress, outcome }: WorkbenchJob): JobState {
  const words = JOB_WORDS[c.var.language];
  const hasEnded = outcome !== undefined;
  if (!progress) return { hasEnded, text: words.waiting };
  const step = (Object.keys(STEP_SPANS) as Step[]).find((each) => progress.step.startsWith(each));
  if (!step) return { hasEnded, text: words.working };
  const [start, end] = STEP_SPANS[step];
  const { done, total } = progress;
  if (done === undefined) return { hasEnded, text: `${words.steps[step]}…`, percent: start };
  if (!total) return { hasEnded, text: `${words.steps[step]}: ${localNumber(c, done)}`, percent: start };
  const count = fillPhrase(words.ofTotal, { done: localNumber(c, done), total: localNumber(c, total) });
  return { hasEnded, text: `${words.steps[step]}: ${count}`, percent: start + ((end - start) * done) / total };
}

function jobPage(c: WorkbenchContext, job: WorkbenchJob): Response | Promise<Response> {
  const title = job.details.title[c.var.language];
  if (job.outcome) {
    if (job.details.next && 'result' in job.outcome) return c.redirect(job.details.next, 303);
    const body = html`${pageHeading(title)}${job.details.report(c, job)}`;
    return sendPage(c, { title, body, styleSheets: ['results.css'] });
  }
  const { text, percent } = jobState(c, job);
  const body = html`${pageHeading(title)}
    <div class="narrow panel" id="job" data-state="/jobs/${job.id}/state">
      <p id="job-step" role="status">${text}</p>
      <progress max="100" aria-labelledby="job-step" ${percent !== undefined && html`value="${percent}"`}></progress>
      <small>${JOB_WORDS[c.var.language].mayLeave}</small>
    </div>`;
  return sendPage(c, { title, body, scripts: ['job.js'] });
}

function withJob(answer: (c: WorkbenchContext, job: WorkbenchJob) => Response | Promise<Response>) {
  return (c: WorkbenchContext): Response | Promise<Response> => {
    const job = visibleJobs(c).find(({ id }) => id === c.req.param('id'));
    return job ? answer(c, job) : sendRefusal(c, 404, JOB_WORDS[c.var.language].gone);
  };
}

const route = { method: 'GET', access: 'cataloguer', beforeFirstBuild: true } as const;

export const jobsScreen: WorkbenchScreen = {
  routes: [
    { ...route, path: '/jobs/:id', handle: withJob(jobPage) },
    { ...route, path: '/jobs/:id/state', handle: withJob((c, job) => c.json(jobState(c, job))) },
  ],
};
