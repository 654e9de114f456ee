// Searches with facets, as people send them who browse: broad and narrow, with words and without, and deep into lists.

const PAGE_SIZE = 20;
const BROWSED_FACETS = ['kind', 'profession', 'place', 'country', 'century', 'gender', 'link'];

/**
 * Gives a function for each kind of request, which makes the query of one. `ask` gives the JSON for a query, and
 * `headings` is a sample of the dataset's.
 */
export async function facetRequests(ask, headings, random) {
  const { facets, total } = await ask({ sort: 'name' });
  const offered = BROWSED_FACETS.filter((name) => facets[name].length > 0);
  /** One of the values that the page shows unfolded. */
  const choice = () => {
    const name = random.pick(offered);
    const { value, count } = random.pick(facets[name].slice(0, 6));
    return { filter: { [name]: value }, count };
  };
  const anyPage = (count) => random.between(1, Math.ceil(count / PAGE_SIZE));
  const forenames = commonest(headings.flatMap((heading) => /, (\p{L}{2,})/u.exec(heading)?.[1] ?? []));
  const surname = () => /\p{L}*/u.exec(random.pick(headings))[0];
  return {
    'one facet': () => choice().filter,
    'two or three facets': () => ({ ...choice().filter, ...choice().filter, ...choice().filter }),
    'a facet and years': () => ({ ...choice().filter, bornFrom: random.between(1800, 1980) }),
    'a deep page': () => {
      const { filter, count } = random.chance(0.2) ? { filter: {}, count: total } : choice();
      return { ...filter, page: anyPage(count) };
    },
    'a common forename': () => ({ q: random.pick(forenames), page: random.pick([1, 1, 2, 50]) }),
    'a common forename and a facet': () => ({ q: random.pick(forenames), ...choice().filter }),
    'a surname and a facet': () => ({ q: surname(), ...choice().filter }),
    'a misspelt name': () => ({ q: random.pick(headings).replace(/\p{Ll}/u, 'x') }),
  };
}

function commonest(words) {
  const counts = new Map();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a)).slice(0, 10);
}
