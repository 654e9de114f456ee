import { html } from 'hono/html';
import { readSettings } from '../../../dataset/folder.js';
import { section } from '../../site/pages/layout.js';
import { startBuildJob } from '../builds/build-job.js';
import { translated, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { sendPage } from '../frame/page.js';
import { noticeBox, pageHeading } from '../frame/parts.js';
import { readPostedForm } from '../frame/requests.js';
import { type SettingsFormState, settingFields } from './form.js';
import { invalidSettingKeys, postedSettingValues, settingValuesOf } from './form-values.js';
import { numberingForm, setNumberingAgency } from './numbering.js';
import { SETTING_WORDS } from './words.js';

function settingsPage(
  c: WorkbenchContext,
  state: SettingsFormState,
  refusedCode?: string,
): Response | Promise<Response> {
  const words = SETTING_WORDS[c.var.language];
  const hasErrors = state.invalid.length > 0;
  const profiles = Object.keys(c.var.live.release.manifest.profiles).join(', ');
  const body = html`${pageHeading(words.title, words.lede)}
    <div class="with-aside">
      <form method="post" action="/settings">
        ${hasErrors && noticeBox('error', words.invalid)}${settingFields(c, state)}
        <div class="actions"><button>${words.save}</button></div>
      </form>
      <aside>
        ${numberingForm(c, refusedCode)}
        ${section(words.profile, html`<p>${profiles}</p>`)}
        ${section(words.elsewhere, html`<p class="quiet">${words.elsewhereText}</p>`)}
      </aside>
    </div>`;
  return sendPage(c, { title: words.title, body, status: hasErrors || refusedCode !== undefined ? 400 : 200 });
}

function showSettings(c: WorkbenchContext, refusedCode?: string): Response | Promise<Response> {
  return settingsPage(c, { values: settingValuesOf(readSettings(c.var.workbench.dataset)), invalid: [] }, refusedCode);
}

async function saveNumbering(c: WorkbenchContext): Promise<Response> {
  const code = (await readPostedForm(c)).text('code');
  return setNumberingAgency(c, code) ? c.redirect('/settings?done=numbering', 303) : showSettings(c, code);
}

async function saveSettings(c: WorkbenchContext): Promise<Response> {
  const values = postedSettingValues(await readPostedForm(c));
  const invalid = invalidSettingKeys(values);
  if (invalid.length > 0) return settingsPage(c, { values, invalid });
  return startBuildJob(c, { title: translated(SETTING_WORDS, 'job'), settings: values, back: '/settings' });
}

export const settingsScreen: WorkbenchScreen = {
  routes: [
    { method: 'GET', path: '/settings', access: 'administrator', handle: (c) => showSettings(c) },
    { method: 'POST', path: '/settings/numbering', access: 'administrator', handle: saveNumbering },
    { method: 'POST', path: '/settings', access: 'administrator', handle: saveSettings },
  ],
  menu: [{ path: '/settings', label: translated(SETTING_WORDS, 'title'), group: 'dataset' }],
};
