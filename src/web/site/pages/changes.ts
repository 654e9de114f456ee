import { html } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import { cardOf } from '../../../model/card.js';
import { dateInWords } from '../../../model/names/dates/words.js';
import type { Novelty } from '../../../publish/dumps/feed-lookup.js';
import { DUMP_FILES } from '../../../publish/dumps/listing.js';
import { pageLayout, pager, section } from './layout.js';
import { entityLink, summaryLine } from './summary.js';
import { fillPhrase, type Html, type View } from './view.js';

interface ChangedEntity {
  readonly entity: Entity;
  readonly novelty: Novelty;
}

interface PageOfChanges {
  readonly items: readonly ChangedEntity[];
  /** The places at which the neighbouring pages start, if there are any. */
  readonly newer: string | undefined;
  readonly older: string | undefined;
}

/** What is new and changed, under the time of each release. */
export function changesPage(view: View, { items, newer, older }: PageOfChanges): Html {
  const words = view.words.changes;
  const times = new Set(items.map(({ entity }) => entity.modified));
  const releases = [...times].map((time) => {
    const title = fillPhrase(words.time, {
      date: dateInWords(time.slice(0, 10), view.language),
      time: time.slice(11, 16),
    });
    const rows = items.filter(({ entity }) => entity.modified === time).map((item) => changeItem(view, item));
    return section(title, html`<ul class="plain hits changes">${rows}</ul>`);
  });
  const previous = newer && view.link('changes', { after: newer });
  const next = older && view.link('changes', { before: older });
  const follow = html`<p class="quiet">${words.followIntro}</p><ul class="plain stack afterword">
    <li><a href="${view.file(`dumps/${DUMP_FILES.feed}`)}">${view.words.dumps.about.feed}</a></li>
    <li><a href="${view.file('oai?verb=Identify')}">OAI-PMH</a></li>
    <li><a href="${view.link('dumps/')}">${view.words.dumps.title}</a></li>
  </ul>`;
  const body = html`<h1>${words.title}</h1><p class="lede">${words.intro}</p>
  <div class="with-aside">
    <div>${items.length > 0 ? releases : html`<p>${words.none}</p>`}${pager(view, previous, next)}</div>
    <aside>${section(words.follow, follow)}</aside>
  </div>`;
  return pageLayout(view, { title: words.title, styleSheets: ['lists.css'], body });
}

function changeItem(view: View, { entity, novelty }: ChangedEntity): Html {
  return html`<li><span class="novelty ${novelty}">${view.words.changes.novelty[novelty]}</span>
    <div>${entityLink(view, entity)} <small>${summaryLine(view, cardOf(entity))}</small></div></li>\n`;
}
