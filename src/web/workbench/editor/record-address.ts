import { HTTPException } from 'hono/http-exception';
import type { CurrentRecord } from '../../../cataloguing/edits/types.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';

export const RECORD_ROUTE = '/records/:agency/:number';

/** The id in an address that starts with `RECORD_ROUTE`. An id is percent-encoded, and Hono's parameters are not. */
export function recordIdOf(c: WorkbenchContext): string {
  return new URL(c.req.url).pathname.split('/').slice(2, 4).join('/');
}

/** An unknown id is answered with 404. */
export function requireRecord(c: WorkbenchContext, id = recordIdOf(c)): CurrentRecord {
  const current = catalogueOf(c).edits.get(id);
  if (!current) throw new HTTPException(404);
  return current;
}
