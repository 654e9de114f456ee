import type Database from 'better-sqlite3';
import { type EntityIds, parseIds } from './index-file.js';
import { REGISTER_ORDERS } from './register-keys.js';

/** Puts entities in the order that their headings have in the register. */
export type FilingSort = (ids: EntityIds) => EntityIds;

interface FilingOrder {
  /** All entities, from A to Z. */
  readonly inOrder: EntityIds;
  /** Each entity's place in `inOrder`, by its id. */
  readonly places: Uint32Array;
}

/** For more than this share of all entities, one pass over the whole order is quicker than sorting. */
const MOST_SORTED_SHARE = 0.02;

/** The places are not stored, since a new name would move all that follow it. They are read when first needed. */
export function filingSort(db: Database.Database, lastId: number): FilingSort {
  let order: FilingOrder | undefined;
  return (ids) => {
    if (ids.length < 2) return ids;
    order ??= readFilingOrder(db, lastId);
    const { inOrder, places } = order;
    if (ids.length > inOrder.length * MOST_SORTED_SHARE) return pickInOrder(order, ids);
    const sortedPlaces = ids.map((id) => places[id] as number).sort();
    return sortedPlaces.map((place) => inOrder[place] as number);
  };
}

function readFilingOrder(db: Database.Database, lastId: number): FilingOrder {
  const select = db.prepare<[number], string>(`
    SELECT json_group_array(entity)
    FROM (SELECT entity FROM register WHERE kind = ? AND name = 0 ORDER BY key, name, entity)`);
  const inOrder = parseIds(select.pluck().get(REGISTER_ORDERS.indexOf('alphabet')));
  const places = new Uint32Array(lastId + 1);
  for (let place = 0; place < inOrder.length; place++) places[inOrder[place] as number] = place;
  return { inOrder, places };
}

function pickInOrder({ inOrder, places }: FilingOrder, ids: EntityIds): EntityIds {
  const isPicked = new Uint8Array(inOrder.length);
  for (let index = 0; index < ids.length; index++) isPicked[places[ids[index] as number] as number] = 1;
  const picked = new Uint32Array(ids.length);
  let size = 0;
  for (let place = 0; place < inOrder.length; place++) {
    if (isPicked[place] === 1) picked[size++] = inOrder[place] as number;
  }
  return picked;
}
