import { html, raw } from 'hono/html';
import type { WorkbenchContext } from '../../context.js';
import { pageHeading } from '../../frame/parts.js';
import { composerOfRecord } from '../open-record.js';
import { sendRecordPage } from './parts.js';
import { recordPageWords } from './words.js';

export function templateChoicePage(c: WorkbenchContext): Response | Promise<Response> {
  const { language } = c.var;
  const { title, lede } = recordPageWords(c).templates;
  const cards = composerOfRecord(c).templates.map(
    ({ id, label, help }, index) => html`<li>
      <a class="card" href="/records/new/${encodeURIComponent(id)}" ${index === 0 && raw('autofocus')}>
        <b>${label[language]}</b> <small>${help?.[language]}</small>
      </a></li>`,
  );
  return sendRecordPage(c, { title, body: html`${pageHeading(title, lede)}<ul class="plain templates">${cards}</ul>` });
}
