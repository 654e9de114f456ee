// What a screen of the workbench is, and what its routes are given.
import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type { AccountStore } from '../../dataset/accounts.js';
import type { LiveRelease } from '../site/live.js';
import { fillPhrase, type Html, type SiteLanguage } from '../site/pages/view.js';
import type { OneTimeLink } from './access/one-time-link.js';
import type { Sessions, WorkbenchUser } from './access/sessions.js';
import type { JobQueue, QueuedJob } from './jobs/queue.js';

/** The same words in each language. */
export type Translated<Words> = Readonly<Record<SiteLanguage, Words>>;

/** What all requests to one running workbench share. */
export interface WikidataMirror {
  /** The address of a mirror of Wikidata's query service. */
  readonly wikidataQuery?: string | undefined;
  /** The address of a mirror of Wikidata's api.php. */
  readonly wikidataApi?: string | undefined;
}

export interface RunningWorkbench {
  readonly dataset: string;
  readonly screens: readonly WorkbenchScreen[];
  /** The addresses under which it answers. The first is the one to give to users. */
  readonly origins: readonly URL[];
  /** Given by the program that starts the workbench, and never by the browser. */
  readonly wikidataMirror: WikidataMirror;
  readonly accounts: AccountStore;
  readonly sessions: Sessions;
  readonly link: OneTimeLink;
  readonly jobs: JobQueue<JobDetails>;
  /** Writes to the workbench's terminal. */
  say(message: string): void;
  /** Calls `open` once, and gives its result to all who pass that function. A result's `close` is called at the end. */
  shared<Resource extends object>(open: (workbench: RunningWorkbench) => Resource): Resource;
}

export interface JobDetails {
  readonly owner: string;
  readonly title: Translated<string>;
  /** Where the job's page leads once it has succeeded, if the job is only a step on the way. */
  readonly next: string | undefined;
  /** The page's body once the job has ended. */
  report(c: WorkbenchContext, job: QueuedJob<JobDetails>): Html;
}

export interface WorkbenchEnv {
  Bindings: HttpBindings;
  Variables: {
    workbench: RunningWorkbench;
    language: SiteLanguage;
    /** Lets a script add style elements, as CodeMirror does. */
    styleNonce: string;
    /** Set for every route but the login's. */
    user: WorkbenchUser;
    /** The live release, open until the response has ended. Set for every route that is not `beforeFirstBuild`. */
    live: LiveRelease;
  };
}

export type WorkbenchContext = Context<WorkbenchEnv>;

export interface WorkbenchRoute {
  /** A GET changes nothing. */
  readonly method: 'GET' | 'POST';
  /** In Hono's syntax, such as `/records/:id{.+}`. */
  readonly path: string;
  /** Who may use it. An administrator may do all that a cataloguer may. Only the login is for `anyone`. */
  readonly access: 'anyone' | 'cataloguer' | 'administrator';
  /** It needs no release. Other routes lead to the first start until there is one. */
  readonly beforeFirstBuild?: boolean;
  /** It streams its body and limits the size itself. Other bodies are refused above one megabyte. */
  readonly streamsBody?: boolean;
  /** A POST that saves nothing. Any other, unless it is `beforeFirstBuild`, waits while a job `holdsEdits`. */
  readonly onlyReads?: boolean;
  handle(c: WorkbenchContext): Response | Promise<Response>;
}

export interface MenuEntry {
  readonly path: string;
  readonly label: Translated<string>;
  /** `work` is the main menu, and `dataset` the smaller one above it. */
  readonly group: 'work' | 'dataset';
}

/** A card on the home screen, such as "12 unpublished changes". */
export interface WaitingWork {
  readonly path: string;
  readonly count: number;
  /** The words after the number. */
  readonly label: string;
  /** A sentence on what to do. */
  readonly hint: string;
}

export interface WorkbenchScreen {
  readonly routes: readonly WorkbenchRoute[];
  /** An entry is shown to those who may use its route. */
  readonly menu?: readonly MenuEntry[];
  /** Asked at each visit to the home screen, so it must be quick. Cards with a count of 0 are left out. */
  waiting?(c: WorkbenchContext): readonly WaitingWork[] | Promise<readonly WaitingWork[]>;
}

export function mayUse(user: WorkbenchUser, { access }: Pick<WorkbenchRoute, 'access'>): boolean {
  return access !== 'administrator' || user.role === 'administrator';
}

/** One phrase of a screen's words, in each language. */
export function translated<Key extends string>(
  words: Translated<Record<NoInfer<Key>, string>>,
  key: Key,
  values: Readonly<Record<string, string | number>> = {},
): Translated<string> {
  return { en: fillPhrase(words.en[key], values), et: fillPhrase(words.et[key], values) };
}
