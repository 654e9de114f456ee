// The routes that the editor in the browser calls. Only `save` changes anything; the others are POSTs for their size.
import * as z from 'zod';
import { textToRecord } from '../../../cataloguing/compose/text.js';
import { headingField } from '../../../formats/marc/record.js';
import { fillPhrase } from '../../site/pages/view.js';
import type { WorkbenchContext, WorkbenchRoute } from '../context.js';
import { readPostedJson } from '../frame/requests.js';
import { identityRequestSchema, knownIdentities, linkOpenIdentities } from './identities.js';
import { listFoundRecords, listNamesakes } from './listed-records.js';
import type { OpenRecord } from './messages.js';
import { cataloguerOf, composerOfRecord, openRecordSchema, showingRecord, withAgreeingSides } from './open-record.js';
import { publicPreview } from './preview.js';
import { relateOpenRecords, relationRequestSchema } from './relations.js';
import { reviewRecords } from './review.js';
import { saveOpenRecords } from './save.js';
import { upgradeAdvice, upgradeOpenRecords } from './upgrading.js';
import { editorWords } from './words/languages.js';

const records = z.array(openRecordSchema).min(1);
const aboutOne = z.object({ records, key: z.string() });
const decisions = z.object({
  headings: z.array(z.object({ key: z.string(), keepOld: z.boolean(), referrers: z.array(z.string()) })).optional(),
  withheld: z.enum(['keep', 'disclose']).optional(),
});

function editorRoute<Schema extends z.ZodType>(
  name: string,
  schema: Schema,
  answer: (c: WorkbenchContext, request: z.output<Schema>) => object | Promise<object>,
): WorkbenchRoute {
  return {
    method: 'POST',
    path: `/editor/${name}`,
    access: 'cataloguer',
    onlyReads: name !== 'save',
    handle: async (c) => c.json(await answer(c, await readPostedJson(c, schema))),
  };
}

function copyPasted(c: WorkbenchContext, key: string, text: string): { record?: OpenRecord; problem?: string } {
  const words = editorWords(c).save;
  const { record, errors } = textToRecord(text);
  const [error] = errors;
  if (error)
    return { problem: fillPhrase(words.badLine, { line: error.line, message: error.message[c.var.language] }) };
  if (!headingField(record)) return { problem: words.noHeading };
  const composer = composerOfRecord(c);
  return { record: showingRecord({ key }, composer.copyRecord(record, cataloguerOf(c)), composer) };
}

export const EDITOR_REQUESTS: readonly WorkbenchRoute[] = [
  editorRoute('agree', z.object({ record: openRecordSchema, tidy: z.boolean() }), (c, { record, tidy }) =>
    withAgreeingSides(record, composerOfRecord(c, record.saved?.id), tidy),
  ),
  editorRoute('review', z.object({ records }), (c, request) => reviewRecords(c, request.records)),
  editorRoute('namesakes', z.object({ name: z.string() }), (c, { name }) => listNamesakes(c, name)),
  editorRoute('preview', aboutOne, (c, request) => publicPreview(c, request.records, request.key)),
  editorRoute('copy', z.object({ key: z.string(), text: z.string() }), (c, { key, text }) => copyPasted(c, key, text)),
  editorRoute('known-identities', aboutOne, (c, request) => knownIdentities(c, request.records, request.key)),
  editorRoute('identities', identityRequestSchema, linkOpenIdentities),
  editorRoute('find', z.object({ text: z.string(), except: z.string().optional() }), (c, { text, except }) =>
    listFoundRecords(c, text, except),
  ),
  editorRoute('relation', relationRequestSchema, relateOpenRecords),
  editorRoute('upgrade-advice', aboutOne, (c, request) => upgradeAdvice(c, request.records, request.key)),
  editorRoute('upgrade', aboutOne.extend({ proposal: z.int().min(0).optional() }), (c, request) =>
    upgradeOpenRecords(c, request.records, request.key, request.proposal),
  ),
  editorRoute('save', z.object({ records, decisions }), (c, request) =>
    saveOpenRecords(c, request.records, request.decisions),
  ),
];
