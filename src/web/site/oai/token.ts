// A resumption token holds the whole request and the place reached in the timeline, and names no release. So it never
// expires, and any replica can answer it. What a new release changes moves to the timeline's end, and is sent there.
import * as z from 'zod';
import { OaiProtocolError } from './protocol-error.js';

const listPlaceSchema = z.strictObject({
  metadataPrefix: z.string(),
  set: z.string().optional(),
  from: z.string().optional(),
  until: z.string().optional(),
  after: z.strictObject({ time: z.string(), path: z.string() }).optional(),
  /** How many items the earlier pages had. */
  cursor: z.int().min(0),
});

/** A list, and how far it has been sent. */
export type ListPlace = z.output<typeof listPlaceSchema>;

export function writeResumptionToken(place: ListPlace): string {
  return Buffer.from(JSON.stringify(place)).toString('base64url');
}

export function readResumptionToken(token: string): ListPlace {
  try {
    return listPlaceSchema.parse(JSON.parse(Buffer.from(token, 'base64url').toString()));
  } catch {
    throw new OaiProtocolError('badResumptionToken', 'This repository has given no such token. Start the list again.');
  }
}
