// The content of the answer to each of the six verbs.
import type { Release } from '../../../dataset/release.js';
import { contactAddresses } from '../../../dataset/settings/contact.js';
import { oaiIdentifier, pathOfOaiIdentifier } from '../../../formats/rdf/iris.js';
import { ENTITY_KINDS, KINDS } from '../../../model/kinds.js';
import type { Datestamps } from './datestamps.js';
import { itemAt, type OaiItem } from './items.js';
import { listPage } from './list.js';
import { METADATA_FORMATS, type MetadataFormat, metadataFormat } from './metadata-formats.js';
import { OaiProtocolError } from './protocol-error.js';
import type { OaiRequest, OaiVerb } from './request.js';
import { readResumptionToken, writeResumptionToken } from './token.js';
import { parentElement, textElement } from './xml.js';

export interface OaiRepository {
  readonly release: Release;
  readonly datestamps: Datestamps;
  /** The address of `/oai`. */
  readonly baseUrl: string;
}

type Answer = (request: OaiRequest, repository: OaiRepository) => string[];

/** The protocol demands an address. The domain `invalid` is reserved for those that cannot exist. */
const NO_E_MAIL = 'unknown@unknown.invalid';

export const VERB_ANSWERS: Readonly<Record<OaiVerb, Answer>> = {
  Identify: identify,
  ListMetadataFormats: listMetadataFormats,
  ListSets: listSets,
  GetRecord: getRecord,
  ListIdentifiers: listItems,
  ListRecords: listItems,
};

function identify(_: OaiRequest, { release, datestamps, baseUrl }: OaiRepository): string[] {
  const { publication, created } = release.manifest;
  const [earliest] = release.timeline({ after: { time: '', path: '' } });
  return [
    textElement('repositoryName', publication.title),
    textElement('baseURL', baseUrl),
    textElement('protocolVersion', '2.0'),
    textElement('adminEmail', contactAddresses(publication.contact).email ?? NO_E_MAIL),
    textElement('earliestDatestamp', datestamps.of(earliest?.time ?? created)),
    textElement('deletedRecord', 'persistent'),
    textElement('granularity', 'YYYY-MM-DDThh:mm:ssZ'),
  ];
}

function listMetadataFormats({ identifier }: OaiRequest, { release }: OaiRepository): string[] {
  // Every item has every format.
  if (identifier !== undefined) requireItem(release, identifier);
  return Array.from(METADATA_FORMATS, ([prefix, { schema, namespace }]) =>
    parentElement('metadataFormat', [
      textElement('metadataPrefix', prefix),
      textElement('schema', schema),
      textElement('metadataNamespace', namespace),
    ]),
  );
}

function listSets({ resumptionToken }: OaiRequest): string[] {
  if (resumptionToken !== undefined) throw new OaiProtocolError('badResumptionToken', 'The sets come on one page.');
  return ENTITY_KINDS.map((kind) =>
    parentElement('set', [textElement('setSpec', kind), textElement('setName', KINDS[kind].label)]),
  );
}

function getRecord({ identifier = '', metadataPrefix = '' }: OaiRequest, repository: OaiRepository): string[] {
  const format = metadataFormat(metadataPrefix);
  return [recordElement(requireItem(repository.release, identifier), format, repository)];
}

function listItems(request: OaiRequest, repository: OaiRepository): string[] {
  const { verb, resumptionToken, metadataPrefix = '', set, from, until } = request;
  const place =
    resumptionToken === undefined
      ? { metadataPrefix, set, from, until, cursor: 0 }
      : readResumptionToken(resumptionToken);
  const format = metadataFormat(place.metadataPrefix);
  const { items, next } = listPage(repository.release, repository.datestamps, place);
  const elements = items.map((item) =>
    verb === 'ListRecords' ? recordElement(item, format, repository) : headerElement(item, repository),
  );
  const isOnlyPage = !next && resumptionToken === undefined;
  if (isOnlyPage) return elements;
  // An empty token marks the last of several pages.
  return [
    ...elements,
    textElement('resumptionToken', next ? writeResumptionToken(next) : '', { cursor: place.cursor }),
  ];
}

function requireItem(release: Release, identifier: string): OaiItem {
  const path = pathOfOaiIdentifier(identifier);
  const isOurs = path !== undefined && identifier === oaiIdentifier(release.manifest.base, path);
  const item = isOurs ? itemAt(release, path) : undefined;
  if (item) return item;
  const example = oaiIdentifier(release.manifest.base, 'agency/number');
  throw new OaiProtocolError('idDoesNotExist', `No record has this identifier. They have the form ${example}.`);
}

function headerElement({ path, time, kinds, content }: OaiItem, { release, datestamps }: OaiRepository): string {
  const children = [
    textElement('identifier', oaiIdentifier(release.manifest.base, path)),
    textElement('datestamp', datestamps.of(time)),
    ...kinds.map((kind) => textElement('setSpec', kind)),
  ];
  return parentElement('header', children, { status: content ? undefined : 'deleted' });
}

function recordElement(item: OaiItem, format: MetadataFormat, repository: OaiRepository): string {
  const header = headerElement(item, repository);
  if (!item.content) return parentElement('record', [header]);
  const metadata = parentElement('metadata', [format.write(item.content, repository.release.manifest)]);
  return parentElement('record', [header, metadata]);
}
