import { controlValue } from '../../formats/marc/record.js';
import { UserError } from '../../platform/errors.js';
import { createCollector } from './collector.js';
import { createDecoding } from './encodings/decoder.js';
import { encodingName, UTF8 } from './encodings/names.js';
import { detectUtf16, toUtf8 } from './encodings/utf16.js';
import type { ReadEvent, ReaderOptions } from './events.js';
import { detectFormat, FORMATS, type Format } from './formats/index.js';
import { CannotUnpack, NoRecords } from './no-records.js';
import { asBuffer, type Bytes, CutOff, HEAD_BYTES, peek } from './sources/bytes.js';

/** Small batches are cheap for the garbage collector. */
const BATCH_BYTES = 128 * 1024;
const CUT_OFF = 'the compressed file is cut off here, and the records after this place are missing';
const CUT_OFF_EARLY = 'it is cut off before its first record. Get the file again';

const BYTE_ORDER_MARKS = /^(?:\xef\xbb\xbf)*/;
const XML_ENCODING = /<\?xml[^>]{1,80}encoding\s*=\s*["']([^"']+)/;

/** The format and the encoding that the options name, each undefined for `auto`. An unknown name is an error. */
export function checkedReadOptions(options: ReaderOptions): {
  format: Format | undefined;
  encoding: string | undefined;
} {
  const { format = 'auto', encoding = 'auto' } = options;
  const found = { format: FORMATS.get(format), encoding: encodingName(encoding) };
  if (!found.format && format !== 'auto') {
    throw new UserError(`"${format}" is not an input format. Use one of ${[...FORMATS.keys()].join(', ')}.`);
  }
  if (!found.encoding && encoding !== 'auto') {
    throw new UserError(`"${encoding}" is not a known encoding. Use one such as utf-8, marc-8 or windows-1257.`);
  }
  return found;
}

/** Reads one file that is neither compressed nor an archive. */
export async function* readRecords(source: Bytes, name: string, options: ReaderOptions): AsyncGenerator<ReadEvent[]> {
  const given = checkedReadOptions(options);
  let file = await peek(source, HEAD_BYTES);
  const givenUtf16 = given.encoding?.startsWith('utf-16') ? given.encoding : undefined;
  const utf16 = detectUtf16(file.head, name) ?? givenUtf16;
  if (utf16) file = await peek(toUtf8(file.from(0), utf16), HEAD_BYTES);
  // A file that was converted more than once may have several marks.
  const start = BYTE_ORDER_MARKS.exec(file.head.toString('latin1', 0, 9))?.[0].length ?? 0;
  const head = file.head.toString('latin1', start, HEAD_BYTES);
  const format = given.format ?? detectFormat(head);
  if (!format) {
    await file.close();
    if (file.isCutOff) throw new CannotUnpack(name, CUT_OFF_EARLY);
    throw new NoRecords(name, head.trim() === '' ? 'it is empty' : 'it is in none of the formats that Pealdis reads');
  }
  const collector = createCollector(name, format.extension, options);
  const clues = { forced: utf16 ? UTF8 : given.encoding, declared: declaredEncoding(head), sample: file.head };
  const createReader = await format.load();
  const reader = createReader(collector, createDecoding(clues, collector.warn));
  let count = 0;
  let cutOff = false;
  try {
    for await (const bytes of file.from(start)) {
      for (let at = 0; at < bytes.length; at += BATCH_BYTES) {
        reader.write(asBuffer(bytes).subarray(at, at + BATCH_BYTES));
        const events = collector.drain();
        count += events.length;
        if (events.length > 0) yield events;
      }
    }
  } catch (error) {
    if (!(error instanceof CutOff)) throw error;
    cutOff = true;
  }
  const reason = reader.end();
  const events = collector.drain();
  if (count + events.length === 0) {
    if (cutOff) throw new CannotUnpack(name, CUT_OFF_EARLY);
    throw new NoRecords(name, reason ?? 'nothing in it reads as a record');
  }
  if (cutOff) rejectLast(events, format, { file: name, position: count + events.length + 1, at: 'the end' });
  if (events.length > 0) yield events;
  for (const warning of collector.warnings()) options.onWarning?.(warning);
}

/** The encoding in an XML declaration. One that can be read as ASCII and says UTF-16 or UTF-32 is wrong. */
function declaredEncoding(head: string): string | undefined {
  const label = XML_ENCODING.exec(head.slice(0, 1000))?.[1];
  return label === undefined || /^utf-?(16|32)/i.test(label) ? undefined : encodingName(label);
}

/** Makes a file that was cut off end in a rejection, even where the cut fell between two records or two lines. */
function rejectLast(events: ReadEvent[], { marksEnd, extension }: Format, origin: ReadEvent['origin']): void {
  const last = events.at(-1);
  const rejected = { type: 'rejected', reason: CUT_OFF, extension, standsForMany: true } as const;
  if (last?.type === 'rejected') {
    events[events.length - 1] = { ...last, ...rejected };
  } else if (last?.type === 'record' && last.source && !marksEnd) {
    // It looks whole, but may have lost the field that hides it.
    const number = controlValue(last.record, '001')?.trim();
    events[events.length - 1] = { ...rejected, origin: last.origin, number, raw: last.source.raw() };
  } else {
    events.push({ ...rejected, origin, raw: new Uint8Array() });
  }
}
