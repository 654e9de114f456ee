// The fields of the settings, for their own page and for the first start.
import { html } from 'hono/html';
import { section } from '../../site/pages/layout.js';
import type { Html } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';
import { type LabelledInput, labelledChoice, labelledInput } from '../frame/parts.js';
import type { SettingTextKey, SettingTickKey, SettingValues } from './form-values.js';
import { SETTING_WORDS } from './words.js';

export interface SettingsFormState {
  readonly values: SettingValues;
  readonly invalid: readonly SettingTextKey[];
  /** Opens the part on Sierra's codes, with this above its fields. */
  readonly sierraWarning?: Html | undefined;
}

export function settingFields(c: WorkbenchContext, { values, invalid, sierraWarning }: SettingsFormState): Html {
  const words = SETTING_WORDS[c.var.language];
  const input = (name: SettingTextKey, more: Partial<LabelledInput> = {}): Html => {
    const { label, hint, error } = words.fields[name];
    return labelledInput({
      name,
      label,
      hint,
      value: values[name],
      error: invalid.includes(name) ? error : '',
      ...more,
    });
  };
  const tick = (name: SettingTickKey): Html =>
    labelledChoice({ type: 'checkbox', name, ...words.ticks[name], isChecked: values[name] });
  const hasErrors = invalid.length > 0;
  const showsSierra = hasErrors || sierraWarning !== undefined || values.visibility !== '' || values.register !== '';

  const publication = html`${input('title', { isRequired: true })}${input('base', { isRequired: true })}
    <details ${(hasErrors || values.publisher !== '') && 'open'}><summary>${words.more}</summary>
      ${input('description', { rows: 3 })}
      <div class="field-pair">${input('publisher')}${input('homepage')}${input('contact')}${input('keepReleases', { type: 'number' })}</div>
      ${input('licence')}
    </details>`;
  const privacy = html`<p>${words.always}</p>
    ${tick('livingBirthYearOnly')}${tick('withholdAddress')}${tick('withholdGender')}${tick('realNamesFromHiddenNotes')}
    ${input('withhold')}
    <details ${showsSierra && 'open'}><summary>${words.sierra}</summary>
      ${sierraWarning}<div class="field-pair">${input('visibility')}${input('register')}</div>
    </details>`;
  return html`${section(words.publication, publication)}${section(words.privacy, privacy)}`;
}
