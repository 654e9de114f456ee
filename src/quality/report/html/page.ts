import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { html, raw } from 'hono/html';
import { BYTE_ORDER_MARK } from '../../../formats/tables/csv.js';
import { packageFile } from '../../../platform/package-files.js';
import { CSV_DELIMITERS, keptAsText } from '../csv.js';
import type { Report, ReportLanguage } from '../report.js';
import { SEVERITIES, type Tally, tally } from '../tally.js';
import { outcomesInWords, REPORT_WORDS } from '../words.js';
import { completenessChart, ruleChart } from './charts.js';
import { findingBlocks, jsonBlock } from './data.js';
import { workList } from './work-list.js';

const SHOWN_INPUTS = 5;

const RELEASE_WORDS = {
  en: {
    release: 'Release',
    entities: 'Entities in the dataset',
    lastBuild: 'Records of this build',
    nothingRead: 'This build had no new records',
  },
  et: {
    release: 'Väljalase',
    entities: 'Olemeid andmestikus',
    lastBuild: 'Selle uuenduse kirjed',
    nothingRead: 'Selles uuenduses uusi kirjeid ei olnud',
  },
} satisfies Record<ReportLanguage, Record<string, string>>;

/** One page that needs no other file and no network. */
export function* htmlReport(report: Report, language: ReportLanguage): Iterable<string> {
  const words = REPORT_WORDS[language];
  const summary = report.written?.tally ?? tally(report.findings(), language);
  const style = readAsset('report.css');
  // The page's CSV download keeps cells as text as the CSV report does: that function's source goes first.
  const script = `${keptAsText}\n${readAsset('report.js')}`;
  const policy = `default-src 'none'; style-src ${policyHash(style)}; script-src ${policyHash(script)}; img-src data:`;
  const inputs = report.inputs.slice(0, SHOWN_INPUTS);
  const moreInputs = report.inputs.length - inputs.length;
  if (moreInputs > 0) inputs.push(words.more.replace('{count}', String(moreInputs)));
  yield `${html`<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>${words.title} · Pealdis</title>
<link rel="icon" href="data:,">
<style>${raw(style)}</style>
</head>
<body>
<header>
<p class="product">Pealdis</p>
<h1>${words.title}</h1>
<p class="inputs">${[...aboutRelease(report, language), inputs.join(', ')].filter(Boolean).join(' · ')}</p>
</header>
<main>
${totals(report, summary, language)}
<div class="charts">${ruleChart(summary, language)}${completenessChart(report.completeness, language)}</div>
${summary.total > 0 && workList(summary, language)}
</main>
<footer>${words.confidential}</footer>
`}`;
  if (summary.total > 0) {
    yield* report.written?.html() ?? findingBlocks(report.findings(), language);
    yield jsonBlock('settings', { words, csv: { start: BYTE_ORDER_MARK, delimiter: CSV_DELIMITERS[language] } });
    yield `<script type="module">${script}</script>\n`;
  }
  yield '</body>\n</html>\n';
}

/** The release, and the time of the build to the minute. */
function aboutRelease({ release }: Report, language: ReportLanguage): string[] {
  if (!release) return [];
  const time = release.time.slice(0, 'YYYY-MM-DDThh:mm'.length).replace('T', ' ');
  return [`${RELEASE_WORDS[language].release} ${release.id}`, `${time} UTC`];
}

function recordTotal({ counts, release }: Report, language: ReportLanguage): unknown {
  const read = counts.read ?? 0;
  const outcomes = outcomesInWords(counts, language).join(', ');
  if (!release) {
    return html`<div><dt>${REPORT_WORDS[language].records}</dt><dd class="figure">${read.toLocaleString(language)}</dd>
<dd>${outcomes}</dd></div>`;
  }
  const words = RELEASE_WORDS[language];
  return html`<div><dt>${words.entities}</dt><dd class="figure">${release.entities.toLocaleString(language)}</dd>
<dd>${read > 0 ? `${words.lastBuild}: ${outcomes}` : words.nothingRead}</dd></div>`;
}

function totals(report: Report, summary: Tally, language: ReportLanguage): unknown {
  const words = REPORT_WORDS[language];
  const figure = (count: number): string => count.toLocaleString(language);
  return html`<dl class="totals">
${recordTotal(report, language)}
<div><dt>${words.affected}</dt><dd class="figure">${figure(summary.records)}</dd></div>
${SEVERITIES.map(
  (severity) => html`<div class="${severity}"><dt>${words.totals[severity]}</dt>
<dd class="figure"><a href="#severity=${severity}">${figure(summary.counts[severity])}</a></dd>
<dd>${words.meanings[severity]}</dd></div>`,
)}
</dl>`;
}

function readAsset(name: string): string {
  return readFileSync(packageFile(`src/quality/report/assets/${name}`), 'utf8');
}

/** Allows an inline script or style in the policy. A browser turns each line end into a line feed before it hashes. */
function policyHash(text: string): string {
  return `'sha256-${createHash('sha256').update(text.replace(/\r\n?/g, '\n')).digest('base64')}'`;
}
