import { type Item, idsIn } from '../item.js';
import type { Inquiry } from '../lookup.js';
import { nameSearches } from '../name-searches.js';
import { spacedLcNumber } from '../register-numbers.js';
import type { Viaf } from './service.js';

/** Asks one thing after another, cheapest evidence first, and no more once a cluster settles the matter. */
export async function inquireOfViaf(viaf: Viaf, inquiry: Inquiry): Promise<void> {
  for (const ask of questionsOf(viaf, inquiry)) {
    const items = await ask();
    // Every item is considered, also after one has settled the matter, so that a rival is noticed.
    const settled = items.map(inquiry.consider).includes(true);
    if (settled) return;
  }
}

/** Reports differ on which address answers for a number of the Library of Congress, so each is tried. */
async function clustersWithNumber(viaf: Viaf, source: string, number: string): Promise<Item[]> {
  if (source !== 'LC') return viaf.bySource(source, number);
  let clusters = await viaf.bySource(source, spacedLcNumber(number));
  if (clusters.length === 0) clusters = await viaf.byLcNumber(number);
  if (clusters.length === 0) clusters = await viaf.bySource(source, number);
  return clusters;
}

function* questionsOf(viaf: Viaf, inquiry: Inquiry): Generator<() => Promise<Item[]>> {
  const { sought, links, searchByName, hasCandidate } = inquiry;
  const { viafSource } = sought.conventions;
  if (viafSource) {
    for (const number of sought.viafNumbers) yield () => clustersWithNumber(viaf, viafSource, number);
  }
  for (const iris of [links, sought.cited]) {
    for (const id of idsIn(iris, 'viaf')) yield () => viaf.cluster(id);
    for (const id of idsIn(iris, 'isni')) yield () => viaf.bySource('ISNI', id);
    for (const id of idsIn(iris, 'wikidata')) yield () => viaf.bySource('WKP', id);
  }
  if (!searchByName) return;
  const { names, otherNames, surnames } = nameSearches(sought);
  // VIAF answers with ten clusters, too few for a surname alone. But its headings have years.
  const withYear = surnames.flatMap(({ narrower }) => narrower.slice(0, 1));
  // Its quota is small, and a cluster holds a name in many scripts, so no search follows a candidate.
  for (const words of [...names, ...otherNames, ...withYear]) {
    if (hasCandidate()) return;
    yield () => viaf.search(words);
  }
}
