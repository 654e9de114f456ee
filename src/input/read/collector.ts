import { unpackRecord } from '../../formats/marc/packed.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import { controlValue } from '../../formats/marc/record.js';
import { Damage, type Draft, type Warn } from './draft.js';
import type { OaiHeader, Origin, ReadEvent, ReaderOptions, ReadWarning, RecordEvent } from './events.js';
import { LIMITS, TOO_LONG } from './limits.js';
import { mendRecord } from './mend/record.js';
import { cleanText } from './mend/text.js';
import { otherRecordType } from './record-type.js';
import { verbatimRecord } from './verbatim.js';

const LONGEST_NUMBER = 40;
const LONGEST_REASON = 300;

/** One record's part of a file, not yet parsed. */
export interface RecordSlice {
  /** Such as `byte 1024` or `line 17`. */
  readonly at: string;
  /** In bytes. */
  readonly size: number;
  readonly oai?: OaiHeader | undefined;
  /** Throws `Damage`. */
  parse(): Draft;
  /** A short cut: the record packed, if it is an authority record that mending would leave as it is. */
  packed?(): string | undefined;
  /** The record as it came, ready to be appended to others. */
  raw(): Uint8Array;
  /** The 001 of a record that cannot be parsed, as far as it can be made out. */
  number(): string | undefined;
}

/** Takes what a format's reader finds in one file, and makes events and warnings of it. */
export interface RecordCollector {
  readonly file: string;
  /** See `ReadOptions.verbatim`. */
  readonly verbatim: boolean;
  addRecord(slice: RecordSlice): void;
  addDeletion(at: string, oai: OaiHeader): void;
  /** About the record that is being read, or the next one. */
  readonly warn: Warn;
  /** About no record in particular. */
  warnOfFile(message: string): void;
  /** The events since the last call. */
  drain(): ReadEvent[];
  warnings(): ReadWarning[];
}

/** Unpacks its record only for those who ask. It is a class because a getter in an object literal is slow to make. */
class PackedEvent implements RecordEvent {
  readonly type = 'record';
  readonly origin: Origin;
  readonly packed: string;
  readonly oai: OaiHeader | undefined;
  readonly source: RecordEvent['source'];

  constructor(origin: Origin, packed: string, oai: OaiHeader | undefined, source: RecordEvent['source']) {
    this.origin = origin;
    this.packed = packed;
    this.oai = oai;
    this.source = source;
  }

  get record(): MarcRecord {
    return unpackRecord(this.packed);
  }
}

export function createCollector(file: string, extension: string, options: ReaderOptions = {}): RecordCollector {
  const verbatim = Boolean(options.verbatim);
  const prefersPacked = Boolean(options.packed) && !verbatim;
  const warningsByMessage = new Map<string, { count: number; first: ReadWarning['first'] }>();
  /** About the record that is being read. They count only if it turns out to be a usable authority record. */
  const recordWarnings = new Set<string>();
  let events: ReadEvent[] = [];
  let position = 0;

  function warn(message: string): void {
    recordWarnings.add(message);
  }

  function countWarning(message: string, first?: ReadWarning['first']): void {
    const entry = warningsByMessage.get(message);
    if (entry) entry.count++;
    else warningsByMessage.set(message, { count: 1, first });
  }

  function nextOrigin(at: string): Origin {
    position++;
    return { file, position, at };
  }

  function eventFor(slice: RecordSlice, origin: Origin): ReadEvent {
    try {
      if (slice.size > LIMITS.recordBytes) throw new Damage(TOO_LONG);
      const packed = prefersPacked ? slice.packed?.() : undefined;
      if (packed !== undefined && recordWarnings.size === 0) {
        return new PackedEvent(origin, packed, slice.oai, { raw: slice.raw, extension });
      }
      const draft = slice.parse();
      const record = verbatim ? verbatimRecord(draft, warn) : mendRecord(draft, warn);
      const reason = verbatim ? undefined : otherRecordType(record, warn);
      if (reason !== undefined || recordWarnings.size > 0) {
        const number = controlValue(record, '001')?.trim();
        if (reason !== undefined) return { type: 'skipped', origin, number, reason, record };
        for (const message of recordWarnings) countWarning(message, { origin, number });
      }
      const source = { raw: slice.raw, extension, stored: draft.stored };
      return { type: 'record', origin, record, oai: slice.oai, source };
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      const number = printable(slice.number() ?? '', LONGEST_NUMBER) || undefined;
      const reason = printable(error.message, LONGEST_REASON);
      return { type: 'rejected', origin, number, reason, raw: slice.raw(), extension };
    }
  }

  return {
    file,
    verbatim,
    warn,
    warnOfFile: (message) => countWarning(message),
    addRecord(slice) {
      events.push(eventFor(slice, nextOrigin(slice.at)));
      if (recordWarnings.size > 0) recordWarnings.clear();
    },
    addDeletion(at, oai) {
      events.push({ type: 'deletion', origin: nextOrigin(at), oai });
    },
    drain() {
      const drained = events;
      events = [];
      return drained;
    },
    warnings() {
      // What is left is about text after the last record.
      for (const message of recordWarnings) countWarning(message);
      return Array.from(warningsByMessage, ([message, { count, first }]) => ({ file, message, count, first }));
    },
  };
}

/** Text from a damaged record, made safe for a message. */
function printable(text: string, length: number): string {
  return cleanText(text.slice(0, length), () => {}).trim();
}
