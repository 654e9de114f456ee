import { ENTITY_ADDRESS, SCHEMES, type Scheme } from './identifier-schemes.js';
import { webIri } from './web-iri.js';

export { hasSierraCheck } from './check-characters.js';
export { webIri } from './web-iri.js';

export interface Identifier {
  /** Whether the IRI names the person or thing itself, or a record or page about it. */
  readonly type: 'entity' | 'record';
  /** `isni`, `viaf`, `wikidata`, `orcid`, `gnd`, `lc` and so on; `uri` for an address of no known scheme. */
  readonly scheme: string;
  readonly id: string;
  readonly iri: string;
}

/** Malformed, or with the wrong check character. */
export interface InvalidIdentifier {
  readonly type: 'invalid';
  readonly scheme: string;
}

const SCHEME_BY_CODE = new Map(SCHEMES.flatMap((scheme) => scheme.codes.map((code) => [code, scheme] as const)));
const LONGEST_IDENTIFIER = 2000;
/** The groups are the source in brackets, if any, and the rest. */
const SOURCE_AND_VALUE = /^\s*(?:\(([\w-]+)\)\s*(?=\S))?<?(.*)$/s;
/** As in most 024 fields. There is nothing to take off it. */
const BARE_NUMBER = /^\w+$/;
const CLOSING_MARKS = /(?<![\s.,;>])[\s.,;>]+$/;
const LOOKS_LIKE_ADDRESS = /^(https?:\/\/|[\w.-]+\.[a-z]+\/)/i;
/** The group is the host without `www.`. */
const UP_TO_HOST_END = /^(?:https?:\/\/)?(?:www\.)?([^/]*)/i;

/**
 * Reads an address, a number with its source in brackets, or a bare number whose `source` is a `024 $2`. Undefined for
 * a number of a scheme that has no IRIs.
 */
export function readIdentifier(text: string, source?: string): Identifier | InvalidIdentifier | undefined {
  if (text.length > LONGEST_IDENTIFIER) return undefined;
  const sourceScheme = source === undefined ? undefined : SCHEME_BY_CODE.get(source);
  if (sourceScheme && BARE_NUMBER.test(text)) return identifierUnder(sourceScheme, text);
  const [, prefix, rest = ''] = SOURCE_AND_VALUE.exec(text) ?? [];
  const value = rest.replace(/\p{Cf}/gu, '').replace(CLOSING_MARKS, '');
  if (LOOKS_LIKE_ADDRESS.test(value)) return readAddress(value, rest);
  const code = (prefix ?? source)?.trim().toLowerCase().replace(/\.$/, '');
  const scheme = SCHEME_BY_CODE.get(code && code !== 'uri' ? code : selfNamed(value));
  return scheme && identifierUnder(scheme, value);
}

function identifierUnder(scheme: Scheme, number: string): Identifier | InvalidIdentifier | undefined {
  // LC numbers its subjects and genres too. Such a number is not a name's, but it is not a fault either.
  if (scheme.name === 'lc' && !/^n/i.test(number)) return undefined;
  return identifierOf(scheme, number);
}

/** The scheme of a number that shows it without a source. */
function selfNamed(value: string): string {
  return /^(isni|viaf|orcid)\b/i.exec(value)?.[1]?.toLowerCase() ?? (/^Q\d+$/.test(value) ? 'wikidata' : '');
}

function readAddress(value: string, written: string): Identifier | InvalidIdentifier | undefined {
  const address = value.replace(UP_TO_HOST_END, (_, host: string) => host.toLowerCase());
  const page = address.replace(/[?#].*/s, '').replace(/%20|\+/g, ' ');
  for (const scheme of SCHEMES) {
    const id = scheme.address.exec(page)?.[1];
    if (id !== undefined) return identifierOf(scheme, id);
  }
  const iri = webIri(written.trim().replace(/>$/, ''));
  return iri ? { type: ENTITY_ADDRESS.test(address) ? 'entity' : 'record', scheme: 'uri', id: iri, iri } : undefined;
}

function identifierOf(scheme: Scheme, text: string): Identifier | InvalidIdentifier {
  const id = scheme.id(text);
  if (id === undefined) return { type: 'invalid', scheme: scheme.name };
  return { type: scheme.type, scheme: scheme.name, id, iri: scheme.iri(id) };
}
