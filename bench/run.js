// npm run bench [-- PART...] [--records N]: measures Pealdis beside its peers, on invented records.
// The parts are `convert` and `build`. Peers that are not installed are named, and left out.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { openCurrentRelease } from '../dist/dataset/release.js';
import { graphIri } from '../dist/formats/rdf/iris.js';
import { packageFile } from '../dist/platform/package-files.js';
import { inventRecord, writeRecords } from './generate.js';
import { folderMegabytes, measure, median, peakMegabytes, pealdis } from './measure.js';
import { timePages } from './pages.js';
import { compareQueries, exportTriples } from './queries.js';
import { startServer } from './server.js';
import { startVirtuoso } from './virtuoso.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { records: { type: 'string' }, 'no-peers': { type: 'boolean' } },
});
const CATMANDU_FIX = join(process.env.PEALDIS_SHARED ?? packageFile('../shared'), 'reference/catmandu-baseline.fix');
const UPDATED = 1000;
const folder = mkdtempSync(join(tmpdir(), 'pealdis-bench-'));

const number = (value, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });

function show(name, { seconds, megabytes, steps }, records) {
  const rate = records ? `, ${number(records / seconds)} records/s` : '';
  console.log(
    `${name.padEnd(34)}${number(seconds, 2).padStart(9)} s${rate}${megabytes ? `, peak ${number(megabytes)} MB` : ''}`,
  );
  if (steps) console.log(`    ${steps}`);
}

function hasPeer(program, isComplete = () => true) {
  const found = !values['no-peers'] && !spawnSync(program, ['--help'], { stdio: 'ignore' }).error && isComplete();
  if (!found) console.log(`${program}: left out`);
  return found;
}

function invent(name, size, recordAt) {
  const file = join(folder, name);
  writeRecords(file, size, recordAt);
  return file;
}

async function benchConvert(size = 100_000) {
  console.log(`\nconvert, ${number(size)} records`);
  const input = invent('convert.mrc', size, (index) => inventRecord(index, size));
  const output = join(folder, 'convert.out');
  const ours = await median(3, () => pealdis(['convert', input], { output }));
  show('Pealdis', ours, size);
  if (
    hasPeer('catmandu', () => existsSync(CATMANDU_FIX) && spawnSync('perl', ['-MCatmandu::RDF', '-e1']).status === 0)
  ) {
    const args = ['convert', 'MARC', '--type', 'ISO', 'to', 'RDF', '--type', 'NTriples', '--fix', CATMANDU_FIX];
    const theirs = await measure('catmandu', args, { input, output });
    show('Catmandu', theirs, size);
    console.log(`    Pealdis is ${number(theirs.seconds / ours.seconds, 1)} times as fast`);
  }
  if (hasPeer('yaz-marcdump'))
    show('yaz, only rewriting as XML', await measure('yaz-marcdump', ['-o', 'marcxml', input], { output }), size);
  const one = invent('one.mrc', 1, (index) => inventRecord(index, 1));
  show('Pealdis, one record', await median(9, () => pealdis(['convert', one])));
}

async function benchBuild(size = 120_000) {
  console.log(`\nbuild, ${number(size)} records`);
  const dataset = join(folder, 'dataset');
  const input = invent('build.mrc', size, (index) => inventRecord(index, size));
  const full = await pealdis(['build', input, '--out', dataset]);
  show('Pealdis', full, size);
  const release = openCurrentRelease(dataset);
  release.close();
  console.log(`    ${number(release.manifest.triples)} triples; the folder has ${number(folderMegabytes(dataset))} MB`);

  const server = await startServer(dataset);
  try {
    for (const [name, { median, p95 }] of Object.entries(await timePages(server.url, dataset))) {
      console.log(
        `${name.padEnd(34)}${number(median, 1).padStart(9)} ms at the median, 95% under ${number(p95, 1)} ms`,
      );
    }
    if (hasPeer('virtuoso-t')) await besideVirtuoso(dataset, release.manifest, full, `${server.url}sparql`);
  } finally {
    await server.stop();
  }

  let updates = 0;
  function updateOneRecord() {
    updates++;
    const one = invent('one.mrc', 1, () => inventRecord(Math.floor((updates * size) / 4), size, { revision: 1 }));
    return pealdis(['build', one, '--out', dataset]);
  }
  showUpdate('Pealdis, update of one record', await median(3, updateOneRecord), full);
  const megabytes = (part) => number(folderMegabytes(join(dataset, part)));
  console.log(
    `    With three releases the folder has ${megabytes('')} MB, of which ${megabytes('private')} MB private`,
  );
  showUpdate('Pealdis, no input', await median(3, () => pealdis(['build', '--out', dataset])), full);

  const spread = (index) => Math.floor(((index + 0.5) * size) / UPDATED) + (index % 37);
  const changes = invent('update.mrc', UPDATED, (index) => inventRecord(spread(index) % size, size, { revision: 1 }));
  showUpdate(`Pealdis, update of ${number(UPDATED)}`, await pealdis(['build', changes, '--out', dataset]), full);
  showUpdate('Pealdis, the same update again', await pealdis(['build', changes, '--out', dataset]), full);
}

function showUpdate(name, update, full) {
  show(name, update);
  console.log(`    1/${number(full.seconds / update.seconds, 1)} of the full build's time`);
}

async function besideVirtuoso(dataset, { base }, ours, endpoint) {
  const triples = join(folder, 'triples.nt');
  await exportTriples(dataset, triples);
  // 4 GB of buffers hold the whole database at both sizes.
  const virtuoso = await startVirtuoso({ buffers: 500_000, maxRows: 1_000_000, parent: folder });
  try {
    const seconds = await virtuoso.bulkLoad(triples, graphIri(base));
    rmSync(triples);
    show("Virtuoso's bulk loader", { seconds, megabytes: peakMegabytes(virtuoso.pid) });
    console.log(`    Pealdis's whole build takes ${number(ours.seconds / seconds, 2)} times as long`);
    await compareQueries(endpoint, virtuoso.endpoint, { base });
  } finally {
    await virtuoso.stop();
  }
}

const PARTS = { convert: benchConvert, build: benchBuild };
try {
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    if (!PARTS[part]) throw new Error(`There is no part "${part}". The parts are: ${Object.keys(PARTS).join(', ')}.`);
    await PARTS[part](values.records && Number(values.records));
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
