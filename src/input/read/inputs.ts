import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { layout } from '../../dataset/folder.js';
import { UserError } from '../../platform/errors.js';
import type { ReadEvent, ReaderOptions } from './events.js';
import { FORMATS } from './formats/index.js';
import { LIMITS } from './limits.js';
import { CannotUnpack, NoRecords } from './no-records.js';
import { checkedReadOptions, readRecords } from './records.js';
import { type Bytes, peek } from './sources/bytes.js';
import { countPacked, type Expansion, limitUnpacked } from './sources/expansion.js';
import { gunzip } from './sources/gzip.js';
import { fileBytes, folderMembers, type Member } from './sources/members.js';

type Batches = AsyncGenerator<ReadEvent[]>;

export const INPUT_FORMATS: readonly string[] = [...FORMATS.keys()];

/** Enough to tell an archive: tar has its name at byte 257. */
const SIGNATURE_BYTES = 512;
const GZIP_START = '\x1f\x8b';
const ZIP_START = 'PK\x03\x04';
const EMPTY_ZIP_START = 'PK\x05\x06';
const BZIP2_START = /^BZh[1-9](1AY&SY|.rE8P)/;
const TAR_START = /^.{257}ustar/s;
/** xz, 7-Zip, RAR, Zstandard, LZ4, lzip and Unix compress. */
const OTHER_PACKING = ['\xfd7zXZ', '7z\xbc\xaf', 'Rar!', '(\xb5/\xfd', '\x04"M\x18', 'LZIP', '\x1f\x9d'];
const DOCUMENT_START = /^%PDF-|^\{\\rtf|^\xd0\xcf.\xe0/;
const ARCHIVE_NAME = /\.(zip|gz|tgz|tar|bz2|tbz2?|xz|7z|rar|zst)$/i;

/**
 * Reads files, folders, archives and `-`, in batches that never span files. Throws a `UserError` for an input that
 * is missing or yields no record.
 */
export async function* readInputs(inputs: readonly string[], options: ReaderOptions = {}): Batches {
  checkedReadOptions(options);
  const missing = inputs.find((input) => input !== '-' && !statSync(input, { throwIfNoEntry: false }));
  if (missing !== undefined) throw new UserError(`${missing}: no such file or folder.`);
  const dataset = inputs.find((input) => existsSync(layout.marker(input)));
  if (dataset !== undefined) {
    throw new UserError(
      `${dataset} is a dataset folder, not a delivery of records. Its quality report is ${join(dataset, 'private', 'report.html')}. ` +
        `"pealdis export ${dataset} --format marcxml --include-private" gives its records.`,
    );
  }
  for (const input of inputs) {
    if (input === '-') {
      yield* readBytes(process.stdin, 'standard input', options);
    } else if (statSync(input).isDirectory()) {
      yield* readMembers(folderMembers(input), input, options, ({ bytes, name }) => readBytes(bytes(), name, options));
    } else {
      yield* readBytes(fileBytes(input), input, options);
    }
  }
}

/** Reads one stream, which may be compressed. `name` is for messages. */
export function readBytes(source: Bytes, name: string, options: ReaderOptions = {}): Batches {
  const expansion = { file: name, packed: 0, unpacked: 0 };
  return unpack(countPacked(source, expansion), name, options, expansion, 0);
}

async function* unpack(
  source: Bytes,
  name: string,
  options: ReaderOptions,
  expansion: Expansion,
  depth: number,
): Batches {
  if (depth > LIMITS.archivesWithinArchives) {
    throw new UserError(
      `${expansion.file} is packed more than the limit of ${LIMITS.archivesWithinArchives} times over.`,
    );
  }
  const readInner = (bytes: Bytes, innerName: string): Batches =>
    unpack(limitUnpacked(bytes, expansion), innerName, options, expansion, depth + 1);
  const file = await peek(source, SIGNATURE_BYTES);
  const start = file.head.toString('latin1', 0, SIGNATURE_BYTES);
  const isZip = start.startsWith(ZIP_START) || start.startsWith(EMPTY_ZIP_START);
  const isArchive = isZip || start.startsWith(GZIP_START) || BZIP2_START.test(start) || TAR_START.test(start);
  try {
    if (DOCUMENT_START.test(start)) {
      throw new NoRecords(name, 'it is a PDF or office document. Save the records as plain text');
    }
    if (OTHER_PACKING.some((signature) => start.startsWith(signature))) {
      throw new CannotUnpack(name, 'it is packed with none of gzip, bzip2, zip and tar. Unpack it first');
    }
    if (start.startsWith(GZIP_START)) {
      yield* readInner(gunzip(file.from(0), name), name);
    } else if (BZIP2_START.test(start)) {
      const { bunzip2 } = await import('./sources/bzip2.js');
      yield* readInner(bunzip2(file.from(0), name), name);
    } else if (TAR_START.test(start)) {
      const { tarMembers } = await import('./sources/tar.js');
      // Tar does not compress, so its members' bytes have been counted already.
      const readMember = (member: Member): Batches =>
        unpack(member.bytes(), member.name, options, expansion, depth + 1);
      yield* readMembers(tarMembers(file.from(0), name), name, options, readMember);
    } else if (isZip) {
      const { zipMembers } = await import('./sources/zip.js');
      const members = zipMembers(file.from(0), name);
      yield* readMembers(members, name, options, (member) => readInner(member.bytes(), member.name));
    } else {
      yield* readRecords(file.from(0), name, options);
    }
  } catch (error) {
    // An archive whose start is damaged, or that came empty, is known only by its name.
    const isBrokenArchive = error instanceof NoRecords && depth === 0 && ARCHIVE_NAME.test(name) && !isArchive;
    throw isBrokenArchive ? new CannotUnpack(name, `it is named as an archive, but ${error.reason}`) : error;
  } finally {
    await file.close();
  }
}

/**
 * Reads the files of a folder or an archive. One without records is a warning, and one that cannot be unpacked is a
 * rejection. If no file gives a record, that is an error.
 */
async function* readMembers(
  members: Iterable<Member> | AsyncIterable<Member>,
  name: string,
  options: ReaderOptions,
  read: (member: Member) => Batches,
): Batches {
  let found = false;
  const unopened: CannotUnpack[] = [];
  for await (const member of members) {
    let hasGivenRecords = false;
    try {
      if (member.system) throw new NoRecords(member.name, 'it belongs to a program or to the operating system');
      for await (const events of read(member)) {
        hasGivenRecords = true;
        yield events;
      }
      found = true;
    } catch (error) {
      // Damage that shows only after some records were read may have changed them, so it ends the run.
      if (error instanceof CannotUnpack && !hasGivenRecords) {
        unopened.push(error);
      } else if (error instanceof NoRecords) {
        const message = `no MARC records were read from this file: ${error.reason}`;
        options.onWarning?.({ file: error.file, message, count: 1 });
      } else {
        throw error;
      }
    }
  }
  if (!found) throw unopened[0] ?? new NoRecords(name, 'none of its files holds any');
  for (const { file, reason } of unopened) {
    const origin = { file, position: 1, at: 'the whole file' };
    yield [{ type: 'rejected', origin, reason, raw: new Uint8Array(), extension: 'bin', standsForMany: true }];
  }
}
