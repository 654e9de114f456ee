import { isUtf8 } from 'node:buffer';
import { Damage } from '../draft.js';

export type Decode = (bytes: Buffer) => string;

/** Chooses how to decode one record, from its bytes. */
export type Decoding = (record: Buffer) => Decode;

export const decodeUtf8: Decode = (bytes) => bytes.toString();

export function createDecoding(): Decoding {
  return (record) => {
    if (!isUtf8(record)) throw new Damage('it is not in UTF-8');
    return decodeUtf8;
  };
}
