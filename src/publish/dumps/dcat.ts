import type { Manifest } from '../../dataset/release.js';
import { contactAddresses } from '../../dataset/settings/contact.js';
import { type Graph, iri, literal, type Term, type Triple } from '../../formats/rdf/terms.js';
import {
  datasetStatements,
  prefixedIri,
  publisherGraph,
  publisherName,
  resourceTriples,
  voidIri,
  xsdLiteral,
} from './description.js';
import { DUMP_FILES, dumpUrl, type ListedFile, type Listing } from './listing.js';

// DCAT-AP 3.0. Its shapes ask for the class of what a statement points to, so each such resource is given one.

const EU = 'http://publications.europa.eu/resource/authority/';
const IANA = 'http://www.iana.org/assignments/media-types/';
const SPARQL_PROTOCOL = iri('https://www.w3.org/TR/sparql11-protocol/');
const SHA_256 = prefixedIri('spdx:checksumAlgorithm_sha256');

const THEME = iri(`${EU}data-theme/EDUC`);
const KEYWORDS = ['authority file', 'name authorities', 'persons', 'corporate bodies', 'RDA', 'linked data'];

/** The EU's codes for the languages of cataloguing in Europe. For any other, the description names no language. */
// biome-ignore format: a table
const EU_LANGUAGES: Readonly<Record<string, string>> = {
  bg: 'BUL', ca: 'CAT', cs: 'CES', da: 'DAN', de: 'DEU', el: 'ELL', en: 'ENG', es: 'SPA', et: 'EST', fi: 'FIN',
  fr: 'FRA', ga: 'GLE', hr: 'HRV', hu: 'HUN', is: 'ISL', it: 'ITA', lt: 'LIT', lv: 'LAV', mt: 'MLT', nl: 'NLD',
  no: 'NOR', pl: 'POL', pt: 'POR', ro: 'RON', ru: 'RUS', sk: 'SLK', sl: 'SLV', sv: 'SWE', uk: 'UKR',
};

/** The EU's file types, for the media types that IANA has registered. */
const FILE_TYPES: Readonly<Record<string, string>> = {
  'application/n-triples': 'RDF_N_TRIPLES',
  'text/turtle': 'RDF_TURTLE',
  'application/rdf+xml': 'RDF_XML',
  'text/csv': 'CSV',
  'text/plain': 'TXT',
};

/** The class that DCAT-AP demands of each property's objects. */
const RANGES = new Map(
  Object.entries({
    'dct:license': 'dct:LicenseDocument',
    'dct:format': 'dct:MediaTypeOrExtent',
    'dct:conformsTo': 'dct:Standard',
    'dct:accessRights': 'dct:RightsStatement',
    'dct:language': 'dct:LinguisticSystem',
    'dcat:theme': 'skos:Concept',
    // The shapes of version 3.0.0 want even this class stated.
    'dcat:accessURL': 'rdfs:Resource',
    'dcat:downloadURL': 'rdfs:Resource',
    'dcat:endpointURL': 'rdfs:Resource',
    'dcat:mediaType': 'dct:MediaType',
    'dcat:compressFormat': 'dct:MediaType',
    'dcat:landingPage': 'foaf:Document',
    'foaf:homepage': 'foaf:Document',
    'spdx:algorithm': 'spdx:ChecksumAlgorithm',
  }).map(([predicate, range]) => [prefixedIri(predicate), range]),
);

