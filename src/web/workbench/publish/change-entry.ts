// One change of the next release, as the public will see it.
import { html } from 'hono/html';
import { fillPhrase, type Html } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { localTime } from '../frame/parts.js';
import { authorLabel } from '../history/versions.js';
import { outsideAnchor } from '../links/review-page.js';
import { changedFieldsTable, currentHeading, recordLink } from '../lists/parts.js';
import { type ComingChange, type ComingEdit, publishedRecordOf } from './next-release.js';
import { PUBLISH_WORDS } from './words.js';

/** In the order of the list: what is hardest to take back comes first. */
export const CHANGE_GROUPS = [
  { name: 'public', tone: 'warning', kinds: ['disclosed', 'shown', 'new', 'linked'] },
  { name: 'withdrawn', tone: 'error', kinds: ['hidden', 'deleted', 'merged', 'unlinked'] },
  { name: 'changed', tone: 'note', kinds: ['changed', 'private'] },
] as const;

async function publicEffect(c: WorkbenchContext, { id, kind }: ComingEdit): Promise<Html> {
  const words = PUBLISH_WORDS[c.var.language];
  const { edits, drafts } = catalogueOf(c);
  const current = edits.get(id);
  if (!current) return html``;
  if (kind === 'hidden' || kind === 'deleted' || kind === 'merged' || kind === 'private') {
    const heading = current.replacedBy ? currentHeading(c, current.replacedBy) : '';
    return html`<p>${fillPhrase(words.effects[kind], { heading })}</p>`;
  }
  const before = publishedRecordOf(c.var.live.release, id, current.record);
  const after = (await drafts.preview([{ id, record: current.record }]))?.record;
  if (!after) return html`<p><strong>${words.notPublishable}</strong></p>`;
  const table = changedFieldsTable(before, after, [words.publicNow, words.publicAfter]);
  return html`${kind === 'shown' && html`<p>${words.effects.shown}</p>`}${table ?? html`<p class="quiet">${words.onlyPrivate}</p>`}`;
}

export async function comingChangeEntry(c: WorkbenchContext, change: ComingChange): Promise<Html> {
  const words = PUBLISH_WORDS[c.var.language];
  const { id, heading, kind } = change;
  const tone = CHANGE_GROUPS.find(({ kinds }) => kinds.some((each) => each === kind))?.tone;
  const title = html`<h3>${recordLink(id, heading)}</h3> <span class="badge ${tone}">${words.kinds[kind]}</span>`;
  if ('iri' in change) return html`<li><header>${title} ${outsideAnchor(change.iri)}</header></li>`;
  const former = change.formerHeading && fillPhrase(words.formerly, { heading: change.formerHeading });
  return html`<li>
    <header>${title}
      ${change.inConflict && html`<span class="badge error">${words.inConflict}</span>`}
      <small>${[former, authorLabel(change.by), localTime(c, change.time)].filter(Boolean).join(' · ')}</small>
      <a class="aside-link" href="/records/${id}/history">${words.history}</a>
    </header>
    ${await publicEffect(c, change)}
  </li>`;
}
