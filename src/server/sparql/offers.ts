import { RDF_FORMATS, type RdfFormatName } from '../../rdf/formats/index.js';
import { type AnswerFormatName, RESULT_FORMATS } from '../../sparql/results/formats.js';
import type { Offer } from '../negotiate.js';

export interface AnswerOffer extends Offer {
  readonly format: AnswerFormatName;
  /** Its name in a service description. */
  readonly w3cName: string;
}

function results(format: keyof typeof RESULT_FORMATS, ...others: string[]): AnswerOffer {
  const w3cName = `SPARQL_Results_${format.toUpperCase()}`;
  return { format, w3cName, suffixes: [format], mediaTypes: [RESULT_FORMATS[format].mediaType, ...others] };
}

function graph(format: RdfFormatName, w3cName: string, ...others: string[]): AnswerOffer {
  const { mediaType, extension } = RDF_FORMATS[format];
  const suffixes = [format, extension, ...others.map((type) => type.replace(/.*\//, ''))] as const;
  return { format, w3cName, suffixes, mediaTypes: [mediaType, ...others] };
}

/** The first of each is the default. */
export const OFFERS = {
  results: [
    results('json', 'application/json'),
    results('xml', 'application/xml', 'text/xml'),
    results('csv'),
    results('tsv'),
  ],
  graph: [
    graph('turtle', 'Turtle', 'application/x-turtle'),
    graph('ntriples', 'N-Triples', 'text/plain'),
    graph('nquads', 'N-Quads'),
    graph('jsonld', 'JSON-LD', 'application/json'),
    graph('rdfxml', 'RDF_XML', 'application/xml'),
  ],
};

export function mediaTypeOf(format: AnswerFormatName): string {
  return [...OFFERS.results, ...OFFERS.graph].find((offer) => offer.format === format)?.mediaTypes[0] as string;
}
