// Keeps the sections of a dataset's report, and writes again only those in which a finding has changed.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Finding } from '../../model/finding.js';
import type { CopyOnWriteDatabase } from '../../platform/copy-on-write.js';
import { allPackedTexts } from '../../platform/packed-texts.js';
import type { ReportLanguage, WrittenFindings } from '../../quality/report/report.js';
import { writeSection } from '../../quality/report/sections.js';
import { sumOfTallies } from '../../quality/report/tally.js';

const IDS_PER_SECTION = 2048;
const FASTEST = { level: 1 };

/** For entities whose findings may have changed. */
export function markSectionsOutdated(file: CopyOnWriteDatabase, ids: readonly number[]): void {
  const mark = file.forWriting().prepare('REPLACE INTO section (id) VALUES (?)');
  for (const section of new Set(ids.map((id) => Math.floor(id / IDS_PER_SECTION)))) mark.run(section);
}

export function writtenSections(file: CopyOnWriteDatabase, language: ReportLanguage): WrittenFindings {
  const outdated = file.forReading().prepare<[string], number>('SELECT id FROM section WHERE language IS NOT ?');
  for (const section of outdated.pluck().all(language)) rewriteSection(file, section, language);

  const column = <Value>(name: string) =>
    file.forReading().prepare<[], Value>(`SELECT ${name} FROM section ORDER BY id`).pluck();
  function* inflated(name: 'html' | 'csv'): Generator<string> {
    for (const bytes of column<Buffer>(name).iterate()) yield inflateRawSync(bytes).toString();
  }
  const tallies = column<string>('tally').all();
  return {
    tally: sumOfTallies(tallies.map((json) => JSON.parse(json))),
    html: () => inflated('html'),
    csv: () => inflated('csv'),
  };
}

function rewriteSection(file: CopyOnWriteDatabase, section: number, language: ReportLanguage): void {
  const db = file.forWriting();
  const range = { first: section * IDS_PER_SECTION, last: (section + 1) * IDS_PER_SECTION - 1 };
  const findings = [...allPackedTexts(db, 'findings', range)].flatMap(({ text }): Finding[] => JSON.parse(text));
  const { tally, html, csv } = writeSection(findings, language);
  const replace = db.prepare('REPLACE INTO section (id, language, tally, html, csv) VALUES (?, ?, ?, ?, ?)');
  replace.run(section, language, JSON.stringify(tally), deflateRawSync(html, FASTEST), deflateRawSync(csv, FASTEST));
}
