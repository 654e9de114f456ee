import { html } from 'hono/html';
import { shippedProfileNames } from '../../../model/shipped-profiles.js';
import { section } from '../../site/pages/layout.js';
import { fillPhrase, type Html } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';
import { sendPage } from '../frame/page.js';
import { labelledInput, labelledSelect, localNumber, noticeBox, pageHeading } from '../frame/parts.js';
import { settingFields } from '../settings/form.js';
import type { SettingTextKey, SettingValues } from '../settings/form-values.js';
import { fileDrop } from '../uploads/screen.js';
import type { UploadedFile } from '../uploads/store.js';
import type { FileSurvey } from './survey-task.js';
import { FIRST_START_WORDS } from './words.js';

export interface FirstAnswers {
  readonly survey: FileSurvey;
  readonly values: SettingValues;
  readonly profile: string;
  readonly agency: string;
}

type Answer = Response | Promise<Response>;

export function welcomePage(c: WorkbenchContext): Answer {
  const words = FIRST_START_WORDS[c.var.language];
  const form = html`${pageHeading(words.welcome, words.lede)}
    <form class="narrow" method="post" action="/start/file">
      ${fileDrop(c, words.file, { sendsForm: true })}<p class="quiet">${words.formats}</p>
    </form>`;
  if (c.var.user.role === 'administrator')
    return sendPage(c, { title: words.welcome, body: form, scripts: ['file-drop.js'] });
  return sendPage(c, { title: words.welcome, body: pageHeading(words.welcome, words.notYet) });
}

function agencyInput(c: WorkbenchContext, value: string, isInvalid: boolean): Html {
  const words = FIRST_START_WORDS[c.var.language];
  const hint = value && !isInvalid ? `${words.agencyHint} ${words.agencyProposed}` : words.agencyHint;
  const error = isInvalid ? words.agencyError : undefined;
  return labelledInput({ name: 'agency', label: words.agency, hint, error, value, isRequired: true });
}

/** For the single user of a dataset that was built at the command line. */
export function agencyPage(c: WorkbenchContext, agency: string, isInvalid = false): Answer {
  const words = FIRST_START_WORDS[c.var.language];
  const body = html`${pageHeading(words.welcome, words.agencyLede)}
    <form class="narrow" method="post" action="/start/agency">
      ${agencyInput(c, agency, isInvalid)}<div class="actions"><button>${words.next}</button></div>
    </form>`;
  return sendPage(c, { title: words.welcome, body, status: isInvalid ? 400 : 200 });
}

export function questionsPage(
  c: WorkbenchContext,
  upload: UploadedFile,
  { survey, values, profile, agency }: FirstAnswers,
  invalid: readonly (SettingTextKey | 'agency')[] = [],
): Answer {
  const words = FIRST_START_WORDS[c.var.language];
  const sierraWarning = survey.isFromSierra ? noticeBox('warning', words.fromSierra) : undefined;
  const options = [
    { value: 'auto', label: fillPhrase(words.automatic, { profile: survey.profile }) },
    ...shippedProfileNames().map((name) => ({ value: name, label: name })),
  ];
  const cataloguing = html`<div class="field-pair">
    ${labelledSelect({ name: 'profile', label: words.profile, hint: words.profileHint, value: profile, options })}
    ${c.var.user.isSingleUser && agencyInput(c, agency, invalid.includes('agency'))}
  </div>`;
  const found = fillPhrase(words.found, { name: upload.name, count: localNumber(c, survey.records) });
  const body = html`${pageHeading(words.questions, found)}
    <form class="narrow" method="post" action="/start/${upload.id}">
      ${settingFields(c, { values, invalid: invalid.filter((key) => key !== 'agency'), sierraWarning })}
      ${section(words.cataloguing, cataloguing)}
      <div class="actions"><button>${words.build}</button><a href="/start">${words.anotherFile}</a></div>
    </form>`;
  return sendPage(c, { title: words.questions, body, status: invalid.length > 0 ? 400 : 200 });
}
