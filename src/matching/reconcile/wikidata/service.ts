import { literal } from '../../../formats/rdf/terms.js';
import { UserError } from '../../../platform/errors.js';
import type { Client, Clock } from '../../../platform/http/client.js';
import { serviceOf, TryAgain, withParameters } from '../../../platform/http/exchange.js';
import { retryAfter } from '../../../platform/http/retry-after.js';
import { entityIris, type Item, idOf } from '../item.js';
import { jsonIn } from '../json-answer.js';
import type { ServiceCache } from '../links/service-cache.js';
import { HUMAN, type ItemSelection, itemOf, type WikidataEntity } from './entity.js';

export interface WikidataAddresses {
  readonly query: string;
  readonly api: string;
}

/** Items are named by their IRIs. */
export interface Wikidata {
  /** The items that have each of these values in a statement that is not deprecated. */
  holders(property: string, values: readonly string[]): Promise<Map<string, string[]>>;
  /** The humans whose names have these words. */
  search(words: string): Promise<string[]>;
  /** By the IRI asked for, which may redirect. Deleted items are left out. */
  items(iris: readonly string[]): Promise<Map<string, Item>>;
}

interface ApiAnswer {
  readonly error?: { readonly code?: string; readonly id?: string; readonly lag?: number; readonly type?: string };
  readonly entities?: Readonly<Record<string, WikidataEntity>>;
  readonly query?: { readonly search?: readonly { readonly title: string }[] };
}

interface QueryAnswer {
  readonly results?: { readonly bindings?: readonly Record<string, { readonly value: string } | undefined>[] };
}

const IDS_PER_CALL = 50;
/** The API refuses us while its servers lag by more seconds than this, as it asks of programs. */
const MAXLAG = 5;
const LONGEST_LAG_WAIT = 300;
/** The kind of lag that concerns only the query service's updates, and so not those who read the API. */
const QUERY_SERVICE_LAG = 'wikibase-queryservice';
/** After that kind of lag, `maxlag` is left out for this long, so that not every request is made twice. */
const WITHOUT_MAXLAG_MILLISECONDS = 60_000;
export const SEARCH_HITS = 50;

