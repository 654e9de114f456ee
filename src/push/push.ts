import { openCurrentRelease, type Release } from '../dataset/release.js';
import { errorMessage, UserError } from '../errors.js';
import { labelGraph } from '../model/vocabulary.js';
import { nTriples } from '../rdf/formats/n-triples.js';
import { type Graph, iri, literal, term } from '../rdf/terms.js';
import { type ExternalStore, externalStore, type StoreOverrides } from './external-store.js';
import { type Comparison, type Ledger, openLedger } from './ledger.js';
import { type Connection, connect, StoreError } from './protocol.js';
import { countTriples, stage } from './staging.js';
import { applyChanges, dropGraph, fitsTransaction, replaceGraph } from './updates.js';

export interface PushOptions {
  /** A store in the pipeline file, or a preset. */
  readonly to: string;
  readonly store?: StoreOverrides;
  /** Send everything, even if the changes would do. */
  readonly full?: boolean | undefined;
  /** Where the credentials are; by default the process's environment. */
  readonly env?: NodeJS.ProcessEnv;
  readonly onProgress?: (step: string, done?: number, total?: number) => void;
  readonly onWarning?: (message: string) => void;
}

export interface PushResult {
  readonly release: number;
  readonly graph: string;
  readonly sent: 'everything' | 'changes' | 'nothing';
  readonly sentTriples: number;
  /** As counted in the live graph afterwards. */
  readonly triples: number;
}

interface Push {
  readonly release: Release;
  readonly store: ExternalStore;
  readonly ledger: Ledger;
  readonly connection: Connection;
  readonly options: PushOptions;
  readonly graphs: Readonly<Record<'live' | 'about' | 'staging' | 'stale', string>>;
}

/** On the live graph, in the graph about it: the mark of its contents. */
const MARK = term('dct:identifier');

/** Makes a graph in an external store hold the dataset's current release. */
export async function push(dataset: string, options: PushOptions): Promise<PushResult> {
  const { onWarning = () => {} } = options;
  const release = openCurrentRelease(dataset);
  let ledger: Ledger | undefined;
  try {
    const store = externalStore(dataset, options.to, options.store, options.env);
    const { live, about } = store.graphs(release.manifest.base);
    ledger = openLedger(dataset, `${store.updateUrl} ${live}`, onWarning);
    const staging = `${live}/staging-${ledger.owner}`;
    const graphs = { live, about, staging, stale: `${staging}-stale` };
    const connection = connect(store, onWarning);
    const result = await bringUpToDate({ release, store, ledger, connection, options, graphs });
    return { release: release.manifest.id, graph: live, triples: release.manifest.triples, ...result };
  } finally {
    ledger?.close();
    release.close();
  }
}

async function bringUpToDate(push: Push): Promise<Pick<PushResult, 'sent' | 'sentTriples'>> {
  const { store, ledger, connection, options, graphs } = push;
  await clearStaging(push);
  // Another folder may have pushed since, or someone may have edited the graph.
  const markPattern = `GRAPH <${graphs.about}> { <${graphs.live}> ${MARK} ?mark }`;
  const mark = await connection.value(`SELECT ?mark WHERE { ${markPattern} }`);
  const held = await countTriples(connection, graphs.live);
  const known = !options.full && mark !== undefined && mark === ledger.pushed?.mark && held === ledger.pushed.triples;
  options.onProgress?.('Comparing');
  const next = ledger.compare(push.release);
  if (known && next.mark === mark) return { sent: 'nothing', sentTriples: 0 };

  // As many are deleted as are inserted, less what the graph grows by.
  const touched = 2 * next.changedTriples + held - next.triples;
  const onlyChanges = known && next.changedTriples < next.triples && fitsTransaction(store.preset, touched);
  const sentTriples = onlyChanges ? next.changedTriples : next.triples;
  let swap: string;
  try {
    swap = await (onlyChanges ? stageChanges(push, next) : stageEverything(push, held));
    // Until the swap is known to be done, no push may build on what the graph held.
    if (mark !== undefined) await connection.update(`DELETE WHERE { ${markPattern} }`);
  } catch (error) {
    if (error instanceof StoreError && error.refused) await tidy(push);
    throw error instanceof UserError ? new UserError(`${error.message}\nThe live graph is as it was.`) : error;
  }
  await swapIn(push, swap, next);
  await tidy(push);
  return { sent: onlyChanges ? 'changes' : 'everything', sentTriples };
}

/** Gives the update that makes the staged triples live. */
async function stageEverything(push: Push, held: number): Promise<string> {
  const { release, store, graphs } = push;
  const { triples } = release.manifest;
  if (triples === 0) return dropGraph(store.preset, graphs.live, held);
  await sendEntities(push, release.entities(), triples);
  return replaceGraph(store.preset, graphs.staging, graphs.live, held + triples);
}

async function stageChanges(push: Push, { changedTriples }: Comparison): Promise<string> {
  const { release, store, ledger, connection, graphs } = push;
  const entities = mapped(ledger.changedPaths(), (path) => release.entity(path) as { graph: Graph });
  await sendEntities(push, entities, changedTriples);
  const marks = mapped(ledger.staleSubjects(), (subject): Graph => [[subject, MARK, literal('stale')]]);
  await stage(store, connection, graphs.stale, marks);
  return applyChanges(graphs.stale, graphs.staging, graphs.live);
}

async function sendEntities(push: Push, entities: Iterable<{ readonly graph: Graph }>, total: number): Promise<void> {
  const graphs = mapped(entities, ({ graph }) => graph);
  const onProgress = (done: number) => push.options.onProgress?.('Sending triples', done, total);
  await stage(push.store, push.connection, push.graphs.staging, graphs, onProgress);
}

async function swapIn(push: Push, swap: string, next: Comparison): Promise<void> {
  const { store, ledger, connection, options, graphs } = push;
  options.onProgress?.('Swapping');
  try {
    await connection.update(swap);
    const held = await countTriples(connection, graphs.live);
    if (held !== next.triples) {
      throw new StoreError(
        `${store.name}: the live graph holds ${held} triples, and should hold ${next.triples}.`,
        true,
      );
    }
    const about = [...labelGraph(next.terms), [iri(graphs.live), MARK, literal(next.mark)] as const];
    await connection.upload('PUT', graphs.about, nTriples(about));
  } catch (error) {
    // A swap that may still be running needs its staging graph.
    if (error instanceof StoreError && error.refused) await tidy(push);
    throw new UserError(`${errorMessage(error)}\nThe swap was not confirmed. Push again: it will send everything.`);
  }
  ledger.commit(next);
}

async function clearStaging({ store, connection, graphs }: Push): Promise<void> {
  for (const graph of [graphs.staging, graphs.stale]) {
    const triples = await countTriples(connection, graph);
    if (triples > 0) await connection.update(dropGraph(store.preset, graph, triples));
  }
}

async function tidy(push: Push): Promise<void> {
  const connection = connect({ ...push.store, retries: 0 }, () => {});
  await clearStaging({ ...push, connection }).catch(() => {
    push.options.onWarning?.(`The graph ${push.graphs.staging} may be left in the store. The next push removes it.`);
  });
}

function* mapped<From, To>(values: Iterable<From>, convert: (value: From) => To): Generator<To> {
  for (const value of values) yield convert(value);
}
