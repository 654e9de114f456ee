import oxigraph from 'oxigraph';
import { localServer } from './server.js';

const ENTITY = 'http://www.wikidata.org/entity/';

/** A statement in Wikibase's JSON. */
export function statement(value, rank = 'normal') {
  return { rank, mainsnak: { snaktype: 'value', datavalue: { value } } };
}

/** A date as Wikibase writes it, such as `+1920-00-00`; its precision follows from the zeros. */
export function time(date, { julian = false, precision = 11 - (date.match(/-00/g)?.length ?? 0) } = {}) {
  return { time: `${date}T00:00:00Z`, precision, calendarmodel: ENTITY + (julian ? 'Q1985786' : 'Q1985727') };
}

/** A human's item. A claim is a value, or a list of statements. */
export function human(id, name, claims = {}) {
  const all = Object.entries({ P31: { id: 'Q5' }, ...claims });
  return {
    type: 'item',
    id,
    labels: { mul: { language: 'mul', value: name } },
    claims: Object.fromEntries(
      all.map(([property, value]) => [property, Array.isArray(value) ? value : [statement(value)]]),
    ),
  };
}

/** Entities in the layout of Wikidata's JSON dump. */
export function wikidataDump(entities) {
  return `[\n${entities.map((entity) => JSON.stringify(entity)).join(',\n')}\n]\n`;
}

function statementsAsTurtle(entities) {
  const triples = entities.flatMap(({ id, claims }) =>
    Object.entries(claims).flatMap(([property, statements]) =>
      statements.map(({ rank, mainsnak }) => {
        const value = mainsnak.datavalue?.value;
        const ranked = `<http://wikiba.se/ontology#rank> <http://wikiba.se/ontology#${rank[0].toUpperCase()}${rank.slice(1)}Rank>`;
        const stated = `<http://www.wikidata.org/prop/statement/${property}> ${JSON.stringify(value)}`;
        return typeof value === 'string'
          ? `<${ENTITY}${id}> <http://www.wikidata.org/prop/${property}> [ ${stated} ; ${ranked} ] .`
          : '';
      }),
    ),
  );
  return triples.join('\n');
}

/**
 * Wikidata's query service, run by Oxigraph, and its API, over `state.entities` and `state.redirects`.
 * `state.misbehave(request, count)` may give another answer. `options` point `reconcile` at it.
 */
export async function wikidataServer(settings) {
  const state = { redirects: {}, ...settings };

  function entityOf(id) {
    const to = state.redirects[id];
    const entity = state.entities.find((each) => each.id === (to ?? id));
    return entity && (to ? { ...entity, redirects: { from: id, to } } : entity);
  }

  function api({ action, ids, srsearch }) {
    if (action === 'wbgetentities') {
      const asked = ids.split('|');
      if (asked.length > 50) return { error: { code: 'toomanyvalues' } };
      return { entities: Object.fromEntries(asked.map((id) => [id, entityOf(id) ?? { id, missing: '' }])) };
    }
    const words = srsearch.split(' ').filter((word) => !word.includes(':'));
    const hits = state.entities.filter(({ labels }) =>
      words.every((word) => JSON.stringify(labels).toLowerCase().includes(word)),
    );
    return { query: { search: hits.map(({ id }) => ({ ns: 0, title: id })) } };
  }

  const server = await localServer((request, count) => {
    const odd = state.misbehave?.(request, count);
    if (odd) return odd;
    if (request.path !== '/sparql') return JSON.stringify(api(request.query));
    const store = new oxigraph.Store();
    store.load(statementsAsTurtle(state.entities), { format: 'text/turtle' });
    return store.query(request.query.query, { results_format: 'json' });
  });
  const options = {
    against: 'wikidata',
    wikidataQuery: `${server.url}/sparql`,
    wikidataApi: `${server.url}/w/api.php`,
    contact: 'me@example.org',
  };
  return { ...server, state, options };
}

/** VIAF, with an answer for each decoded path under `/viaf/`. Like the real one, it sends HTML unless asked for JSON. */
export async function viafServer(answers) {
  const server = await localServer(({ path, headers }) => {
    if (headers.accept !== 'application/json') return '<html></html>';
    return (
      answers[decodeURIComponent(path.replace('/viaf/', ''))] ?? (path.includes('sourceID') ? '""' : { status: 404 })
    );
  });
  return { ...server, options: { against: 'viaf', viaf: `${server.url}/viaf/`, contact: 'me@example.org' } };
}
