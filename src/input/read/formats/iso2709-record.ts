import { isAscii } from 'node:buffer';
import { NUMERIC_TAGS } from '../../../formats/marc/tags.js';
import type { RecordCollector } from '../collector.js';
import { Damage, type Draft, type DraftField, storedField } from '../draft.js';
import type { Decoding } from '../encodings/decoder.js';
import { encoderFor } from '../encodings/encoder.js';
import { decodeMarc8 } from '../encodings/marc8.js';
import { decodeUtf8, MARC8, UTF8 } from '../encodings/names.js';
import { isPlainRecord } from '../mend/text.js';
import { locateFields } from './iso2709-directory.js';
import { packFlawless } from './iso2709-flawless.js';
import {
  digitsAt,
  ENTRY_SIZE,
  entryLength,
  entryOffset,
  FIELD_END,
  LEADER_LENGTH,
  RECORD_END,
  statedBase,
  statedLength,
} from './iso2709-layout.js';

/** Leader/09 is `a` in a record that claims to be in Unicode. */
const UNICODE_CODE = 0x61;
/** A leader, whose lengths may be wrong or blank, before a directory's first entry. */
const LEADER = /[\d #.]{5}[a-z]{2}[ -~]{3}[2 #][2 #][\d #.]{5}[ -~]{3}[4 #][ -~]{3}(?=\w{3}\d{9})/g;

/** Whether the leader's lengths and the directory describe the record exactly, with the fields in their order. */
export function hasExactDirectory(bytes: Buffer): boolean {
  const base = statedBase(bytes);
  if (statedLength(bytes) !== bytes.length) return false;
  if (base % ENTRY_SIZE !== 1 || bytes[base - 1] !== FIELD_END) return false;
  let next = 0;
  for (let entry = LEADER_LENGTH; entry < base - 1; entry += ENTRY_SIZE) {
    const length = entryLength(bytes, entry);
    if (length < 1 || entryOffset(bytes, entry) !== next) return false;
    next += length;
    if (bytes[base + next - 1] !== FIELD_END) return false;
  }
  return base + next + 1 === bytes.length && bytes[bytes.length - 1] === RECORD_END;
}

function claimedEncoding(bytes: Buffer): typeof UTF8 | typeof MARC8 {
  return bytes[9] === UNICODE_CODE ? UTF8 : MARC8;
}

/** See `RecordSlice.packed`. The record's directory must be exact. */
export function packIso2709Record(bytes: Buffer, decoding: Decoding): string | undefined {
  const packed = packFlawless(bytes);
  return packed !== undefined && decoding(bytes, claimedEncoding(bytes)) === decodeUtf8 ? packed : undefined;
}

/** `exact` is the answer of `hasExactDirectory`, which the caller has needed already. */
export function parseIso2709Record(
  bytes: Buffer,
  exact: boolean,
  decoding: Decoding,
  { warn, verbatim }: Pick<RecordCollector, 'warn' | 'verbatim'>,
): Draft {
  const claimed = claimedEncoding(bytes);
  const decode = decoding(bytes, claimed);
  const draft = exact && !verbatim && decode === decodeUtf8 ? parseExactUtf8(bytes) : undefined;
  if (draft) return draft;
  const { leader, fields } = locateFields(bytes, warn);
  const parsed = {
    leader,
    fields: fields.map(({ tag, start, end }) => {
      const text = decode(bytes.subarray(start, end));
      // A terminator before indicators and a delimiter is no stray byte: it starts a field that has lost its tag.
      if (text.split('\x1e').some((part, index) => index > 0 && part[2] === '\x1f')) {
        throw new Damage(`its ${tag} runs into another field`);
      }
      return storedField(tag, text, '\x1f');
    }),
  };
  if (!verbatim) return parsed;
  // ASCII reads the same in every encoding, so there only the leader tells which one is meant.
  const isPlainMarc8 = claimed === MARC8 && decode === decodeUtf8 && isAscii(bytes);
  const encode = encoderFor(isPlainMarc8 ? decodeMarc8 : decode);
  return { ...parsed, stored: { fields: fields.map(({ start, end }) => bytes.subarray(start, end)), encode } };
}

/** The fast way for the usual record, which is decoded all at once. Undefined if a field holds a stray terminator. */
function parseExactUtf8(bytes: Buffer): Draft | undefined {
  const base = statedBase(bytes);
  const text = bytes.toString('utf8', base, bytes.length - 1);
  const fields: DraftField[] = [];
  let start = 0;
  for (let entry = LEADER_LENGTH; entry < base - 1; entry += ENTRY_SIZE) {
    const tag = NUMERIC_TAGS[digitsAt(bytes, entry, 3)] ?? bytes.toString('latin1', entry, entry + 3);
    const end = text.indexOf('\x1e', start);
    fields.push(storedField(tag, text, '\x1f', start, end));
    start = end + 1;
  }
  if (start !== text.length) return undefined;
  return { leader: bytes.toString('latin1', 0, LEADER_LENGTH), fields, plain: isPlainRecord(text) };
}

/** The offsets at which records seem to start. */
export function findLeaders(bytes: Buffer): number[] {
  return Array.from(bytes.toString('latin1').matchAll(LEADER), ({ index }) => index);
}

/** The 001 of a damaged record, if the directory starts with it. */
export function controlNumberIn(bytes: Buffer): string | undefined {
  if (bytes.toString('latin1', LEADER_LENGTH, LEADER_LENGTH + 3) !== '001') return undefined;
  const start = bytes.indexOf(FIELD_END) + 1;
  const end = bytes.indexOf(FIELD_END, start);
  const number = end < 0 ? '' : bytes.toString('latin1', start, end);
  return /^[ -~]+$/.test(number) ? number : undefined;
}