export function dcatGraph(manifest: Manifest, { files }: Listing): Graph {
  const { base, publication } = manifest;
  const dataset = iri(voidIri(manifest));
  const contact = contactAddress(publication.contact);
  const language = EU_LANGUAGES[manifest.profiles[manifest.mainProfile]?.language ?? ''];
  const graph = [
    ...resourceTriples(dcatResource(manifest, 'catalog'), ['dcat:Catalog'], {
      ...datasetStatements(manifest),
      'foaf:homepage': iri(base),
      'dcat:dataset': dataset,
      'dcat:service': dcatResource(manifest, 'sparql'),
    }),
    ...resourceTriples(dataset, ['dcat:Dataset'], {
      ...datasetStatements(manifest),
      'dct:accessRights': iri(`${EU}access-right/PUBLIC`),
      'dcat:keyword': KEYWORDS.map((keyword) => literal(keyword, 'en')),
      'dcat:theme': THEME,
      'dct:language': language && iri(`${EU}language/${language}`),
      'dct:issued': xsdLiteral(manifest.created, 'dateTime'),
      'dcat:version': literal(String(manifest.id)),
      'dcat:landingPage': iri(base),
      'dcat:contactPoint': contact && dcatResource(manifest, 'contact'),
      'dcat:distribution': files.map(({ name }) => dcatResource(manifest, name)),
    }),
    ...resourceTriples(dcatResource(manifest, 'sparql'), ['dcat:DataService'], {
      'dct:title': literal(`${publication.title}: SPARQL`),
      'dcat:endpointURL': iri(`${base}sparql`),
      'dcat:servesDataset': dataset,
      'dct:conformsTo': SPARQL_PROTOCOL,
    }),
    ...files.flatMap((file) => distribution(manifest, file)),
    ...resourceTriples(THEME, [], { 'skos:prefLabel': literal('Education, culture and sport', 'en') }),
    ...publisherGraph(manifest),
    ...(contact ? contactGraph(manifest, contact) : []),
  ];
  return [...graph, ...classStatements(graph)];
}

function contactGraph(manifest: Manifest, address: Record<string, Term>): Triple[] {
  return resourceTriples(dcatResource(manifest, 'contact'), ['vcard:Kind'], {
    'vcard:fn': literal(publisherName(manifest)),
    ...address,
  });
}

/** The class of each object of a property in RANGES, stated once. */
function classStatements(graph: Graph): Triple[] {
  const statements = new Map<string, Triple>();
  for (const [, predicate, object] of graph) {
    const range = RANGES.get(predicate);
    if (range) statements.set(`${object} ${range}`, [object, prefixedIri('rdf:type'), prefixedIri(range)]);
  }
  return [...statements.values()];
}

function distribution(manifest: Manifest, file: ListedFile): Triple[] {
  const { licence } = manifest.publication;
  const address = iri(dumpUrl(manifest, file.name));
  const checksum = dcatResource(manifest, `${file.name}-checksum`);
  const fileType = FILE_TYPES[file.mediaType];
  return [
    ...resourceTriples(dcatResource(manifest, file.name), ['dcat:Distribution'], {
      'dct:title': literal(file.title, 'en'),
      'dct:description': literal(`${file.title}. Number of ${file.unit}: ${file.items}.`, 'en'),
      'dct:license': licence && iri(licence),
      'dct:modified': xsdLiteral(manifest.created, 'dateTime'),
      'dct:format': iri(`${EU}file-type/${fileType ?? 'JSON_LD'}`),
      'dcat:accessURL': address,
      'dcat:downloadURL': address,
      'dcat:mediaType': fileType && iri(IANA + file.mediaType),
      'dcat:compressFormat': file.gzip ? iri(`${IANA}application/gzip`) : undefined,
      'dcat:byteSize': xsdLiteral(file.bytes, 'nonNegativeInteger'),
      'spdx:checksum': checksum,
    }),
    ...resourceTriples(checksum, ['spdx:Checksum'], {
      'spdx:algorithm': SHA_256,
      'spdx:checksumValue': xsdLiteral(file.sha256, 'hexBinary'),
    }),
  ];
}

/** A resource that the DCAT file describes. */
function dcatResource(manifest: Manifest, name: string): Term {
  return iri(dumpUrl(manifest, `${DUMP_FILES.dcat}#${name}`));
}

/** The setting is free text, of which only an address can be an IRI. */
function contactAddress(contact = ''): Record<string, Term> | undefined {
  const { web, email } = contactAddresses(contact);
  if (web) return { 'vcard:hasURL': iri(web) };
  return email ? { 'vcard:hasEmail': iri(`mailto:${email}`) } : undefined;
}
