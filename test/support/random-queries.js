// Seeded graphs and queries. They keep clear of what SPARQL leaves to the engine: `!=` between literals of different
// types, the order of such literals, and aggregates over unbound values.

/** Mulberry32. */
export function randomSource(seed) {
  let state = seed;
  const number = (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % below;
  };
  const pick = (list) => list[number(list.length)];
  const some = (least, most, make) => Array.from({ length: least + number(most - least + 1) }, make);
  return { number, pick, some, oneOf: (...makers) => pick(makers)() };
}

const NODES = ['<n1>', '<n2>', '<n3>', '<n4>', '<n5>', '<n6>', '<n7>'];
const INTEGERS = ['-44', '0', '1', '9', '10', '1850', '1859', '1900'];
const STRINGS = [
  '',
  'a',
  'Tamm',
  'tamm',
  'Mägi',
  'MÄGI',
  "O'Neill",
  '5%_',
  '10',
  'a "b"\n\\',
  '\u212aask',
  'İz',
  '𠮷',
  'ｚ',
].map((text) => JSON.stringify(text));
const TAGGED = ['"Tamm"@et', '"Tamm"@en', '"oak"@en-gb', '"mägi"@et'];
const DATES = ['"1850-02-01"^^xsd:date', '"1900"^^xsd:gYear', '"185X"^^edtf:EDTF'];
const ANY = [...NODES, ...INTEGERS, ...STRINGS, ...TAGGED];

const SORTS = {
  node: { predicates: ['<knows>', '<part>'], terms: NODES, absent: '<nobody>', variables: ['?a', '?b', '?c'] },
  integer: { predicates: ['<born>', '<died>'], terms: INTEGERS, absent: '7', variables: ['?m', '?n'] },
  string: { predicates: ['<name>'], terms: STRINGS, absent: '"am"', variables: ['?s', '?t'] },
  tagged: { predicates: ['<note>'], terms: [...TAGGED, '"Tamm"'], absent: '"x"@de', variables: ['?l'] },
  mixed: { predicates: ['<mixed>'], terms: ANY, absent: '"x"', variables: ['?x'] },
  typed: { predicates: ['<typed>'], terms: [...DATES, '1.5', 'true', '9', '<n1>'], absent: '2.5', variables: ['?y'] },
};

/** As Turtle. */
export function randomGraph({ pick, some }) {
  return Object.values(SORTS)
    .flatMap(({ predicates, terms }) =>
      predicates.flatMap((p) => some(7, 16, () => `${pick(NODES)} ${p} ${pick(terms)} .`)),
    )
    .join('\n');
}

