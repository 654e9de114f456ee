import { z } from 'zod';

const place = z.string().regex(/^\w{3} ?\$\w$/, 'write a field and a subfield, such as "998 $c"');

export const privacySchema = z.strictObject({
  livingBirthYearOnly: z
    .boolean()
    .default(false)
    .describe('Cut the birth dates of people who may be alive to the year'),
  withhold: z
    .array(z.union([z.string(), z.number()]))
    .default([])
    .describe('Fields that reach no public output, such as 375'),
  realNamesFromHiddenNotes: z.boolean().default(false).describe('Mark a 400 as the real name when a 667 says so'),
});

export const sierraSchema = z.strictObject({
  register: place.optional().describe("Where the export holds Sierra's register code"),
  visibility: place.optional().describe("Where the export holds Sierra's visibility code"),
});

export type PrivacySettings = z.output<typeof privacySchema>;
export type SierraSettings = z.output<typeof sierraSchema>;
