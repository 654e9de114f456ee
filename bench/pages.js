import { entityCount, openCurrentRelease } from '../dist/dataset/release.js';
import { facetRequests } from './facet-requests.js';
import { randomFrom } from './invented.js';

const REQUESTS = 500;
const HEADINGS_SAMPLED = 2000;

/** The median and the 95th percentile, in ms, of entity pages, of searches as people type them and of browsing, one at a time. */
export async function timePages(url, dataset) {
  const release = openCurrentRelease(dataset);
  const size = entityCount(release.manifest);
  const random = randomFrom(5);
  const anyEntity = () => release.entityById(random.between(1, size)) ?? anyEntity();
  const typed = ({ heading }) => {
    const words = heading.toLowerCase().match(/\p{L}+/gu);
    return random.pick([
      words[0],
      words.slice(0, 2).reverse().join(' '),
      heading,
      words[0].slice(0, random.between(1, 4)),
      words.at(-1),
    ]);
  };
  const ask = async (query) => (await fetch(`${url}search.json?${new URLSearchParams(query)}`)).json();
  const headings = Array.from({ length: HEADINGS_SAMPLED }, () => anyEntity().heading);
  const browsing = Object.values(await facetRequests(ask, headings, random));
  const addresses = {
    'entity page': () => `id/${anyEntity().path}`,
    search: () => `search?q=${encodeURIComponent(typed(anyEntity()))}`,
    'search with facets': () => `search?${new URLSearchParams(random.pick(browsing)())}`,
  };
  const results = {};
  for (const [name, address] of Object.entries(addresses)) {
    const times = [];
    for (const path of Array.from({ length: REQUESTS }, address)) {
      const start = performance.now();
      const response = await fetch(url + path, { headers: { accept: 'text/html' } });
      await response.arrayBuffer();
      if (!response.ok) throw new Error(`${path}: ${response.status}`);
      times.push(performance.now() - start);
    }
    times.sort((a, b) => a - b);
    results[name] = { median: times[REQUESTS / 2], p95: times[REQUESTS * 0.95] };
  }
  release.close();
  return results;
}
