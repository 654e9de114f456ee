// A file is sent by itself as soon as it is chosen, and streamed to the disk. Its form then sends only the upload's id.
import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { html } from 'hono/html';
import { HTTPException } from 'hono/http-exception';
import { fillPhrase, type Html } from '../../site/pages/view.js';
import type { WorkbenchContext, WorkbenchScreen } from '../context.js';
import { sendRefusal } from '../frame/problem.js';
import { sendDownload } from '../frame/requests.js';
import { openUploads, RESULT_FOLDER, safeUploadName, type UploadedFile } from './store.js';
import { UPLOAD_WORDS } from './words.js';

const LIMITS = {
  administrator: { bytes: 2_000_000_000, size: '2 GB' },
  cataloguer: { bytes: 200_000_000, size: '200 MB' },
};

/** Its page needs the script `file-drop.js`. With `sendsForm`, the form is sent as soon as the file has arrived. */
export function fileDrop(c: WorkbenchContext, label: string, { sendsForm = false } = {}): Html {
  const words = UPLOAD_WORDS[c.var.language];
  const { bytes, size } = LIMITS[c.var.user.role];
  return html`<div class="file-drop" data-most-bytes="${bytes}" data-sending="${words.sending}" data-sent="${words.sent}"
    data-too-large="${fillPhrase(words.tooLarge, { size })}" data-failed="${words.failed}" ${sendsForm && 'data-sends-form'}>
    <label for="dropped-file">${label}</label>
    <input id="dropped-file" type="file" required aria-describedby="dropped-file-state">
    <input type="hidden" name="upload">
    <p id="dropped-file-state" role="status">${fillPhrase(words.drop, { size })}</p>
    <progress hidden aria-labelledby="dropped-file-state"></progress>
  </div>`;
}

/** The user's own upload. Any other id is answered with 404. */
export function ownUpload(c: WorkbenchContext, id: string | undefined): UploadedFile {
  const upload = c.var.workbench.shared(openUploads).find(c.var.user.name, id ?? '');
  if (!upload) throw new HTTPException(404, { message: UPLOAD_WORDS[c.var.language].gone });
  return upload;
}

export function resultAddress({ id }: UploadedFile, name: string): string {
  return `/uploads/${id}/${encodeURIComponent(name)}`;
}

async function receive(c: WorkbenchContext): Promise<Response> {
  const { user, workbench, language } = c.var;
  const { bytes, size } = LIMITS[user.role];
  const content = c.env.incoming.iterator({ destroyOnReturn: false });
  const isTooLarge = Number(c.req.header('Content-Length')) > bytes;
  const uploads = workbench.shared(openUploads);
  const upload = isTooLarge ? undefined : await uploads.receive(user.name, c.req.query('name') ?? '', content, bytes);
  if (!upload) return sendRefusal(c, 413, fillPhrase(UPLOAD_WORDS[language].tooLarge, { size }));
  return c.json({ id: upload.id });
}

function sendResult(c: WorkbenchContext): Response | Promise<Response> {
  const name = safeUploadName(c.req.param('name') ?? '');
  const file = join(ownUpload(c, c.req.param('id')).folder, RESULT_FOLDER, name);
  return existsSync(file) ? sendDownload(c, name, createReadStream(file)) : sendRefusal(c, 404);
}

const route = { access: 'cataloguer', beforeFirstBuild: true } as const;

export const uploadsScreen: WorkbenchScreen = {
  routes: [
    { ...route, method: 'POST', path: '/uploads', streamsBody: true, handle: receive },
    { ...route, method: 'GET', path: '/uploads/:id/:name', handle: sendResult },
  ],
};
