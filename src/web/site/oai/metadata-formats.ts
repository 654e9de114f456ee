import type { Manifest } from '../../../dataset/release.js';
import { MARCXML_NAMESPACE, marcxmlFields } from '../../../formats/marc/writers/marcxml.js';
import { cardOf } from '../../../model/card.js';
import { KINDS } from '../../../model/kinds.js';
import type { OaiItem } from './items.js';
import { OaiProtocolError } from './protocol-error.js';
import { schemaValidRecord } from './valid-marc.js';
import { parentElement, schemaAttributes, textElement } from './xml.js';

type ItemContent = NonNullable<OaiItem['content']>;

export interface MetadataFormat {
  readonly namespace: string;
  readonly schema: string;
  write(content: ItemContent, manifest: Manifest): string;
}

const MARC21: MetadataFormat = {
  namespace: MARCXML_NAMESPACE,
  schema: 'http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd',
  write({ record }) {
    const attributes = { xmlns: this.namespace, ...schemaAttributes(this.namespace, this.schema), type: 'Authority' };
    return parentElement('record', [marcxmlFields(schemaValidRecord(record))], attributes);
  },
};

const DUBLIN_CORE: MetadataFormat = {
  namespace: 'http://www.openarchives.org/OAI/2.0/oai_dc/',
  schema: 'http://www.openarchives.org/OAI/2.0/oai_dc.xsd',
  write(content, manifest) {
    const namespaces = { 'xmlns:oai_dc': this.namespace, 'xmlns:dc': 'http://purl.org/dc/elements/1.1/' };
    const attributes = { ...namespaces, ...schemaAttributes(this.namespace, this.schema) };
    return parentElement('oai_dc:dc', dublinCoreElements(content, manifest), attributes);
  },
};

/** By `metadataPrefix`. `marc21xml` is the other usual name of MARCXML, and the one that Pealdis asks for by default. */
export const METADATA_FORMATS: ReadonlyMap<string, MetadataFormat> = new Map([
  ['marc21', MARC21],
  ['marc21xml', MARC21],
  ['oai_dc', DUBLIN_CORE],
]);

export function metadataFormat(prefix: string): MetadataFormat {
  const format = METADATA_FORMATS.get(prefix);
  if (format) return format;
  throw new OaiProtocolError('cannotDisseminateFormat', `The formats are ${[...METADATA_FORMATS.keys()].join(', ')}.`);
}

function dublinCoreElements({ entity }: ItemContent, { publication }: Manifest): string[] {
  const card = cardOf(entity);
  const elements = {
    title: [card.heading, ...card.variants],
    type: [KINDS[card.kind].label],
    identifier: [card.iri, ...card.numbers],
    description: card.notes,
    relation: card.sameAs,
    publisher: publication.publisher ? [publication.publisher] : [],
    rights: publication.licence ? [publication.licence] : [],
  };
  return Object.entries(elements).flatMap(([name, values]) => values.map((value) => textElement(`dc:${name}`, value)));
}
