import { html } from 'hono/html';
import { layout, releaseIds } from '../../../dataset/folder.js';
import { readManifest } from '../../../dataset/release.js';
import { fillPhrase, type Html } from '../../site/pages/view.js';
import { startBuildJob } from '../builds/build-job.js';
import { entityFigures } from '../builds/summary-page.js';
import { translated, type WorkbenchContext, type WorkbenchScreen } from '../context.js';
import { sendPage } from '../frame/page.js';
import { localNumber, localTime, pageHeading, tableHead } from '../frame/parts.js';
import { sendRefusal } from '../frame/problem.js';
import { RELEASE_LIST_WORDS } from './words.js';

function releaseRow(c: WorkbenchContext, id: number, isLive: boolean): Html {
  const words = RELEASE_LIST_WORDS[c.var.language];
  const { created, entities, publication } = readManifest(layout.release(c.var.workbench.dataset, id));
  const holds = entityFigures(c, entities).map(({ count, label }) => `${localNumber(c, count)} ${label}`);
  const wayBack = html`<a href="/releases/${id}/restore">${fillPhrase(words.goBack, { id })}</a>`;
  const earlierState = c.var.user.role === 'administrator' ? wayBack : words.kept;
  return html`<tr><td>${id}</td><td>${localTime(c, created)}</td>
    <td>${holds.join(', ')} <small>${publication.title}</small></td>
    <td>${isLive ? html`<span class="badge done">${words.live}</span>` : earlierState}</td></tr>`;
}

function releasesPage(c: WorkbenchContext): Response | Promise<Response> {
  const words = RELEASE_LIST_WORDS[c.var.language];
  const newestFirst = releaseIds(c.var.workbench.dataset).reverse();
  const body = html`${pageHeading(words.title, words.lede)}
    <table>
      ${tableHead(Object.values(words.columns))}
      <tbody>${newestFirst.map((id, index) => releaseRow(c, id, index === 0))}</tbody>
    </table>`;
  return sendPage(c, { title: words.title, body });
}

function earlierRelease(c: WorkbenchContext): number | undefined {
  const earlier = releaseIds(c.var.workbench.dataset).slice(0, -1);
  return earlier.find((id) => String(id) === c.req.param('id'));
}

function confirmationPage(c: WorkbenchContext): Response | Promise<Response> {
  const id = earlierRelease(c);
  if (id === undefined) return sendRefusal(c, 404);
  const words = RELEASE_LIST_WORDS[c.var.language];
  const title = fillPhrase(words.confirmTitle, { id });
  const { created } = readManifest(layout.release(c.var.workbench.dataset, id));
  const body = html`${pageHeading(title, localTime(c, created))}
    <form class="narrow" method="post" action="/releases/${id}/restore">
      <ul class="stack">${words.effects.map((effect) => html`<li>${effect}</li>`)}</ul>
      <div class="actions">
        <a class="button secondary" href="/releases">${words.cancel}</a>
        <button class="danger">${fillPhrase(words.goBack, { id })}</button>
      </div>
    </form>`;
  return sendPage(c, { title, body });
}

function goBack(c: WorkbenchContext): Response | Promise<Response> {
  const id = earlierRelease(c);
  if (id === undefined) return sendRefusal(c, 404);
  return startBuildJob(c, { title: translated(RELEASE_LIST_WORDS, 'job', { id }), back: '/releases', rollBackTo: id });
}

export const releasesScreen: WorkbenchScreen = {
  routes: [
    { method: 'GET', path: '/releases', access: 'cataloguer', handle: releasesPage },
    { method: 'GET', path: '/releases/:id/restore', access: 'administrator', handle: confirmationPage },
    { method: 'POST', path: '/releases/:id/restore', access: 'administrator', handle: goBack },
  ],
  menu: [{ path: '/releases', label: translated(RELEASE_LIST_WORDS, 'title'), group: 'dataset' }],
};
