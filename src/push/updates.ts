import type { Preset } from './presets.js';

// The SPARQL updates of a push. Graphs are named by IRIs that the settings have checked.

const ALL = '{ ?s ?p ?o }';

export function dropGraph(preset: Preset, graph: string, triples: number): string {
  const drop = preset.managesGraphs ? `DROP SILENT GRAPH <${graph}>` : `DELETE WHERE { GRAPH <${graph}> ${ALL} }`;
  return sized(preset, triples, drop);
}

/** Not MOVE: were its answer lost, sending it again would replace the live graph with nothing. */
export function replaceGraph(preset: Preset, staging: string, live: string, triples: number): string {
  const text = preset.managesGraphs
    ? `COPY <${staging}> TO <${live}>`
    : `${dropGraph(preset, live, triples)} ;\n${addGraph(staging, live)}`;
  return sized(preset, triples, text);
}

/** Takes out all that is said of the subjects of `stale`, and puts in `staging`. One request is one transaction. */
export function applyChanges(stale: string, staging: string, live: string): string {
  return `DELETE { GRAPH <${live}> ${ALL} } WHERE { GRAPH <${stale}> { ?s ?mark ?value } GRAPH <${live}> ${ALL} } ;
${addGraph(staging, live)}`;
}

export function fitsTransaction({ transactions }: Preset, triples: number): boolean {
  return transactions === undefined || triples <= transactions.triples;
}

function addGraph(from: string, to: string): string {
  return `INSERT { GRAPH <${to}> ${ALL} } WHERE { GRAPH <${from}> ${ALL} }`;
}

function sized(preset: Preset, triples: number, update: string): string {
  return fitsTransaction(preset, triples) ? update : `${preset.transactions?.without}${update}`;
}
