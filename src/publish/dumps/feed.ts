import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Manifest, Release } from '../../dataset/release.js';
import { entityIri } from '../../formats/rdf/iris.js';
import { termValue } from '../../formats/rdf/terms.js';
import { type EntityKind, KIND_TERMS } from '../../model/kinds.js';
import { carryOver, isIntact, writeDumpFile } from './dump-file.js';
import { rdfDumpName } from './entity-dumps.js';
import { DUMP_FILES, dumpsFolder, dumpUrl, type Listing, type WrittenFile } from './listing.js';

// The change feed follows Entity Metadata Management 1.0, oldest first. A page never changes, except that the last
// gains its `next` link. It holds no names, so there is nothing to take back when a record is hidden.

const CONTEXT = ['https://www.w3.org/ns/activitystreams', 'https://emm-spec.org/1.0/context.json'];
const PAGE_SIZE = 1000;

export interface FeedActivity {
  readonly type: 'Create' | 'Update' | 'Deprecate' | 'Delete';
  readonly published: string;
  readonly object: { readonly id: string; readonly type: string; readonly updated: string };
  /** The entity that a merged one now redirects to. */
  readonly target?: string;
}

interface PageContent {
  /** That of the release that made the page. It shows a reader when the page's number has been used again. */
  readonly dump: string | undefined;
  readonly orderedItems: readonly FeedActivity[];
}

/** Adds this release's changes to the previous release's feed. Without such a feed, each entity starts as a Create. */
export function writeFeed(
  release: Release,
  previous: Release | undefined,
  earlier: Listing | undefined,
  dump: string,
): Listing['feed'] {
  const continues = previous && earlier && canContinue(release, previous, earlier);
  const newPages = inPages(continues ? changeActivities(release) : creations(release));
  // Reading one page ahead tells whether the page in hand needs a `next` link.
  let next = newPages.next();
  const pages = continues ? keepPages(release, previous, earlier.feed.pages, !next.done) : [];
  let items = continues ? earlier.feed.items : 0;
  while (!next.done) {
    const activities = next.value;
    next = newPages.next();
    items += activities.length;
    pages.push(writePage(release, pages.length + 1, { dump, orderedItems: activities }, !next.done));
  }
  return { items, pages };
}

function canContinue(release: Release, previous: Release, earlier: Listing): boolean {
  if (previous.manifest.base !== release.manifest.base) return false;
  return earlier.feed.pages.every((page) => isIntact(dumpsFolder(previous), page));
}

/** Carries the older pages over. One is written again only if it gains a `next` link, or the dumps' address changed. */
function keepPages(
  release: Release,
  previous: Release,
  pages: readonly WrittenFile[],
  moreFollow: boolean,
): WrittenFile[] {
  const addressChanged = dumpUrl(previous.manifest, '') !== dumpUrl(release.manifest, '');
  return pages.map((page, index) => {
    const isLast = index === pages.length - 1;
    if (addressChanged || (isLast && moreFollow)) {
      const content = JSON.parse(readFileSync(join(dumpsFolder(previous), page.name), 'utf8'));
      return writePage(release, index + 1, content, !isLast || moreFollow);
    }
    carryOver(dumpsFolder(previous), dumpsFolder(release), page.name);
    return page;
  });
}

/** The feed's first document. Its `summary` is HTML, as Activity Streams says, so the title is escaped. */
export function feedEntryPoint(manifest: Manifest, { items, pages }: Listing['feed']): string {
  return JSON.stringify({
    '@context': CONTEXT,
    type: 'OrderedCollection',
    id: dumpUrl(manifest, DUMP_FILES.feed),
    summary: `${manifest.publication.title}: changes`.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
    url: dumpUrl(manifest, rdfDumpName('ntriples')),
    totalItems: items,
    ...(pages.length > 0 && { first: pageLink(manifest, 1), last: pageLink(manifest, pages.length) }),
  });
}

function writePage(release: Release, number: number, content: PageContent, hasNext: boolean): WrittenFile {
  const { manifest } = release;
  const { dump, orderedItems } = content;
  const page = {
    '@context': CONTEXT,
    ...pageLink(manifest, number),
    partOf: { type: 'OrderedCollection', id: dumpUrl(manifest, DUMP_FILES.feed) },
    ...(number > 1 && { prev: pageLink(manifest, number - 1) }),
    ...(hasNext && { next: pageLink(manifest, number + 1) }),
    dump,
    totalItems: orderedItems.length,
    orderedItems,
  };
  return writeDumpFile(dumpsFolder(release), pageName(number), JSON.stringify(page));
}

function pageName(number: number): string {
  return `feed/${number}.json`;
}

function pageLink(manifest: Manifest, number: number): { type: string; id: string } {
  return { type: 'OrderedCollectionPage', id: dumpUrl(manifest, pageName(number)) };
}

function* creations(release: Release): Generator<FeedActivity> {
  for (const { path, kind } of release.paths()) yield activity(release.manifest, 'Create', path, kind);
}

function* changeActivities(release: Release): Generator<FeedActivity> {
  const { manifest } = release;
  for (const { path, before, after } of release.changes()) {
    if (after) {
      yield activity(manifest, before ? 'Update' : 'Create', path, after.kind);
    } else if (before) {
      yield removalActivity(release, path, before.kind);
    }
  }
}

/** An entity that was merged into another is deprecated, and names that other. Any other is deleted. */
function removalActivity(release: Release, path: string, kind: EntityKind): FeedActivity {
  const { manifest } = release;
  const gone = release.gone(path);
  if (gone?.status !== 'redirect') return activity(manifest, 'Delete', path, kind);
  return { ...activity(manifest, 'Deprecate', path, kind), target: entityIri(manifest.base, gone.target) };
}

function activity(
  { base, created }: Manifest,
  type: FeedActivity['type'],
  path: string,
  kind: EntityKind,
): FeedActivity {
  const object = { id: entityIri(base, path), type: termValue(KIND_TERMS[kind].type), updated: created };
  return { type, published: created, object };
}

function* inPages(activities: Iterable<FeedActivity>): Generator<FeedActivity[], void> {
  let page: FeedActivity[] = [];
  for (const each of activities) {
    page.push(each);
    if (page.length < PAGE_SIZE) continue;
    yield page;
    page = [];
  }
  if (page.length > 0) yield page;
}
