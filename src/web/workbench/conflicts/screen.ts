// Records that were changed both here and in the catalogue: each is settled for one side, or by editing.
import { textToRecord } from '../../../cataloguing/compose/text.js';
import type { EditConflict } from '../../../cataloguing/edits/types.js';
import type { MarcRecord } from '../../../formats/marc/record.js';
import { fillPhrase, queryString, singularOrPlural } from '../../site/pages/view.js';
import { authorOf, catalogueOf } from '../catalogue.js';
import type { WaitingWork, WorkbenchContext, WorkbenchScreen } from '../context.js';
import { cataloguerOf, composerOfRecord } from '../editor/open-record.js';
import { sendRefusal } from '../frame/problem.js';
import { readPostedForm } from '../frame/requests.js';
import { combinationPage, conflictListPage, conflictPage } from './pages.js';
import { CONFLICT_LIST_WORDS } from './words.js';

type Answer = Response | Promise<Response>;

function withConflict(page: (c: WorkbenchContext, conflict: EditConflict) => Answer): (c: WorkbenchContext) => Answer {
  return (c) => {
    const conflict = catalogueOf(c).edits.conflict(c.req.query('record') ?? '');
    return conflict ? page(c, conflict) : c.redirect('/conflicts', 303);
  };
}

/** The first conflict after that record's, or the first of all. */
function conflictAfter(c: WorkbenchContext, after: string | undefined): string | undefined {
  const { edits } = catalogueOf(c);
  let isPast = after === undefined || !edits.conflict(after);
  for (const { id } of edits.conflicts()) {
    if (isPast) return id;
    isPast = id === after;
  }
  return undefined;
}

function goTo(c: WorkbenchContext, record: string | undefined, settled?: string): Response {
  const list = `/conflicts${queryString({ settled, notice: 'ended' })}`;
  return c.redirect(record ? `/conflicts/review${queryString({ record, settled })}` : list, 303);
}

function readCombination(c: WorkbenchContext, conflict: EditConflict, text: string): MarcRecord | { error: string } {
  const words = CONFLICT_LIST_WORDS[c.var.language];
  const { record, errors } = textToRecord(text);
  const [error] = errors;
  if (error) return { error: fillPhrase(words.badLine, { line: error.line, message: error.message[c.var.language] }) };
  const headingsIn = ({ fields }: MarcRecord): number => fields.filter(({ tag }) => /^1\d\d$/.test(tag)).length;
  // Some catalogues give a heading in two scripts.
  const mostHeadings = Math.max(1, headingsIn(conflict.ours.record), headingsIn(conflict.theirs.record));
  if (headingsIn(record) === 0 || headingsIn(record) > mostHeadings) return { error: words.oneHeading };
  return composerOfRecord(c, conflict.id).stamp(record, cataloguerOf(c), conflict.theirs.record);
}

async function settleConflict(c: WorkbenchContext): Promise<Response> {
  const { stale, notes } = CONFLICT_LIST_WORDS[c.var.language];
  const form = await readPostedForm(c);
  const { edits } = catalogueOf(c);
  const conflict = edits.conflict(form.text('record'));
  if (!conflict) return sendRefusal(c, 409, stale);
  const [decision, text] = [form.text('decision'), form.exact('marc')];
  const choice = decision === 'ours' || decision === 'theirs' ? decision : readCombination(c, conflict, text);
  if (typeof choice === 'object' && 'error' in choice) return combinationPage(c, conflict, { text, ...choice });

  const next = conflictAfter(c, conflict.id);
  const note = notes[typeof choice === 'string' ? choice : 'combined'];
  const { status } = edits.resolve(conflict.id, form.text('version'), choice, { by: authorOf(c), note });
  if (status === 'saved') return goTo(c, next, conflict.id);
  return typeof choice === 'string'
    ? conflictPage(c, conflict, true)
    : combinationPage(c, conflict, { text, error: stale });
}

function waiting(c: WorkbenchContext): WaitingWork[] {
  const words = CONFLICT_LIST_WORDS[c.var.language];
  const count = catalogueOf(c).edits.counts().conflicts;
  return [{ path: '/conflicts', count, label: singularOrPlural(words.waiting, count), hint: words.waitingHint }];
}

const get = { method: 'GET', access: 'cataloguer' } as const;

export const conflictsScreen: WorkbenchScreen = {
  routes: [
    { ...get, path: '/conflicts', handle: conflictListPage },
    { ...get, path: '/conflicts/next', handle: (c) => goTo(c, conflictAfter(c, c.req.query('after'))) },
    { ...get, path: '/conflicts/review', handle: withConflict(conflictPage) },
    { ...get, path: '/conflicts/combine', handle: withConflict(combinationPage) },
    { method: 'POST', path: '/conflicts/review', access: 'cataloguer', handle: settleConflict },
  ],
  waiting,
};
