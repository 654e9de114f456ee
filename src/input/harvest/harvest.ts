import { createHash } from 'node:crypto';
import type { OaiSource } from '../../dataset/settings/oai-source.js';
import { UserError } from '../../platform/errors.js';
import { type Clock, politeClient } from '../../platform/http/client.js';
import { isoSecond } from '../../platform/times.js';
import type { Envelope } from './envelope.js';
import { openRepository, type Repository } from './repository.js';
import { openSpool, type Spool } from './spool.js';

export interface HarvestOptions {
  /** A folder for this source alone. Remove it once its records are in a release. */
  readonly spool: string;
  /** What the last harvest returned; without it, everything is asked for. */
  readonly cursor: string | undefined;
  readonly onWarning?: (message: string) => void;
  readonly onProgress?: (records: number, total: number | undefined) => void;
  readonly clock?: Clock;
}

export interface Harvest {
  /** The pages, oldest first. Each holds a record or a deletion, so there is none when nothing has changed. */
  readonly files: string[];
  readonly cursor: string;
}

const DAY = 86_400_000;
const MOST_RESTARTS = 3;
const MOST_REPEATED_PAGES = 3;
/** A repository that filters its pages after cutting them may send many empty ones. */
const MOST_EMPTY_PAGES = 500;

/** Fetches a source's records into the spool, going on where an interrupted harvest stopped. */
export async function harvest(source: OaiSource, options: HarvestOptions): Promise<Harvest> {
  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (!warned.has(message)) options.onWarning?.(message);
    warned.add(message);
  };
  const client = politeClient({
    contact: source.contact,
    pause: source.pause ?? 0,
    clock: options.clock,
    onWait: warn,
  });
  const repository = openRepository(source, client, warn);
  const request = JSON.stringify([source.oai, source.set, source.prefix, options.cursor]);
  const spool = openSpool(options.spool, request, options.cursor);
  try {
    for (let restarts = 0; ; restarts++) {
      const outcome = await followList(repository, spool, warn, options.onProgress);
      if (outcome === 'finished') break;
      spool.restart();
      if (restarts === MOST_RESTARTS) {
        throw new UserError(`${repository.name} let its resumption token expire ${restarts + 1} times.`);
      }
      warn(`${repository.name} let its resumption token expire: starting the list again.`);
    }
  } catch (error) {
    if (!(error instanceof UserError) || spool.progress.records === 0) throw error;
    throw new UserError(
      `${error.message} The next build goes on after the ${spool.progress.records} records received.`,
    );
  }
  const files = spool.files();
  if (files.length === 0 && options.cursor === undefined) warn(`${repository.name} has no records: check "set".`);
  return { files, cursor: spool.progress.started as string };
}

/**
 * Asks for page after page, from where the spool stands. A page is known by its records' identifiers, so that one that
 * comes again is not saved twice, and a list that goes round in a circle is noticed.
 */
async function followList(
  repository: Repository,
  spool: Spool,
  warn: (message: string) => void,
  onProgress: HarvestOptions['onProgress'],
): Promise<'finished' | 'token expired'> {
  /** As the repository announced it. */
  let total: number | undefined;
  // Both since the last page with new records.
  let repeatedPages = 0;
  let pagesWithoutNewRecords = 0;
  while (!spool.progress.finished) {
    const { since, token: sentToken } = spool.progress;
    const page = await (sentToken ? repository.nextPage(sentToken) : repository.firstPage(since));
    if (sentToken && page.error?.code === 'badResumptionToken') return 'token expired';
    if (page.error && page.error.code !== 'noRecordsMatch') throw await repository.refusal(page.error);
    if (page.hasTextOutside) warn(`${repository.name} writes text outside its XML, which was ignored.`);

    const identifiers = page.texts('identifier');
    const digest = createHash('sha256').update(identifiers.join('\n')).digest('hex').slice(0, 16);
    const isNew = identifiers.length > 0 && !spool.has(digest);
    const records = spool.progress.records + (isNew ? page.texts('header').length : 0);
    const token = page.texts('resumptionToken').at(-1) || undefined;
    total = Number(page.attribute('resumptionToken', 'completeListSize')) || total;
    if (isNew) {
      repeatedPages = 0;
      pagesWithoutNewRecords = 0;
    } else {
      if (identifiers.length > 0 || token === sentToken) repeatedPages++;
      pagesWithoutNewRecords++;
    }

    const stuck =
      token !== undefined && (repeatedPages >= MOST_REPEATED_PAGES || pagesWithoutNewRecords >= MOST_EMPTY_PAGES);
    if (stuck && (total === undefined || records < total)) {
      throw new UserError(`${repository.name} keeps repeating a page, so the list has no end. Tell its operators.`);
    }
    if (stuck) warn(`${repository.name} keeps repeating a page, but all ${total} records that it announced have come.`);
    const started = spool.progress.started ?? responseDate(page);
    const pageToSave = isNew ? { document: page.document, digest } : undefined;
    spool.advance({ records, started, token, finished: stuck || !token }, pageToSave);
    onProgress?.(records, total);
  }
  const { records } = spool.progress;
  if (total !== undefined && records < total) {
    warn(`${repository.name} announced ${total} records but sent ${records}.`);
  }
  return 'finished';
}

/** A time without a zone is in UTC, as the protocol demands. Without any, our own clock less a day stands in. */
function responseDate(page: Envelope): string {
  const text = page.texts('responseDate')[0] ?? '';
  const hasNoZone = /T[\d:.]+$/.test(text);
  const time = Date.parse(hasNoZone ? `${text}Z` : text) || Date.now() - DAY;
  return isoSecond(time);
}
