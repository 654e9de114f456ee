// Runs in a job's process: `match` on an upload. The table comes back in the format that it came in.
import { mkdirSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { BYTE_ORDER_MARK, delimitedText } from '../../../formats/tables/csv.js';
import { readTable } from '../../../formats/tables/table.js';
import { xlsxBytes } from '../../../formats/tables/xlsx-writer.js';
import { columnsAsked, type MatchColumns, matchTable } from '../../../matching/match/match-table.js';
import type { MatchStatus } from '../../../matching/match/verdict.js';
import type { EntityKind } from '../../../model/kinds.js';
import type { JobListeners } from '../jobs/messages.js';
import { RESULT_FOLDER, safeUploadName, type UploadedFile } from '../uploads/store.js';

export interface MatchOrder {
  readonly dataset: string;
  readonly upload: UploadedFile;
  readonly columns: MatchColumns;
  readonly kind: EntityKind | undefined;
  /** Tells this result from those of other choices of columns. */
  readonly attempt: number;
}

export interface MatchedRow {
  readonly name: string;
  readonly status: MatchStatus;
  readonly heading: string;
  readonly reasons: string;
}

export interface MatchedUpload {
  readonly counts: Readonly<Record<MatchStatus, number>>;
  readonly firstRows: readonly MatchedRow[];
  /** The name of the table with our columns, in the upload's result folder. */
  readonly file: string;
}

const ROWS_LISTED = 50;

export default async function matchTask(order: MatchOrder, listeners: JobListeners): Promise<MatchedUpload> {
  const { dataset, upload, columns, kind, attempt } = order;
  process.chdir(upload.folder);
  const onWarning = listeners.onMessage;
  const table = await readTable(upload.name, { columns: columnsAsked(columns), onWarning });
  let total = 0;
  for await (const _ of table.rows) total++;

  const counts = { matched: 0, likely: 0, ambiguous: 0, none: 0 };
  const firstRows: MatchedRow[] = [];
  async function* countedRows(): AsyncGenerator<string[]> {
    let header: readonly string[] | undefined;
    let done = 0;
    for await (const row of matchTable(dataset, table, { ...columns, kind, onWarning })) {
      yield row;
      if (!header) {
        if (row.includes('pealdis_status')) header = row;
        continue;
      }
      done++;
      listeners.onProgress('Matching', done, total);
      const matched = describeRow(header, row, columns);
      if (!matched) continue;
      counts[matched.status]++;
      if (firstRows.length < ROWS_LISTED) firstRows.push(matched);
    }
  }

  const { delimiter } = table;
  const textExtension = delimiter === '\t' ? 'tsv' : 'csv';
  const suffix = attempt === 1 ? 'pealdis' : `pealdis-${attempt}`;
  const file = safeUploadName(`${parse(upload.name).name}-${suffix}.${delimiter ? textExtension : 'xlsx'}`);
  mkdirSync(RESULT_FOLDER, { recursive: true });
  // A table of one column shows no delimiter of its own.
  const separator = table.header.length > 1 || delimiter === '\t' ? delimiter : ',';
  const content = delimiter
    ? delimitedText(countedRows(), separator ?? ',', BYTE_ORDER_MARK)
    : xlsxBytes(countedRows());
  await writeFile(join(RESULT_FOLDER, file), content);
  return { counts, firstRows, file };
}

/** Undefined for an empty row. */
function describeRow(header: readonly string[], row: readonly string[], columns: MatchColumns): MatchedRow | undefined {
  const cell = (column: string | undefined): string =>
    column === undefined ? '' : (row[header.indexOf(column)] ?? '');
  const status = cell('pealdis_status') as MatchStatus | '';
  if (status === '') return undefined;
  const name = [cell(columns.column), cell(columns.forename)].filter(Boolean).join(', ');
  const candidates = cell('pealdis_candidates').replace(/ <[^>]*> [\d.]+/g, '');
  return { name, status, heading: cell('pealdis_heading') || candidates, reasons: cell('pealdis_reasons') };
}
