// The dataset's own agency code, under which composed records are numbered. Changing it needs no build.
import { html } from 'hono/html';
import { UserError } from '../../../platform/errors.js';
import { section } from '../../site/pages/layout.js';
import type { Html } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { labelledInput, noticeBox } from '../frame/parts.js';
import { SETTING_WORDS } from './words.js';

/** `refused` is a code that was just typed, and could not be taken. */
export function numberingForm(c: WorkbenchContext, refused: string | undefined): Html {
  const words = SETTING_WORDS[c.var.language].numbering;
  const value = refused ?? catalogueOf(c).edits.agency();
  const error = refused === undefined ? undefined : words.error;
  const form = html`<form method="post" action="/settings/numbering">
    ${c.req.query('done') === 'numbering' && noticeBox('done', words.saved)}
    ${labelledInput({ name: 'code', label: words.label, hint: words.hint, value, error, isRequired: true })}
    <button class="secondary">${words.save}</button>
  </form>`;
  return section(words.title, form);
}

/** Returns whether the code could be taken. */
export function setNumberingAgency(c: WorkbenchContext, code: string): boolean {
  const { edits } = catalogueOf(c);
  try {
    edits.setAgency(code);
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}
