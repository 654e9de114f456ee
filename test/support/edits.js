import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { openEdits } from '../../src/cataloguing/edits/edits.js';
import { withField } from '../../src/records/edits/field-changes.js';
import { built, published } from './pipeline.js';
import { record } from './records.js';
import { scratch } from './run.js';

export const by = { name: 'Kadri', agency: 'XX' };

export const at = (year) => `005 ${year}0101120000.0`;

export function withLines(given, ...lines) {
  return record(...lines).fields.reduce(withField, given);
}

export function withoutTag(given, tag) {
  return { ...given, fields: given.fields.filter((field) => field.tag !== tag) };
}

/** A dataset of these records, open for editing until the test ends. */
export async function editedDataset(records, options) {
  const folder = join(scratch(), 'names');
  await built(folder, records, options);
  const edits = openEdits(folder);
  onTestFinished(() => edits.close());

  /** Builds, and returns what the build said. */
  async function send(input, buildOptions) {
    const messages = [];
    await built(folder, input, { force: true, onMessage: (message) => messages.push(message), ...buildOptions });
    return messages.join('\n');
  }

  function change(id, edit, saveOptions) {
    const current = edits.get(id);
    return edits.save([{ id, basedOn: current.version, record: edit(current.record) }], { by, ...saveOptions });
  }

  return {
    folder,
    edits,
    send,
    change,
    publish: () => send([], { publishEdits: true }),
    add: (id, ...lines) => change(id, (current) => withLines(current, ...lines)),
    compose: (...lines) => edits.save([{ record: record(...lines) }], { by }).ids[0],
    /** Does `hide`, `show` or `delete`. */
    act: (action, id, actOptions) => edits[action](id, edits.get(id).version, { by, ...actOptions }),
    resolve: (id, choice) => edits.resolve(id, edits.conflict(id).version, choice, { by }),
    publicText: () => published(folder).lines.join('\n'),
  };
}
