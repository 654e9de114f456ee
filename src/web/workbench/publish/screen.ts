// Publishing: what the next release will change, and the button that makes it.
import { html } from 'hono/html';
import { section } from '../../site/pages/layout.js';
import { type Html, singularOrPlural } from '../../site/pages/view.js';
import { startBuildJob } from '../builds/build-job.js';
import { catalogueOf } from '../catalogue.js';
import { translated, type WaitingWork, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { noticeBox, pageHeading } from '../frame/parts.js';
import { sendRefusal } from '../frame/problem.js';
import { readPostedForm } from '../frame/requests.js';
import { isSearchingForLinks } from '../links/desk.js';
import { pageOfArray } from '../lists/paging.js';
import { hiddenInputs, phraseWithCount, sendListPage } from '../lists/parts.js';
import { CATALOGUE_CHANGE_ROUTES, conflictsNotice } from './catalogue-changes.js';
import { CHANGE_GROUPS, comingChangeEntry } from './change-entry.js';
import { type ComingChange, nextReleaseOf } from './next-release.js';
import { startWithdrawingHidden } from './withdraw-hidden.js';
import { PUBLISH_WORDS } from './words.js';

const CHANGES_IN_PAGE = 25;

function summary(c: WorkbenchContext, changes: readonly ComingChange[]): Html {
  const words = PUBLISH_WORDS[c.var.language];
  const boxes = CHANGE_GROUPS.map(({ name, tone, kinds }) => {
    const lines = kinds.flatMap((kind) => {
      const count = changes.filter((change) => change.kind === kind).length;
      return count > 0
        ? html`<li><a href="?kind=${kind}#changes">${phraseWithCount(c, words.counts[kind], count)}</a></li>`
        : [];
    });
    return (
      lines.length > 0 &&
      html`<div class="notice ${tone}"><h2>${words.groups[name]}</h2><ul class="plain">${lines}</ul></div>`
    );
  });
  return html`<div class="change-kinds">${boxes}</div>`;
}

async function changeList(c: WorkbenchContext, changes: readonly ComingChange[]): Promise<Html> {
  const words = PUBLISH_WORDS[c.var.language];
  const allKinds = CHANGE_GROUPS.flatMap(({ kinds }) => kinds);
  const chosen = allKinds.find((kind) => kind === c.req.query('kind'));
  const inOrder = (chosen ? [chosen] : allKinds).flatMap((kind) => changes.filter((change) => change.kind === kind));
  const { items, pager } = pageOfArray(c, CHANGES_IN_PAGE, inOrder);
  const entries = await Promise.all(items.map((change) => comingChangeEntry(c, change)));
  const filter =
    chosen &&
    noticeBox(
      'note',
      html`${phraseWithCount(c, words.counts[chosen], inOrder.length)}. <a href="/publish">${words.showAll}</a>`,
    );
  return section(words.list, html`${filter}<ul class="plain entries">${entries}</ul>${pager}`, 'changes');
}

async function publishPage(c: WorkbenchContext): Promise<Response> {
  const words = PUBLISH_WORDS[c.var.language];
  const { revision, changes } = await nextReleaseOf(c);
  const toCatalogue = html`<a href="/publish/catalogue">${words.catalogue}</a>`;
  const withdrawButton =
    changes.some(({ kind }) => kind === 'hidden') &&
    html`<button class="secondary" formaction="/publish/hidden">${words.withdraw}</button>`;
  const content =
    changes.length === 0
      ? html`<p class="nothing-listed">${words.nothing}</p><p>${toCatalogue}</p>`
      : html`${summary(c, changes)}
        <form method="post" action="/publish">${hiddenInputs({ revision, release: c.var.live.release.manifest.id })}
          <div class="actions"><button>${words.button}</button> ${withdrawButton} ${toCatalogue}</div><p class="afterword quiet">${words.buttonHint}</p>
        </form>
        ${await changeList(c, changes)}`;
  const body = html`${pageHeading(words.title, words.lede)}
    ${c.req.query('notice') === 'outdated' && noticeBox('error', words.outdated)}${isSearchingForLinks(c) && noticeBox('warning', words.searching)}
    ${conflictsNotice(c)}${content}`;
  return sendListPage(c, { title: words.title, body });
}

async function publishListed(c: WorkbenchContext): Promise<Response> {
  const form = await readPostedForm(c);
  const revision = /^\d+$/.test(form.text('revision')) ? Number(form.text('revision')) : undefined;
  if (revision === undefined || revision > catalogueOf(c).edits.revision().edits) return sendRefusal(c, 400);
  // An import or a rollback changes what the same edits would do.
  if (form.text('release') !== String(c.var.live.release.manifest.id))
    return c.redirect('/publish?notice=outdated', 303);
  return startBuildJob(c, {
    title: translated(PUBLISH_WORDS, 'job'),
    back: '/publish',
    options: { publishEdits: revision },
  });
}

function waiting(c: WorkbenchContext): WaitingWork[] {
  const words = PUBLISH_WORDS[c.var.language];
  const count = catalogueOf(c).edits.counts().unpublished;
  return [{ path: '/publish', count, label: singularOrPlural(words.waiting, count), hint: words.waitingHint }];
}

export const publishScreen: WorkbenchScreen = {
  routes: [
    { method: 'GET', path: '/publish', access: 'cataloguer', handle: publishPage },
    { method: 'POST', path: '/publish', access: 'cataloguer', handle: publishListed },
    { method: 'POST', path: '/publish/hidden', access: 'cataloguer', handle: startWithdrawingHidden },
    ...CATALOGUE_CHANGE_ROUTES,
  ],
  menu: [{ path: '/publish', label: translated(PUBLISH_WORDS, 'title'), group: 'work' }],
  waiting,
};
