// node bench/edits.js DATASET [COUNT]: edits COUNT records of a dataset in one batch, publishes that, and undoes it.
// It changes the dataset: give it a copy.
import { build } from '../dist/build/build.js';
import { openEdits } from '../dist/cataloguing/edits/edits.js';
import { storedRecords } from '../dist/records/store/stored.js';

const [dataset, count = 10_000] = process.argv.slice(2);
const by = { name: 'Benchmark', agency: 'XX' };
const note = { tag: '680', ind1: ' ', ind2: ' ', subfields: [{ code: 'i', value: 'Checked' }] };
const [single, ...ids] = [...storedRecords(dataset)].slice(0, Number(count) + 1).map(({ path }) => path);
const edits = openEdits(dataset);

function* changesOf(paths) {
  for (const id of paths) {
    const { record, version } = edits.get(id);
    yield { id, basedOn: version, record: { ...record, fields: [...record.fields, note] } };
  }
}

async function timed(step, work) {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  console.log(`${step}: ${Math.round((user + system) / 1000)} ms of processor time`);
  return result;
}

const { batch } = await timed(`Save ${ids.length} records`, () => edits.save(changesOf(ids), { by }));
await timed('Save one', () => edits.save(changesOf([single]), { by }));
await timed('Count', () => edits.counts());
await timed('Publish', () => build({ inputs: [], out: dataset, publishEdits: true }));
await timed('Count again', () => edits.counts());
await timed('Undo', () => edits.undo(batch, { by }));
edits.close();
