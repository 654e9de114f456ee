import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { errorCode, errorMessage, UserError } from '../../../platform/errors.js';
import { narrowingAdvice } from '../../../query/sparql/advice.js';
import { answerQuery } from '../../../query/sparql/answer.js';
import { portableQuery } from '../../../query/sparql/portable.js';
import { EndpointFailure } from '../../../query/sparql/query-error.js';
import { rememberingParser } from '../../../query/sparql/recent-queries.js';
import { openReleaseGraphs, type ReleaseGraphs } from '../../../query/sparql/release-graphs.js';
import { writeAnswer } from '../../../query/sparql/results/formats.js';
import { STORE_FILE } from '../../../query/store/file.js';
import { answerTag, matchesTag, singleUseTag } from './entity-tag.js';
import {
  type AnswerChunk,
  type JobOnRelease,
  type LimitAdvice,
  type QueryFailure,
  RELEASE_GONE,
  Refusal,
  type ServerMessage,
} from './messages.js';

// A query process. A running SQLite statement cannot be interrupted, so the server ends the process instead.

/** An answer up to this size is sent whole, and so gets a true status and length. */
const CHUNK_LENGTH = 512 * 1024;

const [megabytes, serverPid] = process.argv.slice(2).map(Number);
new Worker(new URL('./watchdog.js', import.meta.url), { workerData: { megabytes, serverPid } }).unref();
// Ctrl-C reaches the whole process group, but the server lets the queries under way finish.
process.on('SIGINT', () => {});
const parseQuery = rememberingParser();
/** The store that the last query used, kept open for the next. */
let open: { identity: string; graphs: ReleaseGraphs } | undefined;

process.on('message', (message: ServerMessage) => {
  // `more` is awaited by the job under way.
  if (message !== 'more') run(message).catch((error: unknown) => send(failure(error, message)));
});
process.send?.('ready');

async function run(job: JobOnRelease): Promise<void> {
  const { base } = job;
  const query = parseQuery(job.query, base, job.allowedServices);
  const format = job.formats[query.gives];
  // The server makes this into a list of the formats for that sort of answer.
  if (!format) throw new Refusal(406, query.gives);
  if (job.task === 'forward') {
    const bytes = Buffer.from(portableQuery(job.query, query, job.graphs, base));
    send({ format, etag: singleUseTag(), bytes, last: true });
    return;
  }
  const graphs = graphsIn(job.folder);
  const { id, created } = graphs.manifest;
  const heading = { format, etag: answerTag(job, query, format, graphs.manifest), release: { id, created } };
  if (matchesTag(job.ifNoneMatch, heading.etag)) {
    send({ ...heading, isUnchanged: true, bytes: Buffer.alloc(0), last: true });
    return;
  }
  const advice = narrowingAdvice(query);
  if (advice) send({ advice });
  const answer = await answerQuery(query, graphs, job.graphs);
  let unsent = '';
  for await (const text of writeAnswer(answer, format, base)) {
    unsent += text;
    if (unsent.length < CHUNK_LENGTH) continue;
    send({ ...heading, bytes: Buffer.from(unsent), last: false });
    unsent = '';
    await once(process, 'message');
  }
  send({ ...heading, bytes: Buffer.from(unsent), last: true });
}

function graphsIn(folder: string): ReleaseGraphs {
  try {
    // After a rollback, a new release can have the folder of an old one.
    const { ino, mtimeMs } = statSync(join(folder, STORE_FILE));
    const identity = `${folder} ${ino} ${mtimeMs}`;
    if (open?.identity === identity) return open.graphs;
    const stale = open;
    open = { identity, graphs: openReleaseGraphs(folder) };
    // A runaway sort then meets the memory limit, instead of filling the disk.
    open.graphs.default.db.pragma('temp_store = MEMORY');
    stale?.graphs.default.db.close();
    return open.graphs;
  } catch (error) {
    const gone = ['ENOENT', 'SQLITE_CANTOPEN'].includes(errorCode(error) ?? '');
    console.error(gone ? `${folder} has no store.` : errorMessage(error));
    throw new Refusal(gone ? RELEASE_GONE : 500, 'The store cannot be opened.');
  }
}

function failure(error: unknown, { folder, task }: JobOnRelease): QueryFailure {
  // A build takes the files out of the release that it replaces, perhaps just before this query would have opened one.
  if (task !== 'forward' && !existsSync(join(folder, STORE_FILE))) {
    return { status: RELEASE_GONE, message: 'The store cannot be opened.' };
  }
  if (error instanceof Refusal) return { status: error.status, message: error.message };
  if (error instanceof EndpointFailure) return { status: 502, message: error.message };
  if (error instanceof UserError) return { status: 400, message: error.message };
  return { status: 500, message: `The query failed: ${errorMessage(error)}` };
}

function send(reply: AnswerChunk | QueryFailure | LimitAdvice): void {
  process.send?.(reply);
}
