// Runs the `example` of a rewrite: records with a blank line between them, and then the fields that they must end with,
// each on a line that starts with `=>`. The rewrite must act on the first record. A proposal is accepted.
import type { Field, MarcRecord } from '../../formats/marc/record.js';
import { readBytes } from '../../input/read/inputs.js';
import { NoRecords } from '../../input/read/no-records.js';
import type { ExampleResult } from '../../mapping/graph/examples.js';
import { applyMend } from '../../model/mend.js';
import { taggedField } from './lists.js';
import type { CatalogueRecord, Upgrader } from './types.js';

const ARROW = '=>';

export async function runRewriteExample(upgrader: Upgrader, name: string, example: string): Promise<ExampleResult> {
  const lines = example.split('\n').map((line) => line.trim());
  const promised = lines.filter((line) => line.startsWith(ARROW)).map((line) => line.slice(ARROW.length).trim());
  const before = await recordsIn(lines.filter((line) => !line.startsWith(ARROW)).join('\n'));
  const upgrades = before.map((entry) => ({ id: entry.id, ...upgrader.upgrade(entry, upgrader.catalogueOf(before)) }));
  const [first] = upgrades;
  if (!first) return { missing: promised, given: ['nothing: the fields cannot be read'] };

  const proposal = upgrader.proposals(first, upgrader.catalogueOf(upgrades)).find(({ rewrite }) => rewrite === name);
  function fieldsAfter({ id, record }: CatalogueRecord): readonly Field[] {
    const mend = proposal?.mends.find((each) => each.id === id)?.mend ?? [];
    return applyMend(record, mend)?.fields ?? [];
  }
  const given = upgrades.flatMap(fieldsAfter).map(taggedField);
  const hasActed = [proposal, first.left, ...first.changes].some((label) => label?.rewrite === name);
  const missing = promised.filter((line) => !given.includes(line));
  if (!hasActed) missing.push('(the rewrite does nothing to the first record)');
  return { missing, given };
}

async function recordsIn(text: string): Promise<CatalogueRecord[]> {
  async function* bytes(): AsyncGenerator<Buffer> {
    yield Buffer.from(`${text}\n`);
  }
  const records: MarcRecord[] = [];
  try {
    for await (const events of readBytes(bytes(), 'example', { format: 'line' })) {
      records.push(...events.flatMap((event) => (event.type === 'record' ? [event.record] : [])));
    }
  } catch (error) {
    if (!(error instanceof NoRecords)) throw error;
  }
  return records.map((record, index) => ({ id: String(index), record }));
}
