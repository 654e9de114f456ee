import { type ParsedQuery, parseQuery } from './parse.js';

const MOST_QUERIES = 50;
/** A longer query's algebra would take much of the memory that a query process may use. */
const MOST_CHARACTERS = 100_000;
const MOST_CHARACTERS_IN_ALL = 300_000;

/**
 * `parseQuery` for a server, to which dashboards and editors send the same queries again and again. Only the parsing is
 * spared: an answer is always worked out anew.
 */
export function rememberingParser(): typeof parseQuery {
  const recent = new Map<string, ParsedQuery>();
  let characters = 0;
  return (text, base, allowed) => {
    if (text.length > MOST_CHARACTERS) return parseQuery(text, base, allowed);
    const key = JSON.stringify([text, base, allowed]);
    const known = recent.get(key);
    if (known) return known;
    const parsed = parseQuery(text, base, allowed);
    if (recent.size >= MOST_QUERIES || characters + key.length > MOST_CHARACTERS_IN_ALL) {
      recent.clear();
      characters = 0;
    }
    recent.set(key, parsed);
    characters += key.length;
    return parsed;
  };
}
