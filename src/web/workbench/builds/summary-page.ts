// What a build did, in a librarian's words.
import { basename, dirname } from 'node:path';
import { html } from 'hono/html';
import type { BuildResult } from '../../../build/build.js';
import type { RollbackResult } from '../../../build/rollback.js';
import type { SeverityCounts } from '../../../build/run/quality-report.js';
import type { Summary } from '../../../build/summary.js';
import type { EntityKind } from '../../../model/kinds.js';
import { SEVERITIES } from '../../../quality/report/tally.js';
import { REPORT_WORDS } from '../../../quality/report/words.js';
import { OUTCOMES } from '../../../records/store/ledger.js';
import { section } from '../../site/pages/layout.js';
import { fillPhrase, type Html, SITE_WORDS, singularOrPlural } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';
import { localNumber, noticeBox, tableHead } from '../frame/parts.js';
import { type ResultFigure, resultFigures } from '../jobs/figures.js';
import { BUILD_WORDS } from './words.js';

export function buildSummary(c: WorkbenchContext, result: BuildResult): Html {
  const words = BUILD_WORDS[c.var.language];
  const { release, changes } = result;
  const changeFigures = (['added', 'changed', 'removed'] as const).map((kind) => ({
    count: changes?.[kind] ?? 0,
    label: words.changes[kind],
  }));
  const quality = html`${resultFigures(c, findingFigures(c, result.findings))}<p><a href="/report">${words.report}</a></p>`;
  return html`${noticeBox('done', fillPhrase(changes ? words.published : words.nothingNew, { id: release.id }))}
    ${changes && resultFigures(c, release.previous === null ? entityFigures(c, release.entities) : changeFigures)}
    ${result.read > 0 && outcomeTable(c, result)}
    ${rejectedRecords(c, result)}
    ${section(words.quality, quality)}
    <div class="actions"><a class="button" href="/">${words.home}</a></div>`;
}

export function rollbackSummary(c: WorkbenchContext, { restored, release, corrected }: RollbackResult): Html {
  const words = BUILD_WORDS[c.var.language];
  const text = `${fillPhrase(words.rolledBack, { restored, id: release.id })} ${corrected ? words.corrected : ''}`;
  return html`${noticeBox('done', text)}${resultFigures(c, entityFigures(c, release.entities))}
    <div class="actions"><a class="button" href="/">${words.home}</a></div>`;
}

export function entityFigures(c: WorkbenchContext, entities: Readonly<Record<EntityKind, number>>): ResultFigure[] {
  const { kindCounted } = SITE_WORDS[c.var.language];
  return (Object.entries(entities) as [EntityKind, number][])
    .filter(([, count]) => count > 0)
    .map(([kind, count]) => ({ count, label: singularOrPlural(kindCounted[kind], count) }));
}

export function findingFigures(c: WorkbenchContext, findings: SeverityCounts): ResultFigure[] {
  const { counted } = REPORT_WORDS[c.var.language];
  return SEVERITIES.map((severity) => ({
    count: findings[severity],
    label: singularOrPlural(counted[severity], findings[severity]),
    isAlarming: severity === 'violation',
  }));
}

function outcomeTable(c: WorkbenchContext, result: BuildResult): Html {
  const words = BUILD_WORDS[c.var.language];
  const counts = OUTCOMES.map((outcome) => ({ count: result[outcome], label: words.outcomes[outcome] }));
  const rows = [...counts, { count: result.absent, label: words.absent }]
    .filter(({ count }) => count > 0)
    .map(({ count, label }) => html`<tr><td>${label}</td><td class="amount">${localNumber(c, count)}</td></tr>`);
  return section(fillPhrase(words.read, { count: localNumber(c, result.read) }), html`<table>${rows}</table>`);
}

/** `file` is in a folder of `private/rejected`. */
export function rejectedFileAddress(file: string): string {
  return `/files/rejected/${encodeURIComponent(basename(dirname(file)))}/${encodeURIComponent(basename(file))}`;
}

export function rejectedRecords(c: WorkbenchContext, { rejected, firstRejected, rejectedFiles }: Summary): Html {
  if (firstRejected.length === 0) return html``;
  const words = BUILD_WORDS[c.var.language];
  const rows = firstRejected.map(
    ({ position, record, heading, reason }) =>
      html`<tr><td>${localNumber(c, position)}</td><td>${heading} <small>${record}</small></td><td lang="en">${reason}</td></tr>`,
  );
  const downloads = rejectedFiles.map(
    (file) =>
      html`<a class="button secondary" href="${rejectedFileAddress(file)}">${fillPhrase(words.download, { name: basename(file) })}</a>`,
  );
  const content = html`<table>
      ${tableHead(Object.values(words.columns))}
      <tbody>${rows}</tbody>
    </table>
    ${rejected > rows.length && html`<p class="afterword">${fillPhrase(words.firstOnly, { count: rows.length })}</p>`}
    ${downloads.length > 0 && html`<div class="actions">${downloads}<small>${words.rejectedText}</small></div>`}`;
  return section(words.rejected, content);
}
