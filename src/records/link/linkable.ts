// Looks records up in the view `linkable`, for the steps of linking.
import type { Target } from '../../mapping/graph/links.js';
import type { EntityKind } from '../../model/kinds.js';
import type { RecordStatus } from '../store/analysis.js';
import { agencyOfPath, numberOfPath } from '../store/numbers.js';
import type { StateDatabase } from '../store/schema.js';

/** A kept record as linking sees it. */
export interface LinkableRecord {
  readonly id: number;
  readonly path: string;
  readonly profile: string;
  readonly status: RecordStatus;
  readonly hidden: 0 | 1;
  readonly kind: EntityKind;
  readonly heading: string;
  readonly exact: string;
  readonly pseudonym: 0 | 1;
  readonly register: string;
  readonly birth: string | null;
  readonly death: string | null;
  /** The id of its entity's own record, which differs from `id` only for a joined copy. */
  readonly entity: number;
}

export const LINKABLE_COLUMNS =
  'id, path, profile, status, hidden, kind, heading, exact, pseudonym, register, birth, death, entity';

/** A look-up by an SQL condition with one parameter. */
export function linkablesWhere(db: StateDatabase, condition: string): (value: string) => LinkableRecord[] {
  const select = db.prepare<[string], LinkableRecord>(`SELECT ${LINKABLE_COLUMNS} FROM linkable WHERE ${condition}`);
  return (value) => select.all(value);
}

/** A look-up of the first records that a table with the column `id` lists under a value of another column. */
export function linkablesListedIn(
  db: StateDatabase,
  table: string,
  column: string,
  most: number,
): (value: string) => LinkableRecord[] {
  // A join, because for `id IN (…)` SQLite would make a temporary table at each look-up.
  const select = db.prepare<[string], LinkableRecord>(`
    SELECT ${LINKABLE_COLUMNS} FROM (SELECT id FROM ${table} WHERE ${column} = ?) CROSS JOIN linkable USING (id)
    LIMIT ${most}`);
  return (value) => select.all(value);
}

export function linkableById(db: StateDatabase): (id: number) => LinkableRecord {
  const select = db.prepare<[number], LinkableRecord>(`SELECT ${LINKABLE_COLUMNS} FROM linkable WHERE id = ?`);
  return (id) => select.get(id) as LinkableRecord;
}

export function asTarget({ path, kind, heading }: LinkableRecord): Target {
  return { path, kind, heading };
}

type InCatalogue = Pick<LinkableRecord, 'path' | 'profile'>;

/**
 * A heading means something only in its own library's catalogue. The agency counts beside the profile, because a small
 * update may be given another profile than the catalogue that it belongs to.
 */
export function inOneCatalogue(one: InCatalogue, other: InCatalogue): boolean {
  return one.profile === other.profile || agencyOfPath(one.path) === agencyOfPath(other.path);
}

/** How a message names another record. */
export function cite({ heading, path }: Pick<LinkableRecord, 'heading' | 'path'>): string {
  return `${heading} (${numberOfPath(path)})`;
}
