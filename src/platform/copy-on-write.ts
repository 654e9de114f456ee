// Files that a run may change, but that are copied only once it does.
import { constants, copyFileSync, existsSync } from 'node:fs';
import type Database from 'better-sqlite3';
import { PACKED_TEXTS_PAGE_BYTES } from './packed-texts.js';
import { openDatabase, openUnjournaled } from './sqlite.js';

export interface CopyOnWriteFile {
  /** Is never changed. Without one, the file starts empty. */
  readonly original?: string | undefined;
  /** Where the working copy is, or will be. An empty name gives a database that ends with the run. */
  readonly copy: string;
}

export interface CopyOnWriteDatabase {
  /** The working copy if there is one, and else the original. What was prepared on the original stays usable. */
  forReading(): Database.Database;
  /** The working copy, inside a transaction. The first call makes the copy. */
  forWriting(): Database.Database;
  /** A statement that is prepared when it is first used, and again once the file has been copied. */
  statement<Values extends unknown[] = unknown[], Row = unknown>(sql: string): CopyOnWriteStatement<Values, Row>;
  isCopied(): boolean;
  commit(): void;
  /** Does not commit. */
  close(): void;
}

interface CopyOnWriteStatement<Values extends unknown[], Row> {
  forReading(): Database.Statement<Values, Row>;
  forWriting(): Database.Statement<Values, Row>;
}

export function fileToRead({ original, copy }: CopyOnWriteFile): string {
  return original === undefined || existsSync(copy) ? copy : original;
}

/** Makes the working copy, unless it is there. Where the file system can, the two share their blocks. */
export function fileToWrite(file: CopyOnWriteFile): string {
  const source = fileToRead(file);
  if (source !== file.copy) copyFileSync(source, file.copy, constants.COPYFILE_FICLONE);
  return file.copy;
}

export function openCopyOnWrite(file: CopyOnWriteFile, cacheMegabytes?: number): CopyOnWriteDatabase {
  const source = fileToRead(file);
  const original = source === file.copy ? undefined : openDatabase(source, { readonly: true, fileMustExist: true });
  // One lock then serves all statements. Taking it for each costs more than a look-up does.
  original?.exec('BEGIN');
  let copy: Database.Database | undefined;

  function forWriting(): Database.Database {
    if (copy) return copy;
    copy = openUnjournaled(fileToWrite(file), cacheMegabytes);
    copy.pragma(`page_size = ${PACKED_TEXTS_PAGE_BYTES}`);
    copy.exec('BEGIN');
    return copy;
  }

  function forReading(): Database.Database {
    return copy ?? original ?? forWriting();
  }

  function statement<Values extends unknown[], Row>(sql: string): CopyOnWriteStatement<Values, Row> {
    let prepared: { db: Database.Database; statement: Database.Statement<Values, Row> } | undefined;
    function preparedOn(db: Database.Database): Database.Statement<Values, Row> {
      if (prepared?.db !== db)
        prepared = { db, statement: db.prepare<Values, Row>(sql) as Database.Statement<Values, Row> };
      return prepared.statement;
    }
    return { forReading: () => preparedOn(forReading()), forWriting: () => preparedOn(forWriting()) };
  }

  return {
    forReading,
    forWriting,
    statement,
    isCopied: () => copy !== undefined || original === undefined,
    commit() {
      copy?.exec('COMMIT; BEGIN');
    },
    close() {
      original?.close();
      copy?.close();
    },
  };
}
