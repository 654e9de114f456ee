import { html } from 'hono/html';
import { dateInWords } from '../../../model/names/dates/words.js';
import { type ChangeSet, changeFiles, DUMP_FILES, type ListedFile } from '../../../publish/dumps/listing.js';
import { addressBox, pageLayout, section } from './layout.js';
import type { Html, View } from './view.js';

const CHANGES_SHOWN = 20;
const UNITS = ['kB', 'MB', 'GB'];

export function dumpsPage(view: View): Html {
  const { dumps, oai } = view.words;
  const { files, changes } = view.listing;
  const about = (['sums', 'void', 'dcat', 'feed', 'context', 'listing'] as const).map(
    (key) => html`<li>${fileLink(view, DUMP_FILES[key])}<small>${dumps.about[key]}</small></li>`,
  );
  const harvesting = html`<p><a href="${view.file('oai?verb=Identify')}">${oai.text}</a></p>${addressBox(`${view.root}oai`)}`;
  const body = html`<h1>${dumps.title}</h1><p class="lede">${dumps.intro}</p>
  <div class="with-aside">
    <div>
      ${section(dumps.files, fileTable(view, files))}
      ${changes.length > 0 && section(dumps.changes, changeTable(view, changes))}
    </div>
    <aside>${section(dumps.aboutFiles, html`<ul class="plain stack">${about}</ul>`)}${section(oai.title, harvesting)}</aside>
  </div>`;
  return pageLayout(view, { title: dumps.title, body });
}

export function fileTable(view: View, files: readonly ListedFile[]): Html {
  const titles: Record<string, string> = view.words.dumps.titles;
  const rows = files.map(
    ({ name, title, bytes }) => html`<tr>
      <td>${fileLink(view, name)}<small>${titles[name] ?? title}</small></td>
      <td class="amount">${fileSize(view, bytes)}</td></tr>`,
  );
  return html`<table class="files"><tbody>${rows}</tbody></table>`;
}

function changeTable(view: View, changes: readonly ChangeSet[]): Html {
  const { changeColumns, changesIntro } = view.words.dumps;
  const rows = changes
    .slice(-CHANGES_SHOWN)
    .reverse()
    .map(
      (set) => html`<tr>
        <td>${set.from} → ${set.release}<small>${dateInWords(set.created.slice(0, 10), view.language)}</small></td>
        ${changeFiles(set).map(({ name, items }) => html`<td class="amount">${fileLink(view, name, view.number(items))}</td>`)}
      </tr>`,
    );
  const heads = changeColumns.map((name, index) => html`<th${index > 0 && html` class="amount"`}>${name}</th>`);
  return html`<p class="quiet">${changesIntro}</p>
    <div class="scrolling"><table><thead><tr>${heads}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

function fileLink(view: View, name: string, text = name): Html {
  return html`<a href="${view.file(`dumps/${name}`)}">${text}</a>`;
}

/** Such as `1.2 MB` or `34 kB`. An amount under ten gets one decimal, rounded up so that a small file is not 0. */
function fileSize(view: View, bytes: number): string {
  const thousands = Math.floor(Math.log10(bytes) / 3);
  const power = Math.min(Math.max(thousands, 1), UNITS.length);
  const amount = bytes / 1000 ** power;
  const rounded = amount < 10 ? Math.ceil(amount * 10) / 10 : Math.round(amount);
  return `${view.number(rounded)} ${UNITS[power - 1]}`;
}
