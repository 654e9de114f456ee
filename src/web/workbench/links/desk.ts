// The dataset's outside links as the review sees them: by entity, in the order of the paths.
import { existsSync } from 'node:fs';
import { linksFile } from '../../../dataset/accepted-links.js';
import { refuseLostLastingFile } from '../../../dataset/lasting-files.js';
import type { Release } from '../../../dataset/release.js';
import { type LinksDatabase, openLinksDatabase } from '../../../matching/reconcile/links/database.js';
import { type LinkStore, linkStore } from '../../../matching/reconcile/links/store.js';
import { type CurrentLink, currentLinksOf } from '../../../matching/reconcile/outputs/current-links.js';
import { rivalsTogether } from '../../../matching/reconcile/outputs/review.js';
import { type SoughtEntity, soughtEntityAt } from '../../../matching/reconcile/sought-entity.js';
import type { RunningWorkbench, WorkbenchContext } from '../context.js';

export interface LinkDesk {
  readonly release: Release;
  readonly db: LinksDatabase;
  readonly store: LinkStore;
}

/** A public entity with all its links, rivals next to each other. */
export interface LinkCase {
  readonly sought: SoughtEntity;
  readonly links: readonly CurrentLink[];
  readonly proposed: readonly CurrentLink[];
}

export const LINK_SEARCH_MODULE = 'links/search-task.js';
const PATHS_AT_ONCE = 200;

function openLinkFile({ dataset }: RunningWorkbench) {
  let db: LinksDatabase | undefined;
  let last: { desk: LinkDesk; today: string } | undefined;
  return {
    deskFor(release: Release): LinkDesk | undefined {
      if (!db) refuseLostLastingFile(dataset, 'links.sqlite');
      if (!db && !existsSync(linksFile(dataset))) return undefined;
      db ??= openLinksDatabase(dataset);
      const today = new Date().toISOString().slice(0, 10);
      if (last?.desk.release !== release || last.today !== today) {
        last = { desk: { release, db, store: linkStore(db, release, today) }, today };
      }
      return last.desk;
    },
    close: () => db?.close(),
  };
}

export function isSearchingForLinks(c: WorkbenchContext): boolean {
  return c.var.workbench.jobs
    .all()
    .some(({ module, progress, outcome }) => module === LINK_SEARCH_MODULE && progress && !outcome);
}

/** Undefined if links have never been looked for. */
export function linkDeskOf(c: WorkbenchContext): LinkDesk | undefined {
  return c.var.workbench.shared(openLinkFile).deskFor(c.var.live.release);
}

export function linkCaseAt({ release, store }: LinkDesk, path: string): LinkCase | undefined {
  const sought = soughtEntityAt(path, release);
  if (!sought) return undefined;
  const links = rivalsTogether(currentLinksOf(sought, store));
  return { sought, links, proposed: links.filter(({ status }) => status === 'proposed') };
}

/** The cases that await a decision, from the first after that path. */
export function* openLinkCases(desk: LinkDesk, after = ''): Generator<LinkCase> {
  for (let last: string | undefined = after; last !== undefined; ) {
    const paths = desk.db.pathsWithProposals(last, PATHS_AT_ONCE);
    for (const path of paths) {
      const found = linkCaseAt(desk, path);
      if (found?.proposed.length) yield found;
    }
    last = paths.at(-1);
  }
}

/** In a long list it also counts the few whose record has since been hidden, or been given the link. */
export function countLinkCases(desk: LinkDesk): number {
  const count = desk.db.countPathsWithProposals();
  return count > PATHS_AT_ONCE ? count : [...openLinkCases(desk)].length;
}
