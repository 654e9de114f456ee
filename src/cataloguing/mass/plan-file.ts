// The changes that a mass mend would make, kept in a file between the preview and the save. All its SQL is here.
import { packRecord, unpackRecord } from '../../formats/marc/packed.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import { openDatabase, openUnjournaled } from '../../platform/sqlite.js';
import type { MendedRecord } from '../draft/types.js';
import type { RecordId } from '../edits/types.js';

const TABLES = `
  CREATE TABLE change (id TEXT PRIMARY KEY, heading TEXT, version TEXT, before TEXT, after TEXT);
  -- Which of an upgrade's rewrites change each record.
  CREATE TABLE rewrite (name TEXT, id TEXT, PRIMARY KEY (name, id)) WITHOUT ROWID;
  -- Records that are changed together or not at all. Each pair stands here both ways.
  CREATE TABLE partner (id TEXT, other TEXT, PRIMARY KEY (id, other)) WITHOUT ROWID;
  -- The records that only a cataloguer can finish. "questions" is JSON.
  CREATE TABLE question (id TEXT PRIMARY KEY, heading TEXT, questions TEXT)`;

const CACHE_MEGABYTES = 16;

/** A record that an upgrade cannot finish, with what a cataloguer must decide. */
export interface QuestionedRecord {
  readonly id: RecordId;
  readonly heading: string;
  readonly questions: readonly { readonly en: string; readonly et: string }[];
}

export interface MendPlanWriter {
  add(change: MendedRecord, upgrade?: { rewrites: Iterable<string>; partners: readonly RecordId[] }): void;
  addQuestions(record: QuestionedRecord): void;
  close(): void;
}

export interface MendPlanReader {
  changes(): Iterable<MendedRecord>;
  /** With `rewrite`, only the records that it changes. */
  page(offset: number, limit: number, rewrite?: string): MendedRecord[];
  versions(): Iterable<Pick<MendedRecord, 'id' | 'version'>>;
  partnersOf(id: RecordId): RecordId[];
  questioned(offset: number, limit: number): QuestionedRecord[];
  close(): void;
}

interface ChangeRow extends Omit<MendedRecord, 'before' | 'after'> {
  readonly before: string;
  readonly after: string;
}

export function createMendPlan(file: string): MendPlanWriter {
  const db = openUnjournaled(file, CACHE_MEGABYTES);
  db.exec(`${TABLES}; BEGIN`);
  const insertChange = db.prepare('INSERT INTO change (id, heading, version, before, after) VALUES (?, ?, ?, ?, ?)');
  const insertRewrite = db.prepare('INSERT INTO rewrite (name, id) VALUES (?, ?)');
  const insertPartner = db.prepare('INSERT OR IGNORE INTO partner (id, other) VALUES (:id, :other), (:other, :id)');
  const insertQuestions = db.prepare('INSERT INTO question (id, heading, questions) VALUES (?, ?, ?)');
  return {
    add({ id, heading, version, before, after }, upgrade) {
      insertChange.run(id, heading, version, packRecord(before), packRecord(after));
      for (const name of upgrade?.rewrites ?? []) insertRewrite.run(name, id);
      for (const other of upgrade?.partners ?? []) insertPartner.run({ id, other });
    },
    addQuestions({ id, heading, questions }) {
      insertQuestions.run(id, heading, JSON.stringify(questions));
    },
    close() {
      db.exec('COMMIT');
      db.close();
    },
  };
}

export function readMendPlan<Result>(file: string, read: (plan: MendPlanReader) => Result): Result {
  const plan = openMendPlan(file);
  try {
    return read(plan);
  } finally {
    plan.close();
  }
}

function openMendPlan(file: string): MendPlanReader {
  const db = openDatabase(file, { readonly: true, fileMustExist: true });
  const selectPartners = db.prepare<[string], string>('SELECT other FROM partner WHERE id = ?').pluck();
  function fromRow(row: ChangeRow): MendedRecord {
    const [before, after] = [row.before, row.after].map(unpackRecord) as [MarcRecord, MarcRecord];
    return { ...row, before, after };
  }
  return {
    *changes() {
      for (const row of db.prepare<[], ChangeRow>('SELECT * FROM change').iterate()) yield fromRow(row);
    },
    page(offset, limit, rewrite) {
      const chosen = rewrite === undefined ? '' : 'WHERE id IN (SELECT id FROM rewrite WHERE name = :rewrite)';
      return db
        .prepare<[object], ChangeRow>(`SELECT * FROM change ${chosen} ORDER BY id LIMIT :limit OFFSET :offset`)
        .all({ rewrite, limit, offset })
        .map(fromRow);
    },
    versions: () => db.prepare<[], ChangeRow>('SELECT id, version FROM change').iterate(),
    partnersOf: (id) => selectPartners.all(id),
    questioned: (offset, limit) =>
      db
        .prepare<[number, number], { id: string; heading: string; questions: string }>(
          'SELECT * FROM question ORDER BY id LIMIT ? OFFSET ?',
        )
        .all(limit, offset)
        .map((row) => ({ ...row, questions: JSON.parse(row.questions) })),
    close() {
      db.close();
    },
  };
}
