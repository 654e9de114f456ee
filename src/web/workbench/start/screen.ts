// The first start: a file, a look through it, a few questions, and the first build.
import { html } from 'hono/html';
import { isAgencyCode } from '../../../dataset/accounts.js';
import { currentReleaseId } from '../../../dataset/folder.js';
import { settingsSchema } from '../../../dataset/settings/pipeline.js';
import { shippedProfileNames } from '../../../model/shipped-profiles.js';
import { startBuildJob } from '../builds/build-job.js';
import { translated, type WorkbenchContext, type WorkbenchRoute, type WorkbenchScreen } from '../context.js';
import { isSetUp } from '../frame/dataset-state.js';
import { sendRefusal } from '../frame/problem.js';
import { readPostedForm } from '../frame/requests.js';
import { startJob, visibleJobs } from '../jobs/screen.js';
import { invalidSettingKeys, postedSettingValues, settingValuesOf } from '../settings/form-values.js';
import { ownUpload } from '../uploads/screen.js';
import { commonestKeptAgency } from './agency.js';
import { agencyPage, type FirstAnswers, questionsPage, welcomePage } from './pages.js';
import type { FileSurvey } from './survey-task.js';
import { FIRST_START_WORDS } from './words.js';

/** By the id of the upload, so that going back to the questions keeps their answers. */
const openFirstAnswers = (): Map<string, FirstAnswers> => new Map();

/** The careful choices are ticked at first, since what was once published cannot be called back. */
function proposedAnswers(survey: FileSurvey): FirstAnswers {
  const defaults = settingValuesOf(settingsSchema.parse({}));
  const values = { ...defaults, title: '', livingBirthYearOnly: true, withholdAddress: true };
  return { survey, values, profile: 'auto', agency: survey.agency };
}

function showStart(c: WorkbenchContext): Response | Promise<Response> {
  const { workbench, user } = c.var;
  if (isSetUp(workbench, user)) return c.redirect('/', 303);
  const release = currentReleaseId(workbench.dataset);
  if (release !== undefined) return agencyPage(c, commonestKeptAgency(workbench.dataset, release));
  const running = visibleJobs(c).find((job) => job.changesDataset && !job.outcome);
  return running ? c.redirect(`/jobs/${running.id}`, 303) : welcomePage(c);
}

async function saveAgency(c: WorkbenchContext): Promise<Response> {
  const agency = (await readPostedForm(c)).text('agency');
  if (!isAgencyCode(agency)) return agencyPage(c, agency, true);
  c.var.workbench.accounts.setSingleUserAgency(agency);
  return c.redirect('/', 303);
}

async function surveyFile(c: WorkbenchContext): Promise<Response> {
  const upload = ownUpload(c, (await readPostedForm(c)).text('upload'));
  const answers = c.var.workbench.shared(openFirstAnswers);
  return startJob<FileSurvey>(c, {
    title: translated(FIRST_START_WORDS, 'survey', { name: upload.name }),
    back: '/start',
    next: `/start/${upload.id}`,
    module: 'start/survey-task.js',
    input: upload,
    changesDataset: false,
    report: () => html``,
    onEnd(outcome) {
      if ('result' in outcome) answers.set(upload.id, proposedAnswers(outcome.result));
    },
  });
}

function earlierAnswers(c: WorkbenchContext): FirstAnswers | undefined {
  const { workbench } = c.var;
  if (currentReleaseId(workbench.dataset) !== undefined) return undefined;
  return workbench.shared(openFirstAnswers).get(c.req.param('upload') ?? '');
}

function showQuestions(c: WorkbenchContext): Response | Promise<Response> {
  const answers = earlierAnswers(c);
  return answers ? questionsPage(c, ownUpload(c, c.req.param('upload')), answers) : c.redirect('/start', 303);
}

async function buildFirstRelease(c: WorkbenchContext): Promise<Response> {
  const { workbench, user, language } = c.var;
  const form = await readPostedForm(c);
  const earlier = earlierAnswers(c);
  if (!earlier) return c.redirect('/start', 303);
  const upload = ownUpload(c, c.req.param('upload'));
  const profile = form.text('profile');
  // Any other name would be taken for the path of a profile file.
  if (!['auto', ...shippedProfileNames()].includes(profile)) return sendRefusal(c, 400);
  const answers = { ...earlier, values: postedSettingValues(form), profile, agency: form.text('agency') };
  workbench.shared(openFirstAnswers).set(upload.id, answers);

  const lacksAgency = user.isSingleUser && !isAgencyCode(answers.agency);
  const invalid = [...invalidSettingKeys(answers.values), ...(lacksAgency ? (['agency'] as const) : [])];
  if (invalid.length > 0) return questionsPage(c, upload, answers, invalid);
  if (user.isSingleUser) workbench.accounts.setSingleUserAgency(answers.agency);
  return startBuildJob(c, {
    title: translated(FIRST_START_WORDS, 'job'),
    back: `/start/${upload.id}`,
    upload,
    settings: answers.values,
    options: { profile, language },
  });
}

const route: Omit<WorkbenchRoute, 'path' | 'handle'> = {
  method: 'POST',
  access: 'administrator',
  beforeFirstBuild: true,
};

export const firstStartScreen: WorkbenchScreen = {
  routes: [
    { ...route, method: 'GET', path: '/start', access: 'cataloguer', handle: showStart },
    { ...route, path: '/start/agency', handle: saveAgency },
    { ...route, path: '/start/file', handle: surveyFile },
    { ...route, method: 'GET', path: '/start/:upload', handle: showQuestions },
    { ...route, path: '/start/:upload', handle: buildFirstRelease },
  ],
};
