import * as z from 'zod';

// What a mapping file may hold under `compose`: the templates by which the workbench makes records.

const words = z.strictObject({ en: z.string(), et: z.string() });
const names = z.array(z.string());
const lines = z.string().describe('Fields, one to a line, such as 075 ## $a persoon');

/** A later file changes an entry key by key, so each key is optional. */
function entries<Entry extends z.ZodType>(entry: Entry): z.ZodOptional<z.ZodRecord<z.ZodString, Entry>> {
  return z.record(z.string(), entry).optional();
}

const inputSchema = z
  .strictObject({
    label: words,
    help: words,
    required: z.boolean(),
    long: z.boolean().describe('The text may need several lines'),
    choices: z.record(z.string(), words).describe('The values to choose from, with their labels'),
    marc: z
      .string()
      .regex(/^(\d{3}( \$[a-z\d])?|\$[a-z\d])$/, 'write a subfield, such as 375 $a, a tag, or a code alone')
      .describe('A subfield; a tag, for a list with columns; or a code alone, for a column or a part of the heading'),
    repeats: z.boolean().describe('A list, with a row for each such subfield'),
    columns: names.describe('A list, with a row for each field and these inputs as its columns'),
    matches: z.string().describe('A regular expression. Only the values that match belong to this input'),
    source: z.string().describe('Only the fields with this $2 belong to this input'),
    after: z.string().describe('The mark that stands before this part of a heading'),
    brackets: z.enum(['own', 'shared']).describe('This part of a heading has its own brackets, or shares one pair'),
  })
  .partial();

const templateSchema = z
  .strictObject({
    label: words,
    help: words,
    heading: z
      .string()
      .regex(/^1\d\d [\d#]{2}$/, 'write a tag and indicators, such as 100 1#')
      .describe("The heading's tag and indicators"),
    parts: names.describe('The inputs that make the heading, in their order'),
    fits: z.string().describe('A regular expression for the headings, as lines, that this template edits'),
    variantParts: names.describe('The parts that are typed for a variant name'),
    sharedParts: names.describe("The heading's parts that its variants repeat"),
    fields: lines,
    sections: z.record(z.string(), names).describe('The inputs in each section of the form'),
    copied: z.boolean().describe("The work starts with another agency's record"),
    example: z.string().describe('Facts as key: value, then lines that start with => and give the fields'),
  })
  .partial();

const patternSchema = z
  .strictObject({
    label: words,
    help: words,
    hubNote: z.string().describe('663 $a of the record that refers to all the others'),
    note: z.string().describe('663 $a of the other records'),
    example: z.string().describe('Identities, then lines that start with => and give their fields'),
  })
  .partial();

const relationSchema = z
  .strictObject({
    label: words,
    term: z.string().describe("$i of the 5XX, which says what the other record's entity is to this one's"),
    between: names.describe("The kinds of this record's entity and of the other's, such as person-body"),
    reverse: z.string().describe('The relation by which the other record refers back'),
  })
  .partial();

const composeSchema = z.strictObject({
  offer: names.optional().describe('The templates to offer, in their order'),
  record: lines.optional().describe('The leader and the fields of every new record'),
  changed: lines.optional().describe('What a changed record gains'),
  values: z.record(z.string(), z.string()).optional().describe('The values of {placeholders} in those fields'),
  agencies: entries(z.record(z.string(), z.string())).describe('Other values, for the cataloguers of an agency'),
  dates: z
    .strictObject({
      active: z.string().describe('The word before a time of activity'),
      unknownBirth: z.string().describe('What stands for the birth when only the death is known'),
      sharedEra: z.string().describe('An era that is written once when both dates are in it'),
      laterEra: z.string().describe('The era of a death after a birth in that one'),
      spellings: z.record(z.string(), names).describe('Under each word of a date, the other ways in which it is typed'),
    })
    .partial()
    .optional(),
  variants: entries(
    z.strictObject({ label: words, taken: z.boolean().describe('Added unless declined'), prefixes: names }).partial(),
  ).describe('The variant names to offer'),
  transcription: z
    .strictObject({
      scheme: z.string().describe('A scheme of matching/transcription.yaml'),
      patronymic: z.string().describe('A regular expression for a word that the heading leaves out'),
    })
    .partial()
    .optional(),
  identities: z
    .strictObject({
      real: z.string().describe('$i of a 500 that names a real identity'),
      pseudonym: z.string().describe('$i of a 500 that names a pseudonym'),
      hiddenNote: z.string().describe('The 667 for a real name without a record'),
      and: z.string().describe('The word between the last two names in a note'),
      inherited: names.describe("The tags that a new identity takes from the same person's record"),
      inheritedFromOthers: names.describe("The tags that it takes from another person's record"),
    })
    .partial()
    .optional(),
  patterns: entries(patternSchema),
  relations: entries(relationSchema),
  merge: z
    .strictObject({
      gain: names.describe('The fields that a record gains in a merge, besides those of merge.yaml'),
      join: names.describe('The fields that may not repeat, and so gain subfields'),
    })
    .partial()
    .optional(),
  sections: entries(z.strictObject({ label: words, folded: z.boolean() }).partial()),
  inputs: entries(inputSchema),
  templates: entries(templateSchema),
});

/** A mapping file. Its other keys were checked when the profile was loaded. */
export const composeFileSchema = z.object({ compose: composeSchema.optional() });

export type ComposeSource = z.output<typeof composeSchema>;
export type FormInputSource = z.output<typeof inputSchema>;
export type TemplateSource = z.output<typeof templateSchema>;
