// node bench/drafts.js [COUNT | DATASET]: times what the workbench asks of drafts, on COUNT invented records (120,000)
// or on a dataset. It saves edits there, so give it a copy.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDrafts } from '../dist/cataloguing/draft/drafts.js';
import { openEdits } from '../dist/cataloguing/edits/edits.js';
import { openCurrentRelease } from '../dist/dataset/release.js';
import { headingLabel } from '../dist/formats/marc/record.js';
import { inventRecord, writeRecords } from './generate.js';
import { pealdis } from './measure.js';

const SAMPLES = 300;
const EDITS = 1000;

async function invented(folder, count) {
  writeRecords(join(folder, 'records.mrc'), count, (index) => inventRecord(index, count));
  await pealdis(['build', join(folder, 'records.mrc'), '--out', join(folder, 'dataset')]);
  return join(folder, 'dataset');
}

/** Prints the time that passes, and the processor time, which a busy machine changes less. */
async function time(name, items, work) {
  const passed = [];
  const processor = [];
  for (const item of items) {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    await work(item);
    const { user, system } = process.cpuUsage(usage);
    passed.push(performance.now() - start);
    processor.push((user + system) / 1000);
  }
  const figures = (times) => {
    const sorted = times.toSorted((a, b) => a - b);
    const shares = sorted.length > 1 ? [0.5, 0.95, 1] : [1];
    return shares.map((share) => Math.round(sorted[Math.ceil(share * sorted.length) - 1])).join(' / ');
  };
  console.log(`${name}: ${figures(passed)} ms; processor ${figures(processor)} ms`);
}

function evenlySpread(paths, count, shift = 0) {
  const places = Array.from({ length: count }, (_, index) => Math.floor(((index + shift) * paths.length) / count));
  // The small step keeps the sample out of time with the generator's pattern of kinds.
  return [...new Set(places.map((place, index) => paths[(place + (index % 97)) % paths.length]))];
}

function withNote(record) {
  const note = { tag: '670', ind1: ' ', ind2: ' ', subfields: [{ code: 'a', value: 'A new source' }] };
  return { ...record, fields: [...record.fields, note] };
}

async function run(dataset) {
  const release = openCurrentRelease(dataset);
  const paths = [...release.paths()].map(({ path }) => path);
  release.close();
  const edits = openEdits(dataset);
  const drafts = openDrafts(dataset, edits);
  console.log(`${paths.length} entities. Several figures are the median, the 95th percentile and the longest.`);
  await time('Opening', [0], drafts.ready);

  const changes = evenlySpread(paths, EDITS, 0.5)
    .map((id) => edits.get(id))
    .map(({ id, version, record }) => ({ id, basedOn: version, record: withNote(record) }));
  edits.save(changes, { by: { name: 'bench', agency: 'XX' } });
  await time(`Taking in ${changes.length} edits`, [0], drafts.ready);

  const sample = evenlySpread(paths, SAMPLES).map((id) => ({ id, record: withNote(edits.get(id).record) }));
  await time('Check', sample, (draft) => drafts.check([draft]));
  const few = sample.slice(0, SAMPLES / 3);
  await time('Preview', few, (draft) => drafts.preview([draft]));
  await time('Namesakes', few, ({ record }) => drafts.namesakes(headingLabel(record).slice(0, 5)));
  await time('Search', few, ({ record }) => drafts.search(headingLabel(record).slice(0, 5)));
  await time('Referrers', few, ({ id }) => drafts.referrers(id));
  await time('Opening the queue', [0], drafts.queueRules);
  await time('A page of the queue', await drafts.queueRules(), ({ rule }) => drafts.queuePage(rule));
  console.log(`Peak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
  drafts.close();
  edits.close();
}

const given = process.argv[2] ?? '120000';
const folder = mkdtempSync(join(tmpdir(), 'pealdis-bench-'));
try {
  await run(existsSync(given) ? given : await invented(folder, Number(given)));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
