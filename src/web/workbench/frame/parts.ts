// The parts of pages and forms that several screens use. workbench.css styles them.
import { html, raw } from 'hono/html';
import { type Html, SITE_WORDS } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';

export function pageHeading(title: string, lede?: string): Html {
  return html`<div class="page-heading"><h1>${title}</h1>${lede && html`<p class="lede">${lede}</p>`}</div>`;
}

export function noticeBox(tone: 'done' | 'note' | 'warning' | 'error', content: string | Html): Html {
  return html`<div class="notice ${tone}" role="${tone === 'error' ? 'alert' : 'status'}">${content}</div>`;
}

export function tableHead(columns: readonly string[]): Html {
  return html`<thead><tr>${columns.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>`;
}

export interface LabelledInput {
  readonly name: string;
  readonly label: string;
  readonly value?: string | undefined;
  readonly hint?: string | undefined;
  readonly error?: string | undefined;
  readonly type?: 'text' | 'url' | 'password' | 'number';
  readonly autocomplete?: string;
  readonly isRequired?: boolean;
  /** Makes it a text area of so many lines. */
  readonly rows?: number;
}

export function labelledInput(input: LabelledInput): Html {
  const { name, label, value = '', hint, error, type = 'text', autocomplete = 'off', rows } = input;
  const id = `field-${name}`;
  const attributes = html`id="${id}" name="${name}" autocomplete="${autocomplete}" aria-describedby="${id}-notes"
    ${input.isRequired && raw('required')} ${error && raw('aria-invalid="true" autofocus')}`;
  return html`<div class="field">
    <label for="${id}">${label}</label>
    ${rows ? html`<textarea ${attributes} rows="${rows}">${value}</textarea>` : html`<input ${attributes} type="${type}" value="${value}">`}
    <div id="${id}-notes">${error && html`<p class="field-error">${error}</p>`}${hint && html`<small>${hint}</small>`}</div>
  </div>`;
}

export interface LabelledSelect extends Pick<LabelledInput, 'name' | 'label' | 'value' | 'hint'> {
  readonly options: readonly { readonly value: string; readonly label: string }[];
}

export function labelledSelect({ name, label, value, hint, options }: LabelledSelect): Html {
  const id = `field-${name}`;
  const items = options.map(
    (option) => html`<option value="${option.value}" ${option.value === value && 'selected'}>${option.label}</option>`,
  );
  return html`<div class="field">
    <label for="${id}">${label}</label>
    <select id="${id}" name="${name}" aria-describedby="${id}-notes">${items}</select>
    <small id="${id}-notes">${hint}</small>
  </div>`;
}

export interface LabelledChoice {
  readonly type: 'checkbox' | 'radio';
  readonly name: string;
  readonly value?: string;
  readonly label: string;
  readonly hint?: string | undefined;
  readonly isChecked?: boolean | undefined;
  readonly isRequired?: boolean;
}

export function labelledChoice({
  type,
  name,
  value = 'yes',
  label,
  hint,
  isChecked,
  isRequired,
}: LabelledChoice): Html {
  return html`<label class="choice">
    <input type="${type}" name="${name}" value="${value}" ${isChecked && raw('checked')} ${isRequired && raw('required')}>
    <span>${label}${hint && html` <small>${hint}</small>`}</span>
  </label>`;
}

/** Data for a page's script, which reads it with `readPageData`. No `<` is left in it, so no text can end the element. */
export function pageData(id: string, data: unknown): Html {
  return html`<script type="application/json" id="${id}">${raw(JSON.stringify(data).replaceAll('<', '\\u003c'))}</script>`;
}

export function localNumber(c: WorkbenchContext, amount: number): string {
  return amount.toLocaleString(SITE_WORDS[c.var.language].locale);
}

/** An ISO time, in the time zone of the workbench's machine. */
export function localTime(c: WorkbenchContext, time: string): string {
  return new Date(time).toLocaleString(SITE_WORDS[c.var.language].locale, { dateStyle: 'medium', timeStyle: 'short' });
}
