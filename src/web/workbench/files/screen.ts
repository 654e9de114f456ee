// Later files from the catalogue, and what builds leave in `private/`: rejected records and the quality report.
import { createReadStream, existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { html } from 'hono/html';
import { layout } from '../../../dataset/folder.js';
import { listFilesUnder } from '../../../platform/file-tree.js';
import { section } from '../../site/pages/layout.js';
import { startBuildJob } from '../builds/build-job.js';
import { rejectedFileAddress } from '../builds/summary-page.js';
import { translated, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { sendPage } from '../frame/page.js';
import { labelledChoice, localTime, pageHeading } from '../frame/parts.js';
import { sendRefusal } from '../frame/problem.js';
import { readPostedForm, sendDownload } from '../frame/requests.js';
import { fileDrop, ownUpload } from '../uploads/screen.js';
import { FILE_WORDS } from './words.js';

const REJECTED_FILES_SHOWN = 8;

/** Newest first: each build's folder is named after its time. */
function savedRejectedFiles(dataset: string): string[] {
  const folder = join(layout.private(dataset), 'rejected');
  const paths = existsSync(folder) ? listFilesUnder(folder) : [];
  return paths
    .sort()
    .reverse()
    .map((path) => join(folder, path));
}

function filesPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = FILE_WORDS[c.var.language];
  const rejected = savedRejectedFiles(c.var.workbench.dataset)
    .slice(0, REJECTED_FILES_SHOWN)
    .map(
      (file) => html`<li><a href="${rejectedFileAddress(file)}">${basename(file)}</a>
        <small>${localTime(c, statSync(file).mtime.toISOString())}</small></li>`,
    );
  const body = html`${pageHeading(words.title, words.lede)}
    <div class="with-aside">
      <form method="post" action="/files">
        ${fileDrop(c, words.file)}
        <fieldset><legend>${words.holds}</legend>
          ${labelledChoice({ type: 'radio', name: 'holds', value: 'update', label: words.update, hint: words.updateHint, isChecked: true })}
          ${labelledChoice({ type: 'radio', name: 'holds', value: 'whole', label: words.whole, hint: words.wholeHint })}
        </fieldset>
        <div class="actions"><button>${words.load}</button></div>
      </form>
      <aside>
        ${section(words.checkFirst, html`<p><a href="/check">${words.check}</a></p>`)}
        ${rejected.length > 0 && section(words.rejected, html`<ul class="plain stack">${rejected}</ul>`)}
      </aside>
    </div>`;
  return sendPage(c, { title: words.title, body, scripts: ['file-drop.js'] });
}

async function loadFile(c: WorkbenchContext): Promise<Response> {
  const form = await readPostedForm(c);
  const upload = ownUpload(c, form.text('upload'));
  const title = translated(FILE_WORDS, 'job', { name: upload.name });
  return startBuildJob(c, { title, back: '/files', upload, options: { full: form.text('holds') === 'whole' } });
}

/** The address is only compared with those of the saved files, and never made into a path. */
function sendRejected(c: WorkbenchContext): Response | Promise<Response> {
  const { pathname } = new URL(c.req.url);
  const file = savedRejectedFiles(c.var.workbench.dataset).find((each) => rejectedFileAddress(each) === pathname);
  return file ? sendDownload(c, basename(file), createReadStream(file)) : sendRefusal(c, 404);
}

function sendReport(c: WorkbenchContext): Response | Promise<Response> {
  const file = join(layout.private(c.var.workbench.dataset), 'report.html');
  if (!existsSync(file)) return sendRefusal(c, 404);
  return c.body(ReadableStream.from(createReadStream(file)), 200, {
    'Content-Type': 'text/html; charset=utf-8',
    // The report has a policy of its own, which allows only its one script and style sheet.
    'Content-Security-Policy': "frame-ancestors 'none'; form-action 'none'; base-uri 'none'",
  });
}

const download = { method: 'GET', access: 'cataloguer', beforeFirstBuild: true } as const;

export const filesScreen: WorkbenchScreen = {
  routes: [
    { method: 'GET', path: '/files', access: 'administrator', handle: filesPage },
    { method: 'POST', path: '/files', access: 'administrator', handle: loadFile },
    { ...download, path: '/files/rejected/:build/:name', handle: sendRejected },
    { ...download, path: '/report', handle: sendReport },
  ],
  menu: [{ path: '/files', label: translated(FILE_WORDS, 'title'), group: 'dataset' }],
};
