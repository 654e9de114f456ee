import type { Entity } from '../../dataset/entity.js';
import { openCurrentRelease, type Release } from '../../dataset/release.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import { marcDocument } from '../../formats/marc/writers/document.js';
import { MARC_FORMATS, type MarcFormatName } from '../../formats/marc/writers/index.js';
import type { Graph } from '../../formats/rdf/terms.js';
import { RDF_FORMATS, type RdfFormatName, rdfDocument } from '../../formats/rdf/writers/index.js';
import { cardOf } from '../../model/card.js';
import { UserError } from '../../platform/errors.js';
import type { Dump } from '../dumps/dump.js';
import { beacon, type OutsideSourceName } from '../dumps/outside-links.js';
import { skosDump } from '../dumps/skos.js';
import { ENTITY_TABLE_DUMPS, type EntityTableName } from '../dumps/tables.js';
import { deletionNotices, privateRecords } from './marc-records.js';
import { readSince } from './since.js';

export type ExportFormat = RdfFormatName | MarcFormatName | 'csv' | 'beacon' | 'skos';

export const EXPORT_FORMATS = [
  ...Object.keys(RDF_FORMATS),
  ...Object.keys(MARC_FORMATS),
  'csv',
  'beacon',
  'skos',
] as readonly ExportFormat[];

export interface ExportOptions {
  readonly format: ExportFormat;
  /** Only what builds have changed from this date or time on. MARC also gives the deletions. */
  readonly since?: string | undefined;
  /** MARC as it was received, with its private fields and hidden records. */
  readonly includePrivate?: boolean | undefined;
  /** For BEACON: the links to one source only. */
  readonly source?: OutsideSourceName | undefined;
  /** For CSV: the table to write, by default that of persons. */
  readonly table?: EntityTableName | undefined;
  /** Told of each record that the format cannot hold. Without it, the first is an error. */
  readonly onOmitted?: (message: string) => void;
  readonly onProgress?: (done: number) => void;
}

const isMarc = (format: string): format is MarcFormatName => Object.hasOwn(MARC_FORMATS, format);

/** A dataset's current release as one document, given in chunks so that its size costs no memory. */
export async function* exportDataset(dataset: string, options: ExportOptions): AsyncGenerator<string | Uint8Array> {
  const { format, source, table, includePrivate, onOmitted = refuse } = options;
  if (!EXPORT_FORMATS.includes(format)) refuse(`"${format}" is not one of the formats: ${EXPORT_FORMATS.join(', ')}.`);
  if (includePrivate && !isMarc(format)) {
    refuse('Only MARC has private fields: use --include-private with --format marcxml, iso2709 or mrk.');
  }
  if (source && format !== 'beacon') refuse('--source goes with --format beacon.');
  if (table && format !== 'csv') refuse('--table goes with --format csv.');
  const since = options.since === undefined ? undefined : readSince(options.since);
  const release = openCurrentRelease(dataset, 'full');
  let done = 0;
  function* withProgress<Item>(items: Iterable<Item>): Generator<Item> {
    for (const item of items) {
      done++;
      options.onProgress?.(done);
      yield item;
    }
  }

  try {
    const entities = changedSince(release, since);
    if (isMarc(format)) {
      const notices = since === undefined ? [] : deletionNotices(dataset, release, since, onOmitted);
      const records = includePrivate ? privateRecords(dataset, since) : publicRecords(notices, entities);
      yield* marcDocument(MARC_FORMATS[format], withProgress(records), onOmitted);
    } else if (format === 'csv' || format === 'beacon') {
      const dump = format === 'csv' ? ENTITY_TABLE_DUMPS[table ?? 'persons'] : beacon(release.manifest, source);
      yield* dumpDocument(dump, withProgress(entities));
    } else if (format === 'skos') {
      yield* dumpDocument(skosDump(release.manifest), withProgress(entities));
    } else {
      const writer = await RDF_FORMATS[format].writer(release.manifest.base);
      yield* rdfDocument(writer, graphsOf(withProgress(entities)));
    }
  } finally {
    release.close();
  }
}

function* changedSince(release: Release, since = ''): Generator<Entity> {
  for (const entity of release.entities()) {
    if (entity.modified >= since) yield entity;
  }
}

/** Deletions come first, so that a catalogue is rid of a heading before another record takes it. */
function* publicRecords(notices: Iterable<MarcRecord>, entities: Iterable<Entity>): Generator<MarcRecord> {
  yield* notices;
  for (const entity of entities) yield* entity.records;
}

function* graphsOf(entities: Iterable<Entity>): Generator<Graph> {
  for (const entity of entities) yield entity.graph;
}

function* dumpDocument(dump: Dump, entities: Iterable<Entity>): Generator<string> {
  yield dump.head ?? '';
  for (const entity of entities) yield dump.entry(entity, cardOf(entity))[0];
}

function refuse(message: string): never {
  throw new UserError(message);
}