/** Gives the query, and whether it fixes the order of all its solutions. */
export function randomQuery({ number, pick, some, oneOf }) {
  let fresh = 0;
  const variableOf = (sort) => pick(SORTS[sort].variables);
  const constantOf = (sort) => pick([...SORTS[sort].terms, SORTS[sort].absent]);
  const termOf = (sort) => (number(5) ? variableOf(sort) : constantOf(sort));
  const anySort = () => pick(['node', ...Object.keys(SORTS)]);
  const anyVariable = () => variableOf(anySort());

  const integer = (depth = 1) =>
    depth === 0 || number(2)
      ? termOf('integer')
      : oneOf(
          () => `(${integer(0)} ${pick(['+', '-', '*'])} ${pick(['2', '10', variableOf('integer')])})`,
          () => `xsd:integer(FLOOR(${integer(0)} / 10))`,
          () => `STRLEN(${text(0)})`,
          () => `COALESCE(${variableOf('integer')}, ${integer(0)})`,
          () => `IF(${test(0)}, ${integer(0)}, ${integer(0)})`,
          () => `ABS(${integer(0)})`,
        );
  const string = (depth = 1) =>
    depth === 0 || number(2)
      ? termOf('string')
      : oneOf(
          () => `STR(${anyVariable()})`,
          () => `${pick(['LCASE', 'UCASE'])}(${string(depth - 1)})`,
          () => `CONCAT(${string(0)}, ${text(0)})`,
          () => `SUBSTR(${string(0)}, ${pick(['1, 1', '2, 2', '1'])})`,
          () => `${pick(['STRBEFORE', 'STRAFTER'])}(${string(0)}, ${pick(['"a"', '""', '"ä"'])})`,
          () => `LANG(${variableOf(pick(['tagged', 'mixed']))})`,
          () => `REPLACE(${string(0)}, "m+", "n")`,
        );
  const text = (depth = 1) =>
    oneOf(
      () => string(depth),
      () => variableOf(pick(['tagged', 'mixed'])),
      () => `LCASE(${variableOf(pick(['string', 'tagged', 'mixed']))})`,
    );
  const comparison = () => pick(['=', '!=', '<', '<=', '>', '>=']);
  const test = (depth = 1) =>
    oneOf(
      () => `${integer(depth)} ${comparison()} ${number(2) ? constantOf('integer') : integer(depth)}`,
      () => `${string(depth)} ${comparison()} ${string(0)}`,
      () => `${variableOf(pick(['node', 'mixed']))} ${pick(['=', '!='])} ${termOf('node')}`,
      () => `${variableOf('tagged')} ${pick(['=', '!='])} ${constantOf('tagged')}`,
      () => `${variableOf(pick(['mixed', 'typed']))} > ${constantOf('integer')}`,
      () =>
        `${pick(['CONTAINS', 'STRSTARTS', 'STRENDS'])}(${text(depth)}, ${pick(['"am"', '"mä"', '"kas"', '""', '"%"', '"i"', '?t'])})`,
      () => `REGEX(${text(depth)}, ${pick(['"^ta"', '"m.?$"', '"kask"', '"ä|o"', '"Tx*am+"'])}${pick(['', ', "i"'])})`,
      () => `${pick(['BOUND', '!BOUND', 'isIRI', 'isLiteral'])}(${anyVariable()})`,
      () => `sameTerm(${anyVariable()}, ${termOf(anySort())})`,
      () => `LANGMATCHES(LANG(${variableOf('tagged')}), ${pick(['"en"', '"*"', '"ET"'])})`,
      () => `DATATYPE(${anyVariable()}) = ${pick(['xsd:integer', 'xsd:string', 'xsd:date', 'rdf:langString'])}`,
      () =>
        ((sort) => `${variableOf(sort)} ${pick(['IN', 'NOT IN'])} (${some(1, 3, () => constantOf(sort))})`)(
          pick(['node', 'integer', 'string']),
        ),
      () => (depth ? `(${test(depth - 1)}) ${pick(['&&', '||'])} (${test(depth - 1)})` : `BOUND(${anyVariable()})`),
      () => (depth ? `!(${test(depth - 1)})` : variableOf(pick(['integer', 'string']))),
    );

  const path = (depth) =>
    depth === 0
      ? pick(SORTS.node.predicates)
      : oneOf(
          () => `(${path(depth - 1)}/${path(0)})`,
          () => `(^${path(depth - 1)})`,
          () => `(${path(depth - 1)}|${path(0)})+`,
          () => `(${path(depth - 1)})+`,
        );
  const triple = (sort = anySort()) => {
    if (sort === 'node' && !number(3)) return `${termOf(sort)} ${path(1 + number(2))} ${variableOf(sort)} .`;
    return `${termOf('node')} ${sort === 'typed' && number(2) ? '?p' : pick(SORTS[sort].predicates)} ${termOf(sort)} .`;
  };
  const used = new Set();
  const variablesIn = (text) => text.match(/\?[a-z]\b/g) ?? [];
  const triples = () => {
    const text = some(1, 2, () => triple()).join(' ');
    for (const name of variablesIn(text)) used.add(name);
    return text;
  };
  /** Mostly of variables that a pattern has, or few queries would find anything. */
  const likely = (make, tries = 8) => {
    const text = make();
    return tries === 0 || variablesIn(text).every((name) => used.has(name)) ? text : likely(make, tries - 1);
  };
  const filter = (depth) => `FILTER (${likely(() => test(depth))})`;
  const values = (sorts = ['node', pick(['integer', 'string'])]) =>
    `VALUES (${sorts.map(variableOf).join(' ')}) { ${some(1, 3, () => `(${sorts.map((sort) => (number(4) ? constantOf(sort) : 'UNDEF')).join(' ')})`).join(' ')} }`;
  const part = (depth) =>
    oneOf(
      triples,
      () => filter(1),
      () => filter(1),
      () => `OPTIONAL { ${group(depth - 1)} }`,
      () => `OPTIONAL { ${triple()} }`,
      () => `{ ${group(depth - 1)} } UNION { ${group(depth - 1)} }`,
      () => `MINUS { ${group(depth - 1)} }`,
      () => `FILTER ${pick(['', 'NOT'])} EXISTS { ${triples()} ${number(2) ? '' : filter(0)} }`,
      () =>
        `BIND (${likely(() => oneOf(integer, string, text, test, () => `FLOOR(${integer(0)} / 10)`))} AS ?v${fresh++})`,
      () => `{ ${group(depth - 1)} }`,
      () => `{ ${select(depth - 1).query} }`,
      () => `{ ?c <born> ?z${fresh} BIND (?z${fresh++} ${pick(['+ 1', '* 1'])} AS ?n) }`,
      () => values(),
      // SQL takes no RAND, so what is built on this is left to Comunica.
      () => `BIND (RAND() < 2 AS ?v${fresh++})`,
    );
  const group = (depth) =>
    [triples(), ...(depth > 0 ? some(1, 3, () => part(depth)) : some(0, 1, () => filter(0)))].join(' ');

  function select(depth) {
    const sortable = ['node', 'node', 'integer', 'string'];
    const names = [...new Set(some(1, 3, () => variableOf(pick(sortable))))];
    const sorted = (keys) =>
      `ORDER BY ${keys.map((name) => pick([name, `DESC(${name})`])).join(' ')} ${pick(['', 'LIMIT 4', 'LIMIT 3 OFFSET 2', 'OFFSET 1'])}`;
    return oneOf(
      () => ({ query: `SELECT ${pick(['', 'DISTINCT'])} * { ${group(depth)} }` }),
      () => ({
        query: `SELECT ${pick(['', 'DISTINCT'])} ${names.join(' ')} { ${group(depth)} } ${sorted(names)}`,
        ordered: true,
      }),
      () => {
        const [keys, result, year] = [names.slice(number(2)), `?g${fresh++}`, `?z${fresh++}`];
        const aggregate = pick([
          'COUNT(*)',
          `COUNT(${pick(['', 'DISTINCT '])}${anyVariable()})`,
          `${pick(['MIN', 'MAX'])}(${pick([year, `STR(${year})`])})`,
          `SUM(${pick(['', 'DISTINCT '])}${year})`,
          `STRLEN(GROUP_CONCAT(${pick(['', 'DISTINCT '])}STR(${year}); SEPARATOR = ", "))`,
        ]);
        const grouping = keys.length > 0 ? `GROUP BY ${keys.join(' ')} ${pick(['', 'HAVING (COUNT(*) > 1)'])}` : '';
        const where = `{ ?a <died> ${year} . ${group(depth)} }`;
        return {
          query: `SELECT ${keys.join(' ')} (${aggregate} AS ${result}) ${where} ${grouping} ${sorted([result, ...keys])}`,
          ordered: true,
        };
      },
    );
  }

  return select(1 + number(2));
}
