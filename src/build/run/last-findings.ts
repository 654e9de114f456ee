// Reads the findings that a finished build has left in its assessments.
import { basename, dirname } from 'node:path';
import { fileProblem } from '../../dataset/file-checks.js';
import type { Finding } from '../../model/finding.js';
import { allPackedTexts } from '../../platform/packed-texts.js';
import { openDatabase } from '../../platform/sqlite.js';

export interface EntityFindings {
  /** The id of the entity's own record. */
  readonly id: number;
  readonly findings: readonly Finding[];
}

/** Undefined if the file, which is a cache, is lost or damaged. The file is closed when the result has been read or ended. */
export function lastBuildFindings(file: string): Generator<EntityFindings> | undefined {
  if (fileProblem(dirname(file), basename(file), 'full')) return undefined;
  const db = openDatabase(file, { readonly: true, fileMustExist: true });
  const columns = db.prepare<[], string>("SELECT name FROM pragma_table_info('findings')").pluck().all();
  // Earlier versions of the program kept the findings in a plain table.
  const isPlain = columns.includes('json');
  if (!isPlain && !columns.includes('bytes')) {
    db.close();
    return undefined;
  }
  function* read(): Generator<EntityFindings> {
    try {
      const rows = isPlain
        ? db.prepare<[], { id: number; text: string }>('SELECT id, json AS text FROM findings').iterate()
        : allPackedTexts(db, 'findings');
      for (const { id, text } of rows) yield { id, findings: JSON.parse(text) };
    } finally {
      db.close();
    }
  }
  return read();
}
