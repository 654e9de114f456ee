// Checks a dropped file or a pasted record, and keeps neither.
import { html } from 'hono/html';
import { textToRecord } from '../../../cataloguing/compose/text.js';
import { currentReleaseId, layout } from '../../../dataset/folder.js';
import { readManifest } from '../../../dataset/release.js';
import { controlValue } from '../../../formats/marc/record.js';
import { MARC_FORMATS } from '../../../formats/marc/writers/index.js';
import { DEFAULT_OWN_AGENCY, ownNumber } from '../../../records/edits/own-numbers.js';
import { section } from '../../site/pages/layout.js';
import { type Translated, translated, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { sendPage } from '../frame/page.js';
import { labelledInput, pageHeading } from '../frame/parts.js';
import { sendRefusal } from '../frame/problem.js';
import { readPostedForm } from '../frame/requests.js';
import { programWords, startJob } from '../jobs/screen.js';
import { fileDrop, ownUpload } from '../uploads/screen.js';
import { openUploads, type UploadedFile } from '../uploads/store.js';
import type { CheckedUpload, CheckOrder } from './check-task.js';
import { checkResult } from './result.js';
import { CHECK_PAGE_WORDS } from './words.js';

function checkPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = CHECK_PAGE_WORDS[c.var.language];
  const fileForm = html`<form method="post" action="/check">${fileDrop(c, words.file, { sendsForm: true })}</form>`;
  const pasteForm = html`<form method="post" action="/check/pasted">
    ${labelledInput({ name: 'pasted', label: words.paste, hint: words.pasteHint, rows: 9, isRequired: true })}
    <div class="actions"><button>${words.check}</button></div>
  </form>`;
  const body = html`${pageHeading(words.title, words.lede)}
    <div class="narrow">${section(words.fileHeading, fileForm)}${section(words.pasteHeading, pasteForm)}</div>`;
  return sendPage(c, { title: words.title, body, scripts: ['file-drop.js'] });
}

function startCheck(
  c: WorkbenchContext,
  title: Translated<string>,
  upload: UploadedFile,
  usualProfile?: string,
): Response {
  const { workbench, language } = c.var;
  return startJob<CheckedUpload>(c, {
    title,
    back: '/check',
    module: 'check/check-task.js',
    input: { dataset: workbench.dataset, upload, language, usualProfile } satisfies CheckOrder,
    changesDataset: false,
    report: (viewer, result, { messages }) =>
      html`${checkResult(viewer, upload, result)}${programWords(viewer, messages)}`,
    onForget: () => workbench.shared(openUploads).remove(upload.id),
  });
}

async function checkFile(c: WorkbenchContext): Promise<Response> {
  const upload = ownUpload(c, (await readPostedForm(c)).text('upload'));
  return startCheck(c, translated(CHECK_PAGE_WORDS, 'fileJob', { name: upload.name }), upload);
}

/** One record is read as the editor reads it, and needs no number yet. Any other text is left to the readers of files. */
function pastedAsFile(text: string): string | Uint8Array {
  const { record, errors } = textToRecord(text);
  const headings = record.fields.filter(({ tag }) => tag.startsWith('1'));
  if (errors.length > 0 || headings.length !== 1) return text;
  if (controlValue(record, '001') !== undefined) return MARC_FORMATS.mrk.record(record);
  // It is numbered as a composed record would be, so that no rule on the catalogue's numbers applies.
  const number = [
    { tag: '001', value: ownNumber(1) },
    { tag: '003', value: DEFAULT_OWN_AGENCY },
  ];
  return MARC_FORMATS.mrk.record({
    ...record,
    fields: [...number, ...record.fields.filter(({ tag }) => tag !== '003')],
  });
}

async function checkPasted(c: WorkbenchContext): Promise<Response> {
  const { workbench, user } = c.var;
  const content = Buffer.from(pastedAsFile((await readPostedForm(c)).text('pasted')));
  const upload = await workbench.shared(openUploads).receive(user.name, 'pasted', [content], content.length);
  if (!upload) return sendRefusal(c, 409);
  // A record that is being composed may lack the codes by which a profile is chosen.
  const release = currentReleaseId(workbench.dataset);
  const profile =
    release === undefined ? undefined : readManifest(layout.release(workbench.dataset, release)).mainProfile;
  return startCheck(c, translated(CHECK_PAGE_WORDS, 'pasteJob'), upload, profile);
}

const route = { access: 'cataloguer', beforeFirstBuild: true } as const;

export const checkScreen: WorkbenchScreen = {
  routes: [
    { ...route, method: 'GET', path: '/check', handle: checkPage },
    { ...route, method: 'POST', path: '/check', handle: checkFile },
    { ...route, method: 'POST', path: '/check/pasted', handle: checkPasted },
  ],
  menu: [{ path: '/check', label: translated(CHECK_PAGE_WORDS, 'title'), group: 'dataset' }],
};
