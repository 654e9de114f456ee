/** Captures the authority, the path, the query with its `?`, and the fragment without its `#`. */
const ADDRESS = /^https?:\/\/([^/?#]+)([^?#]*)(\?[^#]*)?(?:#(.*))?$/is;
/** A domain name of two or more labels, or an IPv4 address, and perhaps a port. */
const HOST = /^(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)+(?:[a-z][a-z\d-]{0,61}[a-z\d]|\d+)(?::[1-9]\d{0,4})?$/;
/**
 * A `%` that starts no escape, and any character but those of a URI and the letters of Latin, Greek, Cyrillic, Hebrew,
 * Arabic, kana, Han and Hangul. Parsers disagree about the rest.
 */
const UNSAFE =
  /%(?![\da-fA-F]{2})|[^\w\-.~!$&'()*+,;=:@/?%\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u017f\u0391-\u03a1\u03a3-\u03a9\u03ac-\u03ce\u0400-\u045f\u0490\u0491\u05d0-\u05ea\u0621-\u063a\u0641-\u064a\u3041-\u3094\u30a1-\u30fa\u30fc\u4e00-\u9fa5\uac00-\ud7a3]/gu;
const SPACE_OR_LONE_SURROGATE = /\s|\p{Cs}/u;
/** A `.` or `..` as a whole step of a path. */
const DOT_SEGMENT = /\/\.\.?(\/|$)/;
const LONGEST_ADDRESS = 2000;
/** The usual address, which is right as it is: a short host in lower case, and a path of plain words. */
const PLAIN_ADDRESS = /^https?:\/\/(?:[a-z\d]{1,30}(?:-[a-z\d]{1,30})?\.){1,4}[a-z]{2,20}(?:\/[\w-]+(?:\.\w+)?)*\/?$/;

/**
 * The text as an http or https IRI that any RDF parser accepts, with unsafe characters percent-encoded. Undefined if it
 * is no web address, or holds a password or more than the address.
 */
export function webIri(text: string): string | undefined {
  if (text.length <= LONGEST_ADDRESS && PLAIN_ADDRESS.test(text)) return text;
  const bare = text.trim().replace(/^<(.*)>$/s, '$1');
  if (bare.length > LONGEST_ADDRESS || SPACE_OR_LONE_SURROGATE.test(bare)) return undefined;
  const [, authority, path = '', query = '', fragment] = ADDRESS.exec(bare) ?? [];
  if (!authority || !URL.canParse(bare)) return undefined;
  // An `@` follows a user name or a password, and browsers read a backslash as the start of the path.
  if (authority.includes('@') || authority.includes('\\')) return undefined;
  const { protocol, host, pathname } = new URL(bare);
  if (!HOST.test(host)) return undefined;

  // `URL` also encodes every letter outside ASCII, so its path is taken only where there are dots to resolve.
  const resolvedPath = DOT_SEGMENT.test(path) ? pathname : path;
  const address = `${protocol}//${host}${encodeUnsafe(resolvedPath + query)}`;
  return fragment === undefined ? address : `${address}#${encodeUnsafe(fragment)}`;
}

function encodeUnsafe(text: string): string {
  let encoded = text.normalize('NFC').replace(UNSAFE, encodeURIComponent);
  // RFC 3987 advises that an IRI be in NFKC. Normalizing would change the address, so such text is encoded whole.
  if (encoded !== encoded.normalize('NFKC')) encoded = encoded.replace(/\P{ASCII}/gu, encodeURIComponent);
  return encoded.replace(/%[\da-f]{2}/gi, (escaped) => escaped.toUpperCase());
}
