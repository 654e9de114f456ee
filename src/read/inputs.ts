import { createReadStream, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { UserError } from '../errors.js';
import { asBuffer, type Bytes, peek } from './bytes.js';
import { createDecoding } from './encodings/decoder.js';
import type { ReadEvent, ReadOptions } from './events.js';
import { detectFormat, FORMATS } from './formats/index.js';
import { createIntake } from './intake.js';

export const INPUT_FORMATS: readonly string[] = Object.keys(FORMATS);

/** Reads files and `-`. A batch never spans files. */
export async function* readInputs(inputs: readonly string[], options: ReadOptions = {}): AsyncGenerator<ReadEvent[]> {
  for (const input of inputs) {
    if (input !== '-' && !statSync(input, { throwIfNoEntry: false })) throw new UserError(`${input}: no such file.`);
  }
  for (const input of inputs) {
    if (input === '-') yield* readBytes(process.stdin, 'standard input', options);
    else yield* readBytes(createReadStream(input, { highWaterMark: 256 * 1024 }), input, options);
  }
}

export async function* readBytes(source: Bytes, name: string, options: ReadOptions = {}): AsyncGenerator<ReadEvent[]> {
  const { head, from } = await peek(source, 64 * 1024);
  if (head[0] === 0x1f && head[1] === 0x8b) {
    yield* readBytes(Readable.from(from(0)).pipe(createGunzip({ chunkSize: 256 * 1024 })), name, options);
    return;
  }
  const start = head.toString('latin1', 0, 3) === '\xef\xbb\xbf' ? 3 : 0;
  const format = FORMATS[options.format ?? detectFormat(head.toString('latin1', start)) ?? ''];
  if (!format) throw new UserError(`${name}: no MARC records were found.`);
  const intake = createIntake(name, format.extension);
  const reader = (await format.load()).createReader(intake, createDecoding());
  let count = 0;
  for await (const bytes of from(start)) {
    reader.write(asBuffer(bytes));
    const events = intake.drain();
    count += events.length;
    if (events.length > 0) yield events;
  }
  const reason = reader.end();
  const events = intake.drain();
  if (events.length > 0) yield events;
  else if (count === 0) throw new UserError(`${name}: ${reason ?? 'no MARC records were found'}.`);
  for (const warning of intake.warnings()) options.onWarning?.(warning);
}
