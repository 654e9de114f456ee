import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyDifference, writeDifference } from '../../src/platform/file-difference.js';
import { scratch } from '../support/run.js';

const size = fc.oneof(fc.nat(300_000), fc.constantFrom(0, 1024, 131_072));

test('a difference turns its base into the file, and holds little more than what differs', () => {
  const folder = scratch();
  const [file, base, difference] = ['file', 'base', 'difference'].map((name) => join(folder, name));
  function check(fileSize, baseSize, changes) {
    const content = Buffer.alloc(fileSize, 'content');
    for (const at of changes.filter((each) => each < fileSize)) content[at] = 0;
    writeFileSync(file, content);
    writeFileSync(base, Buffer.alloc(baseSize, 'content'));
    writeDifference(difference, { file, base });
    applyDifference(difference, base);
    expect(readFileSync(base).equals(content)).toBe(true);
    if (fileSize <= baseSize) expect(statSync(difference).size).toBeLessThan((changes.length + 1) * 1100);
  }
  fc.assert(fc.property(size, size, fc.array(fc.nat(300_000), { maxLength: 4 }), check), { seed: 1, numRuns: 40 });
});
