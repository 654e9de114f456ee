// The spool is the folder in which a harvest saves each page and its progress, so that it can go on after a break.

import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** How far a harvest has come. A pass is one run through a list, from its first page to its last. */
export interface Progress {
  /** What was asked for. A spool that holds anything else is emptied. */
  readonly request: string;
  /** The time that this pass asks for changes since. */
  readonly since?: string | undefined;
  /** The pages of passes that were finished but never reached a release. */
  readonly earlierPages: number;
  readonly pages: number;
  /** The rest is about this pass. */
  readonly records: number;
  /** The repository's time when it sent the first page. */
  readonly started?: string | undefined;
  readonly token?: string | undefined;
  readonly finished?: boolean;
}

export interface Spool {
  readonly progress: Progress;
  /** Notes the progress, after saving the page that made it. */
  advance(progress: Omit<Progress, 'request' | 'earlierPages' | 'pages'>, page?: Page): void;
  /** Whether this pass has had a page with this digest. */
  has(digest: string): boolean;
  /** Throws away the pages of this pass. */
  restart(): void;
  files(): string[];
}

interface Page {
  readonly document: Buffer;
  readonly digest: string;
}

const PROGRESS_FILE = 'progress.json';
const PAGE_FILE = /^page-(\d+)-(\w+)\.xml$/;

/** Whether a file is a page that a harvest has saved. */
export function isHarvestedPage(file: string): boolean {
  return PAGE_FILE.test(basename(file));
}

/**
 * | The folder holds                          | The harvest                                          |
 * |-------------------------------------------|------------------------------------------------------|
 * | nothing, another request, or not all pages | starts afresh                                       |
 * | an unfinished pass                        | goes on with it                                      |
 * | a finished pass                           | keeps its pages, and asks for what has changed since |
 */
export function openSpool(folder: string, request: string, since: string | undefined): Spool {
  mkdirSync(folder, { recursive: true });
  const pages = (): { name: string; number: number; digest: string }[] =>
    readdirSync(folder)
      .sort()
      .flatMap((name) => {
        const [, number, digest] = PAGE_FILE.exec(name) ?? [];
        return digest ? { name, number: Number(number), digest } : [];
      });
  const digests = new Set<string>();
  let progress: Progress;

  function save(next: Progress): void {
    writeWhole(join(folder, PROGRESS_FILE), JSON.stringify(next));
    progress = next;
  }

  /** Sets the progress, and removes the pages that came after it. */
  function returnTo(next: Progress): void {
    save(next);
    digests.clear();
    for (const { name, number, digest } of pages()) {
      if (number > next.pages) rmSync(join(folder, name));
      else if (number > next.earlierPages) digests.add(digest);
    }
  }

  const saved = readProgress(join(folder, PROGRESS_FILE));
  const hasAllPages = (count: number): boolean => pages().filter(({ number }) => number <= count).length === count;
  if (saved?.request !== request || !hasAllPages(saved.pages)) {
    returnTo({ request, since, earlierPages: 0, pages: 0, records: 0 });
  } else if (saved.finished) {
    returnTo({ request, since: saved.started, earlierPages: saved.pages, pages: saved.pages, records: 0 });
  } else {
    returnTo(saved);
  }

  return {
    get progress() {
      return progress;
    },
    advance(next, page) {
      const count = progress.pages + (page ? 1 : 0);
      if (page) {
        writeWhole(join(folder, `page-${String(count).padStart(7, '0')}-${page.digest}.xml`), page.document);
        digests.add(page.digest);
      }
      save({ ...progress, ...next, pages: count });
    },
    has: (digest) => digests.has(digest),
    restart() {
      const { earlierPages } = progress;
      returnTo({ request, since: progress.since, earlierPages, pages: earlierPages, records: 0 });
    },
    files: () => pages().map(({ name }) => join(folder, name)),
  };
}

function readProgress(file: string): Progress | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as Progress;
  } catch {
    return undefined;
  }
}

/** By a rename, so that a kill never leaves half a file. */
function writeWhole(file: string, content: string | Buffer): void {
  writeFileSync(`${file}.part`, content, { flush: true });
  renameSync(`${file}.part`, file);
}
