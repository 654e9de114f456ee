import { test } from 'vitest';
import { compareWithValidate } from '../../support/drafting.js';

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'drafts and the queue have the findings of validate, seed %i',
  async (seed) => {
    await compareWithValidate({ seed, size: 10 + seed * 6, rounds: 4, checked: 10 });
  },
  120_000,
);
