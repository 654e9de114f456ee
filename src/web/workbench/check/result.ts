import { html } from 'hono/html';
import { SEVERITIES } from '../../../quality/report/tally.js';
import { REPORT_WORDS } from '../../../quality/report/words.js';
import { section } from '../../site/pages/layout.js';
import { fillPhrase, type Html, singularOrPlural } from '../../site/pages/view.js';
import { findingFigures } from '../builds/summary-page.js';
import type { WorkbenchContext } from '../context.js';
import { noticeBox, tableHead } from '../frame/parts.js';
import { resultFigures } from '../jobs/figures.js';
import { resultAddress } from '../uploads/screen.js';
import type { UploadedFile } from '../uploads/store.js';
import type { CheckedUpload, ListedFinding } from './check-task.js';
import { CHECK_PAGE_WORDS } from './words.js';

const SEVERITY_TONES = { violation: 'error', warning: 'warning', info: '' };

export function checkResult(c: WorkbenchContext, upload: UploadedFile, result: CheckedUpload): Html {
  const words = CHECK_PAGE_WORDS[c.var.language];
  const { read, skipped, findings, firstFindings } = result;
  const total = findings.violation + findings.warning + findings.info;
  const figures = [{ count: read, label: singularOrPlural(words.read, read) }, ...findingFigures(c, findings)];
  if (skipped > 0) figures.push({ count: skipped, label: words.skipped });
  const list = html`${findingTable(c, firstFindings)}
    ${total > firstFindings.length && html`<p class="afterword">${fillPhrase(words.firstOnly, { count: firstFindings.length })}</p>`}`;
  return html`${resultFigures(c, figures)}
    ${total === 0 && noticeBox('done', words.clean)}
    <p class="quiet">${words.alone}</p>
    <div class="actions">
      <a class="button" href="/check">${words.another}</a>
      ${total > 0 && html`<a class="button secondary" href="${resultAddress(upload, result.file)}">${words.download}</a>`}
    </div>
    ${total > 0 && section(words.findings, list)}`;
}

function worstFirst(findings: readonly ListedFinding[]): ListedFinding[] {
  return SEVERITIES.flatMap((severity) => findings.filter((finding) => finding.severity === severity));
}

/** A group of rows for each record. */
function findingTable(c: WorkbenchContext, findings: readonly ListedFinding[]): Html {
  const { columns, severities } = REPORT_WORDS[c.var.language];
  const groups: ListedFinding[][] = [];
  for (const finding of findings) {
    const group = groups.at(-1);
    if (group?.[0]?.record === finding.record && group[0].heading === finding.heading) group.push(finding);
    else groups.push([finding]);
  }
  const row = ({ severity, field, value, message }: ListedFinding): Html =>
    html`<tr><td><span class="badge ${SEVERITY_TONES[severity]}">${severities[severity]}</span></td>
      <td class="unbroken">${field}</td><td>${message} <small>${value}</small></td></tr>`;
  const bodies = groups.map(
    (group) => html`<tbody>
      <tr><th scope="rowgroup" colspan="3">${group[0]?.heading} <small>${group[0]?.record}</small></th></tr>${worstFirst(group).map(row)}
    </tbody>`,
  );
  const head = tableHead([columns.severity, columns.field, columns.message]);
  return html`<table class="result-list">${head}${bodies}</table>`;
}
