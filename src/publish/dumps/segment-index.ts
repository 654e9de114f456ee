import { join } from 'node:path';
import type { Manifest } from '../../dataset/release.js';
import { jsonLdContext } from '../../formats/rdf/writers/json-ld-context.js';
import { type CacheDefinition, createCache, isReusableCache } from '../../platform/cache-stamp.js';
import { openFinished, openUnjournaled } from '../../platform/sqlite.js';
import type { Dump } from './dump.js';
import type { Span } from './dump-file.js';
import { DUMPS_FOLDER, dumpUrl } from './listing.js';
import { SCHEMA_ORG_MAPPING } from './schema-org.js';
import { skosLanguage } from './skos.js';

// The segment index says where each segment lies in each dump, so that the next build can copy it. See segments.ts.

/** It stands beside the dumps folder and is not published: only the next build reads it. */
const INDEX_FILE = 'dumps.sqlite';
/** Raise it with any change in how an entity is written. */
const INDEX_VERSION = 3;
const PAGE_CACHE_MEGABYTES = 2;
/** A segment's parts are stored as their numbers, in a row: offset, size, length, crc and items. */
const NUMBERS_PER_PART = 5;
const NUMBER_BYTES = 8;

/** Where one dump has a segment, and how many triples, entities or links that holds. */
export interface SegmentPart {
  readonly span: Span;
  readonly items: number;
}

/** The entities after the previous segment's, up to and including the path `last`. It has a part for each dump. */
export interface DumpSegment {
  readonly last: string;
  readonly parts: readonly SegmentPart[];
}

/** All that an entity's text depends on, apart from its graph. Segments are copied only while this stays the same. */
export function segmentCache(manifest: Manifest, dumps: readonly Dump[]): CacheDefinition {
  return {
    version: INDEX_VERSION,
    tables: 'CREATE TABLE segment (last TEXT, parts BLOB)',
    settings: [
      manifest.base,
      dumpUrl(manifest, ''),
      dumps.map(({ name }) => name),
      jsonLdContext(),
      skosLanguage(manifest),
    ],
    files: [SCHEMA_ORG_MAPPING],
  };
}

/** Tells whether checksums show these files of a release to be sound. They are named from the release's folder. */
export type SoundnessTest = (names: readonly string[]) => boolean;

/** Copied segments get new checksums, so the old ones must hold. */
export function canCopySegments(
  releaseFolder: string,
  cache: CacheDefinition,
  dumps: readonly Dump[],
  areSound: SoundnessTest,
): boolean {
  const files = [INDEX_FILE, ...dumps.map(({ name }) => `${DUMPS_FOLDER}/${name}`)];
  return areSound(files) && isReusableCache(join(releaseFolder, INDEX_FILE), cache);
}

export function startSegmentIndex(
  releaseFolder: string,
  cache: CacheDefinition,
): { add(segment: DumpSegment): void; finish(): void } {
  const db = openUnjournaled(join(releaseFolder, INDEX_FILE), PAGE_CACHE_MEGABYTES);
  db.exec('BEGIN');
  createCache(db, cache);
  const insert = db.prepare('INSERT INTO segment (last, parts) VALUES (?, ?)');
  return {
    add: ({ last, parts }) => insert.run(last, packParts(parts)),
    finish() {
      db.exec('COMMIT');
      db.close();
    },
  };
}

/** A release's segments, in the order of their paths. */
export function* readSegments(releaseFolder: string): Generator<DumpSegment> {
  const db = openFinished(join(releaseFolder, INDEX_FILE));
  try {
    const select = db.prepare<[], { last: string; parts: Buffer }>('SELECT last, parts FROM segment ORDER BY rowid');
    for (const { last, parts } of select.iterate()) yield { last, parts: unpackParts(parts) };
  } finally {
    db.close();
  }
}

function packParts(parts: readonly SegmentPart[]): Buffer {
  const bytes = Buffer.allocUnsafe(parts.length * NUMBERS_PER_PART * NUMBER_BYTES);
  let at = 0;
  for (const { span, items } of parts) {
    for (const number of [span.offset, span.size, span.length, span.crc, items]) at = bytes.writeDoubleLE(number, at);
  }
  return bytes;
}

function unpackParts(bytes: Buffer): SegmentPart[] {
  let at = 0;
  function next(): number {
    at += NUMBER_BYTES;
    return bytes.readDoubleLE(at - NUMBER_BYTES);
  }
  const parts: SegmentPart[] = [];
  while (at < bytes.length) {
    parts.push({ span: { offset: next(), size: next(), length: next(), crc: next() }, items: next() });
  }
  return parts;
}
