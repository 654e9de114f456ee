const ADDRESS = /^(https?):\/\/([^/?#]+)([^#]*)(?:#(.*))?$/is;
const HOST = /^(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)+(?:[a-z][a-z\d-]{0,61}[a-z\d]|\d+)(?::[1-9]\d{0,4})?$/;
/** What RFC 3987 allows after the host, less the characters that are invisible or that Unicode would replace. */
const UNSAFE = /%(?![\da-f]{2})|[^\w\-.~!$&'()*+,;=:@/?%\p{L}\p{M}\p{N}]/giu;
const LONGEST_ADDRESS = 2000;

/**
 * The text as an http or https IRI that any RDF parser accepts, with unsafe characters percent-encoded. Undefined if it
 * is no web address, or holds a password or more than the address.
 */
export function webIri(text: string): string | undefined {
  const bare = text.trim().replace(/^<(.*)>$/s, '$1');
  if (bare.length > LONGEST_ADDRESS || /\s|\p{Cs}/u.test(bare)) return undefined;
  const [, scheme, authority, rest = '', fragment] = ADDRESS.exec(bare) ?? [];
  if (!scheme || !authority || authority.includes('@') || !URL.canParse(bare)) return undefined;
  const { protocol, host, pathname } = new URL(bare);
  if (!HOST.test(host) || authority.includes('\\')) return undefined;
  const query = rest.indexOf('?');
  const path = query < 0 ? rest : rest.slice(0, query);
  const resolved = /\/\.\.?(\/|$)/.test(path) ? pathname : path;
  const tail = encodeUnsafe(resolved + rest.slice(path.length));
  return `${protocol}//${host}${tail}${fragment === undefined ? '' : `#${encodeUnsafe(fragment)}`}`;
}

function encodeUnsafe(text: string): string {
  const safe = text.normalize('NFC').replace(UNSAFE, encodeURIComponent);
  const stable = safe === safe.normalize('NFKC') ? safe : safe.replace(/\P{ASCII}/gu, encodeURIComponent);
  return stable.replace(/%[\da-f]{2}/gi, (escaped) => escaped.toUpperCase());
}
