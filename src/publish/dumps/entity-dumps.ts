import type { Manifest } from '../../dataset/release.js';
import { PREFIXES } from '../../formats/rdf/prefixes.js';
import { RDF_FORMATS, type RdfFormatName } from '../../formats/rdf/writers/index.js';
import { jsonLdNodes } from '../../formats/rdf/writers/json-ld.js';
import type { Dump } from './dump.js';
import { DUMP_FILES, dumpUrl } from './listing.js';
import { beacon, CLOSE_LINK_SET, linkSet, OUTSIDE_SOURCE_NAMES } from './outside-links.js';
import { schemaOrgOf } from './schema-org.js';
import { skosDump } from './skos.js';
import { ENTITY_TABLE_DUMPS } from './tables.js';

const JSON_LINES = 'application/x-ndjson';

/** All that the lines need of schema.org's own context, so that they can be read without fetching it. */
const SCHEMA_ORG_CONTEXT = { '@vocab': PREFIXES.schema, sameAs: { '@type': '@id' } };

const SCHEMA_ORG: Dump = {
  name: 'schema-org.jsonl.gz',
  title: 'The entities in schema.org’s terms, as JSON-LD lines',
  mediaType: JSON_LINES,
  unit: 'entities',
  entry: (entity) => [`${JSON.stringify(schemaOrgOf(entity, SCHEMA_ORG_CONTEXT))}\n`, 1],
};

export const rdfDumpName = (format: RdfFormatName): string => `dataset.${RDF_FORMATS[format].extension}.gz`;

/** Every dump of a release, in the order of its listing. */
export async function entityDumps(manifest: Manifest): Promise<Dump[]> {
  return [
    await rdfDump(manifest, 'ntriples', 'N-Triples'),
    await rdfDump(manifest, 'turtle', 'Turtle'),
    jsonLdLines(manifest),
    ...(manifest.publication.rdfxml ? [await rdfDump(manifest, 'rdfxml', 'RDF/XML')] : []),
    SCHEMA_ORG,
    skosDump(manifest),
    ...Object.values(ENTITY_TABLE_DUMPS),
    ...OUTSIDE_SOURCE_NAMES.map(linkSet),
    CLOSE_LINK_SET,
    ...OUTSIDE_SOURCE_NAMES.map((source) => beacon(manifest, source)),
  ];
}

async function rdfDump({ base }: Manifest, format: RdfFormatName, title: string): Promise<Dump> {
  const writer = await RDF_FORMATS[format].writer(base);
  return {
    name: rdfDumpName(format),
    title: `The whole dataset, as ${title}`,
    mediaType: RDF_FORMATS[format].mediaType,
    unit: 'triples',
    head: writer.head,
    tail: writer.tail,
    entry: ({ graph }) => [writer.graph(graph), graph.length],
  };
}

function jsonLdLines(manifest: Manifest): Dump {
  const start = `{"@context":${JSON.stringify(dumpUrl(manifest, DUMP_FILES.context))},"@graph":[`;
  return {
    name: 'dataset.jsonl.gz',
    title: 'The whole dataset, as JSON-LD lines',
    mediaType: JSON_LINES,
    unit: 'triples',
    entry: ({ graph }) => [`${start}${jsonLdNodes(graph).join()}]}\n`, graph.length],
  };
}
