// The records of the load test, and what each request must be answered with. A person's number gives all its facts.

/** Letters only, and all of one length, so that no name is the start of another. */
const surname = (number) =>
  `Proov${String(number)
    .padStart(6, '0')
    .replace(/\d/g, (digit) => 'bdfghklmnp'[digit])}`;
const birthYear = (number) => 1800 + (number % 200);
const heading = (number) => `${surname(number)}, Mari, ${birthYear(number)}-`;

/** The second release gives every tenth person another profession. */
export const changes = (number) => number % 10 === 0;
const profession = (number, release) => (release === 2 && changes(number) ? 'Sculptors' : 'Painters');

export function person(number, release) {
  return `=LDR  00000nz  a2200000n  4500
=001  p${number}
=003  XX
=024  7\\$a${number + 1000}$2viaf
=100  1\\$a${surname(number)}, Mari,$d${birthYear(number)}-
=374  \\\\$a${profession(number, release)}

`;
}

const describes = (text, number, release) =>
  text.includes(heading(number)) &&
  text.includes(profession(number, release)) &&
  new Set(text.match(/Sculptors|Painters/g)).size === 1;
const sparql = (query) => `sparql?${new URLSearchParams({ query })}`;
const entity = (suffix) => ({ route: (number) => `id/xx/p${number}${suffix}`, right: describes });

/** `right(text, number, release, size)` says whether a body is that release's answer. */
export const REQUESTS = {
  page: entity(''),
  turtle: entity('.ttl'),
  jsonld: entity('.jsonld'),
  lookup: { route: (number) => `lookup?viaf=${number + 1000}`, right: describes },
  search: {
    route: (number) => `search.json?q=mari+${surname(number).toLowerCase()}`,
    right: (text, number, release) => describes(JSON.stringify(JSON.parse(text).results[0]), number, release),
  },
  register: {
    route: (number) => `register?from=${surname(number)}`,
    right: (text, number) => /id\/xx\/p(\d+)/.exec(text)[1] === String(number),
  },
  reconcile: {
    route: (number) =>
      `reconcile?${new URLSearchParams({ queries: JSON.stringify({ q: { query: heading(number) } }) })}`,
    right: (text, number) => JSON.parse(text).q.result[0].id.endsWith(`xx/p${number}`),
  },
  join: {
    route: (number) =>
      sparql(`SELECT * { ?person rdaad:P50094 "(XX)p${number}" ; rdfs:label ?name ; rdaad:P50104 ?profession }`),
    right: (text, number, release) =>
      JSON.parse(text).results.bindings.length === 1 && describes(text, number, release),
  },
  count: {
    route: () => sparql('SELECT (COUNT(*) AS ?n) { ?person rdaad:P50104 ?is FILTER(STR(?is) = "Sculptors") }'),
    right: (text, _, release, size) =>
      Number(JSON.parse(text).results.bindings[0].n.value) === (release === 2 ? Math.ceil(size / 10) : 0),
  },
  dump: {
    route: () => 'dumps/beacon-viaf.txt',
    right: (text, _, __, size) => text.split('\n').filter((line) => /^\d/.test(line)).length === size,
  },
};

export const RUNAWAY = sparql(
  'SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i FILTER(CONTAINS(MD5(CONCAT(STR(?c), STR(?f), STR(?i))), "z")) }',
);
