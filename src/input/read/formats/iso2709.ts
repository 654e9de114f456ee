import { LIMITS } from '../limits.js';
import { FIELD_END, RECORD_END, SUBFIELD_START, statedLength } from './iso2709-layout.js';
import {
  controlNumberIn,
  findLeaders,
  hasExactDirectory,
  packIso2709Record,
  parseIso2709Record,
} from './iso2709-record.js';
import type { CreateReader } from './reader.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Records are cut at their terminators, and at leaders where those are lost: a stated length is never trusted alone. */
export const iso2709Reader: CreateReader = (collector, decoding) => {
  /** The bytes that have come and are not yet cut into records. */
  let pending: Buffer = Buffer.alloc(0);
  /** Where `pending` starts in the file. */
  let offset = 0;
  /** Whether `pending` starts with the rest of a record that was rejected for its size. */
  let overlong = false;

  function collect(bytes: Buffer, start: number, exact: boolean): void {
    collector.addRecord({
      at: `byte ${offset + start}`,
      size: bytes.length,
      parse: () => parseIso2709Record(bytes, exact, decoding, collector),
      packed: () => (exact ? packIso2709Record(bytes, decoding) : undefined),
      raw: () => Buffer.concat(bytes.at(-1) === RECORD_END ? [bytes] : [bytes, Buffer.of(RECORD_END)]),
      number: () => controlNumberIn(bytes),
    });
  }

  /** Junk, damaged records, or several that have run together. */
  function collectDamaged(start: number, end: number): void {
    const stretch = pending.subarray(start, end);
    const leaders = findLeaders(stretch);
    const starts = [0, ...leaders.filter((at) => at > 0)];
    for (const [index, from] of starts.entries()) {
      const bytes = stretch.subarray(from, starts[index + 1]);
      const hasLeader = index > 0 || leaders[0] === 0;
      if (!hasLeader && overlong) continue;
      if (hasLeader || isPartOfRecord(bytes)) collect(bytes, start + from, false);
      else if (bytes.length > 0) collector.warn('bytes between the records were passed over');
    }
    overlong = false;
  }

  /** Where the record at `start` ends, or undefined if more of the file is needed to tell. */
  function recordEnd(start: number, atEndOfFile: boolean): number | undefined {
    const firstEnd = pending.indexOf(RECORD_END, start) + 1;
    if (firstEnd === 0) return atEndOfFile ? pending.length : undefined;
    const statedEnd = start + statedLength(pending, start);
    if (statedEnd <= firstEnd) return firstEnd;
    if (statedEnd > pending.length) return atEndOfFile ? firstEnd : undefined;
    // The first terminator is a stray byte only if all else fits the stated length, and no record starts within it.
    const fitsStatedEnd =
      pending[statedEnd - 1] === RECORD_END && hasExactDirectory(pending.subarray(start, statedEnd));
    const isStray = fitsStatedEnd && findLeaders(pending.subarray(firstEnd, statedEnd)).length === 0;
    return isStray ? statedEnd : firstEnd;
  }

  function cutRecords(atEndOfFile: boolean): void {
    let start = 0;
    while (start < pending.length) {
      // Line ends after a record are so common that they are no damage.
      if (pending[start] === LINE_FEED || pending[start] === CARRIAGE_RETURN) {
        start++;
        continue;
      }
      const end = recordEnd(start, atEndOfFile);
      if (end === undefined) break;
      const bytes = pending.subarray(start, end);
      if (!overlong && hasExactDirectory(bytes)) collect(bytes, start, true);
      else collectDamaged(start, end);
      start = end;
    }
    // Without a terminator in sight, all before the last leader is given up, so that memory stays bounded.
    if (pending.length - start > LIMITS.recordBytes) {
      const lastLeader = findLeaders(pending.subarray(start)).at(-1) ?? 0;
      const end = lastLeader > 0 ? start + lastLeader : pending.length;
      collectDamaged(start, end);
      overlong = lastLeader === 0;
      start = end;
    }
    pending = pending.subarray(start);
    offset += start;
  }

  return {
    write(bytes) {
      pending = pending.length === 0 ? bytes : Buffer.concat([pending, bytes]);
      cutRecords(false);
    },
    end() {
      cutRecords(true);
      return undefined;
    },
  };
};

/** Bytes with a separator or the start of a leader are a damaged record, to be counted as rejected and not as junk. */
function isPartOfRecord(bytes: Buffer): boolean {
  const startsLikeLeader = /^\d{5}[a-z]/.test(bytes.toString('latin1', 0, 6));
  return startsLikeLeader || bytes.includes(FIELD_END) || bytes.includes(SUBFIELD_START);
}
