import * as z from 'zod';

const address = z
  .string()
  .regex(/^https?:\/\/[^\s/<>"{}|\\^`]+[^\s<>"{}|\\^`]*$/, 'must be an http or https address without spaces');

const cataloguePattern = z
  .string()
  .regex(
    /^https?:\/\/[^\s/?#{}]+[/?#][^\s{}]*(\{(number|heading|name)\}[^\s{}]*)+$/,
    'must be an http or https address without spaces that has {number}, {heading} or {name} after the host',
  );

export const publicationSchema = z.strictObject({
  title: z.string().default('Name authorities'),
  description: z.string().optional(),
  publisher: z.string().optional().describe('The name of the library that publishes the dataset'),
  homepage: address.optional().describe("The publisher's web address"),
  licence: address.optional().describe("The licence's IRI"),
  contact: z.string().optional().describe('An e-mail or web address'),
  about: z
    .union([z.string(), z.record(z.string().regex(/^[a-z]{2,3}$/), z.string())])
    .optional()
    .describe('A text about the dataset for the home page, or one for each language, under en and et'),
  // Once the pipeline file is read, this is the picture itself: see logo.ts.
  logo: z.string().optional().describe('A picture file for the head of each page: SVG, PNG, JPEG, WebP or GIF'),
  catalogue: z
    .union([cataloguePattern, z.record(z.string(), cataloguePattern)])
    .optional()
    .describe(
      "An entity's address in the library's catalogue, with {number}, {heading} or {name}; or one for each agency",
    ),
  rdfxml: z.boolean().default(false).describe('Also write an RDF/XML dump'),
  dumpsUrl: address.optional().describe('The address of the dumps folder, if it is not dumps/ under the base'),
  keepChanges: z
    .int()
    .min(1)
    .default(10)
    .describe('For how many releases the dumps keep the triples added and removed'),
});

export type Publication = z.output<typeof publicationSchema>;
