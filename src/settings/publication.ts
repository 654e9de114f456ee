import { z } from 'zod';

export const publicationSchema = z.strictObject({
  title: z.string().default('Name authorities'),
  description: z.string().optional(),
  publisher: z.string().optional().describe('The name of the library that publishes the dataset'),
  homepage: z.httpUrl().optional().describe("The publisher's web address"),
  licence: z.httpUrl().optional().describe("The licence's IRI"),
  contact: z.string().optional().describe('An e-mail or web address'),
  rdfxml: z.boolean().default(false).describe('Also write an RDF/XML dump'),
});

export type Publication = z.output<typeof publicationSchema>;
