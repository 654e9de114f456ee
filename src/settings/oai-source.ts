import { z } from 'zod';

export const oaiSourceSchema = z.strictObject({
  oai: z.url({ protocol: /^https?$/ }).describe('The base address of an OAI-PMH repository'),
  set: z.string().optional(),
  prefix: z.string().default('marc21xml').describe('The metadataPrefix of MARCXML there'),
  profile: z.string().optional(),
});

export type OaiSource = z.output<typeof oaiSourceSchema>;
