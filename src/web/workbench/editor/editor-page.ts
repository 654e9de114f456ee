// The page that holds the editor, for a saved record and for a new one.
import { html } from 'hono/html';
import { HTTPException } from 'hono/http-exception';
import type { Composer } from '../../../cataloguing/compose/composer.js';
import { type Field, headingLabel } from '../../../formats/marc/record.js';
import { publicForm } from '../../../mapping/privacy/public-form.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { sendPage } from '../frame/page.js';
import { pageData } from '../frame/parts.js';
import { localPath } from '../frame/requests.js';
import { formFieldsOf } from './form-places.js';
import type { EditorStart, OpenRecord } from './messages.js';
import { cataloguerOf, composerOfRecord, marcOf, openSaved, profileOfRecord, showingRecord } from './open-record.js';
import { deletedRecordPage } from './pages/deleted.js';
import { requireRecord } from './record-address.js';
import { upgraderOfRecord } from './upgrading.js';
import { editorWords } from './words/languages.js';

export function savedRecordPage(c: WorkbenchContext): Response | Promise<Response> {
  const current = requireRecord(c);
  return current.deleted ? deletedRecordPage(c, current) : sendEditor(c, openSaved(c, current));
}

export function newRecordPage(c: WorkbenchContext): Promise<Response> {
  const composer = composerOfRecord(c);
  const template = composer.templates.find(({ id }) => id === c.req.param('template'))?.id;
  if (!template) throw new HTTPException(404);
  return sendEditor(
    c,
    showingRecord({ key: 'new', template }, composer.newRecord(template, cataloguerOf(c)), composer),
  );
}

async function sendEditor(c: WorkbenchContext, record: OpenRecord): Promise<Response> {
  const words = editorWords(c);
  const id = record.saved?.id;
  const composer = composerOfRecord(c, id);
  const heading = headingLabel(marcOf(record));
  const start: EditorStart = {
    language: c.var.language,
    words,
    templates: composer.templates,
    patterns: composer.identityPatterns,
    privateKeys: await privateFormKeys(c, composer, id),
    hasUpgrade: (await upgraderOfRecord(c, id)) !== undefined,
    record,
    heading,
    next: localPath(c.req.query('next')),
    rule: c.req.query('rule'),
  };
  const title = heading || words.newRecord;
  return sendPage(c, {
    title,
    body: html`<div id="record-editor"><h1>${title}</h1><noscript><p>${words.needsScripts}</p></noscript></div>
      ${pageData('editor-start', start)}`,
    styleSheets: ['entity.css', 'differences.css', 'record-editor.css', 'record-form.css', 'record-dialogs.css'],
    scripts: ['record-editor.js'],
    isWide: true,
  });
}

/** The inputs whose whole field the dataset keeps private, so that they can be marked before anything is typed. */
async function privateFormKeys(c: WorkbenchContext, composer: Composer, id: string | undefined): Promise<string[]> {
  const { settings } = await catalogueOf(c).drafts.context();
  const form = publicForm(profileOfRecord(c, id), settings.privacy);
  const isPrivate = (marc: string): boolean => {
    const sample: Field = {
      tag: marc.slice(0, 3),
      ind1: ' ',
      ind2: ' ',
      subfields: [{ code: marc.charAt(5) || 'a', value: 'x' }],
    };
    return form.field(sample) === undefined;
  };
  const fields = composer.templates.flatMap(formFieldsOf);
  return [...new Set(fields.filter(({ marc }) => marc && isPrivate(marc)).map(({ key }) => key))];
}
