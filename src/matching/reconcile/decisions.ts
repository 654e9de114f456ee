// Reads a reviewer's decisions back from the review table.
import { basename } from 'node:path';
import { entityAt, type Release } from '../../dataset/release.js';
import { readTable } from '../../formats/tables/table.js';
import { foldLetters } from '../../platform/folding.js';
import { rivalsAmong } from '../../records/link/rival-links.js';
import type { OutsideFileOptions } from './files/compare-file.js';
import { entityIris } from './item.js';
import type { Decision } from './links/settle.js';
import type { LinkStore } from './links/store.js';

export type DecisionCounts = Record<Decision['verdict'] | 'reopened' | 'unchanged', number>;

interface DecisionRow {
  readonly path: string;
  readonly iri: string;
  /** Undefined takes an earlier decision back. */
  readonly verdict: Decision['verdict'] | undefined;
  readonly line: number;
}

/** The columns of the review table that are read back. The first two hold IRIs, which no spreadsheet takes for numbers. */
export const DECISION_COLUMNS = { entity: 'pealdis_iri', link: 'link', decision: 'decision' } as const;

/** In English and Estonian, and as a spreadsheet writes a tick box. A bare "x" could be a tick or a cross. */
const VERDICTS = new Map<string, DecisionRow['verdict']>([
  ...'yes y accept accepted ok true 1 + jah j toene'.split(' ').map((word) => [word, 'accepted'] as const),
  ...'no n reject rejected false 0 - ei e vaar'.split(' ').map((word) => [word, 'rejected'] as const),
  ['undo', undefined],
]);

/** What a spreadsheet or a reviewer adds to a word: the stop of `yes.`, the decimals of `1.0`. */
const AFTER_VERDICT = /(?<=\w)[.!]$|(?<=^[01])[.,]0+$/;
/** Only the path in an IRI is read, since the dataset's base may have changed after the table was written. */
const PATH_IN_IRI = /\/id\/([^/]+\/[^/]+)$/;
const LONGEST_QUOTE = 100;

/** The decisions in a review table. A row that cannot be understood is reported, and decides nothing. */
export async function readDecisions(
  file: string,
  release: Release,
  fault: (problem: string) => void,
  { encoding, onWarning }: OutsideFileOptions,
): Promise<DecisionRow[]> {
  const columns = Object.values(DECISION_COLUMNS);
  const table = await readTable(file, { columns, encoding, onWarning });
  const places = columns.map((column) => table.column(column) ?? -1);
  const byPair = new Map<string, DecisionRow>();
  const disputedPairs = new Set<string>();
  for await (const { cells, line } of table.rows) {
    const [entity = '', link = '', decision = ''] = places.map((place) => cells[place]?.trim());
    const repeatsHeader = foldLetters(link) === DECISION_COLUMNS.link;
    if (decision === '' || repeatsHeader) continue;
    const row = parseRow({ entity, link, decision }, line, release);
    if ('problem' in row) {
      fault(`${table.name}, row ${line}: ${row.problem}.`);
      continue;
    }
    const pair = `${row.path} ${row.iri}`;
    if (disputedPairs.has(pair)) continue;
    const earlier = byPair.get(pair);
    if (earlier && earlier.verdict !== row.verdict) {
      fault(`${table.name}, row ${line}: row ${earlier.line} decides the same pair otherwise.`);
      disputedPairs.add(pair);
      byPair.delete(pair);
    } else {
      byPair.set(pair, row);
    }
  }
  return [...byPair.values()];
}

function parseRow(
  { entity, link, decision }: Record<keyof typeof DECISION_COLUMNS, string>,
  line: number,
  release: Release,
): DecisionRow | { problem: string } {
  const word = foldLetters(decision).replace(AFTER_VERDICT, '');
  if (!VERDICTS.has(word)) return { problem: `the decision ${quoted(decision)} is not yes, no or undo` };
  const path = entityAt(PATH_IN_IRI.exec(entity)?.[1] ?? '', release)?.path;
  if (!path) return { problem: `the dataset has no entity ${quoted(entity)}` };
  const [iri] = entityIris(link);
  if (!iri) return { problem: `${quoted(link)} is not the address of an outside identifier` };
  return { path, iri, verdict: VERDICTS.get(word), line };
}

/**
 * Stores the decisions in one transaction. A yes is refused if the entity already has an accepted link to that source.
 * Each no and undo is stored first, so that one table can put one rival in the other's place.
 */
export function applyDecisions(
  rows: readonly DecisionRow[],
  file: string,
  store: LinkStore,
  fault: (problem: string) => void,
): DecisionCounts {
  const counts = { accepted: 0, rejected: 0, reopened: 0, unchanged: 0 };
  const yesLast = rows.toSorted((a, b) => Number(a.verdict === 'accepted') - Number(b.verdict === 'accepted'));
  store.transaction(() => {
    for (const { path, iri, verdict, line } of yesLast) {
      const [rival] = verdict === 'accepted' ? acceptedRivals(path, iri, store) : [];
      if (store.verdictOn(path, iri) === verdict) {
        counts.unchanged++;
      } else if (rival) {
        fault(
          `${file}, row ${line}: the yes to ${iri} is refused, since ${path} already has a yes to ${rival}, and ` +
            'the two may be different people. Make sure which is right, and write no for the other.',
        );
      } else {
        store.decide(path, iri, verdict, basename(file));
        counts[verdict ?? 'reopened']++;
      }
    }
  });
  return counts;
}

/** The accepted links that stand in the way of a yes to this one. */
export function acceptedRivals(path: string, iri: string, store: LinkStore): string[] {
  const accepted = store.linksOf(path).flatMap((link) => (link.status === 'accepted' ? link.iri : []));
  return rivalsAmong(accepted, store.currentIri(iri));
}

function quoted(cell: string): string {
  return JSON.stringify(cell.slice(0, LONGEST_QUOTE));
}
