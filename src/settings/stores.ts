import { z } from 'zod';

export const storesSchema = z
  .record(z.string(), z.strictObject({ preset: z.string(), url: z.string() }))
  .describe('External triple stores, by the name that `push --to` takes');
