// Runs in a job's process: reads the top of an uploaded table, so that the user can say what its columns hold.
import { readTable } from '../../../formats/tables/table.js';
import type { UploadedFile } from '../uploads/store.js';

export interface TableTop {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const ROWS_SHOWN = 4;

export default async function columnsTask(upload: UploadedFile): Promise<TableTop> {
  process.chdir(upload.folder);
  const table = await readTable(upload.name, { columns: [] });
  const rows: (readonly string[])[] = [];
  for await (const { cells } of table.rows) {
    rows.push(cells);
    if (rows.length === ROWS_SHOWN) break;
  }
  return { header: table.header, rows };
}
