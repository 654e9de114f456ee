// Reads the findings that a finished build has left in its assessments.
import { basename, dirname } from 'node:path';
import { fileProblem } from '../../dataset/file-checks.js';
import type { Finding } from '../../model/finding.js';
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
  if (!db.prepare("SELECT 1 FROM pragma_table_info('findings') WHERE name = 'json'").get()) {
    db.close();
    return undefined;
  }
  function* read(): Generator<EntityFindings> {
    try {
      const rows = db.prepare<[], { id: number; json: string }>('SELECT id, json FROM findings');
      for (const { id, json } of rows.iterate()) yield { id, findings: JSON.parse(json) };
    } finally {
      db.close();
    }
  }
  return read();
}
