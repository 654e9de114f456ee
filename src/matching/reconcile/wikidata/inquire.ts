import { idsIn, schemeOf } from '../item.js';
import type { Inquiry } from '../lookup.js';
import { nameSearches } from '../name-searches.js';
import { IDENTIFIER_PROPERTIES } from './entity.js';
import { SEARCH_HITS, type Wikidata } from './service.js';

/** A statement to look for. */
interface WantedStatement {
  readonly property: string;
  readonly value: string;
}

/** Looks a batch up, cheapest evidence first. Each step asks only about those that the steps before left open. */
export async function inquireOfWikidata(wikidata: Wikidata, inquiries: readonly Inquiry[]): Promise<void> {
  let open = inquiries;

  /** Fetches the items for all open inquiries at once, and closes each inquiry that one of its items settles. */
  async function considerItems(irisOf: (inquiry: Inquiry) => readonly string[]): Promise<void> {
    const items = await wikidata.items(open.flatMap(irisOf));
    open = open.filter((inquiry) => {
      const found = irisOf(inquiry).flatMap((iri) => items.get(iri) ?? []);
      const settled = found.map(inquiry.consider).includes(true);
      return !settled;
    });
  }

  /** Considers the items that have an inquiry's statements, and those among its `linksOf`. */
  async function considerHolders(
    statementsOf: (inquiry: Inquiry) => WantedStatement[],
    linksOf: (inquiry: Inquiry) => readonly string[] = () => [],
  ): Promise<void> {
    const statements = open.flatMap(statementsOf);
    const holders = new Map<string, Map<string, string[]>>();
    for (const property of new Set(statements.map((each) => each.property))) {
      const values = statements.filter((each) => each.property === property).map(({ value }) => value);
      holders.set(property, await wikidata.holders(property, values));
    }
    await considerItems((inquiry) => [
      ...statementsOf(inquiry).flatMap(({ property, value }) => holders.get(property)?.get(value) ?? []),
      ...linksOf(inquiry).filter((iri) => schemeOf(iri) === 'wikidata'),
    ]);
  }

  // 1. Items that have our record number, and items that are linked already.
  await considerHolders(numberStatements, ({ links }) => links);
  // 2. Items that share an identifier.
  await considerHolders(({ links }) => identifierStatements(links));
  // 3. Items that the record cites as a source.
  await considerHolders(
    ({ sought }) => identifierStatements(sought.cited),
    ({ sought }) => sought.cited,
  );
  // 4. Searches by name, which take a request each. The items of one round are fetched together.
  open = open.filter(({ searchByName }) => searchByName);
  const searches = new Map(open.map((inquiry) => [inquiry, hitsByName(wikidata, inquiry)]));
  while (open.length > 0) {
    const hits = new Map<Inquiry, string[]>();
    for (const inquiry of open) {
      const next = await searches.get(inquiry)?.next();
      if (next && !next.done) hits.set(inquiry, next.value);
    }
    open = [...hits.keys()];
    await considerItems((inquiry) => hits.get(inquiry) ?? []);
  }
}

/** The hits of one search after another, until the person has a candidate. Each is considered before the next is made. */
async function* hitsByName(wikidata: Wikidata, { sought, hasCandidate }: Inquiry): AsyncGenerator<string[], void> {
  const { names, otherNames, surnames } = nameSearches(sought);
  for (const words of names) yield await wikidata.search(words);
  for (const words of otherNames) {
    if (hasCandidate()) break;
    yield await wikidata.search(words);
  }
  for (const { words, isTranscribed, narrower } of surnames) {
    if (hasCandidate() && !isTranscribed) continue;
    const bearers = await wikidata.search(words);
    if (bearers.length < SEARCH_HITS) {
      yield bearers;
      continue;
    }
    for (const narrowerWords of narrower) {
      if (hasCandidate()) break;
      yield await wikidata.search(narrowerWords);
    }
  }
}

function numberStatements({ sought: { conventions, numbers } }: Inquiry): WantedStatement[] {
  const property = conventions.wikidataProperty;
  return property ? numbers.map((value) => ({ property, value })) : [];
}

function identifierStatements(iris: readonly string[]): WantedStatement[] {
  return Object.entries(IDENTIFIER_PROPERTIES).flatMap(([scheme, property]) =>
    idsIn(iris, scheme).map((value) => ({ property, value })),
  );
}
