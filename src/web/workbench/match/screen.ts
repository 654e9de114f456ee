// Matches a dropped spreadsheet against the published release, and gives it back.
import { html } from 'hono/html';
import type { MatchColumns } from '../../../matching/match/match-table.js';
import { ENTITY_KINDS } from '../../../model/kinds.js';
import { translated, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { sendPage } from '../frame/page.js';
import { pageHeading } from '../frame/parts.js';
import { readPostedForm } from '../frame/requests.js';
import { programWords, startJob } from '../jobs/screen.js';
import { fileDrop, ownUpload } from '../uploads/screen.js';
import type { TableTop } from './columns-task.js';
import { COLUMN_ROLES } from './guess-columns.js';
import type { MatchedUpload, MatchOrder } from './match-task.js';
import { columnsForm, matchResult } from './pages.js';
import { MATCH_PAGE_WORDS } from './words.js';

/** How often each upload has been matched, by its id. */
const openAttemptCounts = (): Map<string, number> => new Map();

function matchPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = MATCH_PAGE_WORDS[c.var.language];
  const body = html`${pageHeading(words.title, words.lede)}
    <form class="narrow" method="post" action="/match">
      ${fileDrop(c, words.file, { sendsForm: true })}<p class="quiet">${words.formats}</p>
    </form>`;
  return sendPage(c, { title: words.title, body, scripts: ['file-drop.js'] });
}

async function readColumns(c: WorkbenchContext): Promise<Response> {
  const upload = ownUpload(c, (await readPostedForm(c)).text('upload'));
  return startJob<TableTop>(c, {
    title: translated(MATCH_PAGE_WORDS, 'readingJob', { name: upload.name }),
    back: '/match',
    module: 'match/columns-task.js',
    input: upload,
    changesDataset: false,
    report: (viewer, top, job) => columnsForm(viewer, upload, top, job.id),
  });
}

async function matchNames(c: WorkbenchContext): Promise<Response> {
  const { workbench } = c.var;
  const form = await readPostedForm(c);
  const upload = ownUpload(c, c.req.param('upload'));
  const chosen = COLUMN_ROLES.filter((role) => form.text(role) !== '').map((role) => [role, form.exact(role)]);
  const columns: MatchColumns = { ...Object.fromEntries(chosen), column: form.exact('column') };
  const kind = ENTITY_KINDS.find((each) => each === form.text('kind'));
  const attempts = workbench.shared(openAttemptCounts);
  const attempt = (attempts.get(upload.id) ?? 0) + 1;
  attempts.set(upload.id, attempt);
  const back = `/jobs/${encodeURIComponent(form.text('job'))}`;
  return startJob<MatchedUpload>(c, {
    title: translated(MATCH_PAGE_WORDS, 'job', { name: upload.name }),
    back,
    module: 'match/match-task.js',
    input: { dataset: workbench.dataset, upload, columns, kind, attempt } satisfies MatchOrder,
    changesDataset: false,
    report: (viewer, result, { messages }) =>
      html`${matchResult(viewer, upload, result, back)}${programWords(viewer, messages)}`,
  });
}

export const matchScreen: WorkbenchScreen = {
  routes: [
    { method: 'GET', path: '/match', access: 'cataloguer', handle: matchPage },
    { method: 'POST', path: '/match', access: 'cataloguer', handle: readColumns },
    { method: 'POST', path: '/match/:upload', access: 'cataloguer', handle: matchNames },
  ],
  menu: [{ path: '/match', label: translated(MATCH_PAGE_WORDS, 'title'), group: 'dataset' }],
};
