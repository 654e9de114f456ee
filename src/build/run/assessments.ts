// Each entity's part of the quality report, kept so that an update need only assess what changed. The file is private.
import type { Finding } from '../../model/finding.js';
import type { EntityKind } from '../../model/kinds.js';
import { type CopyOnWriteFile, openCopyOnWrite } from '../../platform/copy-on-write.js';
import { allPackedTexts, packedTextReader, writePackedTexts } from '../../platform/packed-texts.js';
import type { Completeness } from '../../quality/report/completeness.js';
import type { ReportLanguage, WrittenFindings } from '../../quality/report/report.js';
import type { Rejection } from '../../records/link/rejections.js';
import { openAssessmentTables } from './assessment-tables.js';
import { markSectionsOutdated, writtenSections } from './report-sections.js';

const CACHE_MEGABYTES = 16;

/** The lists are already JSON, so that the thread that stores them has less to do. */
export interface Assessment {
  readonly id: number;
  readonly kind: EntityKind;
  /** Which elements the entity has, as `completenessOf` gives them. Null for a rejected entity. */
  readonly mask: number | null;
  /** The fields and subfields that no rule maps. */
  readonly unmapped: string | null;
  readonly findings: string | null;
}

export interface Assessments {
  /** Whether the last build's assessments are still here. If not, every entity must be assessed. */
  readonly hasLastBuild: boolean;
  put(assessments: readonly Assessment[]): void;
  remove(id: number): void;
  /** Whether the entity is rejected, by the last assessment of it. */
  wasRejected(id: number): boolean;
  /** How many entities there are, rejected ones included. */
  count(): number;
  /** How many records have each field or subfield that no rule maps. */
  unmapped(): Map<string, number>;
  rejections(): Iterable<Rejection>;
  findings(): Iterable<Finding>;
  /** The same findings, as the report's page and spreadsheet hold them. */
  written(language: ReportLanguage): WrittenFindings;
  completeness(): Completeness;
  close(): void;
}

/** A list as an `Assessment` holds it. */
export function jsonOrNull(list: readonly unknown[]): string | null {
  return list.length === 0 ? null : JSON.stringify(list);
}

type EntityRow = Pick<Assessment, 'kind' | 'mask' | 'unmapped'>;

export function openAssessments(location: CopyOnWriteFile): Assessments {
  const file = openCopyOnWrite(location, CACHE_MEGABYTES);
  const hasLastBuild = openAssessmentTables(file);
  const select = <Row>(sql: string) => file.forReading().prepare<[], Row>(sql);
  const entityRow = file.statement<[number], EntityRow>('SELECT kind, mask, unmapped FROM entity WHERE id = ?');
  const putEntity = file.statement('REPLACE INTO entity (id, kind, mask, unmapped) VALUES (?, ?, ?, ?)');
  const removeEntity = file.statement('DELETE FROM entity WHERE id = ?');
  const addCompleteness = file.statement(`
    INSERT INTO completeness (kind, mask, entities) VALUES (?, ?, ?)
    ON CONFLICT DO UPDATE SET entities = entities + excluded.entities`);
  const addUnmapped = file.statement(`
    INSERT INTO unmapped (place, records) SELECT value, ? FROM json_each(?) WHERE true
    ON CONFLICT DO UPDATE SET records = records + excluded.records`);
  let isOpen = true;

  function addToTotals({ kind, mask, unmapped }: EntityRow, weight: 1 | -1): void {
    if (mask !== null) addCompleteness.forWriting().run(kind, mask, weight);
    if (unmapped !== null) addUnmapped.forWriting().run(weight, unmapped);
  }

  function replaceFindings(entities: readonly Pick<Assessment, 'id' | 'findings'>[]): void {
    const findingsOf = packedTextReader(file.forReading(), 'findings');
    // Even the same findings may be shown differently, by a new version of the program.
    const concerned = entities.filter(({ id, findings }) => findings !== null || findingsOf(id) !== undefined);
    if (concerned.length === 0) return;
    const texts = concerned.map(({ id, findings }) => ({ id, text: findings }));
    writePackedTexts(file.forWriting(), 'findings', texts);
    const ids = concerned.map(({ id }) => id);
    markSectionsOutdated(file, ids);
  }

  return {
    hasLastBuild,
    put(assessments) {
      for (const assessment of assessments) {
        const { id, kind, mask, unmapped } = assessment;
        const before = entityRow.forReading().get(id);
        if (before?.kind === kind && before.mask === mask && before.unmapped === unmapped) continue;
        if (before) addToTotals(before, -1);
        addToTotals(assessment, 1);
        putEntity.forWriting().run(id, kind, mask, unmapped);
      }
      replaceFindings(assessments);
    },
    remove(id) {
      const before = entityRow.forReading().get(id);
      if (!before) return;
      addToTotals(before, -1);
      removeEntity.forWriting().run(id);
      replaceFindings([{ id, findings: null }]);
    },
    wasRejected: (id) => entityRow.forReading().get(id)?.mask === null,
    count() {
      const count = select<number>(
        'SELECT total(entities) + (SELECT count(*) FROM entity WHERE mask IS NULL) FROM completeness',
      );
      return count.pluck().get() ?? 0;
    },
    unmapped() {
      const rows = select<{ place: string; records: number }>('SELECT place, records FROM unmapped WHERE records > 0');
      return new Map(rows.all().map(({ place, records }) => [place, records]));
    },
    *rejections() {
      const findingsOf = packedTextReader(file.forReading(), 'findings');
      for (const id of select<number>('SELECT id FROM entity WHERE mask IS NULL').pluck().iterate()) {
        yield { id, findings: JSON.parse(findingsOf(id) ?? '[]') };
      }
    },
    *findings() {
      for (const { text } of allPackedTexts(file.forReading(), 'findings')) yield* JSON.parse(text) as Finding[];
    },
    written: (language) => writtenSections(file, language),
    completeness: () =>
      select<Completeness[number]>('SELECT kind, mask, entities FROM completeness WHERE entities > 0').all(),
    close() {
      if (isOpen) file.commit();
      file.close();
      isOpen = false;
    },
  };
}
