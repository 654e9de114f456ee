import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  allPackedTexts,
  PACKED_TEXTS_TABLE,
  packedTextReader,
  writePackedTexts,
} from '../../src/platform/packed-texts.js';
import { openDatabase } from '../../src/platform/sqlite.js';

const PARTS = ['', 'a', '\n', '\0', '\x1e', '[1,null]', 'õ', '𝔄', '\ufeff'];

const text = fc.array(fc.constantFrom(...PARTS), { maxLength: 3 }).map((parts) => parts.join(''));
const write = fc.array(fc.record({ id: fc.nat(70), text: fc.option(text, { freq: 3 }) }));

test('after any series of writes, the table holds what a Map would', () => {
  function check(writes) {
    const db = openDatabase(':memory:');
    db.exec(`CREATE TABLE texts ${PACKED_TEXTS_TABLE}`);
    const expected = new Map();
    for (const texts of writes) writePackedTexts(db, 'texts', texts);
    for (const { id, text } of writes.flat()) {
      if (text === null) expected.delete(id);
      else expected.set(id, text);
    }
    const read = packedTextReader(db, 'texts');
    for (let id = 0; id < 90; id++) expect(read(id)).toBe(expected.get(id));
    const inOrder = [...expected].sort(([a], [b]) => a - b).map(([id, text]) => ({ id, text }));
    expect([...allPackedTexts(db, 'texts')]).toEqual(inOrder);
    const inRange = inOrder.filter(({ id }) => id >= 10 && id <= 40);
    expect([...allPackedTexts(db, 'texts', { first: 10, last: 40 })]).toEqual(inRange);
  }
  fc.assert(fc.property(fc.array(write), check), { seed: 1, numRuns: 30 });
});
