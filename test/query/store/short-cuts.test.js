// These short cuts are taken only in a graph of some size, so the small random graphs do not reach them.
import { expect, test } from 'vitest';
import { rememberingParser } from '../../../src/query/sparql/recent-queries.js';
import { BASE, graphsOf, ourAnswer, secondOpinion, turtle, valueLines } from '../../support/sparql.js';

const SUBJECTS = 1500;
const statementsOf = (at) => `
  <s${at}> a <Class${at % 3}>, <Thing> ; <year> ${(at % 4) - 2} ; <next> <s${(at * 7) % SUBJECTS}>, <s${at + 1}> .
  <s${at}> <hub> <s${at % 2}> . ${at % 50 === 0 ? `<s${at}> <rare> <s${at + 3}> .` : ''}`;
const GRAPH = turtle(Array.from({ length: SUBJECTS }, (_, at) => statementsOf(at)).join(''));
const oxigraph = secondOpinion(GRAPH);
const stores = { exact: graphsOf(GRAPH), 'loaded in part twice': graphsOf([...GRAPH, ...GRAPH.slice(0, 20)]) };

test.each([
  'SELECT ?p (COUNT(*) AS ?n) (COUNT(?o) AS ?m) { ?s ?p ?o } GROUP BY ?p',
  'SELECT (COUNT(*) AS ?n) { ?s <next> ?o }',
  'SELECT (COUNT(*) AS ?n) { ?s <absent> ?o }',
  'SELECT (COUNT(*) AS ?n) { ?s <next> ?s }',
  'SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s <year> ?o }',
  'SELECT ?year (COUNT(?s) AS ?n) { ?s <year> ?year } GROUP BY ?year HAVING (?year < 1)',
  'SELECT ?class { ?s a ?class } GROUP BY ?class',
  'SELECT DISTINCT ?class { ?s a ?class } ORDER BY DESC(?class) LIMIT 2',
  'SELECT * { VALUES ?class { <Class1> } { SELECT DISTINCT ?class { ?s a ?class } } }',
  'SELECT * { VALUES ?class { <Class1> } { SELECT ?class (COUNT(*) AS ?n) { ?s a ?class } GROUP BY ?class } }',
  'SELECT ?p (COUNT(*) AS ?n) { ?s a <Thing> . ?other ?p ?s } GROUP BY ?p',
  // Engines differ in how often such a path gives a pair that two predicates connect.
  'SELECT (COUNT(*) AS ?n) { SELECT DISTINCT * { ?s a <Thing> ; !(<year>|^<next>) ?o } }',
  'SELECT (COUNT(DISTINCT ?s) AS ?n) { SELECT ?s { ?s a <Thing> BIND (RAND() AS ?r) } ORDER BY ?r LIMIT 20 }',
])('%s', async (query) => {
  for (const [name, graphs] of Object.entries(stores)) {
    expect(valueLines(await ourAnswer(graphs, query)), name).toEqual(valueLines(oxigraph(query)));
  }
});

test('a sample by RAND differs from one time to the next', async () => {
  const query = 'SELECT ?s { ?s a <Thing> BIND (RAND() AS ?r) } ORDER BY ?r LIMIT 20';
  expect(await ourAnswer(stores.exact, query)).not.toEqual(await ourAnswer(stores.exact, query));
});

test('a remembered query is parsed anew for another base', () => {
  const parse = rememberingParser();
  const query = 'ASK { <a> ?p ?o }';
  expect(parse(query, BASE)).toBe(parse(query, BASE));
  expect(JSON.stringify(parse(query, 'http://example.com/').operation)).toContain('http://example.com/a');
});