/** Wikidata, or a mirror of it, at these addresses. */
export function wikidataAt(
  addresses: WikidataAddresses,
  client: Client,
  cache: ServiceCache,
  selection: ItemSelection,
  clock: Clock,
): Wikidata {
  let maxlagFrom = 0;

  async function api(parameters: Record<string, string>): Promise<ApiAnswer> {
    if (clock.now() >= maxlagFrom) {
      const answer = await askApi({ ...parameters, maxlag: String(MAXLAG) });
      if (answer.error?.type !== QUERY_SERVICE_LAG) return answer;
      maxlagFrom = clock.now() + WITHOUT_MAXLAG_MILLISECONDS;
    }
    return askApi(parameters);
  }

  function askApi(parameters: Record<string, string>): Promise<ApiAnswer> {
    const url = withParameters(addresses.api, { ...parameters, format: 'json' });
    return client({ url, accept: 'application/json' }, (answer) => {
      const json: ApiAnswer = jsonIn(answer);
      const code = json.error?.code;
      if (parameters.maxlag && json.error?.type === QUERY_SERVICE_LAG) return json;
      if (code === 'maxlag' || code === 'ratelimited') {
        const lag = Math.min(Number(json.error?.lag) || 0, LONGEST_LAG_WAIT);
        const seconds = Math.max(MAXLAG, retryAfter(answer.headers) ?? 0, lag);
        throw new TryAgain(`is busy (${code})`, seconds);
      }
      if (code !== 'no-such-entity' && !(json.entities ?? json.query)) {
        throw new TryAgain(`answered ${JSON.stringify(code ?? 'nothing')}`);
      }
      return json;
    });
  }

  /**
   * One id that Wikidata does not know fails the whole call, so the call is halved until it stands alone. An answer that
   * grows too large leaves items out without marking them as missing, so those are asked for again.
   */
  async function fetchEntities(ids: readonly string[]): Promise<WikidataEntity[]> {
    if (ids.length === 0) return [];
    const { entities } = await api({
      action: 'wbgetentities',
      ids: ids.join('|'),
      props: 'info|labels|aliases|descriptions|claims',
    });
    const found = Object.entries(entities ?? {}).map(([key, entity]) => withRedirect(key, entity));
    const answered = [...Object.keys(entities ?? {}), ...found.flatMap(({ id, redirects }) => [id, redirects?.from])];
    const leftOut = ids.filter((id) => !answered.includes(id));
    if (leftOut.length < ids.length) return [...found, ...(await fetchEntities(leftOut))];
    if (ids.length === 1) {
      if (entities) throw new UserError(`${serviceOf(addresses.api)} left ${ids[0]} out of its answer.`);
      return [];
    }
    const half = Math.ceil(ids.length / 2);
    return [...(await fetchEntities(ids.slice(0, half))), ...(await fetchEntities(ids.slice(half)))];
  }

  return {
    async holders(property, values) {
      const holders = new Map<string, string[]>();
      if (values.length === 0) return holders;
      if (!/^P\d+$/.test(property)) {
        throw new UserError(`The profile's wikidataProperty, "${property}", is no property.`);
      }
      const question = {
        url: addresses.query,
        accept: 'application/sparql-results+json',
        form: { query: holdersQuery(property, values) },
      };
      const rows = await cache.getOrAsk(`holders ${property} ${values}`, () =>
        client(question, (answer) => {
          const bindings = (jsonIn(answer) as QueryAnswer).results?.bindings;
          if (!bindings) throw new UserError(`${serviceOf(addresses.query)} is not a SPARQL service.`);
          return bindings.map(({ value, item }) => [value?.value ?? '', entityIris(item?.value, 'wikidata')] as const);
        }),
      );
      for (const [value, items] of rows) holders.set(value, [...(holders.get(value) ?? []), ...items]);
      return holders;
    },
    search: (words) =>
      cache.getOrAsk(`search ${words}`, async () => {
        const srsearch = `${words} haswbstatement:P31=${HUMAN}`;
        const { query } = await api({
          action: 'query',
          list: 'search',
          srsearch,
          srlimit: String(SEARCH_HITS),
          srprop: '',
        });
        return query?.search?.flatMap(({ title }) => entityIris(title, 'wikidata')) ?? [];
      }),
    async items(iris) {
      // Answers under the key `item` lack the deprecated values, and may take a left-out item for deleted.
      const key = (iri: string): string => `entity ${iri} ${selection.properties}`;
      const wanted = [...new Set(iris)].filter((iri) => cache.get(key(iri)) === undefined);
      for (let start = 0; start < wanted.length; start += IDS_PER_CALL) {
        const asked = wanted.slice(start, start + IDS_PER_CALL);
        const items = (await fetchEntities(asked.map(idOf))).flatMap((entity) => itemOf(entity, selection) ?? []);
        const answerTo = (iri: string): Item | null =>
          items.find((item) => item.iri === iri || item.formerly.includes(iri)) ?? null;
        for (const iri of asked) cache.set(key(iri), answerTo(iri));
      }
      return new Map(
        iris.flatMap((iri) => {
          const item = cache.get<Item | null>(key(iri));
          return item ? [[iri, item] as const] : [];
        }),
      );
    },
  };
}

/** A redirected item may be keyed by its old id, with or without a `redirects` member. */
function withRedirect(key: string, entity: WikidataEntity): WikidataEntity {
  return entity.redirects || !entity.id || entity.id === key
    ? entity
    : { ...entity, redirects: { from: key, to: entity.id } };
}

/** `wdt:` would miss a normal statement beside a preferred one. */
function holdersQuery(property: string, values: readonly string[]): string {
  return `PREFIX p: <http://www.wikidata.org/prop/>
PREFIX ps: <http://www.wikidata.org/prop/statement/>
PREFIX wikibase: <http://wikiba.se/ontology#>
SELECT DISTINCT ?value ?item WHERE {
  VALUES ?value { ${values.map((value) => literal(value)).join(' ')} }
  ?statement ps:${property} ?value .
  ?item p:${property} ?statement .
  FILTER NOT EXISTS { ?statement wikibase:rank wikibase:DeprecatedRank }
}`;
}
