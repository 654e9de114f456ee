// A path is `{agency}/{number}`, already safe in an IRI. It names both an entity and its record.
// An entity's graph describes the entity, its records, and fragments of either (`…#nomen`), and nothing else:
// no triple belongs to two entities.

export const DEFAULT_BASE = 'http://localhost:3000/';

export function entityIri(base: string, path: string): string {
  return `${base}id/${path}`;
}

export function recordIri(base: string, path: string): string {
  return `${base}record/${path}`;
}

/** The Nomen of an entity's authorized access point. */
export function nomenIri(base: string, path: string): string {
  return `${entityIri(base, path)}#nomen`;
}

/** The graph that holds the whole dataset in N-Quads, and by default in an external store. */
export function graphIri(base: string): string {
  return `${base}graph`;
}

/** The path in an entity's IRI, or undefined for any other IRI. */
export function entityPath(base: string, value: string): string | undefined {
  const start = `${base}id/`;
  return value.startsWith(start) && !value.includes('#', start.length) ? value.slice(start.length) : undefined;
}

/** What OAI-PMH calls a record, such as `oai:names.example.org:record/errr/a1`. */
export function oaiIdentifier(base: string, path: string): string {
  const host = new URL(base).hostname.replace(/[^\w.-]/g, '-');
  return `oai:${host}:record/${path}`;
}

/** The path in an identifier of that form, whatever its host. Undefined for those of other repositories. */
export function pathOfOaiIdentifier(identifier: string): string | undefined {
  return /^oai:[^:]+:record\/([^/]+\/[^/]+)$/.exec(identifier)?.[1];
}

/** The path of the record with this 003 and 001. */
export function pathOf(agency: string | undefined, number: string): string {
  return `${pathSegment(agency?.toLowerCase() ?? '') || 'local'}/${pathSegment(number)}`;
}

/** Text as one step of an IRI's path: without white space, and percent-encoded. */
export function pathSegment(text: string): string {
  if (/^[\w-]*$/.test(text)) return text;
  const bare = text.replace(/\s+/g, '');
  // `.` and `..` would be resolved away by every client.
  if (/^\.\.?$/.test(bare)) return bare.replaceAll('.', '%252E');
  return encodeURIComponent(bare).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
