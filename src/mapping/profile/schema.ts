import * as z from 'zod';
import { FIELD_PATTERN, fieldPatternSchema, sierraSchema, tagText } from '../../dataset/settings/privacy.js';
import { ENTITY_KINDS } from '../../model/kinds.js';
import { DATE_ROLES } from '../../model/names/dates/scanner.js';
import { FUNCTION_NAMES } from './function-names.js';
import { RECORD_SUBJECTS } from './record-subjects.js';

// What a mapping file may hold. `scripts/schemas.js` turns this into the JSON Schema that editors use.

const word = z.union([z.string(), z.number()]);
const words = z.array(z.string());
const tag = z
  .union([z.string(), z.int()])
  .refine((value) => /^[\dX]{3}$/.test(tagText(value)), 'write a tag, such as 374, or a block, such as 4XX');

// YAML reads the key 046 as the number 46, which arrives here as the text "46".
const ignoredField = z
  .string()
  .refine((key) => FIELD_PATTERN.test(key.padStart(3, '0')), 'write a field or a subfield, such as 375 or 370 $a');

const conditions = z
  .record(
    z.string().regex(/^(ind1|ind2|\$[a-z\d]|pseudonym)$/, 'write ind1, ind2, pseudonym or a subfield, such as $2'),
    z.union([z.boolean(), word, z.array(word)]),
  )
  .optional();

const ANY_KIND = `(${ENTITY_KINDS.join('|')})`;
/** The kinds at the two ends of a relationship, such as `person-body`. */
const KIND_PAIR = new RegExp(`^${ANY_KIND}-${ANY_KIND}$`);

const kindPair = z.string().regex(KIND_PAIR, `write two kinds, such as person-body, of ${ENTITY_KINDS.join(', ')}`);

const ruleSchema = z.strictObject({
  field: z
    .union([tag, z.array(tag)])
    .optional()
    .describe('The tag or tags that the rule reads'),
  subfields: z
    .union([z.string().regex(/^[a-z\d ]+$/, 'write subfield codes without $, such as "a b"'), z.int()])
    .optional()
    .describe('The subfield codes; a by default'),
  positions: z
    .union([z.string().regex(/^\d\d?(-\d\d?)?$/, 'write positions such as 00-05'), z.int()])
    .optional()
    .describe('The character positions in a control field'),
  when: conditions.describe('All of these must hold'),
  unless: conditions.describe('None of these may hold'),
  extract: z.string().optional().describe('A regular expression. A value must match it, and its first group is kept'),
  table: z.string().optional().describe('The table that replaces each value. A value that is not in it is left out'),
  value: z.string().optional().describe('What to say instead of the value'),
  as: z.enum(FUNCTION_NAMES).optional().describe('The function that turns a value into RDF; text by default'),
  property: z
    .union([z.string(), z.partialRecord(z.enum(RECORD_SUBJECTS), z.string().nullable())])
    .optional()
    .describe('The RDF property, or one for each kind of entity'),
  about: z.enum(['entity', 'record']).optional().describe('The subject of the statement; the entity by default'),
  rank: z.int().min(1).optional().describe('Of the ranked rules for a property, the lowest that has a value gives it'),
  period: z.boolean().optional().describe("Keep the field's $s and $t as the statement's period"),
  example: z.string().optional().describe('Fields, then lines that start with => and say what they give'),
});

export const mappingFileSchema = z.strictObject({
  extends: z.string().optional().describe('The profile that this one changes: a name or a file. marc21 by default'),
  include: words.optional().describe('Mapping files to read before the rest of this one'),
  prefixes: z.record(z.string(), z.url()).optional().describe('Prefixes for properties of your own'),
  language: z
    .string()
    .regex(/^[a-z]{2,3}$/, 'write a language tag, such as et')
    .optional(),
  alphabet: z.string().optional().describe('The letters in filing order, divided by spaces'),
  cardCatalogue: z.boolean().optional().describe('Also file names under the Prussian rules'),
  agencies: words.optional().describe('The 003 codes of the records that wikidataProperty and viafSource number'),
  sameAgency: words.optional().describe('Codes that all name one agency, so that a number is the same under each'),
  detect: z
    .strictObject({
      agencies: words.optional().describe('Codes in 003 or 040 $a. A * stands for any text'),
      languages: words.optional().describe('Codes in 040 $b'),
    })
    .optional()
    .describe('The records for which "auto" chooses this profile'),
  wikidataProperty: z
    .string()
    .regex(/^P\d+$/)
    .optional(),
  viafSource: z.string().optional(),
  joinByHeading: z.boolean().optional().describe("Join a heading's copies in different registers into one entity"),
  unmarkedPersons: z
    .enum(['related', 'same-person'])
    .optional()
    .describe('What a reference between two persons means when it does not say'),
  numberSubfields: words.optional().describe("The subfields of a reference that hold its target's number"),
  sierra: sierraSchema.optional(),
  dateWords: z.partialRecord(z.enum(DATE_ROLES), words).optional(),
  pseudonymMarks: words.optional().describe('What marks a pseudonym in $c'),
  abbreviations: words.optional().describe('Words that keep their full stop at the end of a name'),
  private: z.array(fieldPatternSchema).optional().describe('Fields and subfields that are never published'),
  ignore: z.record(ignoredField, z.string()).optional().describe('What is left unmapped on purpose, and why'),
  relationships: z
    .record(z.string(), z.record(kindPair, z.string()))
    .optional()
    .describe('The property of each relationship, by the kinds at its two ends'),
  tables: z
    .record(z.string(), z.record(z.string(), z.union([word, z.array(word)])))
    .optional()
    .describe('Under each result, the values that give it. A * stands for any text'),
  // Their keys are checked where they are used, in cataloguing/upgrade/rewrite-file.ts.
  rewrites: z
    .record(z.string(), z.record(z.string(), z.unknown()).nullable())
    .optional()
    .describe('How "upgrade" brings old records to the present rules. A rewrite set to null is turned off'),
  // Likewise in cataloguing/compose/schema.ts.
  compose: z.record(z.string(), z.unknown()).optional().describe("The workbench's templates, and what they supply"),
  rules: z.record(z.string(), ruleSchema.nullable()).optional().describe('A rule set to null is turned off'),
});

export type MappingFile = z.output<typeof mappingFileSchema>;
/** A rule as a mapping file writes it. */
export type RuleSource = z.output<typeof ruleSchema>;
